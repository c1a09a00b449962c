// Reads the rest of a token that no regular expression can match. The grammar has already matched its start, so only
// one kind is valid at a time. The scanner keeps no state.

#include "tree_sitter/parser.h"

// In the order of `externals` in grammar.js.
typedef enum { BAR_COMMENT, BANG_COMMENT, PAREN_COMMENT, HERE_STRING, LONG_STRING, REST_OF_TEXT } Token;

// Of a here string's terminator, this many characters and the length are compared.
enum { TERMINATOR_KEPT = 256 };

static int32_t take(TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  lexer->advance(lexer, false);
  return c;
}

static bool take_if(TSLexer *lexer, int32_t c) { return lexer->lookahead == c && take(lexer); }

// `#| |#` and `(; ;)`, which nest.
static bool scan_nested(TSLexer *lexer, int32_t first, int32_t inner, int32_t last) {
  for (uint32_t depth = 1; !lexer->eof(lexer);) {
    int32_t c = take(lexer);
    if (c == first && take_if(lexer, inner)) depth++;
    else if (c == inner && take_if(lexer, last) && --depth == 0) return true;
  }
  return false;
}

// Guile's `#! !#`. In other Schemes no `!#` follows, and the comment is one line.
static bool scan_bang_comment(TSLexer *lexer) {
  bool is_first_line = true;
  while (!lexer->eof(lexer)) {
    if (is_first_line && (lexer->lookahead == '\n' || lexer->lookahead == '\r')) {
      lexer->mark_end(lexer);
      is_first_line = false;
    }
    int32_t c = take(lexer);
    if (c == '!' && take_if(lexer, '#')) {
      lexer->mark_end(lexer);
      break;
    }
    // Without this stop, each of many such lines would be read to the end of the text.
    if (!is_first_line && c == '#' && lexer->lookahead == '!') break;
  }
  return true;
}

// Racket's `#<<END`, up to a line that holds only `END`. That line's break is included, as nothing else may follow there.
static bool scan_here_string(TSLexer *lexer) {
  int32_t terminator[TERMINATOR_KEPT];
  uint32_t length = 0;
  for (; !lexer->eof(lexer) && lexer->lookahead != '\n'; length++) {
    int32_t c = take(lexer);
    if (length < TERMINATOR_KEPT) terminator[length] = c;
  }
  take_if(lexer, '\n');
  while (!lexer->eof(lexer)) {
    bool matches = true;
    uint32_t at = 0;
    for (; !lexer->eof(lexer) && lexer->lookahead != '\n'; at++) {
      int32_t c = take(lexer);
      if (at >= length || (at < TERMINATOR_KEPT && terminator[at] != c)) matches = false;
    }
    take_if(lexer, '\n');
    if (matches && at == length) return true;
  }
  return false;
}

// Janet's string ends with as many backticks as began it.
static bool scan_long_string(TSLexer *lexer) {
  uint32_t length = 1;
  while (take_if(lexer, '`')) length++;
  for (uint32_t run = 0; !lexer->eof(lexer);) {
    run = take(lexer) == '`' ? run + 1 : 0;
    if (run == length) return true;
  }
  return false;
}

static bool scan_rest(TSLexer *lexer, Token token) {
  switch (token) {
    case BAR_COMMENT: return scan_nested(lexer, '#', '|', '#');
    case BANG_COMMENT: return scan_bang_comment(lexer);
    case PAREN_COMMENT: return scan_nested(lexer, '(', ';', ')');
    case HERE_STRING: return scan_here_string(lexer);
    default: return scan_long_string(lexer);
  }
}

bool tree_sitter_lisp_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  // Every token is valid during error recovery, which only a text without a dialect's name gets into.
  if (valid[BAR_COMMENT] && valid[LONG_STRING]) return false;
  Token token = BAR_COMMENT;
  while (token < LONG_STRING && !valid[token]) token++;
  lexer->result_symbol = scan_rest(lexer, token) ? token : REST_OF_TEXT;
  return true;
}

void *tree_sitter_lisp_external_scanner_create(void) { return 0; }

void tree_sitter_lisp_external_scanner_destroy(void *payload) {}

unsigned tree_sitter_lisp_external_scanner_serialize(void *payload, char *buffer) { return 0; }

void tree_sitter_lisp_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {}
