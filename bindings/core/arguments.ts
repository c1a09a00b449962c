// Checks on what callers pass in. A wrong argument is a bug in the caller, so these throw; a wrong text never does.

import { excerpt } from "./excerpt.ts";

/** Names a value for an error message without printing all of it. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(excerpt(value));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (ArrayBuffer.isView(value)) return "bytes (decode them first)";
  return Array.isArray(value) ? "an array" : "an object";
}

export function expectString(name: string, value: unknown): asserts value is string {
  if (typeof value !== "string") throw new TypeError(`${name} must be a string, but got ${describeValue(value)}.`);
}

export function expectBoolean(name: string, value: unknown): void {
  if (typeof value !== "boolean") throw new TypeError(`${name} must be a boolean, but got ${describeValue(value)}.`);
}

export function expectArray(name: string, value: unknown): void {
  if (!Array.isArray(value)) throw new TypeError(`${name} must be an array, but got ${describeValue(value)}.`);
}

export function expectObject(name: string, value: unknown): asserts value is object {
  if (typeof value === "object" && value !== null) return;
  throw new TypeError(`${name} must be an object, but got ${describeValue(value)}.`);
}

/** Accepts a whole number from 0, or Infinity. */
export function expectLimit(name: string, value: unknown): number {
  if (typeof value === "number" && value >= 0 && (Number.isInteger(value) || value === Infinity)) return value;
  throw new RangeError(`${name} must be a whole number from 0, or Infinity, but got ${describeValue(value)}.`);
}

export function expectOneOf<const Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const listed = choices.map((choice) => JSON.stringify(choice)).join(", ");
  throw new TypeError(`${name} must be one of ${listed}, but got ${describeValue(value)}.`);
}

/** Accepts whole offsets with `0 <= start <= end <= length`. */
export function expectRange(name: string, start: number, end: number, length: number): void {
  if (Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= length) return;
  const range = `${describeValue(start)} to ${describeValue(end)}`;
  throw new RangeError(`${name} runs from ${range}, but needs whole offsets with 0 <= start <= end <= ${length}.`);
}
