import { spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "./cli/support.ts";

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

test("the layer check names each kind of forbidden import, and no other", () => {
  const path = folderWith({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": "{}",
    "bindings/core/low.ts": 'import "../dsel/index.ts";',
    "bindings/dsel/index.ts": 'import "./inner.ts";',
    "bindings/dsel/inner.ts": "export {};",
    "bindings/llm/a.ts": 'import type { B } from "./b.ts"; export type A = B[];',
    "bindings/llm/b.ts": 'import type { A } from "./a.ts"; export interface B { a: A }',
    "bindings/xml/read/reader.ts": 'import "../compat/shapes.ts";',
    "bindings/xml/compat/shapes.ts": "export {};",
    "tools/allowed.ts": 'import "../bindings/dsel/index.ts";',
    "tools/nosy.ts": 'import "../bindings/dsel/inner.ts";',
  });
  copyFileSync(inRoot(".dependency-cruiser.js"), path(".dependency-cruiser.js"));
  const { status, stdout } = spawnSync(inRoot("node_modules/.bin/depcruise"), ["bindings", "tools", "--config"], {
    cwd: path(),
    env: { ...process.env, NO_COLOR: "1" },
    encoding: "utf8",
  });
  expect(status).not.toBe(0);
  expect([...stdout.matchAll(/error ([\w-]+: \S+)/g)].map(([, fault]) => fault).sort()).toEqual([
    "circle: bindings/llm/a.ts",
    "engine-knows-edge: bindings/xml/read/reader.ts",
    "past-the-door: tools/nosy.ts",
    "upward: bindings/core/low.ts",
  ]);
});
