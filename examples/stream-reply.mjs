// Shows a model's reasoning as it streams, then parses the reply's <graph> as DSEL.
// Run it with: node examples/stream-reply.mjs

import { setTimeout } from "node:timers/promises";
import { parse, walk } from "tree-sitter-dsel";
import { createXMLStream } from "tree-sitter-dsel/xml";

const REPLY = `Sure! The diagram is in the \`<graph>\` tag.
<think>The cache answers in < 5 ms, so reads go there & writes go to the database.</think>
<graph>
(shop
  (-> reads api cache)
  (-> \`writes <order> rows\` api database))
</graph>
Anything else?`;

/** Stands in for a model's token stream. Its chunks end anywhere, even inside a tag. */
async function* model() {
  for (let at = 0; at < REPLY.length; at += 7) yield await setTimeout(5, REPLY.slice(at, at + 7));
}

let isThinking = false;
let hasGraph = false;
const stream = createXMLStream({
  // Whatever is inside <graph> is DSEL, even if it looks like a tag.
  rawTags: ["graph"],
  onStartElement(name) {
    if (name === "think") isThinking = true;
  },
  onText(text) {
    if (isThinking) process.stdout.write(text);
  },
  onEndElement(name) {
    if (name === "think") isThinking = false;
    if (name === "graph") hasGraph = true;
  },
});

for await (const chunk of model()) {
  stream.write(chunk);
  // The rest of the reply is not worth waiting for.
  if (hasGraph) break;
}
console.log("\n");

const graph = stream.end().document.findElement("graph");
if (graph?.ending !== "tag") throw new Error("The reply has no graph, or was cut off inside it.");

const { ast, diagnostics } = parse(graph.getInnerSource());
for (const { message } of diagnostics) console.warn(message);
walk(ast, (thing) => {
  if (thing.kind === "arrow") console.log(`${thing.from.label} -> ${thing.to.label}: ${thing.label}`);
});
