// Reads the tags and fence markers out of the grammar's tree. Text is whatever lies between them.

import type { OffsetRange } from "../core/position.ts";
import { queries, wasm } from "../wasm/generated/llm.ts";
import { Grammar } from "../wasm/grammar.ts";
import type { Source } from "./source.ts";
import { textForGrammar } from "./tag-case.ts";
import type { TagCase } from "./types.ts";

export const grammar = new Grammar("tree-sitter-dsel/llm", { wasm, queries });

export interface TagToken extends OffsetRange {
  /** An opener may begin a section. A literal is a start tag that may not, because of its place or its letter case. */
  kind: "opener" | "literal" | "closer";
  name: string;
  /** What follows the name and is no attribute: "1" in <Example 1>, unless an end tag makes it part of the name. */
  words: string | undefined;
  closesItself: boolean;
  attributes: Record<string, string> | undefined;
  /** Where the attributes are, if they are badly quoted. */
  malformed: OffsetRange | undefined;
  /** The other end of the section, once `pair` has found it. */
  partner: TagToken | undefined;
}

/** A line of backticks or tildes, through its language and meta. */
export interface Marker extends OffsetRange {
  kind: "marker";
  character: string;
  length: number;
  language: string | undefined;
  meta: string | undefined;
}

export type Token = TagToken | Marker;

const ATTRIBUTE_START = /\s([\w:.-]+)[ \t]*=/;

/** A line of front matter may start with any tag but a capitalised one. Agents' descriptions hold <example> tags. */
const FRONT_MATTER_START = /[ \t\r\n]*---[ \t]*(?:\r\n?|\n)(?=#|[\w-]+:)/y;
const FRONT_MATTER_END = /^(?:(---)[ \t]*$|<[A-Z])/gm;

/** A small tree stays in the processor's cache, which makes the parse a third faster, and bounds the WASM memory. */
export const WINDOW_LENGTH = 8192;
/** No token reaches over the start of such a line, or is cut differently for what came before it. */
const WINDOW_BOUNDARY = /[\r\n](?=[ \t]*[<`~])/g;

/** The first place from `offset` on at which a window may end. */
export function windowEnd(text: string, offset: number): number {
  WINDOW_BOUNDARY.lastIndex = offset;
  return WINDOW_BOUNDARY.exec(text)?.index ?? text.length;
}

export function readTokens(source: Source, tagCase: TagCase): Token[] {
  const text = textForGrammar(source.text, tagCase);
  const tokens: Token[] = [];
  for (let start = skipFrontMatter(source.text, source.start); start < text.length; ) {
    const end = windowEnd(text, start + WINDOW_LENGTH);
    readWindow(source, text.slice(start, end), start, tokens);
    start = end;
  }
  joinNames(tokens);
  return tokens;
}

/** A start tag's words are part of its name if an end tag repeats them. Otherwise they are an attribute with no value. */
function joinNames(tokens: readonly Token[]): void {
  const closers = new Set<string>();
  for (let index = tokens.length - 1; index >= 0; index--) {
    const tag = tokens[index];
    if (tag.kind === "marker" || tag.words === undefined) continue;
    const name = `${tag.name} ${tag.words}`;
    if (tag.kind === "closer") closers.add(name);
    if (tag.kind !== "opener" || (!tag.closesItself && closers.has(name))) {
      tag.name = name;
      tag.words = undefined;
    } else {
      tag.attributes = { [tag.words]: "", ...tag.attributes };
    }
  }
}

function readWindow(source: Source, window: string, from: number, tokens: Token[]): void {
  const { text } = source;
  const leaves = grammar.readLeaves(window);
  const { types } = grammar.language;
  // The grammar puts the parts of a tag or a marker straight after its first token.
  let tag!: TagToken;
  let marker!: Marker;
  let attributeName = "";

  for (let index = 0; index < leaves.count; index++) {
    const start = from + leaves.start(index);
    const end = from + leaves.end(index);
    const type = types[leaves.type(index)];
    switch (type) {
      case "tag_open":
        tag = tagToken("opener", text.slice(start + 1, end).trimStart(), start, end);
        tokens.push(tag);
        break;
      case "tag_word":
        tag.words = (tag.words ? `${tag.words} ` : "") + text.slice(start, end);
        break;
      case "attribute_name":
        attributeName = text.slice(start, end);
        break;
      case "attribute_value":
        addAttribute(tag, attributeName, source.slice(start + 1, end - 1));
        break;
      case "malformed_attributes":
        tag.malformed = { start, end };
        guessAttributes(tag, text.slice(start, end));
        break;
      case ">":
      case "/>":
        tag.end = end;
        tag.closesItself = type === "/>";
        break;
      case "end_tag":
        tokens.push(wholeTag("closer", text.slice(start + 2, end - 1), start, end));
        break;
      case "literal_tag":
        tokens.push(literalToken(text, start, end));
        break;
      case "fence_start":
      case "fence_end":
      case "literal_fence":
        marker = markerToken(text[start], start, end);
        tokens.push(marker);
        break;
      case "language":
      case "meta":
        marker[type] = text.slice(start, end);
        marker.end = end;
    }
  }
}

function tagToken(kind: TagToken["kind"], name: string, start: number, end: number): TagToken {
  return {
    kind,
    name,
    start,
    end,
    words: undefined,
    closesItself: false,
    attributes: undefined,
    malformed: undefined,
    partner: undefined,
  };
}

function markerToken(character: string, start: number, end: number): Marker {
  return { kind: "marker", character, length: end - start, start, end, language: undefined, meta: undefined };
}

/** For a tag that is one token in the grammar. `written` is its name, with any words and padding. */
function wholeTag(kind: TagToken["kind"], written: string, start: number, end: number): TagToken {
  const token = tagToken(kind, written, start, end);
  if (/\s/.test(written)) {
    const [name, ...words] = written.trim().split(/\s+/);
    token.name = name;
    token.words = words.join(" ") || undefined;
  }
  return token;
}

function literalToken(text: string, start: number, end: number): TagToken {
  if (text[start + 1] === "/") return wholeTag("closer", text.slice(start + 2, end - 1), start, end);
  const closesItself = text[end - 2] === "/";
  const [written] = text.slice(start + 1, end - (closesItself ? 2 : 1)).split(ATTRIBUTE_START, 1);
  const token = wholeTag("literal", written, start, end);
  token.closesItself = closesItself;
  return token;
}

function addAttribute(tag: TagToken, name: string, value: string): void {
  tag.attributes ??= {};
  if (name !== "__proto__") tag.attributes[name] = value;
  else Object.defineProperty(tag.attributes, name, { value, enumerable: true, writable: true, configurable: true });
}

/** A badly quoted value runs up to the next `name=`. */
function guessAttributes(tag: TagToken, written: string): void {
  const [words, ...parts] = written.split(ATTRIBUTE_START);
  tag.words = words.trim().replace(/[ \t]+/g, " ") || undefined;
  for (let at = 0; at < parts.length; at += 2) {
    addAttribute(tag, parts[at], parts[at + 1].trim().replace(/^["'“‘]|["'”’]$/g, ""));
  }
}

/** Where the front matter ends, or 0. */
function skipFrontMatter(text: string, start: number): number {
  FRONT_MATTER_START.lastIndex = start;
  if (!FRONT_MATTER_START.test(text)) return 0;
  FRONT_MATTER_END.lastIndex = FRONT_MATTER_START.lastIndex;
  return FRONT_MATTER_END.exec(text)?.[1] ? FRONT_MATTER_END.lastIndex : 0;
}
