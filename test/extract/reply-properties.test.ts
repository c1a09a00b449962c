import fc from "fast-check";
import { expect, test } from "vitest";
import {
  extractObject,
  extractObjectStream,
  extractToolCallStream,
  extractToolCalls,
  toTags,
} from "../../bindings/extract/index.ts";
import { assertProperty } from "../support/property.ts";
import { array, collect, cut, extendsValue, object } from "./support.ts";

const NAMES = ["a", "answer", "file", "files", "item", "items", "text", "think", "first_name", "code"];
const name = fc.constantFrom(...NAMES);
const ownTag = fc
  .tuple(name, fc.constantFrom("<#>", "</#>", "<#/>", '<# a="1">', "'</#>'", "`<#>`", " the <#> tag", "<#", "</#"))
  .map(([word, form]) => form.replace("#", word));
const PIECES = [
  ...[
    "x",
    "word ",
    " ",
    "  ",
    "\n",
    "\r\n",
    "\t",
    "1",
    "02134",
    "null",
    "true",
    "é😀",
    '"',
    "'",
    "`",
    "```",
    "\n```js\n",
    "\\",
  ],
  ...[
    "<",
    ">",
    "</",
    "/>",
    "List<T>",
    "a<b && c>d",
    "<br>",
    "<div>",
    "</div>",
    "<b>x</b>",
    "<!--",
    "-->",
    "<?p",
    "&lt;",
    "&",
  ],
  ...["<![CDATA[", "]]>", "]", "[", "{", "}", '{"a": 1}', "[1, 2]", "(", "</thinking>", "<reasoning>"],
];
const joined = (piece, maxLength) => fc.array(piece, { maxLength, size: "max" }).map((pieces) => pieces.join(""));
const text = joined(fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...PIECES) }, ownTag), 6);

/** A schema, with a generator of the values that fit it. */
const LEAVES = [
  { schema: { type: "string" }, values: text },
  { schema: { type: "string" }, values: text },
  { schema: { type: "integer" }, values: fc.integer() },
  { schema: { type: "number" }, values: fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0) },
  { schema: { type: "boolean" }, values: fc.boolean() },
  { schema: { enum: ["no", "none", "In Progress"] }, values: fc.constantFrom("no", "none", "In Progress") },
  { schema: { type: ["string", "number"] }, values: fc.oneof(text, fc.nat(99)) },
];
const { record } = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES),
    fc.constantFrom(...LEAVES),
    tie("list"),
    tie("record"),
    tie("nullable"),
    tie("map"),
  ),
  list: tie("any").map(({ schema, values }) => ({ schema: array(schema), values: fc.array(values, { maxLength: 3 }) })),
  nullable: tie("any").map(({ schema, values }) => ({
    schema: { anyOf: [schema, { type: "null" }] },
    values: fc.option(values),
  })),
  map: tie("any").map(({ schema, values }) => ({
    schema: { type: "object", additionalProperties: schema },
    values: fc.dictionary(fc.constantFrom("k", "Key", "a", "two words", "1"), values, {
      maxKeys: 2,
      noNullPrototype: true,
    }),
  })),
  record: fc
    .uniqueArray(fc.tuple(name, tie("any"), fc.boolean()), { minLength: 1, maxLength: 4, selector: ([key]) => key })
    .map((fields) => ({
      schema: object(
        Object.fromEntries(fields.map(([key, { schema }, isRequired]) => [isRequired ? key : `${key}?`, schema])),
      ),
      values: fc.record(Object.fromEntries(fields.map(([key, { values }]) => [key, values])), {
        requiredKeys: fields.filter(([, , isRequired]) => isRequired).map(([key]) => key),
        noNullPrototype: true,
      }),
    })),
}));
const example = record.chain(({ schema, values }) =>
  values.map((value) => ({ schema, value, reply: toTags(value, schema) })),
);

const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 });

test("what toTags writes reads back exactly", () => {
  assertProperty(
    fc.property(example, ({ schema, value, reply }) => {
      const result = extractObject(reply, schema);
      expect([result.value, result.diagnostics, result.prose.trim()]).toEqual([value, [], ""]);
    }),
  );
});

