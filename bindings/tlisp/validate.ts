import { describeValue } from "../core/arguments.ts";
import type { D3Node } from "./nodes.ts";

/** What `validateD3` returns. */
export type Validation =
  | {
      /** The value is a tree. */
      ok: true;
    }
  | {
      /** The value is not a tree. */
      ok: false;
      /** The path to the first fault, and what is wrong there. */
      reason: string;
    };

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Whether a value is a tree of `{ name, children, meta? }`. The reason gives the path to the first fault. */
export function validateD3(node: unknown): Validation {
  const path: { node: D3Node; nextIndex: number }[] = [];
  // A subtree that stands in several places is checked once.
  const states = new Map<unknown, "open" | "valid">();
  const fail = (problem: string): Validation => {
    const steps = path.map(({ nextIndex }) => `.children[${nextIndex - 1}]`).join("");
    return { ok: false, reason: `root${steps}${problem}` };
  };

  try {
    for (let value = node; ; ) {
      const state = states.get(value);
      const problem = state === "open" ? " is its own ancestor" : findProblem(value);
      if (problem) return fail(problem);
      if (!state && (value as D3Node).children.length > 0) {
        states.set(value, "open");
        path.push({ node: value as D3Node, nextIndex: 0 });
      }
      let level = path.at(-1);
      for (; level && level.nextIndex >= level.node.children.length; level = path.at(-1)) {
        states.set(level.node, "valid");
        path.pop();
      }
      if (!level) return { ok: true };
      value = level.node.children[level.nextIndex++];
    }
  } catch {
    // A getter or a proxy threw.
    return fail(" cannot be read");
  }
}

function findProblem(value: unknown): string | undefined {
  if (!isObject(value)) return ` must be an object, but is ${describeValue(value)}`;
  const { name, children, meta } = value;
  if (typeof name !== "string") return `.name must be a string, but is ${describeValue(name)}`;
  if (!Array.isArray(children)) return `.children must be an array, but is ${describeValue(children)}`;
  if (meta !== undefined && !isObject(meta)) return `.meta must be an object, but is ${describeValue(meta)}`;
  return undefined;
}
