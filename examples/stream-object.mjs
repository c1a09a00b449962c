// Streams a model's reply from the AI SDK into a typed value, and prints the value as it grows.
// Run it with: npm install ai zod && node examples/stream-object.mjs

import { simulateReadableStream, streamText } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import { extractObjectStream, formatInstructions } from "tree-sitter-dsel/extract";
import { z } from "zod";

const Review = z.object({
  verdict: z.enum(["approve", "reject"]),
  issues: z.array(z.object({ line: z.int(), text: z.string().describe("What is wrong, and how to mend it") })),
});

const REPLY = `I read the patch.
<verdict>Reject</verdict>
<issues>
  <issue line="3">Return a Promise<void>.</issue>
  <issue line="8">Test i < n && ok first.</issue>
</issues>`;

// This stands in for a provider's model, such as anthropic("…") or openai("…"). Its chunks end anywhere.
const model = new MockLanguageModelV3({
  doStream: async () => ({
    stream: simulateReadableStream({
      chunkDelayInMs: 10,
      chunks: [
        { type: "text-start", id: "0" },
        ...REPLY.match(/.{1,12}/gs).map((delta) => ({ type: "text-delta", id: "0", delta })),
        { type: "text-end", id: "0" },
        { type: "finish", finishReason: { unified: "stop" }, usage: { inputTokens: {}, outputTokens: {} } },
      ],
    }),
  }),
});

const { textStream } = streamText({ model, system: formatInstructions(Review), prompt: "Review this patch: …" });

let result;
for await (result of extractObjectStream(textStream, Review)) console.log(JSON.stringify(result.partial));

// Only the last result can be ok. Otherwise its messages can go back to the model, for another try.
if (!result.ok) throw new Error(result.diagnostics.map(({ message }) => message).join("\n"));
console.log(`${result.value.verdict}, with ${result.value.issues.length} issues`);
