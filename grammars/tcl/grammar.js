// Tcl, by the rules of the Tcl(n) manual page. No command is special: `if` and `proc` are words like any other.
//
// Only a command knows whether its braced word is code or data, so every braced word is parsed as the script that it
// would be. Data is often no valid script, and therefore the grammar accepts any text: what Tcl would refuse becomes an
// `unclosed`, `unclosed_variable` or `extra_characters` node, and tree-sitter's error recovery never runs.
//
// All tokens come from src/scanner.c. A `_joined_` token follows the one before it with no space between.

export default grammar({
  name: "tcl",

  extras: () => [],

  // In the order of `enum Token` in src/scanner.c.
  externals: ($) => [
    $.text,
    $.variable,
    $.unclosed_variable,
    $._element_open,
    $._bracket_open,
    $.too_deep,
    $._joined_text,
    $._joined_variable,
    $._joined_unclosed_variable,
    $._joined_element_open,
    $._joined_bracket_open,
    $._joined_too_deep,
    $._quoted_text,
    $._index_text,
    $._element_close,
    $._bracket_close,
    $._quote_open,
    $._quote_close,
    $._brace_open,
    $._brace_close,
    $.braced_data,
    $._expansion_prefix,
    $.comment,
    $.unclosed,
    $._command_end,
    $._text_end,
  ],

  inline: ($) => [$._commands, $._word, $._first_part, $._joined_part, $._joined_substitution],

  rules: {
    script: ($) => seq(optional($._commands), $._text_end),

    _commands: ($) => {
      const ended = choice(seq($.command, $._command_end), $.comment);
      return choice(seq(repeat1(ended), optional($.command)), $.command);
    },

    command: ($) => repeat1(choice($._word, $.expansion)),

    expansion: ($) => prec.right(seq($._expansion_prefix, optional($._word))),

    _word: ($) => choice($._first_part, $.concatenation, $.quoted_word, $.braced_word, $.braced_data, $.extra_characters),

    concatenation: ($) => seq($._first_part, repeat1($._joined_part)),

    quoted_word: ($) =>
      seq($._quote_open, repeat(choice(alias($._quoted_text, $.text), $._joined_substitution)), choice($._quote_close, $.unclosed)),

    braced_word: ($) => seq($._brace_open, optional($._commands), choice($._brace_close, $.unclosed)),

    extra_characters: ($) => seq(choice($.quoted_word, $.braced_word, $.braced_data), repeat1($._joined_part)),

    _first_part: ($) => choice($.text, $.variable, $.unclosed_variable, $.element, $.command_substitution, $.too_deep),

    _joined_part: ($) => choice(alias($._joined_text, $.text), $._joined_substitution),

    _joined_substitution: ($) =>
      choice(
        alias($._joined_variable, $.variable),
        alias($._joined_unclosed_variable, $.unclosed_variable),
        alias($._joined_element, $.element),
        alias($._joined_command_substitution, $.command_substitution),
        alias($._joined_too_deep, $.too_deep),
      ),

    element: ($) => element($, $._element_open),
    _joined_element: ($) => element($, $._joined_element_open),

    command_substitution: ($) => commandSubstitution($, $._bracket_open),
    _joined_command_substitution: ($) => commandSubstitution($, $._joined_bracket_open),
  },
});

/** `open` is `$name(`. */
function element($, open) {
  return seq(open, repeat(choice(alias($._index_text, $.text), $._joined_substitution)), choice($._element_close, $.unclosed));
}

function commandSubstitution($, open) {
  return seq(open, optional($._commands), choice($._bracket_close, $.unclosed));
}
