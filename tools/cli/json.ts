import { unicodeEscape } from "../../bindings/core/escape.ts";
import { type Output, UNSAFE_CHARACTERS } from "./output.ts";

/** Deeper than this, JSON goes on one line: indentation would make its size quadratic in the depth. */
const MAX_INDENTED_DEPTH = 40;

interface Level {
  /** Undefined in an array. */
  keys: string[] | undefined;
  values: unknown[];
  index: number;
}

const scalar = (value: unknown): string => (JSON.stringify(value) ?? "null").replace(UNSAFE_CHARACTERS, unicodeEscape);

const lineBreak = (depth: number): string => `\n${"  ".repeat(depth)}`;

/** Plain data as a whole document. */
export function* jsonPieces(root: unknown): Generator<string> {
  yield* valuePieces(root, 0);
  yield "\n";
}

/** Prints an array as its items become known, so that they need not all be held at once. */
export class JsonArrayWriter {
  readonly #output: Output;
  #isEmpty = true;

  constructor(output: Output) {
    this.#output = output;
  }

  async add(item: unknown): Promise<void> {
    await this.#output.write((this.#isEmpty ? "[" : ",") + lineBreak(1));
    this.#isEmpty = false;
    await this.#output.writeAll(valuePieces(item, 1));
  }

  end(): Promise<void> {
    return this.#output.write(this.#isEmpty ? "[]\n" : "\n]\n");
  }
}

/**
 * Plain data as indented JSON, in pieces. `JSON.stringify` overflows the stack on deep trees, fails on output past the
 * longest string, and leaves some control characters raw.
 */
function* valuePieces(root: unknown, outerDepth: number): Generator<string> {
  const levels: Level[] = [];
  const begin = (value: unknown): string => {
    if (typeof value !== "object" || value === null) return scalar(value);
    if (Array.isArray(value)) {
      levels.push({ keys: undefined, values: value, index: 0 });
      return "[";
    }
    const entries = Object.entries(value).filter(([, member]) => member !== undefined);
    levels.push({ keys: entries.map(([key]) => key), values: entries.map(([, member]) => member), index: 0 });
    return "{";
  };

  yield begin(root);
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const { keys, values, index } = level;
    const isIndented = levels.length <= MAX_INDENTED_DEPTH && values.length > 0;
    if (index === values.length) {
      levels.pop();
      yield (isIndented ? lineBreak(outerDepth + levels.length) : "") + (keys ? "}" : "]");
    } else {
      level.index++;
      const separator = (index > 0 ? "," : "") + (isIndented ? lineBreak(outerDepth + levels.length) : "");
      yield separator + (keys ? `${scalar(keys[index])}: ` : "") + begin(values[index]);
    }
  }
}
