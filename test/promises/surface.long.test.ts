import { describe, expect, test } from "vitest";
import { RELEASES, ROOT } from "./releases.ts";
import { describeExports, describeGrammars, findMissing } from "./surface.ts";

const currentExports = describeExports(ROOT);

describe.each(RELEASES)("what $version promised", ({ exports, grammars }) => {
  test("every entry, export, member, argument and diagnostic code is still there", () => {
    expect(findMissing(exports, currentExports)).toEqual([]);
  });

  test("so is every node and field name", () => {
    expect(findMissing(grammars, describeGrammars(ROOT))).toEqual([]);
  });
});

test("a name that has gone is noticed, however deep it lies", () => {
  const stored = {
    "import .": { parse: { returns: { diagnostics: { "[]": { code: { '"GONE"': {} } } } } }, gone: {} },
  };
  expect(findMissing(stored, currentExports)).toEqual([
    'import . > parse > returns > diagnostics > [] > code > "GONE"',
    "import . > gone",
  ]);
});
