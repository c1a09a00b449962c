import assert from "node:assert/strict";
import { type Input, TreeFragment } from "@lezer/common";
import { createDocument, type ParseOptions, parse, parseStream } from "../../dist/bindings/dsel/ready.js";
import { randomNumbers } from "../../test/support/s-expressions.ts";
import { figure, inFreshProcess, median, peakMegabytes, printTable, race, timeOnce } from "../harness.ts";
import { lezer } from "../peers.ts";
import { generateLines, SHAPES } from "../texts.ts";

const APPENDED_LENGTHS = [5e4, 2.5e5];

interface Edit {
  start: number;
  end: number;
  text: string;
}

/** An edit and the one that undoes it, at the ")" at `offset`. */
type EditPair = (offset: number) => [Edit, Edit];

const typing =
  (text: string): EditPair =>
  (at) => [
    { start: at, end: at, text },
    { start: at, end: at + 1, text: "" },
  ];
const deletingCloser: EditPair = (at) => typing(")")(at).reverse() as [Edit, Edit];

function editsIn(text: string, pair: EditPair, count: number): [Edit, Edit][] {
  const random = randomNumbers(3);
  return Array.from({ length: count }, () => pair(text.indexOf(")", random() * (text.length - 100))));
}

/** The median time from an edit to the new Things and diagnostics. Undoing it is not timed. */
function timeEdits(text: string, pair: EditPair, count: number, options: ParseOptions, readsFixes = false): number {
  const document = createDocument(text, options);
  const apply = (edit: Edit): unknown => {
    document.edit(edit);
    const { ast, diagnostics } = document.result;
    return readsFixes ? diagnostics.map(({ fix }) => fix) : ast;
  };
  const times = editsIn(text, pair, count).map(([edit, undo]) => {
    const time = timeOnce(() => apply(edit));
    apply(undo);
    return time;
  });
  assert.equal(document.text, text);
  return median(times);
}

/** The text after an edit, served to Lezer in pieces as CodeMirror's is, so that no long string is ever rebuilt. */
function editedInput(original: string, { start, end, text }: Edit): Input {
  const shift = text.length - (end - start);
  const chunk = (from: number): string => {
    if (from < start) return original.slice(from, start);
    return from < start + text.length ? text.slice(from - start) : original.slice(from - shift);
  };
  const read = (from: number, to: number): string => {
    const head = chunk(from).slice(0, to - from);
    return head.length === to - from ? head : head + read(from + head.length, to);
  };
  return { length: original.length + shift, chunk, read, lineChunks: false };
}

/** The median times of typing a letter, ours and Lezer's, taking turns. Undoing it is not timed. */
function raceTyping(text: string): [number, number] {
  const document = createDocument(text);
  const ours = (edit: Edit): unknown => {
    document.edit(edit);
    return [document.result.ast, document.result.diagnostics];
  };
  let fragments = TreeFragment.addTree(lezer.parse(text));
  const theirs = (edit: Edit, input: Input | string): void => {
    const change = { fromA: edit.start, toA: edit.end, fromB: edit.start, toB: edit.start + edit.text.length };
    fragments = TreeFragment.applyChanges(fragments, [change]);
    fragments = TreeFragment.addTree(lezer.parse(input, fragments), fragments);
  };
  const times = editsIn(text, typing("x"), 600).map(([edit, undo]) => {
    const input = editedInput(text, edit);
    const pair = [timeOnce(() => ours(edit)), timeOnce(() => theirs(edit, input))];
    ours(undo);
    theirs(undo, text);
    return pair;
  });
  assert.equal(document.text, text);
  assert.equal(fragments[0].tree.length, text.length);
  return [median(times.map(([time]) => time)), median(times.map(([, time]) => time))];
}

function appendInChunks(text: string): void {
  const document = createDocument("");
  for (let at = 0; at < text.length; at += 16) {
    document.append(text.slice(at, at + 16));
    assert.ok(document.result.ast.length + document.result.diagnostics.length > 0);
  }
  assert.ok(document.result.ok);
}

export async function stream(megabytes: number): Promise<[number, number, number]> {
  const block = new TextEncoder().encode(generateLines(1e6));
  function* chunks(): Generator<Uint8Array> {
    for (let round = 0; round < megabytes; round++) {
      for (let at = 0; at < block.length; at += 65_536) yield block.subarray(at, at + 65_536);
    }
  }
  let count = 0;
  const start = performance.now();
  const peak = await peakMegabytes(async () => {
    for await (const _thing of parseStream(chunks())) count++;
  });
  return [count, (performance.now() - start) / 1000, peak];
}

export default function run(): void {
  const shapes = Object.keys(SHAPES);
  const texts = shapes.map((shape) => SHAPES[shape](1e6));
  const fresh = texts.map((text) => race({ parse: () => parse(text) }, 5).parse);
  const row = (title: string, measure: (text: string) => number): string[] => [
    title,
    ...texts.map((text, index) => {
      const time = measure(text);
      return `${figure(time)} (${figure(fresh[index] / time)})`;
    }),
  ];
  printTable(
    "Typing a letter in 1 MB, in ms: ours through to the new Things and diagnostics, Lezer's to its tree",
    ["Text", "ours", "Lezer", "ours ÷ Lezer"],
    texts.map(raceTyping).map(([ours, theirs], index) => [shapes[index], ours, theirs, ours / theirs]),
  );
  const layout = { recoverParentheses: "layout" } as const;
  printTable(
    "An edit in 1 MB through to the new result, in ms (and times faster than a fresh parse)",
    ["Edit", ...shapes],
    [
      ["A fresh parse", ...fresh],
      row('Type "("', (text) => timeEdits(text, typing("("), 100, {})),
      row('Type ")"', (text) => timeEdits(text, typing(")"), 100, {})),
      row('Delete ")"', (text) => timeEdits(text, deletingCloser, 100, {})),
      row('Delete ")" and read its fix', (text) => timeEdits(text, deletingCloser, 31, {}, true)),
      row('Type ")", with layout recovery', (text) => timeEdits(text, typing(")"), 31, layout)),
      row('Delete ")", with layout recovery', (text) => timeEdits(text, deletingCloser, 31, layout)),
    ],
  );

  const appends = APPENDED_LENGTHS.map((length) => [
    `${length / 1e3} kB`,
    ...shapes.map((shape) => {
      const text = SHAPES[shape](length);
      const times = race({ parse: () => parse(text), append: () => appendInChunks(text) }, 3);
      return `${figure(times.append)} (${figure(times.append / times.parse)})`;
    }),
  ]);
  printTable(
    "Appending 16 characters at a time and reading each result, in ms (and in fresh parses)",
    ["Text", ...shapes],
    appends,
  );

  const streamed = inFreshProcess<number[]>(import.meta.url, "stream", [64], ["--max-old-space-size=32"]);
  printTable("`parseStream` on 64 MB with a 32 MB heap", ["Things", "Seconds", "Peak memory, MB"], [streamed]);
}
