// Trees and events, side by side with the parsers that people use for the same job.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { LuciformXMLParser as Original } from "@luciformresearch/xmlparser";
import { XMLParser as FastXMLParser } from "fast-xml-parser";
import { Parser as HTMLParser } from "htmlparser2";
import { SaxesParser } from "saxes";
import { createXMLStream, LuciformXMLParser, parseXML } from "../../dist/bindings/xml/index.js";
import { figure, hasData, inFreshProcess, printTable, race, readData } from "../harness.ts";

/** Decoded from bytes, as a file would be: V8 reads a string that was built by joining more slowly. */
function documentOf(count: number, record: (index: number) => string): string {
  const records = Array.from({ length: count }, (_, index) => record(index)).join("");
  return Buffer.from(`<root xmlns:m="urn:meta">${records}</root>`).toString();
}

const MARKUP: Record<string, string[]> = {
  "Indented records": [
    documentOf(
      7000,
      (n) =>
        `\n  <item id="${n}" kind="k${n % 7}">\n    <name>Item ${n}</name>\n    <price currency="EUR">${3 * n}.50</price>` +
        "\n    <note>Salt &amp; pepper</note><sold/>\n  </item>",
    ),
  ],
  "Dense tags": [documentOf(35_000, (n) => `<a k="${n}"><b>x${n}</b></a>`)],
  "Prefixed names": [
    documentOf(12_000, (n) => `<m:entry m:id="${n}"><m:title lang="en">Title ${n}</m:title><m:seen/></m:entry>`),
  ],
};

/** Replies are short, so the whole set is read many times over. */
function readReplies(): Record<string, string[]> {
  if (!hasData) return {};
  const files = readdirSync(new URL("../../../shared/data/replies/", import.meta.url));
  return {
    "Model replies": Array(40)
      .fill(files.map((file) => readData(`replies/${file}`)))
      .flat(),
  };
}

const TREES = {
  parseXML: (text: string) => parseXML(text),
  LuciformXMLParser: (text: string) => new LuciformXMLParser(text).parse(),
  "@luciformresearch/xmlparser": (text: string) => new Original(text).parse(),
  "fast-xml-parser": (text: string) => new FastXMLParser({ ignoreAttributes: false }).parse(text),
};

let events = 0;
const count = (): void => {
  events++;
};

const EVENTS = {
  createXMLStream(text: string) {
    const stream = createXMLStream({ buildTree: false, onStartElement: count, onEndElement: count, onText: count });
    stream.write(text);
    stream.end();
  },
  htmlparser2(text: string) {
    new HTMLParser({ onopentag: count, onclosetag: count, ontext: count }, { xmlMode: true }).end(text);
  },
  saxes(text: string) {
    const parser = new SaxesParser();
    for (const event of ["opentag", "closetag", "text", "error"] as const) parser.on(event, count);
    parser.write(text).close();
  },
};

function compare(title: string, parsers: Record<string, (text: string) => unknown>): void {
  const [ours, ...others] = Object.keys(parsers);
  const rows = Object.entries({ ...MARKUP, ...readReplies() }).map(([input, texts]) => {
    const contenders = Object.entries(parsers).map(([name, parse]) => [
      name,
      () => texts.forEach((text) => void parse(text)),
    ]);
    const times = race(Object.fromEntries(contenders), 15);
    const megabytes = texts.reduce((sum, text) => sum + text.length, 0) / 1e6;
    const relative = others.map((name) => `${figure(times[name])} (${figure(times[name] / times[ours])}×)`);
    return [input, megabytes, times[ours], ...relative];
  });
  printTable(`${title}: ms, and time relative to ${ours}`, ["Input", "MB", ours, ...others], rows);
}

export function compareTrees(): void {
  compare("XML to a tree", TREES);
  for (const [text] of Object.values(MARKUP)) {
    assert.equal(new LuciformXMLParser(text).parse().nodeCount, new Original(text).parse().nodeCount);
  }
}

export function compareEvents(): void {
  compare("XML to events", EVENTS);
  assert.ok(events > 0);
}

/** A process each, so that every contender in a table has seen the same input before it. */
export default function run(): void {
  inFreshProcess(import.meta.url, "compareTrees");
  inFreshProcess(import.meta.url, "compareEvents");
}
