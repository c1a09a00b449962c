// Runs the examples in the manual. A line such as `answer.getText(); // "Q&A"` states a value, and is checked.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const PAGES = ["xml", "xml-streaming", "xml-migration"];
const MODULES = {
  "tree-sitter-dsel/xml": () => import("../../bindings/xml/index.ts"),
  "node:fs": () => import("node:fs"),
};
const AsyncFunction = (async () => {}).constructor;

test.each(PAGES)("the examples in docs/%s.md hold", async (page) => {
  const markdown = readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), "utf8");
  expect.hasAssertions();
  for (const [, example] of markdown.matchAll(/```js\n(.*?)```/gs)) {
    const code = example
      .replace(/^import (.*) from (".*");$/gm, "const $1 = await modules[$2]();")
      .replace(/^(.*); \/\/ ("[^"]*"|\[.*\]|true|false|\d+)(:.*)?$/gm, "expect($1).toEqual($2);");
    await new AsyncFunction("modules", "expect", "process", code)(MODULES, expect, { stdout: { write() {} } });
  }
});
