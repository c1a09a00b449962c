import { expect, test } from "vitest";
import { createXMLStream, parseXML, repair } from "../../bindings/xml/index.ts";

const maxMemory = 0.1;

test.each(["<a/>", '<a k="v"/>', "<!---->", "<?p?>", "<![CDATA[]]>", "</a>", "<a>"])(
  "a run of %s stops at maxMemory, with an error that names the option",
  (unit) => {
    const text = unit.repeat(5000);
    const { ok, errors } = parseXML(text, { maxMemory, maxDepth: Infinity });
    expect([ok, errors.at(-1)]).toMatchObject([
      false,
      { code: "PARTIAL_PARSE", message: expect.stringContaining("maxMemory") },
    ]);
    expect(errors.at(-1).span.start.offset).toBeGreaterThan(100 * unit.length);
  },
);

test("faults in a text that has used up maxMemory are counted, and only the first are listed", () => {
  const { diagnostics, errors, recoveryCount } = parseXML(`<a>${"& ".repeat(5000)}`, { maxMemory });
  expect([diagnostics.length, errors.length, recoveryCount]).toEqual([1001, 1, 5001]);
});

test("a stream without a tree is not stopped by the length of its input", () => {
  const stream = createXMLStream({ maxMemory, buildTree: false });
  for (let count = 0; count < 100; count++) stream.write('<a k="v">text</a>'.repeat(100));
  expect(stream.end().diagnostics).toEqual([]);
});

test("repair leaves a text alone that it could not read to the end", () => {
  const text = "<a>&</a>".repeat(5000);
  expect(repair(text, { maxMemory }).text).toBe(text);
});

test.each([1, 24, 25])("an element's %i attributes are the same whether or not they are a Map yet", (count) => {
  const entries = Array.from({ length: count }, (_, index) => [`k${index}`, `v${index}`]);
  const text = `<a ${entries.map(([name, value]) => `${name}="${value}"`).join(" ")}/>`;
  const { root } = parseXML(text).document;
  const observe = () => [root.getAttribute("k0"), root.getAttribute("v0"), `${root}`, root.toJSON().attributes];
  const expected = ["v0", undefined, text, Object.fromEntries(entries)];
  expect(observe()).toEqual(expected);
  expect([...root.attributes]).toEqual(entries);
  expect(observe()).toEqual(expected);
});

test("an element shows the changes that a handler makes to its attributes", () => {
  const stream = createXMLStream({ onStartElement: (_, attributes) => attributes.set("k", "new") });
  stream.write('<r><a k="old"/></r>');
  expect(stream.document.findElement("a").getAttribute("k")).toBe("new");
});