test("on a faultless reply, each partial extends the one before, and earlier results never change", async () => {
  await assertProperty(
    fc.asyncProperty(example, sizes, async ({ schema, reply }, lengths) => {
      const seen = [];
      for await (const result of extractObjectStream(cut(reply, lengths), schema))
        seen.push([result, structuredClone(result)]);
      for (const [at, [result, copy]] of seen.entries()) {
        const before = seen[at - 1]?.[0].partial ?? {};
        expect(JSON.stringify(result)).toBe(JSON.stringify(copy));
        if (!extendsValue(result.partial, before)) expect(result.partial, "does not extend").toEqual(before);
      }
    }),
    150,
  );
});

test("every prefix that cuts a value is incomplete", () => {
  assertProperty(
    fc.property(example, ({ schema, value, reply }) => {
      for (let length = 1; length < reply.length; length++) {
        const { incomplete, ok, partial } = extractObject(reply.slice(0, length), schema);
        expect(incomplete && ok).toBe(false);
        if (incomplete) continue;
        // The cut fell between two of the reply's own tags, so each value is whole, though a list may lack later items.
        expect(reply.slice(0, length)).toMatch(/(^|\n)(<(\w+)>.*<\/\3>|<\/\w+>)\n?$/s);
        for (const [key, part] of Object.entries(partial)) {
          expect(part).toEqual(Array.isArray(part) ? value[key].slice(0, part.length) : value[key]);
        }
      }
    }),
    60,
  );
});

const options = fc.record(
  { trim: fc.boolean(), decodeEntities: fc.boolean(), unfence: fc.boolean(), startsInside: name },
  { requiredKeys: [] },
);

function expectSound(result, whole) {
  const hasError = result.diagnostics.some(({ severity }) => severity === "error");
  expect(result.ok).toBe(!hasError);
  for (const { span } of result.diagnostics) {
    expect(0 <= span.start.offset && span.start.offset <= span.end.offset && span.end.offset <= whole.length).toBe(
      true,
    );
  }
}

test("no text throws, and any chunks give the whole-text result", async () => {
  const noise = joined(fc.oneof(fc.constantFrom(...PIECES), ownTag, ownTag), 25);
  const damaged = fc
    .tuple(example, noise, fc.nat(), fc.nat(12), fc.boolean())
    .map(([{ schema, reply }, insert, place, length, isNoise]) => {
      const at = place % (reply.length + 1);
      return {
        schema,
        reply: isNoise ? insert : reply.slice(0, at) + insert.slice(0, length) + reply.slice(at + length),
      };
    });
  await assertProperty(
    fc.asyncProperty(damaged, sizes, options, async ({ schema, reply }, lengths, settings) => {
      const whole = extractObject(reply, schema, settings);
      expectSound(whole, reply);
      expect((await collect(extractObjectStream(cut(reply, lengths), schema, settings))).at(-1)).toEqual(whole);
    }),
  );
});

test("the same holds of tool calls, and no call is both ok and incomplete", async () => {
  const parts = [
    ...[
      "<tool_call>",
      "</tool_call>",
      "<function=f>",
      "</function>",
      "<parameter=a>",
      "<parameter=file",
      "</parameter>",
      "f",
    ],
    ...[
      '<invoke name="f">',
      "</invoke>",
      '<｜DSML｜parameter name="text" string="false">',
      "<arg_key>",
      "</arg_key>",
      "<arg_value>",
    ],
    ...[
      "</arg_value>",
      "<f>",
      "</f>",
      "<f/>",
      '{"name": "f", "arguments": {',
      "}}",
      "<function_calls>",
      "<think>",
      "</think>",
    ],
  ];
  const reply = joined(
    fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...parts) }, fc.constantFrom(...PIECES), ownTag),
    20,
  );
  const tools = fc
    .option(record, { nil: undefined })
    .map((one) => (one ? [{ name: "f", parameters: one.schema }] : []));
  await assertProperty(
    fc.asyncProperty(reply, tools, sizes, options, async (written, declared, lengths, settings) => {
      const whole = extractToolCalls(written, declared, settings);
      expectSound(whole, written);
      for (const call of whole.calls) expect(call.ok ? !call.incomplete : !whole.ok).toBe(true);
      expect((await collect(extractToolCallStream(cut(written, lengths), declared, settings))).at(-1)).toEqual(whole);
    }),
  );
});
