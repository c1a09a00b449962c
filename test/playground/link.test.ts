import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromFragment, toFragment } from "../../tools/playground/link.ts";
import { BLANK } from "../../tools/playground/sketch.ts";
import { assertProperty } from "../support/property.ts";

// People keep links. This one must open in every release, so never change it: add another.
const VERSION_1 =
  "#v1=eJyrVkrLL8pNLFGyUkqtKClKTC5R0lEqSa0ACdgk2j1bu_jZtJ1P9y5S-DB__jIb_US7mDwlHaWUzKLU5JLM_DwlK6WU_HKQUElierGSlVJ1jFJijJKVQoxScWZeek5qjFKtUi0AzQ4ldQ";

const linkTo = (data) => `#v1=${deflateSync(JSON.stringify(data)).toString("base64url")}`;

test("a version 1 link opens", async () => {
  const sketch = { format: "extract", text: "<a>正方形 🟦</a>\n", direction: "down", tags: '{"a": "single"}' };
  expect(await fromFragment(VERSION_1)).toEqual(sketch);
});

test("a link needs only a format and a text", async () => {
  expect(await fromFragment(linkTo({ format: "tlisp", text: "a" }))).toEqual({ ...BLANK, format: "tlisp", text: "a" });
});

test("any text comes back from a link, which needs no escaping", () => {
  const texts = fc.array(fc.nat(0xffff)).map((units) => String.fromCharCode(...units));
  return assertProperty(
    fc.asyncProperty(texts, async (text) => {
      const fragment = await toFragment({ ...BLANK, text });
      expect(fragment).toMatch(/^#v1=[\w-]+$/);
      expect(await fromFragment(fragment)).toEqual({ ...BLANK, text });
    }),
    100,
  );
});

test.each(["", "#", "#section"])("%j is no link", async (fragment) => {
  expect(await fromFragment(fragment)).toBeUndefined();
});

test.each([
  ["cut short", VERSION_1.slice(0, -12), "damaged"],
  ["not base64", "#v1=%%", "damaged"],
  ["of an unknown format", linkTo({ format: "toString", text: "" }), "damaged"],
  ["without a text", linkTo({ format: "dsel" }), "damaged"],
  ["that unpacks to too much", linkTo({ format: "dsel", text: "a".repeat(2 ** 25) }), "too large"],
  ["from a later release", "#v2=abc", "newer playground"],
])("a link %s is refused", async (_, fragment, message) => {
  await expect(fromFragment(fragment)).rejects.toThrow(message);
});
