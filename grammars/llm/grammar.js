/**
 * @file .llm documents: prose in sections, such as <Task>…</Task>, with Markdown's code fences
 * @license MIT
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

// The tree is flat. Whether a start tag opens a section depends on an end tag that may be far away, or never come, so
// pairing is left to bindings/llm. Every text is a valid document: src/scanner.c starts a tag only once it has seen all
// of it, and calls anything else text. That is also why the tokens inside a tag can be loose.

export default grammar({
  name: "llm",

  externals: ($) => [
    $.text,
    $.tag_open,
    $.end_tag,
    $.literal_tag,
    $.malformed_attributes,
    $.fence_start,
    $.fence_end,
    $.literal_fence,
    $.language,
    $.meta,
  ],

  inline: ($) => [$._content, $._info, $._word],

  rules: {
    document: ($) => repeat(choice($._content, $.code_fence)),

    // A literal tag is shaped like a tag but is text: its name is in lower case, or it starts in the middle of a line.
    _content: ($) => choice($.text, $.start_tag, $.end_tag, $.literal_tag),

    // `tag_open` is "<Name" and `end_tag` is "</Name>". With brackets as tokens, a chat takes half as long again.
    start_tag: ($) =>
      seq($.tag_open, choice(repeat(choice($._word, $.attribute)), $.malformed_attributes), choice(">", "/>")),

    // Words before the attributes carry on the name, as in <Hard Limits>.
    _word: ($) => alias($.attribute_name, $.tag_word),

    attribute: ($) => seq(field("name", $.attribute_name), "=", field("value", $.attribute_value)),

    code_fence: ($) =>
      prec.right(seq($.fence_start, optional($._info), optional(field("code", $.code)), optional($.fence_end))),

    _info: ($) => seq(field("language", $.language), optional($.meta)),

    // Code keeps its tags and fence markers as nodes. A fence that is never closed ends with its section, and what
    // follows can then be read without a second parse.
    code: ($) => prec.right(repeat1(choice($._content, seq($.literal_fence, optional($._info))))),

    attribute_name: (_) => /[^\s<>/="]+/,
    attribute_value: (_) => token(choice(/"[^"]*"/, /'[^']*'/)),
  },
});
