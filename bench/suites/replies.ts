// Typed replies and tool calls, beside @ai-sdk-tool/parser and llm-stream-parser: what comes out right, and how fast.

import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { hermesProtocol, morphXmlProtocol, qwen3CoderProtocol } from "@ai-sdk-tool/parser";
import { parse as parseWithSchema } from "@ai-sdk-tool/parser/rxml";
import { LLMStreamParser, type NestedTag } from "llm-stream-parser";
import {
  createToolCallReader,
  extractObject,
  extractObjectStream,
  extractToolCallStream,
  extractToolCalls,
  type ToolCallResult,
} from "../../dist/bindings/extract/index.js";
import { hasData, median, printTable, readData } from "../harness.ts";

interface Schema {
  type?: string;
  properties?: Record<string, Schema>;
  items?: Schema;
}
interface Tool {
  name: string;
  parameters: Schema;
}
interface Call {
  name: string;
  arguments: unknown;
}
type Spelling = keyof typeof PROTOCOLS;

/** A reply is given whole, as chunks that are pushed in a loop, or as chunks that an asynchronous source streams. */
type Reply = string | string[] | AsyncIterable<string>;

/** It returns nothing if it does not read the spelling. */
type Contender = (text: Reply, tools: Tool[], spelling: Spelling) => Promise<Call[] | undefined>;

const PROTOCOLS = {
  function: qwen3CoderProtocol,
  json: hermesProtocol,
  tags: morphXmlProtocol,
  "arg-pairs": undefined,
};
const CHUNK_LENGTH = 4;
const WARM_UP_RUNS = 10_000;

const toChunks = (text: string): string[] => text.match(new RegExp(`.{1,${CHUNK_LENGTH}}`, "gs")) ?? [];

async function* arrive<Chunk>(chunks: Chunk[]): AsyncGenerator<Chunk> {
  for (const chunk of chunks) yield chunk;
}

/** The least that any reader takes if it yields a result for each chunk. */
async function* passOn(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  for await (const chunk of chunks) yield chunk;
}

async function lastOf<Result>(results: AsyncIterable<Result>): Promise<Result> {
  let last: Result | undefined;
  for await (last of results);
  return last as Result;
}

const WAYS: Record<string, (text: string, chunks: string[]) => Reply> = {
  Whole: (text) => text,
  Pushed: (_, chunks) => chunks,
  Streamed: (_, chunks) => arrive(chunks),
};

/** Each call is taken as it ends, as llm-stream-parser's tags are, and the whole reply is checked at the end. */
function push(chunks: string[], tools: Tool[]): ToolCallResult {
  const reader = createToolCallReader(tools);
  for (const chunk of chunks) reader.write(chunk);
  return reader.end();
}

const ours: Contender = async (text, tools) => {
  const { calls } =
    typeof text === "string"
      ? extractToolCalls(text, tools)
      : Array.isArray(text)
        ? push(text, tools)
        : await lastOf(extractToolCallStream(text, tools));
  return calls.filter(({ incomplete }) => !incomplete).map((call) => ({ name: call.name, arguments: call.arguments }));
};

async function* toDeltas(chunks: Exclude<Reply, string>): AsyncGenerator<object> {
  if (Array.isArray(chunks)) for (const delta of chunks) yield { type: "text-delta", id: "0", delta };
  else for await (const delta of chunks) yield { type: "text-delta", id: "0", delta };
  yield { type: "finish" };
}

/** It is told the spelling, as its users choose a protocol. It takes chunks only through a web stream. */
const aiSdkTool: Contender = async (text, declared, spelling) => {
  const protocol = PROTOCOLS[spelling]?.();
  if (!protocol) return undefined;
  const tools = declared.map(({ name, parameters }) => ({ type: "function" as const, name, inputSchema: parameters }));
  const parts = [];
  if (typeof text === "string") parts.push(...protocol.parseGeneratedText({ text, tools }));
  else {
    for await (const part of ReadableStream.from(toDeltas(text)).pipeThrough(protocol.createStreamParser({ tools })))
      parts.push(part);
  }
  return parts.flatMap((part) =>
    part.type === "tool-call" ? { name: part.toolName, arguments: JSON.parse(part.input) } : [],
  );
};

const namesIn = ({ properties = {}, items }: Schema): string[] => [
  ...Object.entries(properties).flatMap(([name, part]) => [name, ...namesIn(part)]),
  ...(items ? ["item", ...namesIn(items)] : []),
];

/** llm-stream-parser gives a tree of strings and knows no schema, so this does the rest as its users would. */
function toValue(
  { content, children = [] }: Partial<NestedTag>,
  { type, properties = {}, items = {} }: Schema,
): unknown {
  if (type === "array" && children.length > 0) return children.map((child) => toValue(child, items));
  if (type !== "object" || content)
    return type === "string" || type === undefined ? content : JSON.parse(content || "[]");
  return Object.fromEntries(children.map((child) => [child.tagName, toValue(child, properties[child.tagName] ?? {})]));
}

