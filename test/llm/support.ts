import { parse } from "../../bindings/llm/ready.ts";

export const lines = (...parts) => parts.join("\n");

export const withoutLocations = (value) =>
  JSON.parse(JSON.stringify(value, (key, inner) => (key === "location" ? undefined : inner)));

/** Text is a string, a tag is `{ Name: [...] }`, a fence is `{ code }` and an Error node is `{ error }`. */
export function sketch(node) {
  if (node.type === "Document") return node.content.map(sketch);
  if (node.type === "Tag") return { [node.tagName]: node.content.map(sketch) };
  return node.type === "Text" ? node.content : { [node.type === "Error" ? "error" : "code"]: node.content };
}

/** The sketch of each top-level node, then the code of each error. */
export function read(text, options) {
  const { ast, errors } = parse(text, options);
  return [...sketch(ast), ...errors.map(({ code }) => code)];
}

export const descendants = (node) =>
  typeof node.content === "string" ? [] : node.content.flatMap((child) => [child, ...descendants(child)]);
