// TSDoc is the manual that people see in their editor, so nothing public may lack it.

import { relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./releases.ts";
import { compileEntries, isOurs } from "./surface.ts";

const { entries, checker, exportsOf } = compileEntries(ROOT);
const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exported = [...new Set(entries.flatMap(([, file]) => exportsOf(file).map(resolve)))];

const isDocumented = (symbol) => symbol.getDocumentationComment(checker).length > 0;

function placeOf({ name, declarations: [declaration] }) {
  const file = declaration.getSourceFile();
  return `${relative(ROOT, file.fileName)}:${file.getLineAndCharacterOfPosition(declaration.getStart()).line + 1} ${name}`;
}

/** The fields of an options type, or of each shape that it can take. */
function fieldsOf(type) {
  if (type.isUnion()) return type.types.flatMap(fieldsOf);
  return type.getProperties().filter(({ declarations }) => declarations?.every(isOurs));
}

/** The types of a function's or a constructor's parameters that are named like `options`. */
function optionTypesTakenBy(symbol) {
  const type = checker.getTypeOfSymbol(symbol);
  return [...type.getCallSignatures(), ...type.getConstructSignatures()]
    .flatMap(({ parameters }) => parameters.filter(({ name }) => /options$/i.test(name)))
    .map((parameter) => checker.getTypeOfSymbol(parameter));
}

test("every export has TSDoc", () => {
  expect(exported.map(({ name }) => name)).toEqual(expect.arrayContaining(["parse", "ParseOptions", "toSVG"]));
  expect(exported.filter((symbol) => !isDocumented(symbol)).map(placeOf)).toEqual([]);
});

test("so has every option", () => {
  const named = exported.filter(({ name, flags }) => name.endsWith("Options") && flags & ts.SymbolFlags.Type);
  const types = [
    ...named.map((each) => checker.getDeclaredTypeOfSymbol(each)),
    ...exported.flatMap(optionTypesTakenBy),
  ];
  const options = [...new Set(types.flatMap(fieldsOf))];
  expect(options.map(({ name }) => name)).toEqual(expect.arrayContaining(["maxMemory", "tagCase", "recover"]));
  expect(options.filter((symbol) => !isDocumented(symbol)).map(placeOf)).toEqual([]);
});

test("each main function has an example", () => {
  const MAIN = /^(parse|parseXML|parseStream|parseToD3|repair|format|extract\w*|create(Document|XMLStream)|toSVG)$/;
  const main = exported.filter(({ name }) => MAIN.test(name));
  const hasExample = (symbol) => symbol.getJsDocTags(checker).some(({ name }) => name === "example");
  expect(main.length).toBeGreaterThan(10);
  expect(main.filter((symbol) => !hasExample(symbol)).map(placeOf)).toEqual([]);
});
