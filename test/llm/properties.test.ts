import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LineIndex } from "../../bindings/core/position.ts";
import { applyFixes, parse, parseCst, repair, stringify } from "../../bindings/llm/ready.ts";
import { WINDOW_LENGTH } from "../../bindings/llm/tokens.ts";
import { assertProperty } from "../support/property.ts";
import { descendants, read, withoutLocations } from "./support.ts";

const TAGS = [
  "<A>",
  "</A>",
  "<B>",
  "</B>",
  "<C/>",
  "<a>",
  "</a>",
  '<A title="t">',
  "<B x=1 2>",
  "<B 1>",
  "<A x='",
  "</B 1>",
  "< A >",
  "</ A >",
  '<B 1 x="y">',
];
const FENCES = ["```", "````", "~~~", "```js", "~~~ py x", "- ```", "    ```", "\t```"];
const OTHERS = ["x", "é😀", "`", "<", "</", ">", "/", '"', "'", "=", " ", "  ", "\t", "\0", "\ud800", "---", "k: v"];
const piece = fc.oneof(fc.constantFrom(...TAGS), fc.constantFrom(...TAGS, ...FENCES), fc.constantFrom(...OTHERS));
const line = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(""));
const soup = fc.array(fc.oneof(line, piece), { maxLength: 14, size: "max" }).map((lines) => lines.join("\n"));
const anyText = fc.oneof({ arbitrary: soup, weight: 9 }, fc.string({ unit: "binary" }));

const RUNS = 3000;
const forAll = (texts, check) => assertProperty(fc.property(texts, check), RUNS);
const spelling = (text, { location }) => text.slice(location.start.offset, location.end.offset);
const squeeze = (text) => text.replace(/[ \t\r\n]/g, "");

test("the grammar accepts every text", () => {
  forAll(anyText, (text) => {
    expect(parseCst(text).filter(({ type, isMissing }) => isMissing || type === "ERROR")).toEqual([]);
  });
});

test("locations are in order, inside their parent, and agree with their lines", () => {
  forAll(soup, (text) => {
    const { ast, errors } = parse(text);
    const index = new LineIndex(text);
    for (const { location, content } of [ast, ...descendants(ast), ...errors]) {
      expect(location).toEqual(index.spanAt(location.start.offset, location.end.offset));
      const inner = Array.isArray(content) ? content.flatMap(({ location }) => [location.start, location.end]) : [];
      const offsets = [location.start, ...inner, location.end].map(({ offset }) => offset);
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    }
  });
});

test("each node holds the text at its location, and only markup and white space lie outside the leaves", () => {
  forAll(soup, (text) => {
    const { ast } = parse(text);
    const around = ({ content }, start, end) =>
      [start, ...content.map(({ location }) => location.end.offset)].map((from, index) =>
        squeeze(text.slice(from, content[index]?.location.start.offset ?? end)),
      );
    expect(around(ast, 0, text.length).join("")).toBe("");
    for (const node of descendants(ast)) {
      const written = squeeze(spelling(text, node));
      if (node.type === "Tag") {
        const name = squeeze(node.tagName);
        const closer = node.unclosed ? "" : `</${name}>`;
        const opener = around(node, node.location.start.offset, node.location.end.offset).join("");
        expect(opener).toMatch(new RegExp(`^<${name}([^<'"]|'[^']*'|"[^"]*"|['"])*(/>|>${closer})$`));
      } else if (node.type === "CodeFence") {
        const held = squeeze((node.language ?? "") + (node.meta ?? "") + node.content);
        const [marker] = spelling(text, node).match(/^(`+|~+)/);
        expect(written.slice(marker.length, marker.length + held.length)).toBe(held);
        expect(written.slice(marker.length + held.length)).toMatch(/^(`{3,}|~{3,})?$/);
      } else {
        expect(squeeze(node.content)).toBe(written);
      }
    }
  });
});

test("stringify parses back to the same tree", () => {
  forAll(anyText, (text) => {
    const { ast } = parse(text);
    expect(withoutLocations(parse(stringify(structuredClone(ast))).ast)).toEqual(withoutLocations(ast));
  });
});

