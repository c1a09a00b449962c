import fc from "fast-check";
import { expect, test } from "vitest";
import { applyFixes, ParseError, parse, parseStream, print } from "../../bindings/dsel/ready.ts";
import { assertProperty } from "../support/property.ts";
import { anyOptions, anyThings, soup } from "./support.ts";

function cut(whole, lengths) {
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunks.at(-1).length) {
    chunks.push(whole.slice(at, at + lengths[chunks.length % lengths.length]));
  }
  return chunks;
}

async function streamed(chunks, options) {
  const [ast, diagnostics] = [[], []];
  try {
    for await (const thing of parseStream(chunks, { ...options, onDiagnostic: (each) => diagnostics.push(each) }))
      ast.push(thing);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { ast, diagnostics, thrown: error.diagnostics };
  }
  return { ast, diagnostics };
}

const lengths = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });

test("any chunking of a stream gives the Things and diagnostics of parse", async () => {
  const isProse = ({ code }) => code === "PROSE_OUTSIDE_FENCE";
  const withoutParenthesisFixes = ({ fix, ...rest }) => (rest.code.endsWith("_PAREN") ? rest : { ...rest, fix });
  const holds = async (text, sizes, { recoverParentheses, maxLength, ...limits }) => {
    const options = { ...limits, recoverParentheses: Boolean(recoverParentheses ?? true) };
    const expected = parse(text, options);
    const proseLast = expected.diagnostics.toSorted((a, b) => isProse(a) - isProse(b));
    const actual = await streamed(cut(text, sizes), options);
    expect(actual.ast).toEqual(expected.ast);
    expect(actual.diagnostics.map(withoutParenthesisFixes)).toEqual(proseLast.map(withoutParenthesisFixes));
    expect(await streamed([text], options)).toEqual(actual);
  };
  await assertProperty(fc.asyncProperty(soup, lengths, anyOptions, holds), 1000);
});

test("so does any chunking of its bytes", async () => {
  const holds = async (things, sizes) => {
    const text = print(things);
    expect((await streamed(cut(new TextEncoder().encode(text), sizes))).ast).toEqual(parse(text).ast);
  };
  await assertProperty(fc.asyncProperty(anyThings, lengths, holds), 200);
});

test("the chunks make no difference under any options, limits included", async () => {
  const gap = fc.constantFrom("", "", " ".repeat(300), "\r\n".repeat(150), "x".repeat(300));
  const text = fc.tuple(soup, gap, soup).map((parts) => parts.join(""));
  const maxLength = fc.constantFrom(0, 3, 12, 40, 310, Infinity);
  const maxMemory = fc.constantFrom(0, 1, undefined, undefined);
  const holds = async (whole, sizes, options, maxLength, maxMemory, mode) => {
    const all = { ...options, maxLength, maxMemory, mode };
    expect(await streamed(cut(whole, sizes), all)).toEqual(await streamed([whole], all));
  };
  const mode = fc.constantFrom("recover", "recover", "strict");
  await assertProperty(fc.asyncProperty(text, lengths, anyOptions, maxLength, maxMemory, mode, holds), 400);
});

test.each([1, 7, 1e6])("maxLength counts a term and not the space around it, in chunks of %d", async (size) => {
  const read = async (text) => {
    const { ast, diagnostics } = await streamed(cut(text, [size]), { maxLength: 1000 });
    return [ast.map(({ label }) => label), diagnostics.map(({ code, span }) => `${code} ${span.start.line}`)];
  };
  expect(await read(`(a)\n(b ${"c".repeat(5000)}) (d)`)).toEqual([["a"], ["LIMIT_EXCEEDED 2"]]);
  expect(await read(`(a)${"\n".repeat(2000)}(b) )`)).toEqual([["a", "b"], ["EXTRA_CLOSE_PAREN 2001"]]);
  expect(await read(`(a ${"c".repeat(996)})`)).toEqual([["a"], []]);
  expect(await read(`(a ${"c".repeat(997)})`)).toEqual([[], ["LIMIT_EXCEEDED 1"]]);
});

test("maxMemory refuses the same term in any chunks", async () => {
  const text = `(a) (b ${"(c) ".repeat(8000)}) (d)`;
  const whole = await streamed([text], { maxMemory: 1 });
  expect([whole.ast.length, whole.diagnostics.map(({ code }) => code)]).toEqual([1, ["LIMIT_EXCEEDED"]]);
  for (const size of [50, 9000]) expect(await streamed(cut(text, [size]), { maxMemory: 1 })).toEqual(whole);
});

test.each(["\n  (a\n  (b", "x\r\n\t(a\n\t(b", "\ufeff  (a\n  (b"])(
  "the fixes for %j go by its indentation, wherever a chunk ends",
  async (text) => {
    const { diagnostics } = await streamed([...text]);
    expect(applyFixes(text, diagnostics)).toBe(text.replace(/[ab]/g, "$&)"));
  },
);
