// Someone who has learnt one import knows them all: nothing here has a case for any format.

import { describe, expect, test } from "vitest";
import * as dsel from "../../bindings/dsel/ready.ts";
import * as extraction from "../../bindings/extract/index.ts";
import * as llm from "../../bindings/llm/ready.ts";
import * as tlisp from "../../bindings/tlisp/ready.ts";
import * as xml from "../../bindings/xml/index.ts";

function printFaults({ diagnostics }) {
  return diagnostics.map(({ span: { start }, severity, code }) => `${start.line}:${start.column} ${severity} ${code}`);
}

function streamXML(text) {
  const stream = xml.createXMLStream();
  for (const character of text) stream.write(character);
  return stream.end();
}

const extractA = (text) => extraction.extract(text, { a: "single" }, { recover: true });

/** A reader, the import that it comes from, a text with one fault at its very start, and that fault's code. */
const READERS = [
  ["DSEL", dsel.parse, dsel, "(a b", "MISSING_CLOSE_PAREN"],
  ["tLisp", tlisp.parse, tlisp, "(a b", "MISSING_CLOSE_PAREN"],
  [".llm", llm.parse, llm, "<A>b", "UNCLOSED_TAG"],
  ["XML", xml.parseXML, xml, "<a>b", "UNCLOSED_TAG"],
  ["an XML stream", streamXML, xml, "<a>b", "UNCLOSED_TAG"],
  ["extract", extractA, extraction, "<a>b", "UNCLOSED_TAG"],
];

describe.each(READERS)("%s", (_name, read, { applyFixes }, broken, code) => {
  test.each([
    ["", "1:1"],
    ["\ufeff", "1:1"],
    ["\ufeff  ", "1:3"],
    ["\n\r\n\r\t", "4:2"],
  ])("one function prints its faults, with lines and columns counted one way, after %j", (before, place) => {
    const result = read(before + broken);
    expect([result.ok, printFaults(result)]).toEqual([false, [`${place} error ${code}`]]);
    expect(result.diagnostics).toMatchObject([
      { message: expect.any(String), span: { start: { offset: before.length } } },
    ]);
  });

  test("its own applyFixes makes the text ok", () => {
    const result = read(applyFixes(broken, read(broken).diagnostics));
    expect([result.ok, printFaults(result)]).toEqual([true, []]);
  });
});

test.each(READERS.slice(0, 3))("a result of %s survives structuredClone", (_name, read, _import, broken) => {
  const result = read(broken);
  const { ok, ast, diagnostics } = result;
  expect(structuredClone(result)).toMatchObject({ ok, ast, diagnostics });
});
