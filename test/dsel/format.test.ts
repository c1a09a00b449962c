import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { format, ParseError, parse, print, tokenize } from "../../bindings/dsel/ready.ts";
import { assertProperty } from "../support/property.ts";
import { anyThings, codes, shapes, soup } from "./support.ts";

const lines = (...texts) => `${texts.join("\n")}\n`;

describe("layout", () => {
  test.each([
    ["nothing", " \n\n", ""],
    ["one top-level term a line", "a (b  c)( -> d\te )", lines("a", "(b c)", "(-> d e)")],
    ["a list that fits is joined", "(a\n  (b\n    c)\n)", lines("(a (b c))")],
    ["blank lines between terms become one", "\n\na\n\n\n\nb\n\n", lines("a", "", "b")],
    ["a blank line between items keeps their list open", "(a b\n\nc)", lines("(a", "  b", "", "  c)")],
    ["blank lines at a list's edges go", "(\n\n->\n\nl\n\na b\n\n)", lines("(-> l a b)")],
    ["a comment stays at the end of its line", "(a ; one  \nb   ; two\nc)", lines("(a ; one", "  b ; two", "  c)")],
    ["a comment stays on its own line", "; top\n(a\n; inner\nb)", lines("; top", "(a", "  ; inner", "  b)")],
    ["a comment does not swallow a parenthesis", "(a (b ; c\n))", lines("(a", "  (b ; c", "  ))")],
    ["a comment before the head", "(; why\n-> l a b)", lines("( ; why", "  -> l", "  a", "  b)")],
    ["a comment after a list leaves it whole", "(a\nb) ; c", lines("(a b) ; c")],
    ["labels keep their spelling", "(`a`b`\\u0041`)", lines("(`a` b `\\u0041`)")],
    ["a label over two lines keeps its inside", "(a `b\n    c` d)", lines("(a", "  `b", "    c`", "  d)")],
    ["a fence has a line to itself", "```dsel (a) ```", lines("```dsel", "(a)", "```")],
    ["a double-quoted phrase stays on one line", '"big  square" b', lines('"big square"', "b")],
    ["CRLF is kept, and wins if it comes first", "a\r\n(b `c\nd`)", "a\r\n(b\r\n  `c\r\nd`)\r\n"],
    ["a byte-order mark is kept", "\ufeff a", "\ufeffa\n"],
  ])("%s", (_, text, expected) => {
    expect(format(text)).toBe(expected);
  });

  test.each([
    [27, lines("(shapes (-> is_a sq shape))")],
    [26, lines("(shapes", "  (-> is_a sq shape))")],
    [21, lines("(shapes", "  (-> is_a sq shape))")],
    [20, lines("(shapes", "  (-> is_a", "    sq", "    shape))")],
  ])("at %i columns, counting the parentheses that close a line", (lineWidth, expected) => {
    expect(format("(shapes (-> is_a sq shape))", { lineWidth })).toBe(expected);
  });

  test("the default width is 80", () => {
    expect(format(`(a ${"b".repeat(76)})`)).not.toContain("\n  ");
    expect(format(`(a ${"b".repeat(77)})`)).toContain("\n  ");
  });

  test("width is in columns", () => {
    expect(format("(图形 圆)", { lineWidth: 9 })).toBe(lines("(图形 圆)"));
    expect(format("(图形 圆)", { lineWidth: 8 })).toBe(lines("(图形", "  圆)"));
    expect(format("(e\u0301 🟦)", { lineWidth: 6 })).toBe(lines("(e\u0301 🟦)"));
  });

  test("an infinite width still breaks at comments", () => {
    expect(format("(a b ; c\nd)", { lineWidth: Infinity })).toBe(lines("(a", "  b ; c", "  d)"));
  });

  test("deep nesting neither overflows the stack nor blows up the output", () => {
    const depth = 20_000;
    const formatted = format(`${"(a ".repeat(depth)}${")".repeat(depth)}`);
    expect(formatted.length).toBeLessThan(depth * 140);
    expect(format(formatted)).toBe(formatted);
  });
});

