import { expect, test } from "vitest";
import { MAX_DIAGNOSTICS } from "../../bindings/core/diagnostic.ts";
import { parseXML } from "../../bindings/xml/index.ts";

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
