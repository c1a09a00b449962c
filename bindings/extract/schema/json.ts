// Small jobs on JSON values, whose keys come from a model and so may be anything.

export type JsonObject = Record<string, unknown>;

/** The way from a value to a part of it: property names and array indexes. */
export type Path = (string | number)[];

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Assigning to `__proto__` would change the object's prototype, and lose the value. */
export function setOwn(object: JsonObject, key: string, value: unknown): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

export function getOwn(container: unknown, key: string | number): unknown {
  const has = typeof container === "object" && container !== null && Object.hasOwn(container, key);
  return has ? (container as JsonObject)[key] : undefined;
}

/** Deep equality. It is quick on values that share most of their parts, or differ near their end. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.findLastIndex((item, at) => !isSame(item, b[at])) === -1;
  }
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(a);
  for (let at = keys.length - 1; at >= 0; at--) if (!isSame(a[keys[at]], getOwn(b, keys[at]))) return false;
  return keys.length === Object.keys(b).length;
}

export type JsonType = "string" | "number" | "boolean" | "null" | "array" | "object";

export function typeOf(value: unknown): JsonType {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : (typeof value as JsonType);
}
