// Reads the tags and fence markers out of the grammar's tree. Text is whatever lies between them.

import type { OffsetRange } from "../core/position.ts";
import * as embedded from "../wasm/generated/llm.ts";
import { Grammar } from "../wasm/grammar.ts";
import type { Source } from "./source.ts";

export const grammar = new Grammar("tree-sitter-dsel/llm", embedded);

export type Attribute = [name: string, value: string];

export interface TagToken extends OffsetRange {
  /** An opener may begin a section. A literal is a start tag that may not: in lower case, or in mid-line. */
  kind: "opener" | "literal" | "closer";
  name: string;
  closesItself: boolean;
  attributes: Attribute[] | undefined;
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

export function readTokens(source: Source): Token[] {
  const { text } = source;
  const leaves = grammar.readLeaves(text);
  const { types } = grammar.language;
  const bodyStart = skipFrontMatter(source);
  const tokens: Token[] = [];
  // The grammar puts the parts of a tag or a marker straight after its first token.
  let tag!: TagToken;
  let marker!: Marker;

  for (let index = 0; index < leaves.count; index++) {
    const start = leaves.start(index);
    const end = leaves.end(index);
    const type = types[leaves.type(index)];
    switch (type) {
      case "tag_open":
        tag = tagToken("opener", text.slice(start + 1, end), start, end);
        tokens.push(tag);
        break;
      case "attribute_value":
        tag.attributes ??= [];
        tag.attributes.push([
          text.slice(leaves.start(index - 2), leaves.end(index - 2)),
          source.slice(start + 1, end - 1),
        ]);
        break;
      case "malformed_attributes":
        tag.malformed = { start, end };
        tag.attributes = guessAttributes(text.slice(start, end));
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
  return bodyStart === 0 ? tokens : tokens.filter(({ start }) => start >= bodyStart);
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

/** A badly quoted value runs up to the next `name=`. Words before the first are a name with an empty value. */
function guessAttributes(written: string): Attribute[] {
  const [words, ...parts] = written.split(/[ \t]([\w:.-]+)[ \t]*=/);
  const attributes: Attribute[] = words.trim() ? [[words.trim(), ""]] : [];
  for (let at = 0; at < parts.length; at += 2) {
    attributes.push([parts[at], parts[at + 1].trim().replace(/^["'“‘]|["'”’]$/g, "")]);
  }
  return attributes;
}

/** Where the front matter ends, or 0. */
function skipFrontMatter({ text, start }: Source): number {
  FRONT_MATTER_START.lastIndex = start;
  if (!FRONT_MATTER_START.test(text)) return 0;
  FRONT_MATTER_END.lastIndex = FRONT_MATTER_START.lastIndex;
  return FRONT_MATTER_END.exec(text)?.[1] ? FRONT_MATTER_END.lastIndex : 0;
}
