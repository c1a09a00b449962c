/**
 * @file tLisp: plain S-expressions
 * @license MIT
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

import { anyBut, LINE_BREAKS, SPACES } from "../characters.js";

const DELIMITERS = `${SPACES}();`;

export default grammar({
  name: "tlisp",

  extras: ($) => [new RegExp(`[${SPACES}]`), $.comment],

  inline: ($) => [$._expression],

  rules: {
    document: ($) => repeat($._expression),

    _expression: ($) => choice($.list, $.atom, $.string),

    list: ($) => seq("(", optional(seq(field("head", $._expression), repeat($._expression))), ")"),

    // A quote that is never closed is an ordinary character. Where it is closed, `string` is the longer match.
    atom: (_) =>
      token(
        choice(
          seq(anyBut(`${DELIMITERS}"`), repeat(anyBut(DELIMITERS))),
          seq('"', repeat(choice(anyBut(`${DELIMITERS}"\\\\`), seq("\\", anyBut(DELIMITERS)))), optional("\\")),
        ),
      ),

    string: (_) => token(seq('"', repeat(choice(anyBut('"\\\\'), seq("\\", choice(/./, "\n")))), '"')),

    comment: (_) => token(seq(";", repeat(anyBut(LINE_BREAKS)))),
  },
});