describe("refusals", () => {
  test("a text with errors throws a ParseError that names the real fault", () => {
    const run = () => format("(-> a b\n(-> c d)\n(-> e f)\n");
    expect(run).toThrow(ParseError);
    expect(run).toThrow(
      expect.objectContaining({ diagnostics: [expect.objectContaining({ code: "MISSING_CLOSE_PAREN" })] }),
    );
  });

  test("wrong arguments are named", () => {
    expect(() => format(undefined)).toThrow(/text must be a string/);
    expect(() => format("", 40)).toThrow(/options must be an object/);
    expect(() => format("", { lineWidth: -1 })).toThrow(/lineWidth/);
  });
});

describe("properties", () => {
  const gap = fc.oneof(
    { arbitrary: fc.constant(" "), weight: 6 },
    fc.constantFrom("\n", "\r\n", "\r", "\n\n", "\n \n\n", "\t\u00a0", "\u2028"),
    fc.constantFrom(" ; note\n", "\n; (a `b\r\n", "\n\n;; 🟦  \n\n", " ;\n", " ``` ", "\n```dsel\n"),
  );
  const spaced = (tokens, gaps) => tokens.map(({ text }, index) => gaps[index % gaps.length] + text).join("");
  const scattered = fc
    .tuple(anyThings, fc.array(gap, { minLength: 1, maxLength: 30 }))
    .map(([things, gaps]) => spaced(tokenize(print(things)).tokens, gaps));
  const boxedSoup = fc
    .array(soup, { maxLength: 8 })
    .map((texts) => `(a ${texts.filter((it) => parse(it).ok).join("\n")}\n)`);
  const validText = fc.oneof(scattered, boxedSoup).filter((text) => parse(text).ok);
  const holds = (check) =>
    assertProperty(
      fc.property(validText, fc.integer({ min: 0, max: 60 }), (text, lineWidth) => check(text, { lineWidth })),
      500,
    );

  test("formatting is idempotent", () => {
    holds((text, options) => {
      const once = format(text, options);
      expect(format(once, options)).toBe(once);
    });
  });

  test("the Things never change", () => {
    holds((text, options) => {
      expect(shapes(parse(format(text, options), { mode: "strict" }).ast)).toEqual(shapes(parse(text).ast));
    });
  });

  test("every comment is kept, between the same tokens", () => {
    const tokensOf = (text) =>
      tokenize(text).tokens.map(({ kind, value }) => (kind === "comment" ? value.trimEnd() : value));
    holds((text, options) => {
      expect(tokensOf(format(text, options))).toEqual(tokensOf(text));
    });
  });

  test("without comments and blank lines, the old layout makes no difference", () => {
    const plainGaps = fc.array(fc.constantFrom(" ", "\n", "\t", "\n    "), { minLength: 1 });
    assertProperty(
      fc.property(anyThings, plainGaps, (things, gaps) => {
        const text = print(things);
        fc.pre(codes(parse(text)).length === 0);
        expect(format(spaced(tokenize(text).tokens, gaps))).toBe(format(text));
      }),
    );
  });

  test("no line is too wide while each label has room", () => {
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("a", "bcd", "efghij"),
        fc.array(tie("term")).map((items) => `(box ${items.join(" ")})`),
      ),
    }));
    assertProperty(
      fc.property(term, fc.integer({ min: 20, max: 60 }), (text, lineWidth) => {
        for (const line of format(text, { lineWidth }).split("\n")) expect(line.length).toBeLessThanOrEqual(lineWidth);
      }),
    );
  });

  test("it throws exactly when the text has errors", () => {
    assertProperty(
      fc.property(soup, (text) => {
        if (parse(text).ok) expect(format(text)).toBeTypeOf("string");
        else expect(() => format(text)).toThrow(ParseError);
      }),
    );
  });
});
