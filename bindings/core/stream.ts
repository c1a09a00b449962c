import { describeValue } from "./arguments.ts";
import { ChunkDecoder } from "./decode.ts";

/** One piece of a stream: text, or bytes that may end in the middle of a character. */
export type StreamChunk = string | Uint8Array;

/** Strings, or bytes in UTF-8 or UTF-16, cut anywhere. */
export type StreamSource = AsyncIterable<StreamChunk> | Iterable<StreamChunk> | ReadableStream<StreamChunk>;

export function expectStreamSource(source: StreamSource): void {
  const candidate = Object(source);
  if (Symbol.asyncIterator in candidate || Symbol.iterator in candidate || "getReader" in candidate) return;
  throw new TypeError(`source must be an async iterable or a ReadableStream, but got ${describeValue(source)}.`);
}

export async function* readText(source: StreamSource): AsyncGenerator<string> {
  const decoder = new ChunkDecoder();
  for await (const chunk of chunksOf(source)) yield decoder.write(expectChunk(chunk));
  yield decoder.end();
}

export function expectChunk(chunk: StreamChunk): StreamChunk {
  if (typeof chunk === "string") return chunk;
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  throw new TypeError(`A chunk must be a string or a Uint8Array, but got ${describeValue(chunk)}.`);
}

export function chunksOf(source: StreamSource): AsyncIterable<StreamChunk> | Iterable<StreamChunk> {
  if (typeof source === "string" || source instanceof Uint8Array) return [source];
  return "getReader" in source ? readAll(source) : source;
}

/** Not every browser can iterate a ReadableStream. */
async function* readAll(stream: ReadableStream<StreamChunk>): AsyncGenerator<StreamChunk> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Tells the producer when reading stops early. On a failed stream it rejects with the error already on its way.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}
