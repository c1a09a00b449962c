// Finds where tags, fence markers and text begin. It knows nothing of which tags are open, and cuts a line into the
// same tokens inside a fence as outside one.

#include "letters.h"
#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <string.h>

// In the order of `externals` in grammar.js.
typedef enum {
  TEXT,
  TAG_OPEN,
  END_TAG,
  LITERAL_TAG,
  MALFORMED_ATTRIBUTES,
  FENCE_START,
  FENCE_END,
  LITERAL_FENCE,
  LANGUAGE,
  META,
} Token;

// A start tag needs LINE_START. A fence may also open at BLOCK_START: after a start tag or a list item's bullet.
typedef enum { LINE_START, BLOCK_START, MID_LINE } Place;

typedef struct {
  uint32_t fence_length;  // 0 outside a fence
  int32_t fence_character;
  uint32_t fence_column;
  Place place;  // of the next token, unless a line break comes first
} Scanner;

enum {
  MIN_FENCE_LENGTH = 3,
  RIGHT_QUOTE = 0x2019,
  // CommonMark's tab stop. A marker this much deeper than its fence is code.
  INDENT = 4,
  // How far past a "<" to look for the end of inline code. Without a bound, one long line could be read many times.
  MAX_INLINE_CODE_LOOKAHEAD = 1000,
};

// Characters

// The C library's iswupper and iswalpha depend on the host's locale, so the scanner has tables of its own.
static bool is_in_ranges(int32_t c, const int32_t *bounds, uint32_t count) {
  uint32_t low = 0, high = count;
  while (low < high) {
    uint32_t middle = (low + high) / 2;
    if (bounds[middle] <= c) low = middle + 1;
    else high = middle;
  }
  return low % 2 == 1;
}

#define IS_IN(table, c) is_in_ranges(c, table, sizeof(table) / sizeof(table[0]))