async function readTags(text: Reply, names: string[]): Promise<NestedTag[]> {
  const parser = new LLMStreamParser({ enableNested: true, maxBufferSize: Number.MAX_SAFE_INTEGER });
  const tags: NestedTag[] = [];
  parser.addSimpleTags([...new Set(names)]);
  parser.on("tag_completed", (tag: NestedTag) => tag.depth === 1 && tags.push(tag));
  if (typeof text === "string") parser.parse(text);
  else if (Array.isArray(text)) for (const chunk of text) parser.parse(chunk);
  else for await (const chunk of text) parser.parse(chunk);
  parser.finalize();
  return tags;
}

const llmStreamParser: Contender = async (text, tools, spelling) => {
  if (spelling !== "tags") return undefined;
  const tags = await readTags(
    text,
    tools.flatMap(({ name, parameters }) => [name, ...namesIn(parameters)]),
  );
  return tags.flatMap((tag) => {
    const tool = tools.find(({ name }) => name === tag.tagName);
    return tool ? { name: tool.name, arguments: toValue(tag, tool.parameters) } : [];
  });
};

const CONTENDERS = { Ours: ours, "@ai-sdk-tool/parser": aiSdkTool, "llm-stream-parser": llmStreamParser };

const readCases = (name: string) =>
  readData(`tool-calls/${name}.jsonl`)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** How many cases give the expected value. One that throws is wrong. */
async function countRight<Case>(
  cases: Case[],
  read: (one: Case) => unknown,
  expected: (one: Case) => unknown,
): Promise<string> {
  let [right, attempted] = [0, 0];
  for (const one of cases) {
    const value = await (async () => read(one))().catch(() => null);
    if (value !== undefined) attempted++;
    if (isDeepStrictEqual(value, expected(one))) right++;
  }
  return attempted === 0 ? "Not read" : String(right);
}

async function printCorrectness(): Promise<void> {
  const agreed = readCases("calls").filter(({ arguable }) => arguable === null);
  const rows: string[][] = [];
  for (const spelling of Object.keys(PROTOCOLS) as Spelling[]) {
    const cases = agreed.filter(({ dialect }) => dialect === spelling);
    for (const isWhole of [true, false]) {
      const row = [`Calls, ${spelling}, ${isWhole ? "whole" : "in chunks"}`, String(cases.length)];
      for (const read of Object.values(CONTENDERS)) {
        row.push(
          await countRight(
            cases,
            ({ text, tools }) => read(isWhole ? text : arrive(toChunks(text)), tools, spelling),
            ({ calls }) => calls,
          ),
        );
      }
      rows.push(row);
    }
  }
  const objects = readCases("objects");
  const objectReaders: ((one: { text: string; schema: Schema }) => unknown)[] = [
    ({ text, schema }) => extractObject(text, schema, { decodeEntities: true }).value ?? null,
    ({ text, schema }) => structuredClone(parseWithSchema(text, schema)),
    async ({ text, schema }) => toValue({ children: await readTags(text, namesIn(schema)) }, schema),
  ];
  const counts = await Promise.all(objectReaders.map((read) => countRight(objects, read, ({ value }) => value)));
  rows.push(["Objects, whole", String(objects.length), ...counts]);
  printTable("Replies: public cases that come out right", ["Cases", "Of", ...Object.keys(CONTENDERS)], rows);
}

/** Median milliseconds for one run of each. They take turns, and each turn lasts long enough to be timed. */
async function raceAsync(works: (() => unknown)[], rounds: number, turn = 60): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let round = -Math.ceil(rounds / 2); round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const start = performance.now();
      let runs = 0;
      for (; runs === 0 || performance.now() - start < turn; runs++) await work();
      if (round >= 0) times[index].push((performance.now() - start) / runs);
    }
  }
  return times.map(median);
}

const fill = (unit: string, length: number): string => unit.repeat(Math.ceil(length / unit.length));
/** A text that was built by joining is slower to read than one that came from outside. */
const flat = (text: string): string => Buffer.from(text).toString();

const STRING = { type: "string" };
const WRITE: Tool = {
  name: "write_file",
  parameters: { type: "object", properties: { path: STRING, content: STRING } },
};
const CODE = "const total = items.reduce((sum, item) => sum + item.price, 0);\n";

type Arguments = Record<string, string>;
const pairs = (given: Arguments, write: (key: string, value: string) => string): string =>
  Object.entries(given)
    .map(([key, value]) => write(key, value))
    .join("\n");
const WRITERS: Partial<Record<Spelling, (given: Arguments) => string>> = {
  tags: (given) => `<write_file>\n${pairs(given, (key, value) => `<${key}>${value}</${key}>`)}\n</write_file>`,
  function: (given) =>
    `<tool_call>\n<function=write_file>\n${pairs(given, (key, value) => `<parameter=${key}>\n${value}\n</parameter>`)}\n</function>\n</tool_call>`,
  json: (given) => `<tool_call>\n${JSON.stringify({ name: WRITE.name, arguments: given })}\n</tool_call>`,
};

