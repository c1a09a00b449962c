// Callers get attributes as a Map, which takes 184 bytes even for one. Most are never asked for as a whole, so they start
// as a list of 64 bytes. That saves a third of the memory of a typical tree.

/** A Map, or a short list in which each name is followed by its value. */
export type Attributes = Map<string, string> | string[];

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

export function countOf(attributes: Attributes): number {
  return Array.isArray(attributes) ? attributes.length / 2 : attributes.size;
}

export function valueIn(attributes: Attributes, name: string): string | undefined {
  if (!Array.isArray(attributes)) return attributes.get(name);
  for (let at = 0; at < attributes.length; at += 2) if (attributes[at] === name) return attributes[at + 1];
  return undefined;
}
