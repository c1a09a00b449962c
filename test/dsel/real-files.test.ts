import { expect, test } from "vitest";
import { parse, quoteLabel } from "../../bindings/dsel/ready.ts";
import { readData, skipWithoutData } from "../support/data.ts";
import { asDsel, plainTokens, SEXP_FILES } from "../support/s-expressions.ts";
import { allThings, codes } from "./support.ts";

test.for(SEXP_FILES)("%s parses with every label kept", (file, context) => {
  skipWithoutData(context);
  const text = readData(`sexp/${file}`);
  const expected = plainTokens(text)
    .filter(({ value }) => value !== "(" && value !== ")")
    .map(({ value }) => (value[0] === '"' ? value.slice(1, -1) : value));

  const result = parse(asDsel(text, quoteLabel));
  const labels = allThings(result.ast).map(({ label }) => label);
  expect(labels.filter((label) => label !== "<missing>").join("\n") === expected.join("\n")).toBe(true);
  // Other Lisps allow an empty list, and a list as a head.
  expect(codes(result).filter((code) => code !== "MISSING_LABEL")).toEqual([]);
});