test("CRLF, a byte-order mark and the last newline change nothing but offsets", () => {
  const without = (keys, text) => JSON.stringify(parse(text), (key, value) => (keys.includes(key) ? undefined : value));
  forAll(soup, (text) => {
    for (const variant of [text.replaceAll("\n", "\r\n"), `\uFEFF${text}`]) {
      expect(without(["offset", "fix"], variant)).toBe(without(["offset", "fix"], text));
    }
    const bare = text.replace(/\n+$/, "");
    expect(without(["end", "fix"], `${bare}\n`)).toBe(without(["end", "fix"], bare));
  });
});

test("where Tree-sitter's window ends changes nothing", () => {
  const after = (length, text) => withoutLocations(parse(`<Z>${"z".repeat(length)}</Z>\n${text}`).ast.content.slice(1));
  assertProperty(
    fc.property(soup, fc.nat(60), (text, shift) => {
      expect(after(WINDOW_LENGTH - shift, text)).toEqual(after(0, text));
    }),
    RUNS,
  );
});

describe.each(["capital", "any"])("fixes, with tagCase %s", (tagCase) => {
  const words = fc.constantFrom("<task>", "</task>", "<task x=1>", "<𐐨>", "</𐐨>", "<A\ud800 x=\udc00>");
  const texts = fc.array(fc.oneof(line, piece, words), { maxLength: 8 }).map((lines) => lines.join("\n"));
  const check = (text) => parse(text, { tagCase }).diagnostics;

  test("leave valid text alone, settle in one repair, and never add an error", () => {
    forAll(texts, (text) => {
      const { text: repaired, diagnostics, remaining } = repair(text, { tagCase });
      if (diagnostics.length === 0) expect(repaired).toBe(text);
      expect(repair(repaired, { tagCase }).text).toBe(repaired);
      expect(remaining.length).toBeLessThanOrEqual(diagnostics.length);
      expect(check(applyFixes(text, diagnostics)).length).toBeLessThanOrEqual(diagnostics.length);
      const messages = diagnostics.flatMap(({ message, fix }) => [message, fix?.title ?? ""]);
      expect(messages.filter((message) => !message.isWellFormed())).toEqual([]);
    });
  });
});

// Documents written from a model, so that the tree to expect is known without parsing.
const prose = fc
  .array(
    fc.constantFrom("words", "  deeper", "", "a <b> c", "List<A>", "`</A>`", "<Z>", "</Y>", "<Z goes here>", "1 < 2"),
  )
  .map((middle) => ["first", ...middle, "last"].join("\n"));
const code = fc
  .array(fc.constantFrom("x", "  y", "", "<A>", "</A>", "</B>", "<B>x</B>", "```", "```js", "~~~"))
  .map((lines) => ({ code: ["z", ...lines].join("\n") }));
const { section } = fc.letrec((tie) => ({
  section: fc.record({
    name: fc.constantFrom("A", "B", "A b"),
    indent: fc.constantFrom("", "  ", "\t"),
    children: fc.array(fc.oneof({ maxDepth: 3 }, code, tie("section")), { maxLength: 3 }),
    text: prose,
  }),
}));

function write(model, margin) {
  const indented = (text, by) => text.replace(/^(?=.)/gm, by);
  if (model.code) return indented(`\`\`\`\`md\n${model.code}\n\`\`\`\``, margin);
  const inner = margin + model.indent;
  const body = [...model.children.map((child) => write(child, inner)), indented(model.text, inner)];
  return [`${margin}<${model.name}>`, ...body, `${margin}</${model.name}>`].join("\n");
}

const expected = (model) =>
  model.code ? { code: model.code } : { [model.name]: [...model.children.map(expected), model.text] };

test("a well-formed document gives exactly its sections, text and code", () => {
  forAll(fc.array(section, { maxLength: 3 }), (models) => {
    expect(read(models.map((model) => write(model, "")).join("\n"))).toEqual(models.map(expected));
  });
});
