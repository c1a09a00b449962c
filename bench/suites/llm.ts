import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { findTags, type ParseResult, parse } from "../../dist/bindings/llm/ready.js";
import { printTable, race } from "../harness.ts";

const PEER_VERSION = "0.4.6";

/** llm-ast is unpacked rather than installed: of its dependencies it loads only peggy, which it finds from here. */
async function loadPeer(): Promise<(text: string) => ParseResult> {
  const cwd = fileURLToPath(new URL("../node_modules/.cache/llm-ast/", import.meta.url));
  const entry = join(cwd, "package/dist/index.mjs");
  if (!existsSync(entry)) {
    mkdirSync(cwd, { recursive: true });
    execFileSync("npm", ["pack", "--silent", `llm-ast@${PEER_VERSION}`], { cwd });
    execFileSync("tar", ["-xf", `llm-ast-${PEER_VERSION}.tgz`], { cwd });
  }
  return (await import(pathToFileURL(entry).href)).parse;
}

function repeatTo(length: number, unit: (index: number) => string): string {
  let text = "";
  for (let index = 0; text.length < length; index++) text += unit(index);
  return text;
}

const exchange = (index: number): string => `<Message>
  <System>You are a helpful assistant.</System>
  <User title="Question ${index}">What is ${index} + 2?</User>
  <Assistant title="Response">
    The answer is ${index + 2}.
    Here's how to calculate it:
    \`\`\`python
    result = ${index} + 2
    print(result)
    \`\`\`
  </Assistant>
</Message>
`;
const terseExchange = (index: number): string =>
  `<Chat>\n<User title="q">Set x</User>\n<Assistant>\n\`\`\`js\nx = ${index}\n\`\`\`\n</Assistant>\n</Chat>\n`;
const sentence = (index: number): string => `Sentence ${index} runs on for about as long as a line of prose does.\n`;

// Only what llm-ast can read: it has no inline code, and no "_" in names.
const TEXTS: Record<string, string> = {
  "Nested chat with fences": repeatTo(1e6, exchange),
  "Almost nothing but markup": repeatTo(1e6, terseExchange),
  "One tag of prose": `<Document>\n${repeatTo(1e6, sentence)}</Document>\n`,
  "One tag of indented prose": `<Document>\n${repeatTo(1e6, (index) => `  ${sentence(index)}`)}</Document>\n`,
};

const RUNS = [
  "<A>\n",
  "</A>\n",
  "```js\n",
  "<A>\n```js\n</A>\n",
  "<a>",
  '<A b="',
  "`<A> ``",
  "```\n    ```\n    ",
  "<A b>\nx </A b> y\n",
];

/** llm-ast falls back to text without a word, so its tags are counted. Its arrays also hold strings. */
function countPeerTags(node: { type?: string; content?: unknown }): number {
  const children = Array.isArray(node.content) ? node.content : [];
  return children.reduce((count, child) => count + countPeerTags(child), node.type === "Tag" ? 1 : 0);
}

export default async function run(): Promise<void> {
  const peer = await loadPeer();
  const speeds = Object.entries(TEXTS).map(([title, text]) => {
    const tags = findTags(parse(text).ast).length;
    if (tags === 0 || tags !== countPeerTags(peer(text).ast)) throw new Error(`${title}: the parsers disagree.`);
    const times = race({ ours: () => parse(text), peer: () => peer(text) }, 5);
    return [title, times.ours, times.peer, times.peer / times.ours];
  });
  printTable("1 MB of .llm, in ms", ["Text", "ours", "llm-ast", "Times as fast"], speeds);

  const growth = RUNS.map((unit) => {
    const [small, large] = [5000, 50_000].map((count) => unit.repeat(count));
    const times = race({ small: () => parse(small), large: () => parse(large) }, 3);
    return [`\`\`\`\` ${JSON.stringify(unit)} \`\`\`\``, times.small, times.large, times.large / times.small];
  });
  printTable("Runs of one .llm fault, in ms", ["Run of", "5,000", "50,000", "Ratio"], growth);
}
