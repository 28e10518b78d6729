// Every token of the Tcl grammar. The parser's valid tokens say where the scanner is: in quotes, in an index, in
// brackets. Its own state is what no context-free rule can say: which brace ends the braced word around it.
//
// Tcl finds that brace by counting, before it looks at quotes, brackets or comments. So a brace in any of those still
// counts, and the brace that ends the word also ends whatever is open inside it.
#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <stddef.h>

// In the order of `externals` in grammar.js.
enum Token {
  TEXT, VARIABLE, UNCLOSED_VARIABLE, ELEMENT_OPEN, BRACKET_OPEN, TOO_DEEP,
  JOINED_TEXT, JOINED_VARIABLE, JOINED_UNCLOSED_VARIABLE, JOINED_ELEMENT_OPEN, JOINED_BRACKET_OPEN, JOINED_TOO_DEEP,
  QUOTED_TEXT, INDEX_TEXT, ELEMENT_CLOSE, BRACKET_CLOSE, QUOTE_OPEN, QUOTE_CLOSE, BRACE_OPEN, BRACE_CLOSE, BRACED_DATA,
  EXPANSION_PREFIX, COMMENT, UNCLOSED, COMMAND_END, TEXT_END,
};

enum {
  // Bounds the parser's stack. It is above the reader's own limit.
  MAX_NESTING = 1024,
  // As many as fit in the state that tree-sitter keeps with a token.
  MAX_SUSPENDED = 100,
  // A braced word this long, this shallow and with no substitution is one token: tables would cost a node for each item.
  MIN_DATA_LENGTH = 256,
  MAX_DATA_DEPTH = 6,
};

// Where text is, which decides what ends it.
typedef enum { IN_WORD, IN_BRACKETED_WORD, IN_QUOTES, IN_INDEX } Context;

typedef struct {
  // The braced words that are open, and those with the brackets and indexes.
  uint16_t braces;
  uint16_t nesting;
  // Open braces in the innermost braced word that are only text.
  uint32_t text_braces;
  // `text_braces` of the outer braced words, where it was not 0.
  uint32_t suspended_count;
  struct { uint32_t braces, text_braces; } suspended[MAX_SUSPENDED];
} Scanner;

static inline void advance(TSLexer *lexer) { lexer->advance(lexer, false); }
static inline void skip(TSLexer *lexer) { lexer->advance(lexer, true); }
static inline bool at_end(TSLexer *lexer) { return lexer->lookahead == 0 && lexer->eof(lexer); }

// `source` turns a carriage return into a newline.
static inline bool is_newline(int32_t c) { return c == '\n' || c == '\r'; }
static inline bool is_space(int32_t c) { return c == ' ' || c == '\t' || c == '\v' || c == '\f'; }
static inline bool ends_command(int32_t c) { return is_newline(c) || c == ';'; }

