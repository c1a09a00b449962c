// Reads the tags and fence markers out of the grammar's tree. Text is whatever lies between them.

import type { OffsetRange } from "../core/position.ts";
import * as embedded from "../wasm/generated/llm.ts";
import { Grammar } from "../wasm/grammar.ts";
import type { Source } from "./source.ts";

export const grammar = new Grammar("tree-sitter-dsel/llm", embedded);

export interface TagToken extends OffsetRange {
  /** An opener may begin a section. A literal is a start tag that may not: in lower case, or in mid-line. */
  kind: "opener" | "literal" | "closer";
  name: string;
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

const LITERAL_NAME = /[^\s/>]+/y;

/** A line of front matter may hold any tag but one that begins a section. */
const FRONT_MATTER_START = /[ \t\r\n]*---[ \t]*(?:\r\n?|\n)(?=#|[\w-]+:)/y;
const FRONT_MATTER_END = /^(?:(---)[ \t]*$|<[A-Z])/gm;

/** A small tree stays in the processor's cache, which makes the parse a third faster, and bounds the WASM memory. */
export const WINDOW_LENGTH = 8192;
/** No token reaches over the start of such a line, or is cut differently for what came before it. */
const WINDOW_BOUNDARY = /[\r\n](?=[ \t]*[<`~])/g;

export function readTokens(source: Source): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  for (let start = skipFrontMatter(source); start < text.length; ) {
    WINDOW_BOUNDARY.lastIndex = start + WINDOW_LENGTH;
    const end = WINDOW_BOUNDARY.exec(text)?.index ?? text.length;
    readWindow(source, start, end, tokens);
    start = end;
  }
  return tokens;
}

function readWindow(source: Source, from: number, to: number, tokens: Token[]): void {
  const { text } = source;
  const leaves = grammar.readLeaves(text.slice(from, to));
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
        tag = tagToken("opener", text.slice(start + 1, end), start, end);
        tokens.push(tag);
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
        tokens.push(tagToken("closer", text.slice(start + 2, end - 1).trimEnd(), start, end));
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
    closesItself: false,
    attributes: undefined,
    malformed: undefined,
    partner: undefined,
  };
}

function markerToken(character: string, start: number, end: number): Marker {
  return { kind: "marker", character, length: end - start, start, end, language: undefined, meta: undefined };
}

function literalToken(text: string, start: number, end: number): TagToken {
  const isCloser = text[start + 1] === "/";
  LITERAL_NAME.lastIndex = start + (isCloser ? 2 : 1);
  const [name] = LITERAL_NAME.exec(text) as RegExpExecArray;
  const token = tagToken(isCloser ? "closer" : "literal", name, start, end);
  token.closesItself = text[end - 2] === "/";
  return token;
}

function addAttribute(tag: TagToken, name: string, value: string): void {
  tag.attributes ??= {};
  if (name !== "__proto__") tag.attributes[name] = value;
  else Object.defineProperty(tag.attributes, name, { value, enumerable: true, writable: true, configurable: true });
}

/** A badly quoted value runs up to the next `name=`. Words before the first are a name with an empty value. */
function guessAttributes(tag: TagToken, written: string): void {
  const [words, ...parts] = written.split(/[ \t]([\w:.-]+)[ \t]*=/);
  if (words.trim()) addAttribute(tag, words.trim(), "");
  for (let at = 0; at < parts.length; at += 2) {
    addAttribute(tag, parts[at], parts[at + 1].trim().replace(/^["'“‘]|["'”’]$/g, ""));
  }
}

/** Where the front matter ends, or 0. */
function skipFrontMatter({ text, start }: Source): number {
  FRONT_MATTER_START.lastIndex = start;
  if (!FRONT_MATTER_START.test(text)) return 0;
  FRONT_MATTER_END.lastIndex = FRONT_MATTER_START.lastIndex;
  return FRONT_MATTER_END.exec(text)?.[1] ? FRONT_MATTER_END.lastIndex : 0;
}
