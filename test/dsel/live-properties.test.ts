import fc from "fast-check";
import { expect, test } from "vitest";
import { createDocument, highlight, parse, print } from "../../bindings/dsel/ready.ts";
import { assertProperty } from "../support/property.ts";
import { allThings, anyOptions, anyThings, fragment, shapes, soup, summary } from "./support.ts";

const LONG_LIST = Array.from({ length: 300 }, (_, index) => `  (-> a${index} b)\r\n`).join("");
const startingText = fc.oneof(
  { arbitrary: soup, weight: 6 },
  { arbitrary: anyThings.map(print), weight: 6 },
  fc.constantFrom(LONG_LIST, `(box\n${LONG_LIST})`),
);
const edits = fc.array(
  fc.record({
    place: fc.nat({ max: 1e6 }),
    length: fc.constantFrom(0, 0, 0, 1, 1, 2, 7, 40, 2500),
    text: fc.array(fragment, { maxLength: 3 }).map((fragments) => fragments.join("")),
  }),
  { minLength: 1, maxLength: 8 },
);

function fitEdit({ place, length, text }, documentLength) {
  const start = place % (documentLength + 1);
  return { start, end: Math.min(start + length, documentLength), text };
}

test("after any edits the result equals a fresh parse, and earlier results have not changed", () => {
  const holds = (initial, changes, options) => {
    const document = createDocument(initial, options);
    let text = initial;
    const versions = [[document.result, text]];
    for (const change of changes) {
      const edit = fitEdit(change, text.length);
      document.edit(edit);
      text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
      // Some versions are never read, and the rest only once they are all in the past.
      if (change.place % 4 !== 0) versions.push([document.result, text]);
    }
    versions.push([document.result, text]);
    expect(document.text).toBe(text);
    if (text.length <= (options.maxLength ?? Infinity)) expect(document.highlight()).toEqual(highlight(text));
    for (const [result, source] of versions) {
      expect(JSON.stringify(summary(result))).toBe(JSON.stringify(summary(parse(source, options))));
      const ids = allThings(result.ast).map(({ id }) => id);
      expect(new Set(ids).size).toBe(ids.length);
    }
  };
  assertProperty(fc.property(startingText, edits, anyOptions, holds), 600);
});

test("and in a list long enough for runs of runs", () => {
  const holds = (opening, changes) => {
    const document = createDocument(opening + "a (-> b c)\n".repeat(2100));
    for (const change of changes) {
      document.edit(fitEdit(change, document.text.length));
      expect(document.result.ast.length).toBeGreaterThan(0);
    }
    expect(JSON.stringify(summary(document.result)) === JSON.stringify(summary(parse(document.text)))).toBe(true);
  };
  assertProperty(fc.property(fc.constantFrom("", "(box "), edits, holds), 25);
});

test.each([true, "layout"])("untouched Things stay the same objects (recoverParentheses: %s)", (recoverParentheses) => {
  const holds = (initial, changes) => {
    const document = createDocument(initial, { recoverParentheses });
    for (const change of changes) {
      const before = document.result;
      const edit = fitEdit(change, document.text.length);
      const shift = edit.text.length - (edit.end - edit.start);
      // An edit that repeats its surroundings could have been made in several places.
      const isUnambiguous = edit.start === edit.end || edit.text === "";
      document.edit(edit);
      const after = document.result;
      const key = (thing, { start, end }, by) =>
        `${start.offset + by} ${end.offset + by} ${JSON.stringify(shapes([thing]))}`;
      const now = new Map(allThings(after.ast).map((thing) => [key(thing, after.spanOf(thing), 0), thing]));
      const idsNow = new Map(
        allThings(after.ast)
          .filter(({ kind }) => kind !== "atom")
          .map((thing) => [after.spanOf(thing).start.offset, thing.id]),
      );

      for (const thing of allThings(before.ast)) {
        const span = before.spanOf(thing);
        if (span.start.offset === span.end.offset) continue;
        if (span.end.offset <= edit.start || span.start.offset >= edit.end) {
          const twin = now.get(key(thing, span, span.start.offset >= edit.end ? shift : 0));
          if (twin && isUnambiguous) expect(twin).toBe(thing);
        } else if (thing.kind !== "atom" && span.start.offset < edit.start && idsNow.has(span.start.offset)) {
          expect(idsNow.get(span.start.offset)).toBe(thing.id);
        }
      }
    }
  };
  assertProperty(fc.property(startingText, edits, holds), 300);
});
