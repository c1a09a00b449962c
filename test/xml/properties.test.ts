import fc from "fast-check";
import { expect, test } from "vitest";
import { LineIndex } from "../../bindings/core/position.ts";
import { applyFixes, LuciformXMLParser, LuciformXMLScanner, parseXML, repair } from "../../bindings/xml/index.ts";
import { assertProperty } from "../support/property.ts";
import { cut, recorder, shape, streamed } from "./support.ts";

const PIECES = [
  ...["<a>", "</a>", "<b>", "</b>", "<A>", "</c>", "<c/>", "<raw>", "</raw>", "<p:q>", "</p:q>", "<é>", "</ a>"],
  ...["<a", "</a", "<b ", "<", "</", ">", "/>", "/", "=", '"', "'", "“", "”", ",", " k", ' k="v"', " j='", " n=1"],
  ...[' xmlns:p="u"', ' xmlns="d"', "<f=g>", "<__proto__", ' __proto__="x"', "`", "`", "``", "`<a>`"],
  ...["<!--", "-->", "-", "<![CDATA[", "]]>", "]", "<?p ", "<?", "?>", '<?xml version="1.0"?>', "<?xml ", "<!"],
  ...["<!DOCTYPE a", "<!DOCTYPE a>", "[", '<!DOCTYPE a [<!ENTITY e "<b>x</b>y"><!ATTLIST b d ID " z ">]>'],
  ...[
    "<b c d>",
    "<b c>",
    "<<",
    "&eacute;",
    "😀".repeat(21),
    `<x${"𐀀".repeat(20)}>`,
    '<!DOCTYPE a [<!ENTITY e "<b>&e;">]>',
  ],
  ...["&", "&amp;", "&lt", ";", "&#", "&#65;", "&#x1F600;", "&#0;", "&#13;", "&e;", "&nbsp;"],
  ...[" ", " ", "\n", "\r", "\r\n", "\t", "x", "text", "😀", "日本", "\uFEFF", "long ".repeat(70)],
];
const FORBIDDEN = ["\0", "\x1B", "\uFFFF"];
const HALVES = ["\uD83D", "\uDE00"];

const soupOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }).map((parts) => parts.join(""));
const encodable = soupOf([...PIECES, ...FORBIDDEN]);
/** Mostly what the short cut in tidy-content.ts reads, which a text cut into single characters never takes. */
const tidyText = soupOf([
  ...["<a>", "<a>", "</a>", "<b>", "</b>", "<c/>", "<raw>", "</raw>", "<p:q>", "</p:q>", '<b xmlns:p="u">'],
  ...[`<b k="v" j='${"w".repeat(20)}'>`, '<c k="1" k="2"/>', "x", "some longer text", "\n  ", "`", "<", "<!DOCTYPE a>"],
  ...["&amp;", "&lt;", "&", "]]>", "\n", "\n\t", "\r\n", '<c xml:lang="de"/>', '<c xml:lang="de" p:lang="de" k="v"/>'],
]);
const anyText = fc.oneof(
  { weight: 4, arbitrary: tidyText },
  { weight: 9, arbitrary: soupOf([...PIECES, ...FORBIDDEN, ...HALVES]) },
  { weight: 1, arbitrary: fc.string({ unit: "binary" }) },
);

