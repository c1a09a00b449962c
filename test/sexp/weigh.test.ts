import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dsel as dselDialect } from "../../bindings/dsel/dialect.ts";
import * as dsel from "../../bindings/dsel/ready.ts";
import { pricesPerToken } from "../../bindings/sexp/prices.ts";
import { scanTokens } from "../../bindings/sexp/scan.ts";
import { weigh } from "../../bindings/sexp/weigh.ts";
import { tlisp as tlispDialect } from "../../bindings/tlisp/dialect.ts";
import * as tlisp from "../../bindings/tlisp/ready.ts";
import { soup } from "../dsel/support.ts";
import { assertProperty } from "../support/property.ts";

test.each([
  ["DSEL", dselDialect],
  ["tLisp", tlispDialect],
])("the quick count finds as many %s tokens as Tree-sitter does", (_name, dialect) => {
  const weighAt = (price, text) => weigh(dialect, text, pricesPerToken(price), { maxMemory: Infinity });
  assertProperty(
    fc.property(soup, (text) => {
      let count = 0;
      scanTokens(dialect, text, () => count++);
      expect(weighAt(1, text) - weighAt(0, text)).toBe(count);
    }),
  );
});

describe("maxMemory", () => {
  const DENSE = "(a)".repeat(8000);
  const SMALL = { maxMemory: 1 };
  const REFUSAL = { code: "LIMIT_EXCEEDED", severity: "error", message: expect.stringContaining("maxMemory") };

  test.each([
    ["DSEL's parse", dsel.parse],
    ["DSEL's repair", dsel.repair],
    ["DSEL's tokenize", dsel.tokenize],
    ["tLisp's parse", tlisp.parse],
    ["tLisp's repair", tlisp.repair],
  ])("%s refuses a dense text with a diagnostic, but not a sparse one as long", (_name, read) => {
    expect(read(DENSE, SMALL).diagnostics).toMatchObject([REFUSAL]);
    expect(read(`(${"a".repeat(DENSE.length)})`, SMALL).diagnostics).toEqual([]);
  });

  test.each([
    ["DSEL's format", dsel.format],
    ["DSEL's highlight", dsel.highlight],
    ["tLisp's tokenize", tlisp.tokenize],
    ["tLisp's highlight", tlisp.highlight],
  ])("%s throws", (_name, read) => {
    expect(() => read(DENSE, SMALL)).toThrow(/raise maxMemory/);
  });

  test("a document keeps a text that is too large, and reads it once it is small again", () => {
    const document = dsel.createDocument("(b)", SMALL);
    document.append(DENSE);
    expect(document.result).toMatchObject({ ast: [], diagnostics: [REFUSAL] });
    document.edit({ start: 6, end: document.text.length, text: "" });
    expect(document.result).toMatchObject({ ok: true, ast: [{ label: "b" }, { label: "a" }] });
  });

  test("a stream limits each term, and not their sum", async () => {
    const diagnostics = [];
    const options = { ...SMALL, onDiagnostic: (diagnostic) => diagnostics.push(diagnostic) };
    let count = 0;
    for await (const _thing of dsel.parseStream([DENSE, `(all ${DENSE}) last`], options)) count++;
    expect(count).toBe(8000);
    expect(diagnostics).toMatchObject([REFUSAL]);
  });
});

test("a list of very many items keeps them apart from the items before it", () => {
  const [before, list, after] = tlisp.parseToD3(`x (${"a ".repeat(12_000)}b) y`).children;
  expect([before.name, after.name]).toEqual(["x", "y"]);
  expect([list.children.length, list.children[0].name, list.children.at(-1).name]).toEqual([12_001, "a", "b"]);
});
