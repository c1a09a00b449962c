// The cases of other parsers' tests: Ollama's and @ai-sdk-tool/parser's for calls, and DSPy's for objects.

import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { readData, skipWithoutData } from "../support/data.ts";
import { readCalls, readObject } from "./support.ts";

const readCases = (name) =>
  readData(`tool-calls/${name}.jsonl`)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const collapse = (text) => text.replace(/\s+/g, " ").trim();

/** Where parsers disagree and this one does not follow the case, what it does. */
const DIFFERENCES = {
  "ollama-003": "Quotes around a name are not part of it",
  "ollama-018": "CDATA around a whole value is unwrapped",
  "ollama-041": "null is text where the schema says string",
  "ollama-042": "NULL is an error where the schema says integer",
  "ollama-047": "yes is an error where the schema says boolean",
  "ollama-060": "An arg-pairs call without its end tag is incomplete",
  "minpeter-002": "A tool's name alone on a line is prose",
  "minpeter-004": "Commas and line breaks do not split a list",
  "minpeter-009": "A tag around an item is not part of it",
  "minpeter-013": "Items are not trimmed",
  "minpeter-025": "Entities stay as written",
  "minpeter-040": "The last of a repeated parameter is kept",
  "minpeter-043": "A number inside a <value> tag is an error",
  "minpeter-044": "A <parameter> has no name unless its start tag gives one",
  "minpeter-046": "A call without </function> or a wrapper is incomplete",
};

async function findDiffering(cases) {
  const differing = [];
  for (const { id, text, tools, calls, prose } of cases) {
    const result = await readCalls(text, tools);
    const whole = result.calls
      .filter(({ incomplete }) => !incomplete)
      .map((call) => ({ name: call.name, arguments: call.arguments }));
    if (!isDeepStrictEqual(whole, calls) || (prose !== null && collapse(prose) !== collapse(result.prose)))
      differing.push(id);
  }
  return differing;
}

test("the calls on which parsers agree", async (context) => {
  skipWithoutData(context);
  const agreed = readCases("calls").filter(({ arguable }) => arguable === null);
  expect(agreed).toHaveLength(71);
  expect(await findDiffering(agreed)).toEqual([]);
});

test("the calls on which they do not", async (context) => {
  skipWithoutData(context);
  expect(await findDiffering(readCases("calls").filter(({ arguable }) => arguable !== null))).toEqual(
    Object.keys(DIFFERENCES),
  );
});

test("the objects", async (context) => {
  skipWithoutData(context);
  const cases = readCases("objects");
  expect(cases).toHaveLength(15);
  for (const { id, text, schema, value } of cases) {
    expect((await readObject(text, schema, { decodeEntities: true })).value, id).toEqual(value);
  }
});