static inline bool is_name_character(int32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

static inline bool ends_text(Context context, int32_t c) {
  if (context == IN_QUOTES) return c == '"';
  if (context == IN_INDEX) return c == ')';
  return is_space(c) || ends_command(c) || (c == ']' && context == IN_BRACKETED_WORD);
}

// At the end of the text, or at the brace that ends the innermost braced word.
static inline bool at_boundary(Scanner *scanner, TSLexer *lexer) {
  return lexer->lookahead == '}' ? scanner->braces > 0 && scanner->text_braces == 0 : at_end(lexer);
}

// For a token whose end is already marked.
static inline bool emit(TSLexer *lexer, enum Token token) {
  lexer->result_symbol = token;
  return true;
}

static inline bool emit_here(TSLexer *lexer, enum Token token) {
  lexer->mark_end(lexer);
  return emit(lexer, token);
}

static inline bool emit_character(TSLexer *lexer, enum Token token) {
  advance(lexer);
  return emit_here(lexer, token);
}

// Takes what follows a backslash.
static void take_escaped(TSLexer *lexer) {
  bool carriage_return = lexer->lookahead == '\r';
  advance(lexer);
  if (carriage_return && lexer->lookahead == '\n') advance(lexer);
}

// Takes one character of text, or a backslash with the one that it escapes.
static inline void take(Scanner *scanner, TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  advance(lexer);
  if (c == '\\') take_escaped(lexer);
  else if (c == '{' && scanner->braces > 0) scanner->text_braces++;
  else if (c == '}' && scanner->text_braces > 0) scanner->text_braces--;
}

// Looks past a dollar sign, and past a first colon, to tell whether a variable follows.
static bool starts_variable(TSLexer *lexer) {
  advance(lexer);
  int32_t c = lexer->lookahead;
  if (c != ':') return is_name_character(c) || c == '{' || c == '(';
  advance(lexer);
  return lexer->lookahead == ':';
}

static bool scan_text(Scanner *scanner, TSLexer *lexer, Context context, enum Token token) {
  for (;;) {
    int32_t c = lexer->lookahead;
    if (is_name_character(c)) {
      advance(lexer);
    } else if (c == '[' || ends_text(context, c) || at_boundary(scanner, lexer)) {
      return emit_here(lexer, token);
    } else if (c == '$') {
      lexer->mark_end(lexer);
      if (starts_variable(lexer)) return emit(lexer, token);
    } else if (c == '\\' && context <= IN_BRACKETED_WORD) {
      lexer->mark_end(lexer);
      advance(lexer);
      if (is_newline(lexer->lookahead)) return emit(lexer, token);
      advance(lexer);
    } else {
      take(scanner, lexer);
    }
  }
}

// The `_joined_` form of one of the first six tokens.
static inline enum Token part_token(enum Token token, bool joined) { return joined ? token + JOINED_TEXT : token; }

// At a bracket, or at the parenthesis of an index. Past the limit, the rest of the braced word is one token.
static bool scan_opener(Scanner *scanner, TSLexer *lexer, enum Token token, bool joined) {
  if (scanner->nesting < MAX_NESTING) {
    scanner->nesting++;
    return emit_character(lexer, part_token(token, joined));
  }
  while (!at_boundary(scanner, lexer)) take(scanner, lexer);
  return emit_here(lexer, part_token(TOO_DEEP, joined));
}

// The name runs to the first close-brace, even an escaped one.
static bool scan_braced_variable(Scanner *scanner, TSLexer *lexer, bool joined) {
  while (!at_end(lexer)) {
    bool escaped = lexer->lookahead == '\\';
    if (escaped) advance(lexer);
    bool last = lexer->lookahead == '}';
    if (escaped) advance(lexer);
    else take(scanner, lexer);
    if (last) return emit_here(lexer, part_token(VARIABLE, joined));
  }
  return emit_here(lexer, part_token(UNCLOSED_VARIABLE, joined));
}

// After `starts_variable`: at the first character of the name, or at its second colon.
static bool scan_variable(Scanner *scanner, TSLexer *lexer, bool joined) {
  if (lexer->lookahead == '{') return scan_braced_variable(scanner, lexer, joined);
  do {
    while (lexer->lookahead == ':') advance(lexer);
    while (is_name_character(lexer->lookahead)) advance(lexer);
    if (lexer->lookahead == '(') return scan_opener(scanner, lexer, ELEMENT_OPEN, joined);
    lexer->mark_end(lexer);
    if (lexer->lookahead != ':') break;
    advance(lexer);
  } while (lexer->lookahead == ':');
  return emit(lexer, part_token(VARIABLE, joined));
}

static bool scan_part(Scanner *scanner, TSLexer *lexer, Context context, enum Token text) {
  bool joined = text != TEXT;
  if (lexer->lookahead == '[') return scan_opener(scanner, lexer, BRACKET_OPEN, joined);
  if (lexer->lookahead == '$' && starts_variable(lexer)) return scan_variable(scanner, lexer, joined);
  return scan_text(scanner, lexer, context, text);
}

// Looks from inside an open-brace to just past its match. Unless `forced`, it gives up on a word that is not plain data.
static bool find_data_end(TSLexer *lexer, bool forced) {
  for (uint32_t depth = 1, length = 0; !at_end(lexer); length++) {
    int32_t c = lexer->lookahead;
    if (!forced && (c == '$' || c == '[' || depth > MAX_DATA_DEPTH)) return false;
    advance(lexer);
    if (c == '\\') advance(lexer);
    else if (c == '{') depth++;
    else if (c == '}' && --depth == 0) return forced || length >= MIN_DATA_LENGTH;
  }
  return forced;
}

// After `{*}`: whether a word follows at once.
static bool starts_expanded_word(Scanner *scanner, TSLexer *lexer, Context context) {
  if (ends_text(context, lexer->lookahead) || at_boundary(scanner, lexer)) return false;
  if (lexer->lookahead != '\\') return true;
  advance(lexer);
  return !is_newline(lexer->lookahead);
}

static bool open_braced_word(Scanner *scanner, TSLexer *lexer) {
  if (scanner->text_braces > 0) {
    scanner->suspended[scanner->suspended_count].braces = scanner->braces;
    scanner->suspended[scanner->suspended_count++].text_braces = scanner->text_braces;
    scanner->text_braces = 0;
  }
  scanner->braces++;
  scanner->nesting++;
  return emit(lexer, BRACE_OPEN);
}

static bool close_braced_word(Scanner *scanner, TSLexer *lexer) {
  scanner->braces--;
  scanner->nesting--;
  if (scanner->suspended_count > 0 && scanner->suspended[scanner->suspended_count - 1].braces == scanner->braces) {
    scanner->text_braces = scanner->suspended[--scanner->suspended_count].text_braces;
  }
  return emit_character(lexer, BRACE_CLOSE);
}

static bool scan_open_brace(Scanner *scanner, TSLexer *lexer, Context context) {
  advance(lexer);
  lexer->mark_end(lexer);
  if (lexer->lookahead == '*') {
    advance(lexer);
    if (lexer->lookahead == '}') {
      advance(lexer);
      lexer->mark_end(lexer);
      return emit(lexer, starts_expanded_word(scanner, lexer, context) ? EXPANSION_PREFIX : BRACED_DATA);
    }
  }
  bool full = scanner->nesting >= MAX_NESTING || scanner->suspended_count == MAX_SUSPENDED;
  return find_data_end(lexer, full) ? emit_here(lexer, BRACED_DATA) : open_braced_word(scanner, lexer);
}

static bool scan_boundary(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  if (valid[BRACE_CLOSE] && lexer->lookahead == '}') return close_braced_word(scanner, lexer);
  if (valid[TEXT_END]) return emit_here(lexer, TEXT_END);
  if (!valid[UNCLOSED]) return false;
  if (!valid[QUOTE_CLOSE]) scanner->nesting--;
  return emit_here(lexer, UNCLOSED);
}

static bool scan_closer(Scanner *scanner, TSLexer *lexer, enum Token token) {
  scanner->nesting--;
  return emit_character(lexer, token);
}

static bool scan_comment(Scanner *scanner, TSLexer *lexer) {
  while (!is_newline(lexer->lookahead) && !at_boundary(scanner, lexer)) take(scanner, lexer);
  return emit_here(lexer, COMMENT);
}

// Between the words of a command, between commands, or between the parts of a bare word.
static bool scan_in_script(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  Context context = valid[BRACKET_CLOSE] ? IN_BRACKETED_WORD : IN_WORD;
  enum Token text = valid[JOINED_TEXT] ? JOINED_TEXT : TEXT;
  for (;; text = TEXT) {
    int32_t c = lexer->lookahead;
    if (c == '\\') {
      advance(lexer);
      if (!is_newline(lexer->lookahead)) {
        advance(lexer);
        return scan_text(scanner, lexer, context, text);
      }
      c = lexer->lookahead;
      skip(lexer);
      if (c == '\r' && lexer->lookahead == '\n') skip(lexer);
    } else if (is_space(c) || (ends_command(c) && !valid[COMMAND_END])) {
      skip(lexer);
    } else {
      break;
    }
  }
  int32_t c = lexer->lookahead;
  if (at_boundary(scanner, lexer)) return scan_boundary(scanner, lexer, valid);
  if (ends_command(c)) return emit_character(lexer, COMMAND_END);
  if (c == ']' && valid[BRACKET_CLOSE]) return scan_closer(scanner, lexer, BRACKET_CLOSE);
  if (c == '#' && valid[COMMENT]) return scan_comment(scanner, lexer);
  if (c == '"' && text == TEXT) return emit_character(lexer, QUOTE_OPEN);
  if (c == '{' && text == TEXT) return scan_open_brace(scanner, lexer, context);
  return scan_part(scanner, lexer, context, text);
}

bool tree_sitter_tcl_external_scanner_scan(void *scanner, TSLexer *lexer, const bool *valid) {
  if (valid[TEXT]) return scan_in_script(scanner, lexer, valid);
  if (at_boundary(scanner, lexer)) return scan_boundary(scanner, lexer, valid);
  if (valid[QUOTE_CLOSE]) {
    return lexer->lookahead == '"' ? emit_character(lexer, QUOTE_CLOSE) : scan_part(scanner, lexer, IN_QUOTES, QUOTED_TEXT);
  }
  return lexer->lookahead == ')' ? scan_closer(scanner, lexer, ELEMENT_CLOSE) : scan_part(scanner, lexer, IN_INDEX, INDEX_TEXT);
}

void *tree_sitter_tcl_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_tcl_external_scanner_destroy(void *scanner) { ts_free(scanner); }

// The state is saved with every token. Nearly always only its first two fields are in use, and a copy of fixed size is quick.
enum { SHORT_STATE = offsetof(Scanner, text_braces) };

unsigned tree_sitter_tcl_external_scanner_serialize(void *payload, char *buffer) {
  Scanner *scanner = payload;
  if (scanner->text_braces == 0 && scanner->suspended_count == 0) {
    __builtin_memcpy(buffer, scanner, SHORT_STATE);
    return SHORT_STATE;
  }
  unsigned length = offsetof(Scanner, suspended) + scanner->suspended_count * sizeof scanner->suspended[0];
  __builtin_memcpy(buffer, scanner, length);
  return length;
}

void tree_sitter_tcl_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  Scanner *scanner = payload;
  scanner->braces = scanner->nesting = 0;
  scanner->text_braces = scanner->suspended_count = 0;
  if (length == SHORT_STATE) __builtin_memcpy(scanner, buffer, SHORT_STATE);
  else if (length > 0) __builtin_memcpy(scanner, buffer, length);
}
