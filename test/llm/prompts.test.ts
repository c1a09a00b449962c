import { expect, test } from "vitest";
import { findTags, parse, stringify, textOf } from "../../bindings/llm/ready.ts";
import { listData, readData, skipWithoutData } from "../support/data.ts";
import { withoutLocations } from "./support.ts";

/** Every closed section outside a fence, found by plain search. These prompts never nest a name in itself. */
function searchSections(text) {
  const unfenced = text.replace(/^ *```[\s\S]*?^ *```/gm, (fence) => " ".repeat(fence.length));
  return [...unfenced.matchAll(/^ *<([A-Z][\w-]*)[^>]*>/gm)].flatMap(({ 0: opener, 1: name, index }) => {
    const end = unfenced.indexOf(`</${name}>`, index);
    return end === -1 ? [] : [{ name, inside: text.slice(index + opener.length, end) }];
  });
}

const trimLines = (text) => text.trim().replace(/^[ \t]+/gm, "");

test("every section of every public prompt is a Tag with its text", (context) => {
  skipWithoutData(context);
  for (const file of listData("prompts")) {
    const text = readData(file);
    const { ast, errors } = parse(text);
    const sections = searchSections(text);
    expect(sections.length, file).toBeGreaterThan(3);
    expect(errors, file).toEqual([]);
    expect(findTags(ast).map((tag) => [tag.tagName, trimLines(textOf(tag))])).toEqual(
      sections.map(({ name, inside }) => [name, trimLines(inside)]),
    );
    expect(withoutLocations(parse(stringify(ast)).ast), file).toEqual(withoutLocations(ast));
  }
});
