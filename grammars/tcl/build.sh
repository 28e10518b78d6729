#!/bin/sh
# Rebuilds tree-sitter-tcl.wasm, and records the hashes by which a test knows that it is up to date.
# Needs the tree-sitter CLI (0.25 or later), clang, lld and wasi-libc. Set CLANG, WASM_LD or WASI_INCLUDE to choose others.
set -eu
cd "$(dirname "$0")"

clang=${CLANG:-clang}
linker=${WASM_LD:-$("$clang" -print-prog-name=wasm-ld)}
objects=$(mktemp -d)
trap 'rm -r "$objects"' EXIT

tree-sitter generate
tree-sitter test --overview-only
for unit in parser scanner; do
  "$clang" --target=wasm32-unknown-emscripten -isystem "${WASI_INCLUDE:-/usr/include/wasm32-wasi}" -D__wasi__ \
    -O3 -fPIC -fvisibility=hidden -nostdlib -Isrc -c "src/$unit.c" -o "$objects/$unit.o"
done
"$linker" --experimental-pic -shared --no-entry --allow-undefined --strip-debug --export=tree_sitter_tcl \
  "$objects/parser.o" "$objects/scanner.o" -o tree-sitter-tcl.wasm
chmod 644 tree-sitter-tcl.wasm
sha256sum grammar.js src/scanner.c tree-sitter-tcl.wasm > built-from.sha256
