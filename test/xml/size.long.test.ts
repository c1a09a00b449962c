import { expect, test } from "vitest";
import { MAX_DIAGNOSTICS } from "../../bindings/core/diagnostic.ts";
import { extract } from "../../bindings/extract/index.ts";
import { createXMLStream, parseXML } from "../../bindings/xml/index.ts";

test("diagnostics are capped, the rest are counted, and no error hides behind warnings", () => {
  const faults = MAX_DIAGNOSTICS + 10;
  const { document, diagnostics, errors, recoveryReport } = parseXML(`<a>${"& ".repeat(faults)}`);
  expect(diagnostics.length).toBeLessThanOrEqual(MAX_DIAGNOSTICS);
  expect(errors).toMatchObject([{ code: "UNCLOSED_TAG" }]);
  expect(recoveryReport.notes).toEqual([
    `${faults + 1 - diagnostics.length} more diagnostics were counted but not kept.`,
  ]);
  expect(document.getText()).toHaveLength(2 * faults);
});

test.each([
  ["a string", (text) => text],
  ["bytes", (text) => Buffer.from(text)],
])("a million tags in %s are refused without a tree, at the place where a stream stops", (_, encode) => {
  const text = "<a>x&</a>".repeat(500_000);
  const stream = createXMLStream({ maxMemory: 20 });
  stream.write(text);
  const { ok, errors, document, recoveryCount } = parseXML(encode(text), { maxMemory: 20 });
  expect([ok, document.children, errors.at(-1).code]).toEqual([false, [], "PARTIAL_PARSE"]);
  expect([errors, recoveryCount]).toEqual([stream.end().errors, stream.end().recoveryCount]);
});

test("a string that is weighed and fits has all of its tree", () => {
  const { ok, document } = parseXML("<a></a>".repeat(500_000), { maxMemory: 150 });
  expect([ok, document.children.length]).toEqual([true, 500_000]);
});

test.each([
  ["<b/>", true],
  ["</b>", false],
])("extract says so when it leaves out faults in a run of %s", (unit, ok) => {
  const result = extract(`<a>1</a>${unit.repeat(MAX_DIAGNOSTICS + 10)}`, { a: "single" }, { recover: true });
  const last = result.diagnostics.at(-1);
  expect([result.a, result.ok, last.code, result.warnings.at(-1)]).toEqual(["1", ok, "TOO_MANY_FAULTS", last.message]);
  expect(result.diagnostics.length).toBeLessThanOrEqual(MAX_DIAGNOSTICS);
});
