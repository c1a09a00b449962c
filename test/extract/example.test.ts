import { expect, test, vi } from "vitest";
import { extendsValue } from "./support.ts";

vi.mock("tree-sitter-dsel/extract", () => import("../../bindings/extract/index.ts"));

test("the AI SDK example streams its mock model's reply into a growing value", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import("../../examples/stream-object.mjs");
  const lines = log.mock.calls.flat();
  expect(lines.pop()).toBe("reject, with 2 issues");
  const partials = lines.map((line) => JSON.parse(line));
  expect(partials.length).toBeGreaterThan(6);
  for (let at = 1; at < partials.length; at++) expect(extendsValue(partials[at], partials[at - 1])).toBe(true);
  expect(partials.at(-1).issues).toEqual([
    { line: 3, text: "Return a Promise<void>." },
    { line: 8, text: "Test i < n && ok first." },
  ]);
});
