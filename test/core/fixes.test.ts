import { expect, test } from "vitest";
import { applyFixes } from "../../bindings/core/fixes.ts";

const fixing = (...edits) => ({ fix: { title: "", edits: edits.map(([start, end, text]) => ({ start, end, text })) } });

test("applies fixes at the offsets of the original text", () => {
  expect(applyFixes("abcdef", [fixing([4, 5, ""]), {}, fixing([0, 1, "xyz"], [2, 2, "-"])])).toBe("xyzb-cdf");
});

test("leaves out the whole of a fix that overlaps an earlier one", () => {
  expect(applyFixes("abcdef", [fixing([1, 4, "X"]), fixing([0, 0, "!"], [3, 5, "Y"])])).toBe("aXef");
  expect(applyFixes("abcdef", [fixing([1, 4, "X"]), fixing([2, 2, "Y"])])).toBe("aXef");
  expect(applyFixes("abcdef", [fixing([2, 2, "Y"]), fixing([1, 4, "X"])])).toBe("abYcdef");
});

test("edits that only touch all apply, the later insertion first", () => {
  expect(applyFixes("ab", [fixing([2, 2, ")"]), fixing([2, 2, "`"]), fixing([1, 2, "B"])])).toBe("aB`)");
});

test("refuses a fix that was made for a longer text", () => {
  expect(() => applyFixes("ab", [fixing([1, 9, ""])])).toThrow(RangeError);
});
