// What the guard promises, tried on every format through the one interface that all tools use.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isError } from "../../bindings/core/diagnostic.ts";
import { applyFixes } from "../../bindings/core/fixes.ts";
import { FORMATS } from "../../tools/languages/index.ts";
import { assertProperty } from "../support/property.ts";

/** Long enough for a message to cut it, and odd or even in length, so that some cut falls inside a surrogate pair. */
const LONG_NAMES = ["𐐀".repeat(45), `A${"𐐀".repeat(45)}`];

/**
 * For each format: items that are valid but look like faults, the ways to wrap them, and the debris that breaks a text.
 * Whatever is made of the first two alone is valid.
 */
const SYNTAX = {
  dsel: {
    items: ["a", "`b ) c`", "; (\n", "(-> a b)", "(id-> l `😀`)", "\n", "\r\n  ", ...LONG_NAMES],
    wrappers: [
      ["(box ", ")"],
      ["(-> l (p ", ") z)"],
    ],
    debris: ["(", ")", "`", '"', '"a b"', "->", ";", "\\", "f(x)", "\n```\n", "Here it is:\n"],
  },
  tlisp: {
    items: ["a", '"b ) c"', "; (\n", "()", '"\\"😀"', "\n", "\r\n  ", ...LONG_NAMES],
    wrappers: [
      ["(", ")"],
      ["(f\n  ", "\n)"],
    ],
    debris: ["(", ")", '"', ";", "#\\(", "#|", "\\"],
  },
  llm: {
    items: ["a", "1 < 2", "List<T>", "\n```\n</A>\n```\n", "\n<C/>\n", "😀", "\n", "\r\n  "],
    wrappers: [["\n<B k='v'>", "\n</B>\n"], ...["A", ...LONG_NAMES].map((name) => [`\n<${name}>\n`, `\n</${name}>\n`])],
    debris: ["\n<A>", "</A>", "\n<a>\n", "\n</a>\n", "\n<B k=v>", "<", ">", '"', "\n```\n"],
  },
  xml: {
    items: ["a", "`", "&amp;", "a > b", "<![CDATA[<&]]>", "<!-- <a> -->", "<?p <?>", "<c/>", "😀", "\n"],
    wrappers: [['<b k="`">', "</b>"], ...["a", ...LONG_NAMES].map((name) => [`<${name}>`, `</${name}>`])],
    debris: ["<a>", "</a>", "<", ">", "&", '"', "<b k=v>", "<!--", "<![CDATA[", "&nbsp;", `&${LONG_NAMES[0]};`],
  },
};

function validTexts({ items, wrappers }) {
  const wrap = (content) => fc.tuple(fc.constantFrom(...wrappers), content).map(([[a, z], text]) => a + text + z);
  const row = (item) => fc.array(item, { maxLength: 4 }).map((parts) => parts.join(" "));
  const item = fc.constantFrom(...items);
  return wrap(row(fc.oneof(item, wrap(row(fc.oneof(item, wrap(row(item))))))));
}

/** A valid text with a few stretches replaced, at any offset, even inside a surrogate pair. */
function damagedTexts(syntax) {
  const slip = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom("", "", ...syntax.debris));
  const damage = (text, [place, length, debris]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + debris + text.slice(at + length);
  };
  const slips = fc.array(slip, { minLength: 1, maxLength: 3 });
  return fc.tuple(validTexts(syntax), slips).map(([text, each]) => each.reduce(damage, text));
}

describe.each(FORMATS)("$name", async ({ name, load }) => {
  const { read, repair } = await load();
  const errorsIn = (text) => read(text).diagnostics.filter(isError).length;

  test("fixing valid text changes nothing", () => {
    const property = fc.property(validTexts(SYNTAX[name]), (text) => {
      expect(repair(text).text).toBe(text);
      expect(applyFixes(text, read(text).diagnostics)).toBe(text);
    });
    assertProperty(property, 150);
  });

  test("fixing twice equals fixing once, no error is added, and every message is well-formed Unicode", () => {
    let changed = 0;
    const property = fc.property(damagedTexts(SYNTAX[name]), (text) => {
      const { text: fixed, diagnostics, remaining } = repair(text);
      if (fixed !== text) changed++;
      expect(repair(fixed).text).toBe(fixed);
      expect(errorsIn(fixed)).toBeLessThanOrEqual(errorsIn(text));
      const messages = [...diagnostics, ...remaining].flatMap(({ message, fix }) => [message, fix?.title ?? ""]);
      expect(messages.filter((message) => !message.isWellFormed())).toEqual([]);
    });
    assertProperty(property, 400);
    expect(changed).toBeGreaterThan(0);
  });
});
