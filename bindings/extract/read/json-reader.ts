// Reads JSON as it arrives, and the near-JSON that models write: fences, trailing commas, bare keys, Python literals.

import { type JsonObject, type Path, setOwn } from "../schema/json.ts";
import { type Budget, COSTS, KEY_WORK, MAX_DEPTH } from "./limits.ts";

interface Open {
  container: JsonObject | unknown[];
  closer: string;
  key: string;
}

type Expected = "start" | "value" | "key" | "colon" | "comma";

/** Each run of characters that is read in one piece is bounded, so that waiting for its end stays linear. */
const WORD = /[\p{L}\p{N}_$+.-]{1,512}/uy;
const COMMENT = /\/\/[^\n]{0,512}\n?|\/$/y;
const OPENING = /`{3,16}[\w-]{0,16}|<!\[CDATA\[|(?:`{1,2}|<[![CDAT]{0,7})$/y;
const ESCAPE = /\\(?:u[\da-fA-F]{0,4}|x[\da-fA-F]{0,2}|.|$)/sy;
const DOUBLE_QUOTED = /[^"\\]*/y;
const SINGLE_QUOTED = /[^'\\]*/y;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

const CLOSERS: Record<string, string> = { "{": "}", "[": "]", "(": ")" };
const ESCAPED: Record<string, string> = { n: "\n", t: "\t", r: "\r", b: "\b", f: "\f", '"': '"', "/": "/", "\\": "\\" };
const LITERALS = new Map<string, unknown>(
  Object.entries({ true: true, false: false, null: null, True: true, False: false, None: null }),
);

/** The number that is written, unless a double would change its digits, as it would those of a long identifier. */
export function exactNumber(written: string): number | undefined {
  const value = Number(written);
  if (!Number.isFinite(value)) return undefined;
  return Number.isSafeInteger(value) || /[.eE]/.test(written) || String(value) === written ? value : undefined;
}

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : "";
}

export class JsonReader {
  status: "open" | "done" | "failed" | "too-deep" = "open";
  /** The whole object or array, once it is done. */
  value: JsonObject | unknown[] | undefined = undefined;
  /** The offset that reading has reached: the end of the value, or the place where it stopped being JSON. */
  offset: number;
  /** The offset up to which text has been written. */
  received: number;
  /** It needed more than JSON allows. */
  isLoose = false;
  readonly #stack: Open[] = [];
  #expected: Expected = "start";
  #followsComma = false;
  /** The mark that opened the string which is being read, and that string so far. */
  #quote = "";
  #string = "";
  #endsInHalfPair = false;
  #rest = "";
  #openKeys = 0;
  readonly #budget: Budget;

  /** `start` is the offset of the first text that will be written. */
  constructor(start: number, budget: Budget) {
    this.#budget = budget;
    this.offset = start;
    this.received = start;
  }

  get hasStarted(): boolean {
    return this.#expected !== "start";
  }

  /** The outermost object or array, with the parts that are whole so far. More text changes it. */
  get outermost(): unknown {
    return this.value ?? this.#stack.at(0)?.container;
  }

  /** The work of a snapshot, in array items copied. */
  get width(): number {
    const items = this.#stack.reduce(
      (sum, { container }) => sum + (Array.isArray(container) ? container.length : 0),
      0,
    );
    return items + this.#openKeys * KEY_WORK;
  }

  write(chunk: string): void {
    this.received += chunk.length;
    const text = this.#rest + chunk;
    let at = 0;
    while (this.status === "open" && at < text.length) {
      const next = this.#quote === "" ? this.#readToken(text, at) : this.#readString(text, at);
      if (next === at) break;
      at = next;
    }
    this.offset += at;
    this.#rest = this.status === "open" ? text.slice(at) : "";
  }

  /** A copy of what has been read. An unfinished string is in it if `showsString` says so of its path. */
  snapshot(showsString: (path: Path) => boolean): JsonObject | unknown[] | undefined {
    if (this.value) return this.value;
    const stack = this.#stack;
    let inner: unknown;
    if (this.#quote !== "" && this.#expected === "value") {
      const path = stack.map(({ container, key }) => (Array.isArray(container) ? container.length : key));
      if (showsString(path)) inner = this.#endsInHalfPair ? this.#string.slice(0, -1) : this.#string;
    }
    for (let depth = stack.length - 1; depth >= 0; depth--) {
      const { container, key } = stack[depth];
      if (Array.isArray(container)) inner = inner === undefined ? container.slice() : container.concat([inner]);
      else {
        const copy: JsonObject = {};
        for (const name of Object.keys(container)) setOwn(copy, name, container[name]);
        if (inner !== undefined) setOwn(copy, key, inner);
        inner = copy;
      }
    }
    return inner as JsonObject | unknown[] | undefined;
  }

  /** Each of these returns where to go on. It returns `at` itself to wait for more text, or on a fault. */
  #readToken(text: string, at: number): number {
    const character = text[at];
    if (character <= " ") return at + 1;
    if (character === "/") return this.#skipComment(text, at);
    const expected = this.#expected;
    const top = this.#stack.at(-1);
    const mayClose = expected === "comma" || expected === "key" || (expected === "value" && top?.closer !== "}");
    if (character === top?.closer && mayClose) {
      this.isLoose ||= this.#followsComma;
      this.#stack.pop();
      if (character === "}") this.#openKeys -= Object.keys(top.container).length;
      this.#addValue(top.container);
    } else if (expected === "comma" || expected === "colon") {
      if (character !== (expected === "comma" ? "," : ":")) return this.#fail(at);
      this.#followsComma = expected === "comma";
      this.#expected = expected === "comma" && top?.closer === "}" ? "key" : "value";
    } else if (Object.hasOwn(CLOSERS, character) && expected !== "key") {
      this.#open(character);
    } else if (expected === "start") {
      const opening = matchAt(OPENING, text, at);
      if (opening === "") return this.#fail(at);
      return at + opening.length === text.length ? at : at + opening.length;
    } else if (character === '"' || character === "'") {
      this.isLoose ||= character === "'";
      this.#quote = character;
    } else return this.#readWord(text, at);
    return at + 1;
  }

  #open(bracket: string): void {
    this.#budget.spend(COSTS.container);
    this.isLoose ||= bracket === "(";
    this.#followsComma = false;
    this.#expected = bracket === "{" ? "key" : "value";
    const depth = this.#stack.push({ container: bracket === "{" ? {} : [], closer: CLOSERS[bracket], key: "" });
    if (depth > MAX_DEPTH) this.status = "too-deep";
  }

  #skipComment(text: string, at: number): number {
    const comment = matchAt(COMMENT, text, at);
    if (comment.endsWith("\n") && this.hasStarted) {
      this.isLoose = true;
      return at + comment.length;
    }
    return comment !== "" && at + comment.length === text.length ? at : this.#fail(at);
  }

  #readWord(text: string, at: number): number {
    const word = matchAt(WORD, text, at);
    if (word === "") return this.#fail(at);
    if (at + word.length === text.length) return at;
    if (this.#expected === "key") {
      this.isLoose = true;
      this.#addString(word);
    } else if (LITERALS.has(word)) {
      this.isLoose ||= word < "a";
      this.#addValue(LITERALS.get(word));
    } else if (NUMBER.test(word)) this.#addValue(exactNumber(word) ?? word);
    else return this.#fail(at);
    return at + word.length;
  }

  #readString(text: string, at: number): number {
    const run = matchAt(this.#quote === '"' ? DOUBLE_QUOTED : SINGLE_QUOTED, text, at);
    if (run !== "") return this.#extendString(run, at + run.length);
    if (text[at] === this.#quote) {
      this.#addString(this.#string);
      return at + 1;
    }
    const sequence = matchAt(ESCAPE, text, at);
    const [, kind] = sequence;
    const length = kind === "u" ? 6 : kind === "x" ? 4 : 2;
    if (sequence.length < length && at + sequence.length === text.length) return at;
    const isNumbered = length > 2 && sequence.length === length;
    const meaning = isNumbered ? String.fromCharCode(Number.parseInt(sequence.slice(2), 16)) : ESCAPED[kind];
    this.isLoose ||= meaning === undefined || kind === "x";
    // A backslash that escapes nothing is kept, since it belongs to a pattern or a Windows path.
    return this.#extendString(meaning ?? (kind === "'" ? kind : sequence), at + sequence.length);
  }

  #extendString(piece: string, next: number): number {
    this.#budget.spend(COSTS.piece);
    this.#string += piece;
    this.#endsInHalfPair = endsInHalfPair(piece);
    return next;
  }

  #addString(string: string): void {
    [this.#quote, this.#string, this.#endsInHalfPair] = ["", "", false];
    if (this.#expected === "key") {
      this.#stack[this.#stack.length - 1].key = string;
      this.#expected = "colon";
    } else this.#addValue(string);
  }

  #addValue(value: unknown): void {
    this.#budget.spend(COSTS.value);
    const top = this.#stack.at(-1);
    this.#expected = "comma";
    this.#followsComma = false;
    if (!top) [this.status, this.value] = ["done", value as JsonObject | unknown[]];
    else if (Array.isArray(top.container)) top.container.push(value);
    else {
      if (!Object.hasOwn(top.container, top.key)) this.#openKeys++;
      setOwn(top.container, top.key, value);
    }
  }

  #fail(at: number): number {
    this.status = "failed";
    return at;
  }
}

/** Whether the text ends with the first half of a surrogate pair. */
export function endsInHalfPair(text: string): boolean {
  return (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
}

/** Reads the object or array at the start of a whole text. */
export function readJson(text: string, budget: Budget): JsonReader {
  const json = new JsonReader(0, budget);
  json.write(text);
  return json;
}

/** What may follow JSON without being more text: the end of its fence or CDATA, and a spare closing bracket. */
export const isJsonEnding = (rest: string): boolean => /^[\s`\]}>]*$/.test(rest);
