// An estimate of the memory that a reading holds. A JavaScript engine that runs out of memory ends the whole process,
// so reading has to stop before that. The estimate depends only on the text and the options, not on the machine.

import { MEGABYTE } from "../../core/memory.ts";
import type { Attributes } from "../scan/attributes.ts";
import type { Fault } from "./faults.ts";

/** In megabytes. Nearly nine tenths of a 2 GB heap, which is what Node takes on a small machine. */
export const DEFAULT_MAX_MEMORY = 1800;

/** The bytes that each thing takes, as measured in 64-bit Node. A node's figure includes its place in its parent. */
export const BYTES = {
  /** Latin-1 takes half of this, but a stream may hold it twice. */
  character: 2,
  leaf: 96,
  element: 192,
  /** The array of an element that has children. */
  children: 16,
  /** The spare room in that array, for as long as the element is open. */
  roomForChildren: 144,
  /** An empty list of attributes, and each name or value in it. */
  list: 48,
  listEntry: 8,
  /** A Map with room for four entries. */
  map: 184,
  /** Each further entry. */
  attribute: 28,
  /** A string of up to eight characters is copied from the text. A longer one takes `longString`. */
  string: 24,
  longString: 32,
  /** A field that a node gains after it was made. */
  addedField: 40,
  openElement: 96,
  diagnostic: 336,
  fix: 144,
  /** A character of a message or a fix, with its share of the pieces that these are joined from. */
  wording: 3,
  leafAsJSON: 192,
  elementAsJSON: 304,
  /** Making the copy, and then printing it, each keep a stack as deep as the tree. */
  levelOfJSON: 400,
} as const;

/** The engine shares strings of one character. */
export function bytesOfString({ length }: string): number {
  if (length > 8) return BYTES.longString;
  return length > 1 ? BYTES.string : 0;
}

export function bytesOfDiagnostic({ message, fix }: Pick<Fault, "message" | "fix">): number {
  let bytes = BYTES.diagnostic + BYTES.wording * message.length;
  if (!fix) return bytes;
  for (const { text } of fix.edits) bytes += BYTES.wording * text.length;
  return bytes + BYTES.fix + BYTES.wording * fix.title.length;
}

export function bytesOfAttributes(attributes: Attributes | undefined): number {
  if (!attributes) return 0;
  if (Array.isArray(attributes)) {
    let bytes = BYTES.list + BYTES.listEntry * attributes.length;
    for (let at = 1; at < attributes.length; at += 2) bytes += bytesOfString(attributes[at]);
    return bytes;
  }
  let bytes: number = BYTES.map;
  for (const value of attributes.values()) bytes += bytesOfString(value);
  // A Map doubles its room whenever it is full.
  for (let room = 4; room < attributes.size; room *= 2) bytes += room * BYTES.attribute;
  return bytes;
}

export class Memory {
  /** In megabytes. */
  readonly limit: number;
  /** The bytes of the nodes and diagnostics so far. */
  used = 0;
  readonly #bytesPerCharacter: number;

  constructor(limit: number, keepsText: boolean) {
    this.limit = limit;
    this.#bytesPerCharacter = keepsText ? BYTES.character : 0;
  }

  /** The bytes in all, with this much text and this many open elements. */
  total(characters: number, openElements: number): number {
    return this.used + this.#bytesPerCharacter * characters + BYTES.openElement * openElements;
  }

  hasRoom(characters: number, openElements: number): boolean {
    return this.total(characters, openElements) <= this.limit * MEGABYTE;
  }
}
