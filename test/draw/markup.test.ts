import { expect, test } from "vitest";
import { parseXML } from "../../bindings/xml/index.ts";
import { element } from "../../tools/draw/markup.ts";

test("text cannot leave its attribute or its element", () => {
  const text = '" onload="alert(1)"><script>&amp;';
  const { ok, document } = parseXML(element("text", { id: text }, text).source, { mode: "strict" });
  expect([ok, [...document.root.attributes], document.root.getText()]).toEqual([true, [["id", text]], text]);
});
