// Callers get attributes as a Map, which takes 184 bytes even for one. Most are never asked for as a whole, so they start
// as a list of 64 bytes.

/** A Map, or a short list in which each name is followed by its value. */
export type Attributes = Map<string, string> | string[];

/** A list is searched from its start, so more attributes than this are always kept in a Map. */
export const MAX_LISTED_ATTRIBUTES = 24;

export function toMap(attributes: Attributes): Map<string, string> {
  if (!Array.isArray(attributes)) return attributes;
  const map = new Map<string, string>();
  for (let at = 0; at < attributes.length; at += 2) map.set(attributes[at], attributes[at + 1]);
  return map;
}

export function toList(attributes: Attributes): string[] {
  if (Array.isArray(attributes)) return attributes;
  const list: string[] = [];
  for (const [name, value] of attributes) list.push(name, value);
  return list;
}

/** The form to keep in a tree. A list that grew by `push` has room for 16 more entries, and its copy does not. */
export function toSmallest(attributes: Attributes): Attributes {
  return countOf(attributes) > MAX_LISTED_ATTRIBUTES ? toMap(attributes) : toList(attributes).slice();
}

const SHARED_MASK = 255;

/**
 * Lets the elements of one tree that have the same single attribute, such as `xml:lang="de"`, hold the same list. A list
 * in a tree is never changed. Such an element then takes 192 bytes, and not 256 or more.
 */
export class SharedAttributes {
  #recent: (string[] | undefined)[] | undefined;

  toSmallest(attributes: Attributes): Attributes {
    if (!Array.isArray(attributes) || attributes.length !== 2 || attributes[1] === "") return toSmallest(attributes);
    const value = attributes[1];
    const slot = (31 * value.charCodeAt(0) + value.charCodeAt(value.length - 1) + 7 * value.length) & SHARED_MASK;
    this.#recent ??= new Array(SHARED_MASK + 1);
    const recent = this.#recent[slot];
    if (recent && recent[0] === attributes[0] && recent[1] === value) return recent;
    this.#recent[slot] = attributes.slice();
    return this.#recent[slot];
  }
}

export function countOf(attributes: Attributes): number {
  return Array.isArray(attributes) ? attributes.length / 2 : attributes.size;
}

export function valueIn(attributes: Attributes, name: string): string | undefined {
  if (!Array.isArray(attributes)) return attributes.get(name);
  for (let at = 0; at < attributes.length; at += 2) if (attributes[at] === name) return attributes[at + 1];
  return undefined;
}