const sometimes = (arbitrary) => fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const limit = sometimes(fc.nat(8));
const usualOptions = fc.record({
  mode: fc.constantFrom("strict", "permissive", "luciform-permissive"),
  allowDTD: fc.boolean(),
  decodeEntities: fc.boolean(),
  preserveWhitespace: fc.boolean(),
  coalesceTextNodes: fc.boolean(),
  namespaces: fc.boolean(),
  codeSpans: sometimes(fc.boolean()),
  useUnicodeNames: sometimes(fc.boolean()),
  buildTree: sometimes(fc.boolean()),
  rawTags: fc.constantFrom(undefined, ["raw"]),
  startsInside: sometimes(fc.constantFrom("a", "raw")),
  maxDepth: limit,
  maxTextLength: limit,
  maxCommentLength: limit,
  maxPILength: limit,
  maxAttrCount: limit,
  maxAttrValueLength: limit,
  maxRecoveries: limit,
  entityExpansionLimit: limit,
  maxMemory: sometimes(fc.nat(3000).map((bytes) => bytes / 2 ** 20)),
});
const anyOptions = fc
  .tuple(usualOptions, sometimes(fc.subarray(["a", "b", "p:q", "é"])))
  .map(([options, tags]) => (options.mode === "strict" ? options : { ...options, tags }));
const anySizes = fc.oneof(fc.constant([1]), fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }));

/** Everything that a caller can see. */
function observe({ document, ...rest }) {
  const sources = document.getAllElements().map((element) => element.getInnerSource());
  return JSON.stringify({ document, text: document.getText(), sources, ...rest }, null, 1);
}

test("every way of cutting a text gives the same tree, events and diagnostics", () => {
  const property = fc.property(anyText, anyOptions, anySizes, (text, options, sizes) => {
    const { events, ...whole } = streamed([text], options);
    expect(observe(streamed(cut(text, sizes), options))).toBe(observe({ ...whole, events }));
    expect(observe(parseXML(text, { ...options, ...recorder().handlers }))).toBe(observe(whole));
  });
  assertProperty(property, 2000);
});

test("every way of cutting its bytes does too", () => {
  const encodings = fc.constantFrom("utf8", "utf16le");
  const property = fc.property(encodable, anyOptions, anySizes, encodings, (body, options, sizes, encoding) => {
    // A NUL among the first bytes would be taken for a sign of UTF-16 or UTF-32.
    const text = (encoding === "utf8" ? "" : "\uFEFF") + body.replace(/(?<=^.{0,3})\0/gs, "x");
    const chunks = cut(Buffer.from(text, encoding), sizes);
    expect(observe(streamed(chunks, options))).toBe(observe(streamed([text], options)));
  });
  assertProperty(property, 500);
});

test("bytes that are no text at all give the same result however they are cut", () => {
  const property = fc.property(fc.uint8Array(), anySizes, (bytes, sizes) => {
    expect(observe(streamed(cut(bytes, sizes)))).toBe(observe(streamed([bytes])));
  });
  assertProperty(property);
});

test("events are balanced, and the same without a tree", () => {
  const property = fc.property(anyText, anyOptions, (text, { maxMemory: _, buildTree: __, ...options }) => {
    const { events, diagnostics } = streamed([text], options);
    const open = [];
    for (const [type, name] of events) {
      if (type === "start") open.push(name);
      if (type === "end") expect(open.pop()).toBe(name);
    }
    expect(open).toEqual([]);
    expect(streamed([text], { ...options, buildTree: false })).toMatchObject({ events, diagnostics });
  });
  assertProperty(property, 500);
});

test("toString() parses to the same tree", () => {
  const property = fc.property(soupOf([...PIECES, ...FORBIDDEN]), fc.boolean(), (text, allowDTD) => {
    const { document } = parseXML(text, { allowDTD });
    expect(shape(parseXML(document.toString(), { allowDTD }).document)).toBe(shape(document));
  });
  assertProperty(property, 1000);
});

test("toString() of an element is well-formed and has the same text, decoded or not", () => {
  const property = fc.property(soupOf(PIECES), fc.boolean(), (text, decodeEntities) => {
    const options = { decodeEntities, preserveWhitespace: false, namespaces: false, rawTags: ["raw"] };
    const { root } = parseXML(`<r>${text}`, options).document;
    const again = parseXML(root.toString(), { mode: "strict", namespaces: false });
    expect([again.errors, again.document.root.getText()]).toEqual([[], root.getText()]);
  });
  assertProperty(property, 1000);
});

