// The one form that a plain JSON Schema and a Standard Schema both take on the way in.

import { describeValue } from "../../core/arguments.ts";
import { excerpt } from "../../core/excerpt.ts";
import type { StandardIssue, StandardProperties } from "../reply-types.ts";
import { type Keywords, SchemaDocument } from "./document.ts";
import { getOwn, isObject } from "./json.ts";
import { Vocabulary } from "./names.ts";
import { type Shape, Shapes } from "./shape.ts";
import { type Issue, MAX_ISSUES } from "./validate.ts";

export type Verdict = { value: unknown; issues?: undefined } | { issues: Issue[] };

export interface Schema {
  readonly shape: Shape;
  readonly vocabulary: Vocabulary;
  /** `length` is that of the text which the value was read from. */
  validate(value: unknown, length: number): Verdict;
}

/**
 * Zod, Valibot and ArkType refuse to convert a check that JSON Schema cannot express, such as a refinement or a date,
 * unless these say otherwise. Nothing is lost by leaving one out, because their own `validate` has the last word.
 */
const LENIENT_CONVERSION: Record<string, Record<string, unknown>> = {
  zod: { unrepresentable: "any" },
  valibot: { errorMode: "ignore" },
  arktype: { fallback: ({ base }: { base: unknown }) => base },
};

/** An object needs one of these to be taken for a JSON Schema. It keeps `{ answer: "single" }` from passing as one. */
const SIGNS_OF_A_SCHEMA = ["type", "properties", "additionalProperties", "$ref", "anyOf", "oneOf", "allOf"];

/** A library lists every fault, and so could run out of memory. It is not given a long value that is full of them. */
const LONG_TEXT = 50_000;

const QUOTED_LENGTH = 40;

const loaded = new WeakMap<object, Schema>();

/** Throws a `TypeError` for a schema that cannot be used. `name` is what the message calls it. */
export function loadSchema(source: unknown, name: string): Schema {
  if (!isObject(source) && typeof source !== "function") {
    throw new TypeError(`${name} must be a JSON Schema or a Standard Schema, but got ${describeValue(source)}.`);
  }
  const known = loaded.get(source);
  if (known) return known;
  const schema = compile(source, name);
  loaded.set(source, schema);
  return schema;
}

const basicShapes = new Shapes(new SchemaDocument({}, "schema"));
/** The shapes of a value that is kept as text, and of one that may be anything. */
export const TEXT_SHAPE = basicShapes.of({ type: "string" });
export const ANY_SHAPE = basicShapes.of(true);
/** The shape of a value that is written as JSON, whatever its type. */
export const JSON_SHAPE = basicShapes.of({ type: ["string", "number", "boolean", "null", "array", "object"] });

function compile(source: object, name: string): Schema {
  const standard = "~standard" in source ? (source["~standard"] as StandardProperties) : undefined;
  // What Zod's toJSONSchema returns is both. The caller may have edited it, so its keywords are what counts.
  const isPlain = !standard || Object.hasOwn(source, "$schema");
  const document = new SchemaDocument(isPlain ? source : toJsonSchema(standard, name), name);
  const shapes = new Shapes(document);
  const shape = shapes.of(document.root);
  if (!SIGNS_OF_A_SCHEMA.some((keyword) => keyword in document.root) || !shape.fields) {
    throw document.refusal('it must describe an object, as { type: "object", properties: { … } } does');
  }
  const validatePlain = (value: unknown): Verdict => {
    const issues = shapes.validator.findIssues(value, document.root);
    return issues.length > 0 ? { issues } : { value };
  };
  return {
    shape,
    vocabulary: new Vocabulary(document.tagKeys),
    validate(value, length) {
      if (isPlain) return validatePlain(value);
      const first = length > LONG_TEXT ? validatePlain(value) : undefined;
      return first?.issues?.length === MAX_ISSUES ? first : validateStandard(standard, value, document);
    },
  };
}

function toJsonSchema({ vendor, jsonSchema }: StandardProperties, name: string): Keywords {
  if (typeof jsonSchema?.input !== "function") {
    const advice = "Use Zod 4.2 or later, ArkType, or Valibot through toStandardJsonSchema";
    throw new TypeError(
      `${name} cannot be used: it has no ~standard.jsonSchema to say which tags it wants. ${advice}.`,
    );
  }
  try {
    return jsonSchema.input({ target: "draft-2020-12", libraryOptions: LENIENT_CONVERSION[vendor] });
  } catch (cause) {
    throw new TypeError(`${name} cannot be used: it has no JSON Schema. ${messageOf(cause)}`, { cause });
  }
}

function validateStandard(standard: StandardProperties, value: unknown, document: SchemaDocument): Verdict {
  let result: ReturnType<StandardProperties["validate"]>;
  try {
    result = standard.validate(value);
  } catch (error) {
    // A transform such as JSON.parse throws on what the model wrote, and no text may throw.
    return { issues: [{ path: [], message: asSentence(messageOf(error)) }] };
  }
  if (result instanceof Promise) {
    result.catch(() => {});
    throw document.refusal("its validation is asynchronous, or a transform in it threw");
  }
  return result.issues
    ? { issues: Array.from(result.issues, (issue) => toIssue(issue, value)) }
    : { value: result.value };
}

/** "Expected number, received string" tells nothing to a model that wrote tags, so the text at fault is quoted too. */
function toIssue({ message, path: steps = [] }: StandardIssue, value: unknown): Issue {
  const keys = Array.from(steps, (step) => (typeof step === "object" ? step.key : step));
  const path = keys.map((key) => (typeof key === "number" ? key : String(key)));
  const found = path.reduce(getOwn, value);
  const quotation =
    typeof found === "string" && /received string/.test(message)
      ? ` The text was ${JSON.stringify(excerpt(found, QUOTED_LENGTH))}.`
      : "";
  return { path, message: asSentence(message) + quotation };
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const asSentence = (message: string): string => (/[.!?。]$/.test(message) ? message : `${message}.`);
