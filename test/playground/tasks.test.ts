import fc from "fast-check";
import { expect, test } from "vitest";
import { extract } from "../../bindings/extract/index.ts";
import { EXAMPLES } from "../../tools/playground/examples.ts";
import { BLANK, FORMATS } from "../../tools/playground/sketch.ts";
import { tasks } from "../../tools/playground/worker/tasks.ts";
import { assertProperty } from "../support/property.ts";

test("every format has an example, and only those meant to have faults", async () => {
  expect(new Set(EXAMPLES.map(({ format }) => format))).toEqual(new Set(Object.keys(FORMATS)));
  const faulty = {};
  for (const example of EXAMPLES) {
    const { problems } = await tasks.analyse(example);
    if (problems.length > 0) faulty[example.name] = problems.length;
  }
  expect(faulty).toEqual({ Broken: 4, "Cut-off reply": 5 });
});

test("an example can be cut anywhere, as a stream cuts it", () =>
  assertProperty(
    fc.asyncProperty(fc.constantFrom(...EXAMPLES), fc.nat(), async (example, cut) => {
      const text = example.text.slice(0, cut % example.text.length);
      const { things, cst = [], highlights } = await tasks.analyse({ ...example, text });
      const { places } = await tasks.draw({ ...example, text, theme: "light" });
      const ranges = [...things, ...cst, ...highlights, ...[...places.values()].flat()];
      expect(ranges.filter(({ start, end }) => !(start <= end && end <= text.length))).toEqual([]);
      expect(highlights.filter(({ start, end }) => start === end)).toEqual([]);
    }),
    100,
  ));

test("each element of a picture leads back to all its mentions", async () => {
  const text = "(-> a b) (p a) (-> a b)";
  const { places } = await tasks.draw({ ...BLANK, text, theme: "light" });
  expect(places.get("n1").map(({ start }) => start)).toEqual([4, 12, 19]);
  expect(places.get("e1").map(({ start, end }) => text.slice(start, end))).toEqual(["(-> a b)", "(-> a b)"]);
});

test("extraction lists each tag's values at their elements, and what does not fit the tags", async () => {
  const text = "<b>1</b> <A>1</A> <a>1</a> <a>2";
  const tags = '{"a": "list", "c": "single"}';
  const { things, problems } = await tasks.analyse({ ...BLANK, format: "extract", text, tags });
  expect(things.map(({ kind, text, start }) => `${kind} ${text} ${start}`)).toEqual([
    "cut off a 9",
    "value 1 9",
    "value 1 18",
    "value 2 27",
    "absent c 0",
  ]);
  expect(problems.filter(({ fix }) => fix)).toHaveLength(1);
  expect(problems.filter(({ span }) => !span).map(({ message }) => message)).toContainEqual(
    expect.stringContaining("<c>"),
  );
});

test.each(["<a>1", "<a>1</b></a>", "<a><!-- 1</a>", `${"\n".repeat(10)}${" ".repeat(10)}<a>1`])(
  "extraction lists each fault in the markup of %j once, with its place",
  async (text) => {
    const tags = { a: "single", b: "single" };
    const { problems } = await tasks.analyse({ ...BLANK, format: "extract", text, tags: JSON.stringify(tags) });
    expect(problems).toHaveLength(extract(text, tags, { recover: true }).warnings.length);
    expect(problems.length).toBeGreaterThan(1);
    expect(problems.filter(({ span }) => !span)).toMatchObject([{ message: expect.stringContaining("<b>") }]);
  },
);

test.each(["{", '{"a": "many"}'])("the tags %s are refused with an example", async (tags) => {
  await expect(tasks.analyse({ ...BLANK, format: "extract", tags })).rejects.toThrow('such as {"answer": "single"}');
});

test("with a JSON Schema, extraction shows the typed value, which grows with the text", async () => {
  const example = EXAMPLES.find(({ name }) => name === "A typed reply");
  const analyse = (text) => tasks.analyse({ ...example, text });
  const { things, problems } = await analyse(example.text);
  expect(problems).toEqual([]);
  expect(things.slice(0, 7).map(({ depth, text }) => `${depth} ${text}`)).toEqual([
    "0 value",
    '1 verdict: "reject"',
    "1 score: 2",
    "1 issues",
    "2 [0]",
    "3 line: 3",
    '3 text: "Return a Promise<void>."',
  ]);
  expect(example.text.slice(things[2].start, things[2].end)).toBe("<score>2</score>");
  const cut = await analyse(example.text.slice(0, example.text.indexOf("<void>")));
  expect([cut.things[0].text, cut.things.at(-1).text]).toEqual(["partial", 'text: "Return a Promise"']);
  expect(cut.problems).toMatchObject([{ code: "CUT_OFF" }]);
});

test("a schema that cannot be used is refused with the reason", async () => {
  const tags = '{"type": "object", "properties": {"a": {"type": "text"}}}';
  await expect(tasks.analyse({ ...BLANK, format: "extract", tags })).rejects.toThrow('"text" is no type');
});
