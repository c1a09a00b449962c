// A sketch in the fragment of a URL, which browsers send to no server. People keep links, so every release must open
// every version that was ever written. To change the format, add a version.
//
//     #v1=  base64url( zlib( UTF-8( JSON { format, text, direction, tags } ) ) )

import { DIRECTIONS } from "../draw/options.ts";
import { BLANK, FORMATS, type Sketch } from "./sketch.ts";

/** Far more than anyone shares, yet a short link cannot unpack into all of memory. */
const MAX_UNPACKED_BYTES = 16 * 2 ** 20;

export async function toFragment({ format, text, direction, tags }: Sketch): Promise<string> {
  const json = new Blob([JSON.stringify({ format, text, direction, tags })]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Undefined if the fragment is not a link to a sketch. Rejects, with a message for people, if it cannot be read. */
export async function fromFragment(fragment: string): Promise<Sketch | undefined> {
  const [, version, payload] = /^#v(\d+)=(.*)$/s.exec(fragment) ?? [];
  if (version === undefined) return undefined;
  if (version !== "1") throw new Error("This link was made by a newer playground. Update tree-sitter-dsel to open it.");
  const sketch = await unpack(payload).catch(() => undefined);
  if (!isSketch(sketch)) throw new Error("This link is damaged or too large. Perhaps it was cut short when copied.");
  return sketch;
}

async function unpack(payload: string): Promise<unknown> {
  const packed = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      size += chunk.length;
      if (size > MAX_UNPACKED_BYTES) controller.error(new RangeError("The link unpacks to too much."));
      else controller.enqueue(chunk);
    },
  });
  const json = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  const { format, text, direction = BLANK.direction, tags = BLANK.tags } = await new Response(json).json();
  return { format, text, direction, tags };
}

function isSketch(value: unknown): value is Sketch {
  const { format, text, direction, tags } = (value ?? {}) as Sketch;
  const areStrings = [format, text, tags].every((field) => typeof field === "string");
  return areStrings && Object.hasOwn(FORMATS, format) && DIRECTIONS.includes(direction);
}
