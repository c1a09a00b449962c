// Trees and events, side by side with the parsers that people use for the same job. A real program does both on all
// kinds of text, and V8 then optimizes less well. So every parser reads every input before any is timed, in one process.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { LuciformXMLParser as Original } from "@luciformresearch/xmlparser";
import { XMLParser as FastXMLParser } from "fast-xml-parser";
import { Parser as HTMLParser } from "htmlparser2";
import { SaxesParser } from "saxes";
import { createXMLStream, LuciformXMLParser, parseXML } from "../../dist/bindings/xml/index.js";
import { figure, hasData, printTable, race, readData } from "../harness.ts";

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

/** From the packages shared-mime-info, iso-codes and xkb-data, which most Linux systems have. */
const INSTALLED = [
  "/usr/share/mime/packages/freedesktop.org.xml",
  "/usr/share/xml/iso-codes/iso_639-3.xml",
  "/usr/share/X11/xkb/rules/base.xml",
];

/** A short file is read several times, so that one garbage collection does not decide its time. */
const toMegabyte = (text: string): string[] => Array(Math.ceil(1e6 / text.length)).fill(text);

/** The original cannot read a DOCTYPE's internal subset, so every parser gets the files without their DOCTYPE. */
function readInstalled(): Record<string, string[]> {
  const read = (path: string): string => readFileSync(path, "utf8").replace(/<!DOCTYPE[^[>]*(\[.*?\]\s*)?>/s, "");
  const paths = INSTALLED.filter((path) => existsSync(path));
  return Object.fromEntries(paths.map((path) => [basename(path), toMegabyte(Buffer.from(read(path)).toString())]));
}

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

const IN_A_ROW = 10;

let starts = 0;
const start = (): void => {
  starts++;
};
const ignore = (): void => {};

const EVENTS = {
  createXMLStream(text: string) {
    const stream = createXMLStream({ buildTree: false, onStartElement: start, onEndElement: ignore, onText: ignore });
    stream.write(text);
    stream.end();
  },
  htmlparser2(text: string) {
    new HTMLParser({ onopentag: start, onclosetag: ignore, ontext: ignore }, { xmlMode: true }).end(text);
  },
  saxes(text: string) {
    const parser = new SaxesParser();
    parser.on("opentag", start);
    for (const event of ["closetag", "text", "error"] as const) parser.on(event, ignore);
    parser.write(text).close();
  },
};

type Parsers = Record<string, (text: string) => unknown>;

function readingAll(parsers: Parsers, texts: string[]): Record<string, () => void> {
  const entries = Object.entries(parsers).map(([name, parse]) => [
    name,
    () => texts.forEach((text) => void parse(text)),
  ]);
  return Object.fromEntries(entries);
}

function compare(title: string, parsers: Parsers, inputs: Record<string, string[]>, rounds: number): void {
  const [ours, ...others] = Object.keys(parsers);
  const rows = Object.entries(inputs).map(([input, texts]) => {
    const times = race(readingAll(parsers, texts), rounds);
    const megabytes = texts.reduce((sum, text) => sum + text.length, 0) / 1e6;
    const relative = others.map((name) => `${figure(times[name])} (${figure(times[name] / times[ours])}×)`);
    return [input, megabytes, times[ours], ...relative];
  });
  printTable(`${title}: ms, and time relative to ${ours}`, ["Input", "MB", ours, ...others], rows);
}

/** One tree's garbage is often collected in the next contender's turn. Reading many in a row charges each for its own. */
function compareInARow(inputs: Record<string, string[]>): void {
  const pair = { parseXML: TREES.parseXML, "@luciformresearch/xmlparser": TREES["@luciformresearch/xmlparser"] };
  const repeated = Object.entries(inputs).map(([input, texts]) => [input, Array(IN_A_ROW).fill(texts).flat()]);
  compare(`XML to a tree, ${IN_A_ROW} times in a row`, pair, Object.fromEntries(repeated), 7);
}

/** On well-formed text, the parsers that are compared must have done the same work. */
function assertSameWork(text: string): void {
  assert.equal(new LuciformXMLParser(text).parse().nodeCount, new Original(text).parse().nodeCount);
  const counts = Object.values(EVENTS).map((parse) => {
    starts = 0;
    parse(text);
    return starts;
  });
  assert.deepEqual(new Set(counts), new Set([parseXML(text).document.getAllElements().length]));
}

export default function run(): void {
  const documents = { ...MARKUP, ...readInstalled() };
  const inputs = { ...documents, ...readReplies() };
  for (const [text] of Object.values(documents)) assertSameWork(text);
  for (const texts of Object.values(inputs)) {
    for (const read of Object.values(readingAll({ ...TREES, ...EVENTS }, texts))) read();
  }
  compare("XML to a tree", TREES, inputs, 15);
  compare("XML to events", EVENTS, inputs, 21);
  compareInARow(inputs);
}
