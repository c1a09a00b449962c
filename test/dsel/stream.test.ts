import { expect, test, vi } from "vitest";
import { grammar } from "../../bindings/dsel/dialect.ts";
import { EncodingError, ParseError, parse, parseStream } from "../../bindings/dsel/ready.ts";

async function collect(source, options) {
  const things = [];
  for await (const thing of parseStream(source, options)) things.push(thing);
  return things;
}

test("yields each Thing before asking for the chunk after the one that completes it", async () => {
  const log = [];
  async function* source() {
    for (const chunk of ["(a b", ") c", "d ", "`e`", "(f"]) {
      log.push(`chunk ${chunk}`);
      yield chunk;
    }
  }
  const onDiagnostic = ({ code }) => log.push(code);
  for await (const thing of parseStream(source(), { onDiagnostic })) log.push(thing.label);
  expect(log).toEqual([
    "chunk (a b",
    "chunk ) c",
    "a",
    "chunk d ",
    "cd",
    "chunk `e`",
    "e",
    "chunk (f",
    "MISSING_CLOSE_PAREN",
    "f",
  ]);
});

test("reads a ReadableStream, and cancels it when the reader stops early", async () => {
  const cancel = vi.fn();
  const stream = new ReadableStream({
    pull: (controller) => controller.enqueue(new TextEncoder().encode("(é)")),
    cancel,
  });
  for await (const thing of parseStream(stream)) {
    expect(thing.label).toBe("é");
    break;
  }
  expect(cancel).toHaveBeenCalledOnce();
  expect(stream.locked).toBe(false);
});

test("passes on a failure of the source, and names bytes that are not text", async () => {
  const failing = new ReadableStream({ pull: (controller) => controller.error(new Error("connection lost")) });
  await expect(collect(failing)).rejects.toThrow("connection lost");
  await expect(collect([Buffer.from("(café)", "latin1")])).rejects.toThrow(EncodingError);
  await expect(collect([1])).rejects.toThrow(/chunk must be a string or a Uint8Array/);
  expect(() => parseStream(42)).toThrow(/async iterable/);
});

test("in strict mode, yields what comes before the first error and then throws", async () => {
  const labels = [];
  const reading = (async () => {
    for await (const thing of parseStream(["(a) (b) (-> c) (d)"], { mode: "strict" })) labels.push(thing.label);
  })();
  await expect(reading).rejects.toThrow(ParseError);
  expect(labels).toEqual(["a", "b"]);
});

test("layout recovery gives back the terms that a missing parenthesis swallowed", async () => {
  const text = "(-> a b)\n(-> c d\n(-> e f)\n(-> g h)\n";
  const options = { recoverParentheses: "layout" };
  expect(await collect([...text], options)).toEqual(parse(text, options).ast);
  expect(parse(text, options).ast).toHaveLength(4);
});

test("maxLength limits a term, not the stream", async () => {
  const codes = [];
  const chunks = [...Array(100).fill("(a b)"), "(c ", ...Array(100).fill("d ")];
  expect(await collect(chunks, { maxLength: 20, onDiagnostic: ({ code }) => codes.push(code) })).toHaveLength(100);
  expect(codes).toEqual(["LIMIT_EXCEEDED"]);
});

test("a huge label in small chunks is not lexed again for each", async () => {
  const readLeaves = vi.spyOn(grammar, "readLeaves");
  const [{ label }] = await collect(["`", ...Array(20_000).fill("ten chars "), "`"]);
  const lexed = readLeaves.mock.calls.reduce((sum, [text]) => sum + text.length, 0);
  readLeaves.mockRestore();
  expect(label).toHaveLength(200_000);
  expect(lexed).toBeLessThan(100 * label.length);
});
