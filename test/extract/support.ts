import { expect } from "vitest";
import {
  createToolCallReader,
  extractObject,
  extractObjectStream,
  extractToolCallStream,
  extractToolCalls,
} from "../../bindings/extract/index.ts";

export const string = { type: "string" };
export const number = { type: "number" };
export const array = (items) => ({ type: "array", items });
/** A JSON Schema for an object. A name that ends in `?` is optional. */
export function object(properties) {
  const names = Object.keys(properties);
  return {
    type: "object",
    properties: Object.fromEntries(names.map((name) => [name.replace(/\?$/, ""), properties[name]])),
    required: names.filter((name) => !name.endsWith("?")),
  };
}

export async function collect(results) {
  const all = [];
  for await (const result of results) all.push(result);
  return all;
}

/** Cuts a text into chunks of these lengths, taken in turn. */
export function cut(whole, lengths) {
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunks.at(-1).length)
    chunks.push(whole.slice(at, at + lengths[chunks.length % lengths.length]));
  return chunks;
}

export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

/** Reads a reply whole, and checks that a character at a time gives the same. */
export async function readObject(text, schema, options?) {
  const whole = extractObject(text, schema, options);
  expect((await collect(extractObjectStream(text.split(""), schema, options))).at(-1)).toEqual(whole);
  return whole;
}

/** The same for calls. It also checks that the stream never offered a call that the whole reply does not make. */
export async function readCalls(text, tools, options?) {
  const whole = extractToolCalls(text, tools, options);
  const results = await collect(extractToolCallStream(text.split(""), tools, options));
  expect(results.at(-1)).toEqual(whole);
  const reader = createToolCallReader(tools, options);
  const ended = text.split("").flatMap((character) => reader.write(character));
  expect(reader.end()).toEqual(whole);
  for (const { calls } of [...results, { calls: ended }]) {
    for (const [at, call] of calls.entries())
      if (call.ok) expect(whole.calls[at]).toMatchObject({ ok: true, arguments: call.arguments });
  }
  return whole;
}

/** Whether `later` holds all that `earlier` does, with strings that have only grown, leading white space aside. */
export function extendsValue(later, earlier) {
  if (typeof earlier === "string")
    return typeof later === "string" && later.trimStart().startsWith(earlier.trimStart());
  if (typeof earlier !== "object" || earlier === null) return later === earlier;
  if (typeof later !== "object" || later === null || Array.isArray(later) !== Array.isArray(earlier)) return false;
  return Object.keys(earlier).every((key) => Object.hasOwn(later, key) && extendsValue(later[key], earlier[key]));
}