async function printSpeed(): Promise<void> {
  const shapes = { "one call of 300 B": [1, 200], "one call of 20 kB": [1, 20_000], "100 calls of 150 B": [100, 60] };
  const tools = [WRITE];
  const rows: (string | number)[][] = [];
  for (const [spelling, write] of Object.entries(WRITERS) as [Spelling, (given: Arguments) => string][]) {
    for (const [shape, [count, length]] of Object.entries(shapes)) {
      const given = { path: "src/cart.ts", content: fill(CODE, length).trim() };
      const text = flat(`I will write it now.\n${`${write(given)}\n`.repeat(count)}`);
      const expected = Array.from({ length: count }, () => ({ name: WRITE.name, arguments: given }));
      const chunks = toChunks(text);
      for (const [way, give] of Object.entries(WAYS)) {
        const timed: Contender[] = [];
        for (const read of Object.values(CONTENDERS)) {
          if (isDeepStrictEqual(await read(give(text, chunks), tools, spelling), expected)) timed.push(read);
        }
        assert.equal(timed[0], ours);
        // A short reply is read many times first, so that the engine has compiled every contender.
        for (let run = 0; way === "Whole" && text.length < 1000 && run < WARM_UP_RUNS; run++) {
          for (const read of timed) await read(text, tools, spelling);
        }
        const works = timed.map((read) => (): unknown => read(give(text, chunks), tools, spelling));
        if (way === "Streamed") works.push(() => lastOf(passOn(arrive(chunks))));
        const times = await raceAsync(works, text.length < 1000 || count > 1 ? 21 : 3, 20);
        const floor = times.splice(timed.length)[0] ?? "";
        const cells = Object.values(CONTENDERS).map((read) => times[timed.indexOf(read)] ?? "Not read");
        const lead = times.length > 1 ? Math.min(...times.slice(1)) / times[0] : "";
        rows.push([`${spelling}, ${shape}`, way, ...cells, lead, floor]);
      }
    }
  }
  const header = ["Reply", "Given", ...Object.keys(CONTENDERS), "Faster peer ÷ ours", "Only passing the chunks on"];
  printTable(`Replies: ms for tool calls, whole and in chunks of ${CHUNK_LENGTH} characters`, header, rows);
}

const SMALL = 50_000;
const GROWTH = 10;
const LIST = { type: "array", items: { type: "object", properties: { id: { type: "integer" }, name: STRING } } };
const REPLY = { type: "object", properties: { answer: STRING, item: LIST, node: { $ref: "#" } } };
const GROWING: Record<string, (length: number) => string> = {
  "One long value": (n) => `<answer>${fill("if (a < b) return <p>{c}</p>;\n", n)}</answer>`,
  "Many small items": (n) => fill("<item><id>7</id><name>Ada</name></item>\n", n),
  "Many small items in JSON": (n) => `<item>[${fill('{"id": 7, "name": "Ada"}, ', n)}{}]</item>`,
  "Unclosed tags": (n) => fill("<item><name>Ada\n", n),
  "Unclosed values": (n) => fill("<answer>9\n", n),
  "A repeated tag": (n) => fill("<answer>9</answer>\n", n),
};

async function printScaling(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, make] of Object.entries(GROWING)) {
    const texts = [SMALL, GROWTH * SMALL].map((length) => flat(make(length)));
    const whole = await raceAsync(
      texts.map((text) => () => extractObject(text, REPLY)),
      3,
    );
    const chunked = await raceAsync(
      texts.map(toChunks).map((chunks) => () => lastOf(extractObjectStream(arrive(chunks), REPLY))),
      3,
    );
    rows.push([name, whole[1], whole[1] / whole[0], chunked[1], chunked[1] / chunked[0]]);
  }
  const title = `Replies: ms for ${(GROWTH * SMALL) / 1000} kB, and growth from a tenth of that (${GROWTH} is linear)`;
  printTable(title, ["Reply", "Whole", "Growth", "Chunks", "Growth"], rows);

  const nested = { Tags: "<node>".repeat(100_000), JSON: `<node>${'{"node":'.repeat(100_000)}</node>` };
  const refusals = [];
  for (const [name, text] of Object.entries(nested)) {
    const [{ code }] = extractObject(text, REPLY).diagnostics;
    refusals.push([name, code, ...(await raceAsync([() => extractObject(text, REPLY)], 3))]);
  }
  printTable("Replies: 100,000 levels of nesting under a recursive schema", ["In", "Error", "ms"], refusals);
}

export default async function run(): Promise<void> {
  if (hasData) await printCorrectness();
  else console.log("The public cases were skipped: expected them in ../shared/data.\n");
  await printSpeed();
  await printScaling();
}
