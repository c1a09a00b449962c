import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { extractObject } from "../../bindings/extract/index.ts";
import { typeErrors } from "../xml/type-errors.ts";

const PROGRAM = `
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { createObjectReader, createToolCallReader, extractObject, extractObjectStream, extractToolCalls, toTags } from "../../bindings/extract/index.ts";
type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
declare function is<Expected>(): <Actual>(value: Actual, ...proof: Same<Actual, Expected> extends true ? [] : [never]) => void;

type Value = { verdict: "yes" | "no"; file: { size: number }[] };
type Partly = { verdict?: "yes" | "no"; file?: { size?: number }[] };
const zod = z.object({ verdict: z.enum(["yes", "no"]), file: z.array(z.object({ size: z.number() })) });
const ark = type({ verdict: "'yes' | 'no'", file: type({ size: "number" }).array() });
const valibot = toStandardJsonSchema(v.object({ verdict: v.picklist(["yes", "no"]), file: v.array(v.object({ size: v.number() })) }));
${["zod", "ark", "valibot"]
  .map(
    (schema) => `{
  const result = extractObject("", ${schema});
  if (result.ok) is<Value>()(result.value);
  is<Value | undefined>()(result.value);
  is<Partly>()(result.partial);
  for await (const { partial } of extractObjectStream([], ${schema})) is<Partly>()(partial);
  is<Partly>()(createObjectReader(${schema}).current.partial);
  for (const call of createToolCallReader([{ name: "f", parameters: ${schema} }]).write("")) if (call.ok) is<Value>()(call.arguments);
  // @ts-expect-error
  toTags({ verdict: "maybe", file: [] }, ${schema});
}`,
  )
  .join("\n")}

const measured = extractObject("", z.object({ word: z.string().transform((word) => word.length) }));
is<number | undefined>()(measured.value?.word);
is<string | undefined>()(measured.partial.word);
is<Record<string, unknown> | undefined>()(extractObject("", { type: "object" }).value);

const { calls } = extractToolCalls("", [{ name: "review", parameters: zod }, { name: "read", parameters: z.object({ path: z.string() }) }]);
for (const call of calls) {
  if (call.ok && call.name === "read") is<{ path: string }>()(call.arguments);
  if (!call.ok) is<Record<string, unknown>>()(call.arguments);
}
for (const call of extractToolCalls("", []).calls) if (call.ok) is<string>()(call.name);
`;

test("value, partial and arguments are inferred from Zod, ArkType and Valibot", () => {
  expect(typeErrors(PROGRAM)).toBe("");
});

test.each([
  [
    "Zod",
    z.object({
      verdict: z.enum(["yes", "no"]),
      file: z.array(z.object({ size: z.number().refine((size) => size > 0) })),
    }),
  ],
  [
    "ArkType",
    type({ verdict: "'yes' | 'no'", file: type({ size: type("number").narrow((size) => size > 0) }).array() }),
  ],
  [
    "Valibot",
    toStandardJsonSchema(
      v.object({
        verdict: v.picklist(["yes", "no"]),
        file: v.array(
          v.object({
            size: v.pipe(
              v.number(),
              v.check((size) => size > 0),
            ),
          }),
        ),
      }),
    ),
  ],
])("a schema of %s reads a reply, and its own checks count", (_, schema) => {
  expect(extractObject('<verdict>Yes</verdict><file size="2"/>', schema).value).toEqual({
    verdict: "yes",
    file: [{ size: 2 }],
  });
  const { diagnostics } = extractObject('<verdict>no</verdict><file size="0"/>', schema);
  expect(diagnostics).toMatchObject([{ code: "INVALID_VALUE", path: ["file", 0, "size"] }]);
});