static inline bool is_blank(int32_t c) { return c == ' ' || c == '\t'; }
static inline bool is_line_break(int32_t c) { return c == '\n' || c == '\r'; }
static inline bool is_space(int32_t c) { return is_blank(c) || is_line_break(c); }
static inline bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }
static inline bool is_capital(int32_t c) { return c < 0x80 ? c >= 'A' && c <= 'Z' : IS_IN(CAPITALS, c); }
static inline bool is_letter(int32_t c) {
  return c < 0x80 ? (c | 0x20) >= 'a' && (c | 0x20) <= 'z' : IS_IN(LETTERS, c);
}
static inline bool is_in_name(int32_t c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-'; }
static inline bool is_punctuation(int32_t c) { return (c >= '#' && c <= '.') || c == ':' || c == '!' || c == '?'; }
static inline bool is_in_word(int32_t c) { return is_in_name(c) || is_punctuation(c) || c == RIGHT_QUOTE; }
static inline bool is_bullet(int32_t c) { return c == '-' || c == '*' || c == '+'; }
static inline bool is_in_bullet(int32_t c) { return is_bullet(c) || is_digit(c) || c == '.' || c == ')'; }
static inline bool is_fence_character(int32_t c) { return c == '`' || c == '~'; }
static inline bool may_begin_block(int32_t c) { return c == '<' || is_fence_character(c); }

// Moving on

static inline void advance(TSLexer *lexer) { lexer->advance(lexer, false); }
static inline bool at_end(TSLexer *lexer) { return lexer->lookahead == 0 && lexer->eof(lexer); }
static inline bool at_line_end(TSLexer *lexer) { return is_line_break(lexer->lookahead) || at_end(lexer); }

static inline bool take(TSLexer *lexer, int32_t c) {
  if (lexer->lookahead != c) return false;
  advance(lexer);
  return true;
}

static inline bool take_while(TSLexer *lexer, bool (*test)(int32_t)) {
  bool took_any = test(lexer->lookahead);
  while (test(lexer->lookahead)) advance(lexer);
  return took_any;
}

static uint32_t take_run(TSLexer *lexer, int32_t c) {
  uint32_t length = 0;
  while (take(lexer, c)) length++;
  return length;
}

// Text

// Reads on from the opening backticks to their partner on the same line. Without one, tags after the backticks count,
// so this returns false with the token ending before the first "<".
static bool take_inline_code(TSLexer *lexer, uint32_t backticks) {
  uint32_t past_bracket = 0;
  while (!at_line_end(lexer) && past_bracket < MAX_INLINE_CODE_LOOKAHEAD) {
    int32_t c = lexer->lookahead;
    if (c == '<' && past_bracket == 0) lexer->mark_end(lexer);
    uint32_t length = c == '`' ? take_run(lexer, c) : take(lexer, c);
    if (c == '`' && length == backticks) return true;
    if (c == '<' || past_bracket > 0) past_bracket += length;
  }
  return past_bracket == 0;
}

// Reads the rest of a line. Returns false if the token must end sooner, where a tag may begin.
static bool take_line(TSLexer *lexer) {
  while (!at_line_end(lexer)) {
    if (lexer->lookahead == '<') {
      lexer->mark_end(lexer);
      advance(lexer);
      if (lexer->lookahead == '/' || is_letter(lexer->lookahead)) return false;
    } else if (lexer->lookahead == '`') {
      if (!take_inline_code(lexer, take_run(lexer, '`'))) return false;
    } else {
      advance(lexer);
    }
  }
  lexer->mark_end(lexer);
  return true;
}

// Takes as many lines as it can, because a token costs far more than a character.
static Token scan_text(Scanner *scanner, TSLexer *lexer, bool at_line_start) {
  for (;; at_line_start = true) {
    bool after_bullet = at_line_start && take_while(lexer, is_in_bullet) && take_while(lexer, is_blank);
    if (after_bullet && is_fence_character(lexer->lookahead)) {
      lexer->mark_end(lexer);
      int32_t character = lexer->lookahead;
      uint32_t length = take_run(lexer, character);
      if (length >= MIN_FENCE_LENGTH) {
        scanner->place = BLOCK_START;
        return TEXT;
      }
      if (character == '`' && !take_inline_code(lexer, length)) return TEXT;
    }
    if (!take_line(lexer)) return TEXT;
    take_while(lexer, is_space);
    if (at_end(lexer) || may_begin_block(lexer->lookahead)) return TEXT;
  }
}

// Tags

typedef enum { NOT_A_TAG, MALFORMED, WELL_FORMED } Verdict;

// Reads attributes strictly, and meanwhile notes where a malformed tag would end: at the first ">" on its line.
typedef struct {
  TSLexer *lexer;
  bool allows_words;  // before the attributes, as in <Hard Limits>
  bool marks_loose_end;
  enum { SEARCHING, FOUND, NONE } loose_end;
  bool closes_itself;
  int32_t previous;
} TagReader;

static void step(TagReader *reader) {
  TSLexer *lexer = reader->lexer;
  int32_t c = lexer->lookahead;
  if (reader->loose_end == SEARCHING) {
    bool may_end_here = c == '/' || (c == '>' && reader->previous != '/');
    if (may_end_here && reader->marks_loose_end) lexer->mark_end(lexer);
    if (c == '>') reader->loose_end = FOUND;
    if (c == '<' || at_line_end(lexer)) reader->loose_end = NONE;
  }
  if (c == '>') reader->closes_itself = reader->previous == '/';
  reader->previous = c;
  advance(lexer);
}

static bool step_over(TagReader *reader, int32_t c) {
  if (reader->lexer->lookahead != c) return false;
  step(reader);
  return true;
}

static inline bool step_while(TagReader *reader, bool (*test)(int32_t)) {
  bool took_any = test(reader->lexer->lookahead);
  while (test(reader->lexer->lookahead)) step(reader);
  return took_any;
}

// A value may span lines, but never hides a line that may begin a tag or a fence. So a parse can start afresh at such a
// line, which bindings/llm relies on.
static bool step_over_value(TagReader *reader) {
  TSLexer *lexer = reader->lexer;
  int32_t quote = lexer->lookahead;
  if (!step_over(reader, '"') && !step_over(reader, '\'')) return false;
  while (!step_over(reader, quote)) {
    if (at_end(lexer)) return false;
    if (is_line_break(lexer->lookahead)) {
      step_while(reader, is_space);
      if (may_begin_block(lexer->lookahead)) return false;
    } else {
      step(reader);
    }
  }
  return true;
}

static bool step_over_attributes(TagReader *reader) {
  bool is_spaced = step_while(reader, is_space);
  while (is_spaced && step_while(reader, is_in_word)) {
    is_spaced = step_while(reader, is_blank);
    if (step_over(reader, '=')) {
      reader->allows_words = false;
      step_while(reader, is_blank);
      if (!step_over_value(reader)) return false;
      is_spaced = step_while(reader, is_space);
    } else if (!reader->allows_words || reader->loose_end != SEARCHING) {
      return false;
    }
  }
  step_over(reader, '/');
  return step_over(reader, '>');
}

// Reads from the end of a tag's name.
static Verdict judge_attributes(TagReader *reader) {
  bool has_attributes = is_space(reader->lexer->lookahead);
  if (step_over_attributes(reader)) return WELL_FORMED;
  while (has_attributes && reader->loose_end == SEARCHING) step(reader);
  return reader->loose_end == FOUND ? MALFORMED : NOT_A_TAG;
}

// A capitalised name may be a phrase, as in <User's Question> and <Q&A>.
static void take_name(TSLexer *lexer, bool is_capitalised) {
  do take_while(lexer, is_in_name);
  while (is_capitalised && (take(lexer, '\'') || take(lexer, RIGHT_QUOTE) || take(lexer, '&')));
}

// Reads from after the "<".
static Token scan_start_tag(Scanner *scanner, TSLexer *lexer, bool at_line_start) {
  bool is_padded = at_line_start && take_while(lexer, is_blank);
  bool is_capitalised = is_capital(lexer->lookahead);
  if (is_padded ? !is_capitalised : !is_letter(lexer->lookahead)) return scan_text(scanner, lexer, false);
  take_name(lexer, is_capitalised);
  lexer->mark_end(lexer);
  TagReader reader = {.lexer = lexer, .allows_words = is_capitalised};
  Verdict verdict = judge_attributes(&reader);
  if (at_line_start && is_capitalised && verdict != NOT_A_TAG) {
    if (!reader.closes_itself) scanner->place = BLOCK_START;
    return TAG_OPEN;
  }
  if (verdict != WELL_FORMED) return TEXT;
  lexer->mark_end(lexer);
  return LITERAL_TAG;
}

// Reads from after the "</".
static Token scan_end_tag(TSLexer *lexer) {
  lexer->mark_end(lexer);
  bool is_padded = take_while(lexer, is_blank);
  bool is_capitalised = is_capital(lexer->lookahead);
  if (is_padded ? !is_capitalised : !is_letter(lexer->lookahead)) return TEXT;
  take_name(lexer, is_capitalised);
  while (take_while(lexer, is_blank) && is_capitalised) take_while(lexer, is_in_word);
  if (!take(lexer, '>')) return TEXT;
  lexer->mark_end(lexer);
  return is_capitalised ? END_TAG : LITERAL_TAG;
}

// Fences

// An end tag cuts a marker's line short, as in ```</Code>.
static bool take_unless_end_tag(TSLexer *lexer) {
  if (take(lexer, '<')) return lexer->lookahead != '/';
  advance(lexer);
  return true;
}

static Token scan_fence_marker(Scanner *scanner, TSLexer *lexer, bool at_line_start, uint32_t indentation) {
  uint32_t column = at_line_start ? indentation : lexer->get_column(lexer);
  int32_t character = lexer->lookahead;
  uint32_t length = take_run(lexer, character);
  if (length < MIN_FENCE_LENGTH) {
    return character == '`' && !take_inline_code(lexer, length) ? TEXT : scan_text(scanner, lexer, false);
  }

  lexer->mark_end(lexer);
  take_while(lexer, is_blank);
  bool is_bare = true;
  for (; !at_line_end(lexer); is_bare = false) {
    if (character == '`' && lexer->lookahead == '`') return TEXT;
    if (!take_unless_end_tag(lexer)) break;
  }

  if (scanner->fence_length == 0) {
    scanner->fence_character = character;
    scanner->fence_length = length;
    scanner->fence_column = column;
    return FENCE_START;
  }
  bool closes = at_line_start && is_bare && character == scanner->fence_character && length >= scanner->fence_length;
  if (!closes || column >= scanner->fence_column + INDENT) return LITERAL_FENCE;
  scanner->fence_character = scanner->fence_length = scanner->fence_column = 0;
  return FENCE_END;
}

// The first word after a marker is its language and the rest of the line its meta.
static Token scan_info(TSLexer *lexer, Token token) {
  lexer->mark_end(lexer);
  while (!at_line_end(lexer) && !(token == LANGUAGE && is_blank(lexer->lookahead))) {
    if (take_while(lexer, is_blank)) continue;
    if (!take_unless_end_tag(lexer)) break;
    lexer->mark_end(lexer);
  }
  return token;
}

// The dispatcher

static Token scan_token(Scanner *scanner, TSLexer *lexer, const bool *valid, Place place, uint32_t indentation) {
  bool after_bracket = take(lexer, '<');
  if (after_bracket && take(lexer, '/')) return scan_end_tag(lexer);
  if (place == MID_LINE && (valid[LANGUAGE] || valid[META])) {
    if (!after_bracket) advance(lexer);
    return scan_info(lexer, valid[LANGUAGE] ? LANGUAGE : META);
  }
  if (after_bracket) return scan_start_tag(scanner, lexer, place == LINE_START);
  if (place != MID_LINE && is_fence_character(lexer->lookahead)) {
    return scan_fence_marker(scanner, lexer, place == LINE_START, indentation);
  }
  return scan_text(scanner, lexer, place == LINE_START);
}

bool tree_sitter_llm_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  if (valid[MALFORMED_ATTRIBUTES]) {
    TagReader reader = {.lexer = lexer, .allows_words = true, .marks_loose_end = true};
    lexer->result_symbol = MALFORMED_ATTRIBUTES;
    return is_space(lexer->lookahead) && judge_attributes(&reader) == MALFORMED;
  }

  Scanner *scanner = payload;
  Place place = scanner->place;
  uint32_t indentation = 0;
  for (; is_space(lexer->lookahead); lexer->advance(lexer, true)) {
    indentation += lexer->lookahead == '\t' ? INDENT - indentation % INDENT : 1;
    if (is_line_break(lexer->lookahead)) {
      place = LINE_START;
      indentation = 0;
    }
  }
  if (at_end(lexer)) return false;
  scanner->place = MID_LINE;
  lexer->result_symbol = scan_token(scanner, lexer, valid, place, indentation);
  return true;
}

void *tree_sitter_llm_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_llm_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_llm_external_scanner_serialize(void *payload, char *buffer) {
  memcpy(buffer, payload, sizeof(Scanner));
  return sizeof(Scanner);
}

void tree_sitter_llm_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  if (length == sizeof(Scanner)) memcpy(payload, buffer, sizeof(Scanner));
  else *(Scanner *)payload = (Scanner){.place = LINE_START};
}
