import { expect, test } from "vitest";
import { typeErrors } from "./type-errors.ts";

const PROGRAM = `
import { LuciformXMLParser, type XMLElement } from "../../bindings/xml/index.ts";
import type * as Types from "../../bindings/xml/types.ts";

export const failed: Types.ParseResult = { success: false, errors: [], diagnostics: [], recoveryCount: 0, nodeCount: 0 };
export const text: Types.XMLNode = { type: "text", content: "x" };
export const made: Types.XMLDocument = { children: [text], namespaces: new Map(), doctype: { name: "a" }, declaration: {} };

const result = new LuciformXMLParser("<a/>").parse();
result.document.findElement("a")?.getText();
export const annotated: Types.ParseResult = result;
annotated.document?.findElement("a")?.getText();
export const parsed: Types.XMLDocument = result.document;
(parsed.children[0] as XMLElement).getAttribute("k");
`;

test("results and nodes that are made by hand fit the types, and so do parsed ones", () => {
  expect(typeErrors(PROGRAM)).toBe("");
});
