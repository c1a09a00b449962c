/**
 * @file DSEL: atoms, boxes, and arrows that can point at arrows
 * @license MIT
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

import { anyBut, BLANKS, LINE_BREAKS, SPACES } from "./grammars/characters.js";

const SPACE = new RegExp(`[${SPACES}]`);
const BLANK = new RegExp(`[${BLANKS}]`);
const LINE_BREAK = new RegExp(`[${LINE_BREAKS}]`);
const BARE_CHARACTER = anyBut(`${SPACES}()\``);

// A backticked label is one token, so that error recovery can never read its inside as code. It may span lines, but
// not into one that starts with "(". A token cannot look ahead, so each gap is matched with the character after it.
const ESCAPE = seq("\\", anyBut(SPACES));
const QUOTED_CHARACTER = choice(anyBut(`${SPACES}\`\\\\`), ESCAPE);
const LINE_OPENER = choice(anyBut(`${SPACES}\`\\\\(`), ESCAPE);
const IDLE_BACKSLASHES = seq(repeat(SPACE), "\\", repeat(seq(repeat1(SPACE), "\\")));
const QUOTED_TEXT = repeat(
  choice(
    QUOTED_CHARACTER,
    seq(optional(IDLE_BACKSLASHES), repeat1(BLANK), QUOTED_CHARACTER),
    seq(optional(IDLE_BACKSLASHES), repeat(BLANK), LINE_BREAK, repeat(SPACE), LINE_OPENER),
  ),
);

export default grammar({
  name: "dsel",

  extras: ($) => [SPACE, $.comment, $.code_fence],

  // After "(-> a", whether `a` names the arrow or is its source is known only two terms later, and a term can be any
  // length. Tree-sitter follows both readings (GLR) until one fails.
  conflicts: ($) => [[$.arrow, $.atom]],

  inline: ($) => [$._term, $._label],

  rules: {
    document: ($) => repeat($._term),

    _term: ($) => choice($.atom, $.box, $.arrow, $.self_loop, $.misplaced_head),

    atom: ($) => $._label,

    box: ($) => seq("(", field("label", $._label), repeat(field("item", $._term)), ")"),

    arrow: ($) => seq("(", "->", optional(field("label", $._label)), field("from", $._term), field("to", $._term), ")"),

    self_loop: ($) => seq("(", "id->", optional(field("label", $._label)), field("from", $._term), ")"),

    // Without this rule the lexer, which knows no head can stand here, would take the arrow in "(a -> b)" for a label.
    misplaced_head: (_) => choice("->", "id->"),

    _label: ($) => choice($.bare_label, $.quoted_label, $.unterminated_label),

    bare_label: (_) => token(seq(anyBut(`${SPACES}()\`;`), repeat(BARE_CHARACTER))),

    quoted_label: (_) => token(seq("`", QUOTED_TEXT, optional(seq(IDLE_BACKSLASHES, SPACE)), repeat(SPACE), "`")),

    // Every backtick starts a token that matches. One that could scan far and then fail would make lexing quadratic.
    unterminated_label: (_) => token(seq("`", QUOTED_TEXT, optional(IDLE_BACKSLASHES))),

    comment: (_) => token(seq(";", repeat(anyBut(LINE_BREAKS)))),

    code_fence: (_) => token(seq("``", repeat1("`"), repeat(BARE_CHARACTER))),
  },
});
