// Hostile and awkward XML: time should grow with the input, and memory without a tree should not.

import assert from "node:assert/strict";
import { extract } from "../../dist/bindings/extract/index.js";
import { createXMLStream, parseXML, type XMLStreamOptions } from "../../dist/bindings/xml/index.js";
import { collectGarbage, inFreshProcess, printTable, race, timeOnce } from "../harness.ts";

const SMALL = 250_000;
const GROWTH = 4;
const STREAMED_MEGABYTES = 200;
const MAX_MEMORY = 50;

const fill = (unit: string, length: number): string => unit.repeat(Math.ceil(length / unit.length));

const TEXTS: Record<string, (length: number) => string> = {
  "One element of code": (n) => `<code>${fill("if (a > b) return c;\n", n)}</code>`,
  "An unclosed comment": (n) => `<a>${fill("<!-- a > b ", n)}`,
  "Unclosed CDATA": (n) => `<a>${fill("<![CDATA[ a ]] > ", n)}`,
  "An unclosed quote": (n) => `<a k="${fill("a > b ", n)}`,
  "Many unclosed quotes": (n) => fill('<a k="v>x</a>', n),
  "Many unclosed instructions": (n) => fill("<a><?php x</a>", n),
  "A run of <": (n) => `<a>${fill("<", n)}</a>`,
  "Tags that never end": (n) => `<a>${fill("<b c ", n)}</a>`,
  "Stray closers under deep nesting": (n) => fill("<a>", n / 20) + fill("</stray>", n / 2),
  "Misnamed closers": (n) => fill("<a>1</b>", n),
};

const OPTIONS = { maxDepth: Infinity };

function feed(text: string, options: XMLStreamOptions): void {
  const stream = createXMLStream(options);
  for (let at = 0; at < text.length; at += 4) stream.write(text.slice(at, at + 4));
  stream.end();
}

/** The time for the large input, and how many times the small one's that is. */
function scale(make: (length: number) => string, read: (text: string) => unknown): number[] {
  const [small, large] = [SMALL, GROWTH * SMALL].map((length) => Buffer.from(make(length)).toString());
  const times = race({ small: () => read(small), large: () => read(large) }, 3);
  return [times.large, times.large / times.small];
}

function timeRefusals(): (string | number)[][] {
  const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
  const texts = {
    "An entity that expands to 10^12 copies": `<!DOCTYPE a [<!ENTITY e0 "lol">${levels}]><a>&e12;</a>`,
    "A 50 kB entity used 50,000 times": `<!DOCTYPE a [<!ENTITY e "${fill("x", 50_000)}">]><a>${"&e;".repeat(50_000)}</a>`,
    "A million levels of nesting": "<a>".repeat(1_000_000),
  };
  return Object.entries(texts).map(([name, text]) => {
    const { errors } = parseXML(text, { allowDTD: true });
    assert.equal(errors.length, 1);
    return [name, errors[0].code, race({ parse: () => parseXML(text, { allowDTD: true }) }).parse];
  });
}

/** `maxMemory` goes by an estimate. This gives the share of it that a reading really holds when it stops there. */
function measureEstimate(): (string | number)[][] {
  const units = ["<a/>", "<a>text</a>", '<a k="value"/>', "<a k/>", '<a xmlns="u"/>', "<!---->", "</a>", "<a><b></a>"];
  return units.map((unit) => {
    const text = Buffer.from(fill(unit, 5e6)).toString();
    collectGarbage();
    const before = process.memoryUsage().heapUsed;
    const result = parseXML(text, { maxMemory: MAX_MEMORY });
    collectGarbage();
    const held = process.memoryUsage().heapUsed - before;
    assert.match(result.errors.at(-1)?.message ?? "", /maxMemory/);
    return [`\`${unit}\``, held / (MAX_MEMORY * 2 ** 20)];
  });
}

/** Returns the seconds taken, and the most megabytes of heap seen in use. */
export function streamBytes(megabytes: number, unit: string): number[] {
  const chunk = Buffer.from(fill(unit, 65_536));
  let heap = 0;
  let characters = 0;
  const stream = createXMLStream({ buildTree: false, onText: (text) => (characters += text.length) });
  const time = timeOnce(() => {
    stream.write("<log>");
    for (let written = 0; written < megabytes * 1e6; written += chunk.length) {
      stream.write(chunk);
      heap = Math.max(heap, process.memoryUsage().heapUsed);
    }
    stream.write("</log>");
    assert.ok(stream.end().success && characters > megabytes * 1e5);
  });
  return [time / 1000, heap / 1e6];
}

export default function run(): void {
  const size = `${(GROWTH * SMALL) / 1e6} MB`;
  const steps = (n: number): string => fill("<step>Do this", n);
  printTable(
    `XML scaling: ms for ${size}, and growth from a quarter of that (${GROWTH} is linear)`,
    ["Input", "Whole", "Growth", "4 characters at a time", "Growth"],
    [
      ...Object.entries(TEXTS).map(([name, make]) => [
        name,
        ...scale(make, (text) => parseXML(text, OPTIONS)),
        ...scale(make, (text) => feed(text, OPTIONS)),
      ]),
      [
        "`extract` of steps never closed",
        ...scale(steps, (text) => extract(text, { step: "list" }, { recover: true })),
        "",
        "",
      ],
    ],
  );
  printTable("XML past a limit", ["Input", "Error", "ms"], timeRefusals());
  printTable("XML that stops at maxMemory", ["A run of", "Heap held, relative to maxMemory"], measureEstimate());

  const units = {
    "Records, each with a warning": '<entry level="info" id="12345">The request took < 80 ms, café 200</entry>\n',
    "One run of text": "A line of plain text in one endless element.\n",
  };
  const rows = Object.entries(units).map(([name, unit]) => [
    name,
    ...inFreshProcess<number[]>(
      import.meta.url,
      "streamBytes",
      [STREAMED_MEGABYTES, unit],
      ["--max-old-space-size=128"],
    ),
  ]);
  printTable(
    `${STREAMED_MEGABYTES} MB of XML without a tree, in a 128 MB heap`,
    ["Input", "Seconds", "Peak heap, MB"],
    rows,
  );
}
