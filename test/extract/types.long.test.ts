import { expect, test } from "vitest";
import { typeErrors } from "../xml/type-errors.ts";

const PROGRAM = `
import { extract, type ExtractConfig, type TagValue } from "../../bindings/extract/index.ts";
type Same<A, B> = [A, B] extends [B, A] ? true : false;
declare function is<Expected>(): <Actual>(value: Actual, ...proof: Same<Actual, Expected> extends true ? [] : [never]) => void;

const config = {
  answer: "single",
  step: "list",
  note: { type: "single", optional: true, children: { by: "single" } },
  item: { type: "list", children: { name: "single", size: { type: "single", optional: true } } },
  warnings: "single",
} as const;

const result = extract("", config, { trim: false });
is<string>()(result.answer);
is<string[]>()(result.step);
is<string | undefined>()(result.note);
is<string | undefined>()(result.by);
is<string[]>()(result.name);
is<(string | undefined)[] | undefined>()(result.size);
is<string[]>()(result.warnings);
is<string>()(extract("", { inline: "single" }).inline);
is<boolean>()(result.ok);
is<number>()(result.diagnostics[0].span.start.line);
is<string>()(extract("", { ok: "single" }).ok);
is<string[]>()(extract("", { a: { type: "single", children: { diagnostics: "list" } } }).diagnostics);
// @ts-expect-error
result.unconfigured;
// @ts-expect-error
extract("", { a: "many" });

const recovered = extract("", config, { recover: true });
is<string | undefined>()(recovered.answer);
is<string[]>()(recovered.incomplete);

declare const loaded: ExtractConfig;
is<TagValue>()(extract("", loaded).anything);
is<string>()(extract("", loaded).untagged);
is<boolean>()(extract("", loaded).ok);
`;

test("the result's type follows from the configuration", () => {
  expect(typeErrors(PROGRAM)).toBe("");
});