test("the two permissive modes build the same tree, and getText() does not depend on the door", () => {
  const property = fc.property(anyText, (text) => {
    const { document } = parseXML(text);
    expect(shape(parseXML(text, { mode: "permissive" }).document)).toBe(shape(document));
    expect(new LuciformXMLParser(text, { coalesceTextNodes: false }).parse().document.getText()).toBe(
      document.getText(),
    );
  });
  assertProperty(property, 500);
});

test("diagnostics are located in the text", () => {
  const property = fc.property(anyText, anyOptions, (text, options) => {
    const { diagnostics } = parseXML(text, options);
    const lines = new LineIndex(text);
    for (const { span, suggestion } of diagnostics) {
      expect(span.end.offset).toBeLessThanOrEqual(text.length);
      expect(span).toEqual(lines.spanAt(span.start.offset, span.end.offset));
      expect(suggestion).toBeTruthy();
    }
  });
  assertProperty(property, 500);
});

test("applying fixes comes to an end", () => {
  const property = fc.property(anyText, (original) => {
    let text = original;
    const fixable = () => parseXML(text).diagnostics.filter(({ fix }) => fix);
    for (let pass = 0; pass < 10; pass++) {
      text = applyFixes(
        text,
        fixable().sort((a, b) => a.location.position - b.location.position),
      );
    }
    expect(fixable()).toEqual([]);
  });
  assertProperty(property, 500);
});

test("every message is well-formed Unicode", () => {
  const property = fc.property(anyText, anyOptions, (text, options) => {
    const words = parseXML(text, options).diagnostics.map(
      (found) => `${found.message} ${found.suggestion} ${found.fix?.title}`,
    );
    expect(words.filter((line) => !line.isWellFormed())).toEqual([]);
  });
  assertProperty(property);
});

test("repairing twice is repairing once, and adds no error", () => {
  const countErrors = (diagnostics) => diagnostics.filter(({ severity }) => severity === "error").length;
  const property = fc.property(anyText, (original) => {
    const { text, diagnostics, remaining } = repair(original);
    expect(repair(text).text).toBe(text);
    expect(countErrors(remaining)).toBeLessThanOrEqual(countErrors(diagnostics));
  });
  assertProperty(property);
});

test("well-formed XML gets no fix under any option, and repair leaves it alone", () => {
  const leaves = [
    "`",
    "`",
    "x",
    "\n",
    "<b/>",
    "<p:q/>",
    "&e;",
    "&nbsp;",
    "<?p </a><? ?>",
    "<!--</a>-->",
    "<![CDATA[</raw>]]>",
  ];
  const { content } = fc.letrec((tie) => ({
    content: fc.array(fc.oneof({ maxDepth: 3 }, fc.constantFrom(...leaves), tie("element"))).map((all) => all.join("")),
    element: fc
      .tuple(fc.constantFrom("a", "A", "raw"), tie("content"))
      .map(([name, inner]) => `<${name}>${inner}</${name}>`),
  }));
  const property = fc.property(content, anyOptions, (inner, options) => {
    const text = `<!DOCTYPE a SYSTEM "a.dtd"><a>${inner}</a>`;
    expect(applyFixes(text, parseXML(text, options).diagnostics)).toBe(text);
    expect(repair(text, options).text).toBe(text);
  });
  assertProperty(property, 200);
});

test("the scanner's tokens cover the text", () => {
  const property = fc.property(anyText, (text) => {
    const scanner = new LuciformXMLScanner(` ${text}`);
    let position = 0;
    for (let token = scanner.next(); token; token = scanner.next()) {
      expect(token.location.position).toBe(position);
      expect(` ${text}`.slice(position, scanner.getPosition())).toContain(token.content);
      position = scanner.getPosition();
    }
    expect(position).toBe(text.length + 1);
  });
  assertProperty(property);
});
