import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import {
  createObjectReader,
  createToolCallReader,
  extractObject,
  extractToolCallStream,
  extractToolCalls,
} from "../../bindings/extract/index.ts";
import { assertProperty } from "../support/property.ts";
import { ARGUMENTS, SPELLINGS, TOOLS } from "./spellings.ts";
import { codesOf, collect, cut, number, object, string } from "./support.ts";

const CITY = object({ city: string, people: number });

describe("createObjectReader", () => {
  test("shows the text so far when asked, and ends with the whole-text result", () => {
    const reader = createObjectReader(CITY);
    expect(reader.current).toEqual({ ok: false, partial: {}, prose: "", incomplete: true, diagnostics: [] });
    reader.write("Hi <city>San");
    const first = reader.current;
    reader.write(" Jos");
    reader.write(Uint8Array.of(0xc3, 0xa9, 0x3c, 0x2f, 0x63));
    expect([first.partial, reader.current.partial]).toEqual([{ city: "San" }, { city: "San José" }]);
    reader.write("ity><people>9</people>");
    const last = reader.end();
    expect(last).toEqual(extractObject("Hi <city>San José</city><people>9</people>", CITY));
    expect([reader.current, reader.end()].map((result) => result === last)).toEqual([true, true]);
  });

  test("keeps the same result until something changes", () => {
    const reader = createObjectReader(CITY);
    expect(reader.write("<city>Oslo")).toBeUndefined();
    const before = reader.current;
    reader.write("</ci");
    expect(reader.current).toBe(before);
  });

  test("refuses a chunk that is not text, and any chunk after the end", () => {
    const reader = createObjectReader(CITY);
    expect(() => reader.write(7)).toThrow(TypeError);
    reader.end();
    expect(() => reader.write("x")).toThrow("The reply has ended");
  });

  test("says that a reply is too large, without throwing", () => {
    const reader = createObjectReader(CITY, { maxMemory: 1 });
    for (let count = 0; count < 300; count++) reader.write("x".repeat(1000));
    expect([reader.current, reader.end()].map(codesOf)).toEqual([["TOO_LARGE"], ["TOO_LARGE"]]);
  });
});

describe("createToolCallReader", () => {
  test.each(Object.entries(SPELLINGS))("returns a call in the %s spelling once, as soon as it ends", (_, call) => {
    const reply = `${call} and ${call} Done.`;
    const reader = createToolCallReader(TOOLS);
    const ended = [...reply].flatMap((character, at) => reader.write(character).map((one) => ({ ...one, at })));
    expect(ended).toMatchObject([0, 1].map(() => ({ name: "write", arguments: ARGUMENTS, ok: true })));
    for (const { at } of ended) expect(reply.slice(0, at + 1)).toMatch(/<\/\S*(function|invoke|tool_call|write)>$/);
    expect(reader.end()).toEqual(extractToolCalls(reply, TOOLS));
  });

  test("returns a call that closes itself, and one that asking for a result has already shown", () => {
    const reader = createToolCallReader(TOOLS);
    expect(reader.write("<list/>")).toMatchObject([{ name: "list", ok: true }]);
    reader.write("<list><depth>2");
    expect(reader.current.calls).toMatchObject([{ ok: true }, { incomplete: true }]);
    expect(reader.write("</depth></list>")).toMatchObject([{ arguments: { depth: 2 } }]);
  });

  test("does not return as ok a call that is repaired, fenced, thought about or wrong", () => {
    const replies = ["<list><depth>2</list>", "```\n<list/>\n```", "<think><list/></think>", "<list depth='x'/>"];
    for (const reply of replies) {
      const reader = createToolCallReader(TOOLS);
      expect([...reply].flatMap((character) => reader.write(character)).filter(({ ok }) => ok)).toEqual([]);
    }
  });

  test("has methods that work apart from the reader", () => {
    const { write, end } = createToolCallReader(TOOLS);
    expect([write("<list/>").length, end().ok]).toEqual([1, true]);
  });

  test("reads a tidy reply only once", () => {
    let checkCount = 0;
    const reader = createToolCallReader([{ name: "f", parameters: z.object({}).refine(() => ++checkCount) }]);
    reader.write("<f></f> <f></f>");
    expect([reader.end().ok, checkCount]).toEqual([true, 2]);
  });

  test("ends with the whole-text result for nearly tidy replies, in any chunks", async () => {
    const small = ["<list></list>", "<list><depth>1</depth><depth>2</depth></list>", "<list>{depth: 1}</list>"];
    const odd = ["<tool_call></tool_call>", "<tool_call>{}</tool_call>", "<write>text</write>", "<think>x</think>"];
    const prose = [" ", "\n", "the ", "`", "'", '"', "\n```\n", "x", "(", "<", "/", "<![CDATA[", "]]>", "\r", "😀"];
    const pieces = fc.array(fc.constantFrom(...Object.values(SPELLINGS), ...small, ...odd, ...prose), { maxLength: 5 });
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom("", ...prose, ...small), fc.nat(2)), { maxLength: 2 });
    const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 5 });
    await assertProperty(
      fc.asyncProperty(pieces, edits, sizes, async (written, changes, lengths) => {
        let reply = written.join("");
        for (const [place, insert, length] of changes) {
          const at = place % (reply.length + 1);
          reply = reply.slice(0, at) + insert + reply.slice(at + length);
        }
        const whole = extractToolCalls(reply, TOOLS);
        const reader = createToolCallReader(TOOLS);
        for (const chunk of cut(reply, lengths)) reader.write(chunk);
        expect(reader.end()).toEqual(whole);
        expect((await collect(extractToolCallStream(cut(reply, lengths), TOOLS))).at(-1)).toEqual(whole);
      }),
    );
  });
});
