import { describe, expect, test } from "vitest";
import { parse, print, walk } from "../../bindings/dsel/ready.ts";

describe("size", () => {
  test.each([
    ["boxes", "(a ", ")"],
    ["labelled arrows", "(-> l ", " b)"],
    ["arrows", "(-> a ", ")"],
    ["self-loops", "(id-> ", ")"],
  ])("%s nest 10,000 deep", (_name, open, close) => {
    const text = `${open.repeat(10_000)}x${close.repeat(10_000)}\n`;
    const result = parse(text);
    let deepest = 0;
    walk(result.ast, (_thing, _parent, depth) => {
      deepest = Math.max(deepest, depth);
    });
    expect([result.ok, deepest]).toEqual([true, 10_000]);
    expect(print(result.ast)).toBe(text);
    expect(result.spanOf(result.ast[0]).end.offset).toBe(text.length - 1);
    expect(parse(open.repeat(10_000), { maxRecoveries: Infinity }).ast).toHaveLength(1);
  });

  test("a million siblings", () => {
    const text = `(all${" a".repeat(1e6)})\n`;
    const { ast, ok } = parse(text);
    expect([ok, ast[0].items.length]).toEqual([true, 1e6]);
    expect(print(ast) === text).toBe(true);
  });

  test("20 MB", () => {
    const line = "(-> depends_on `the billing service` the_customer_database)\n";
    const count = Math.ceil(2e7 / line.length);
    const { ast, ok } = parse(line.repeat(count));
    expect([ok, ast.length]).toEqual([true, count]);
  });

  test("only the first million faults are listed, and the Things are whole", () => {
    const { ast, diagnostics } = parse(`\`${"\\q".repeat(1_000_005)}\` last`);
    expect([diagnostics.length, diagnostics.at(-1).code, ast[1].label]).toEqual([1_000_001, "LIMIT_EXCEEDED", "last"]);
  });

  test("one label of 5 MB", () => {
    const label = "word (and)\nline ".repeat(320_000);
    expect(parse(`(\`${label}\` b)`).ast[0].label === label).toBe(true);
  });
});
