import { expect, test } from "vitest";
import { LineIndex } from "../../bindings/core/position.ts";
import { listCodeActions } from "../../tools/lsp/code-actions.ts";
import { RereadDocument } from "../../tools/lsp/document.ts";

/** A format in which each "x" is an error, whose fix puts `replacement` there. */
function actionsFor(replacement) {
  const read = (text) => ({
    diagnostics: [...text.matchAll(/x/g)].map(({ index }) => ({
      severity: "error",
      span: new LineIndex(text).spanAt(index, index + 1),
      fix: { title: "Replace it", edits: [{ start: index, end: index + 1, text: replacement }] },
    })),
  });
  const document = new RereadDocument("file:///a", 1, "x", { language: {}, support: { read } });
  return listCodeActions(document, { range: document.rangeOf({ start: 0, end: 1 }) }, { takesCodeActions: true });
}

test("a quick fix that would add an error is not offered", () => {
  expect(actionsFor("y")).toHaveLength(1);
  expect(actionsFor("xx")).toEqual([]);
});
