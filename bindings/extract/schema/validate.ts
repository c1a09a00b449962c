// Checks a value against a JSON Schema. The parsers take no library, and the messages are written for a model to act on.

import { describeValue } from "../../core/arguments.ts";
import { itemsOf, type Keywords, type SchemaDocument, type Subschema, typesOf } from "./document.ts";
import { isObject, isSame, type JsonObject, type Path, typeOf } from "./json.ts";

export interface Issue {
  path: Path;
  /** A whole sentence about the value at `path`. */
  message: string;
}

/** One validation. `verdicts` keeps the choices of a recursive union from being tried again at every level above. */
interface Run {
  path: Path;
  issues: Issue[];
  verdicts?: Map<Check, WeakMap<object, Issue[]>>;
}

type Check<Value = unknown> = (value: Value, run: Run) => void;

/** A long list can have more faults than would fit in memory. */
export const MAX_ISSUES = 10_000;

const TYPE_WORDS: Record<string, string> = {
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  null: "null",
  array: "a list",
  object: "an object",
};

function fail(run: Run, message: string, ...steps: Path): void {
  if (run.issues.length < MAX_ISSUES) run.issues.push({ path: [...run.path, ...steps], message });
}

const expected = (what: string, value: unknown): string => `Expected ${what}, but got ${describeValue(value)}.`;

function rule<Value>(holds: (value: Value) => boolean, message: (value: Value) => string): Check<Value> {
  return (value, run) => {
    if (!holds(value)) fail(run, message(value));
  };
}

function checkPart(check: Check, value: unknown, step: string | number, run: Run): void {
  run.path.push(step);
  check(value, run);
  run.path.pop();
}

/** The issues that a check finds, without reporting them. */
function attempt(check: Check, value: unknown, run: Run): Issue[] {
  run.verdicts ??= new Map();
  const verdicts = run.verdicts.get(check) ?? new WeakMap<object, Issue[]>();
  const isContainer = typeof value === "object" && value !== null;
  const known = isContainer ? verdicts.get(value) : undefined;
  if (known) return known;
  const issues: Issue[] = [];
  check(value, { ...run, issues });
  if (isContainer) run.verdicts.set(check, verdicts.set(value, issues));
  return issues;
}

const passes = (check: Check, value: unknown, run: Run): boolean => attempt(check, value, run).length === 0;

/** The checks that a size lies between two limits, of which either may be absent. */
function sizeRules<Value>(sizeOf: (value: Value) => number, unit: string, min?: number, max?: number): Check<Value>[] {
  const says = (limit: string) => (value: Value) => `Expected ${limit} ${unit}, but got ${sizeOf(value)}.`;
  const checks: Check<Value>[] = [];
  if (typeof min === "number") checks.push(rule((value) => sizeOf(value) >= min, says(`at least ${min}`)));
  if (typeof max === "number") checks.push(rule((value) => sizeOf(value) <= max, says(`at most ${max}`)));
  return checks;
}

function onlyFor<Value>(applies: (value: unknown) => boolean, checks: Check<Value>[]): Check[] {
  return checks.map((check) => (value, run) => applies(value) && check(value as Value, run));
}

export class Validator {
  readonly #document: SchemaDocument;
  readonly #checks = new Map<Subschema, Check>();

  constructor(document: SchemaDocument) {
    this.#document = document;
  }

  findIssues(value: unknown, schema: Subschema): Issue[] {
    const run: Run = { path: [], issues: [] };
    this.#checkFor(schema)(value, run);
    return run.issues;
  }

  /** Each schema is compiled when it is first needed, since it may refer to itself. */
  #checkFor(schema: Subschema): Check {
    let check = this.#checks.get(schema);
    if (!check) {
      let parts: Check[] | undefined;
      check = (value, run) => {
        parts ??= this.#compile(schema);
        for (const part of parts) part(value, run);
      };
      this.#checks.set(schema, check);
    }
    return check;
  }

  #compile(schema: Subschema): Check[] {
    if (typeof schema === "boolean") return schema ? [] : [(_, run) => fail(run, "It is not allowed. Leave it out.")];
    return [
      ...kindRules(schema),
      ...onlyFor((value) => typeof value === "number", numberRules(schema)),
      ...onlyFor((value) => typeof value === "string", this.#stringRules(schema)),
      ...onlyFor(Array.isArray, this.#arrayRules(schema)),
      ...onlyFor(isObject, this.#objectRules(schema)),
      ...onlyFor((value) => value !== null || schema.nullable !== true, this.#combinedRules(schema)),
    ];
  }

  #stringRules({ minLength, maxLength, pattern }: Keywords): Check<string>[] {
    const checks = sizeRules((text: string) => [...text].length, "characters", minLength, maxLength);
    if (typeof pattern !== "string") return checks;
    const compiled = this.#document.pattern(pattern);
    const says = (text: string): string => expected(`text that matches /${pattern}/`, text);
    return [...checks, rule((text: string) => compiled.test(text), says)];
  }

  #arrayRules(schema: Keywords): Check<unknown[]>[] {
    const checks = sizeRules((items: unknown[]) => items.length, "items", schema.minItems, schema.maxItems);
    const { first, rest } = itemsOf(schema);
    if (first.length > 0 || rest !== true) {
      const each = [...first, rest].map((part) => this.#checkFor(part));
      checks.push((items, run) => {
        for (let at = 0; at < items.length; at++) checkPart(each[Math.min(at, first.length)], items[at], at, run);
      });
    }
    if (schema.uniqueItems) {
      const areUnique = (items: unknown[]): boolean => new Set(items.map(canonical)).size === items.length;
      checks.push(rule(areUnique, () => "No item may be given twice."));
    }
    if (schema.contains !== undefined) {
      const check = this.#checkFor(schema.contains);
      const limits = sizeRules(Number, "items of the required kind", schema.minContains ?? 1, schema.maxContains);
      checks.push((items, run) => {
        const count = items.filter((item) => passes(check, item, run)).length;
        for (const limit of limits) limit(count, run);
      });
    }
    return checks;
  }

  #objectRules(schema: Keywords): Check<JsonObject>[] {
    const countKeys = (object: JsonObject): number => Object.keys(object).length;
    const checks = sizeRules(countKeys, "entries", schema.minProperties, schema.maxProperties);
    const { properties, patternProperties, additionalProperties, propertyNames, required } = schema;
    if (Array.isArray(required)) {
      checks.push((object, run) => {
        for (const name of required) if (!Object.hasOwn(object, name)) fail(run, "It is missing.", name);
      });
    }
    if (properties || patternProperties || additionalProperties !== undefined) checks.push(this.#propertyRule(schema));
    if (propertyNames !== undefined) {
      const check = this.#checkFor(propertyNames);
      checks.push((object, run) => {
        for (const name of Object.keys(object)) checkPart(check, name, name, run);
      });
    }
    const dependencies = [schema.dependencies, schema.dependentRequired, schema.dependentSchemas];
    for (const [name, needs] of dependencies.flatMap((map) => Object.entries(map ?? {}))) {
      const check = this.#checkFor(Array.isArray(needs) ? { required: needs } : needs);
      checks.push((object, run) => Object.hasOwn(object, name) && check(object, run));
    }
    return checks;
  }

  #propertyRule({ properties, patternProperties, additionalProperties }: Keywords): Check<JsonObject> {
    const named = new Map(Object.entries(properties ?? {}).map(([name, part]) => [name, this.#checkFor(part)]));
    const patterns = Object.entries(patternProperties ?? {}).map(
      ([source, part]) => [this.#document.pattern(source), this.#checkFor(part)] as const,
    );
    const other = this.#checkFor(additionalProperties ?? true);
    return (object, run) => {
      for (const name of Object.keys(object)) {
        let check = named.get(name);
        if (check) checkPart(check, object[name], name, run);
        for (const [pattern, patternCheck] of patterns) {
          if (!pattern.test(name)) continue;
          check = patternCheck;
          checkPart(check, object[name], name, run);
        }
        if (!check) checkPart(other, object[name], name, run);
      }
    };
  }

  #combinedRules(schema: Keywords): Check[] {
    const checkFor = (part: Subschema = true): Check => this.#checkFor(part);
    const checks = (schema.allOf ?? []).map(checkFor);
    if (schema.$ref !== undefined) checks.push(checkFor(this.#document.resolve(schema.$ref)));
    if (schema.anyOf) checks.push(choiceRule(schema.anyOf.map(checkFor), Infinity));
    if (schema.oneOf) checks.push(choiceRule(schema.oneOf.map(checkFor), 1));
    if (schema.not !== undefined) {
      const check = checkFor(schema.not);
      checks.push((value, run) => passes(check, value, run) && fail(run, "This value is not allowed."));
    }
    if (schema.if !== undefined) {
      const [condition, whenMet, otherwise] = [schema.if, schema.then, schema.else].map(checkFor);
      checks.push((value, run) => (passes(condition, value, run) ? whenMet : otherwise)(value, run));
    }
    return checks;
  }
}

/** The values that a schema lists as the only ones allowed. */
export function choicesOf(schema: Keywords): unknown[] | undefined {
  return "const" in schema ? [schema.const] : schema.enum;
}

function kindRules(schema: Keywords): Check[] {
  const choices = choicesOf(schema);
  const types = typesOf(schema);
  const hasType = (value: unknown): boolean =>
    !types || types.includes(typeOf(value)) || (Number.isInteger(value) && types.includes("integer"));
  if (!choices) {
    const says = (value: unknown): string => expected(`${types?.map((type) => TYPE_WORDS[type]).join(" or ")}`, value);
    return types ? [rule(hasType, says)] : [];
  }
  const listed = `${choices.length > 1 ? "one of " : ""}${choices.map((choice) => JSON.stringify(choice)).join(", ")}`;
  const isChoice = (value: unknown): boolean =>
    (hasType(value) && choices.some((choice) => isSame(choice, value))) || (value === null && schema.nullable === true);
  return [rule(isChoice, (value) => expected(listed, value))];
}

/** A quotient this near a whole number is one. In binary, 0.3 / 0.1 is not quite 3. */
const ROUNDING_ERROR = 1e-9;

function numberRules({ minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf }: Keywords): Check<number>[] {
  const bound = (limit: unknown, words: string, holds: (value: number, limit: number) => boolean): Check<number>[] => {
    if (typeof limit !== "number") return [];
    const says = (value: number): string => expected(`${words} ${limit}`, value);
    return [rule((value) => holds(value, limit), says)];
  };
  const isWhole = (quotient: number): boolean => Math.abs(quotient - Math.round(quotient)) < ROUNDING_ERROR;
  return [
    ...bound(minimum, "at least", (value, limit) => value >= limit),
    ...bound(maximum, "at most", (value, limit) => value <= limit),
    ...bound(exclusiveMinimum === true ? minimum : exclusiveMinimum, "more than", (value, limit) => value > limit),
    ...bound(exclusiveMaximum === true ? maximum : exclusiveMaximum, "less than", (value, limit) => value < limit),
    ...bound(multipleOf, "a multiple of", (value, limit) => isWhole(value / limit)),
  ];
}

/** When no choice fits, this reports the issues of the one that came nearest: of the right type, and with fewest. */
function choiceRule(choices: Check[], mostThatMayFit: number): Check {
  return (value, run) => {
    const outcomes = choices.map((check) => attempt(check, value, run));
    const fitting = outcomes.filter((issues) => issues.length === 0).length;
    if (fitting > mostThatMayFit) fail(run, "It fits more than one of the allowed forms, but must fit only one.");
    if (fitting > 0) return;
    const inner = outcomes.filter((issues) => issues.every(({ path }) => path.length > run.path.length));
    const [nearest] = inner.sort((a, b) => a.length - b.length);
    if (nearest) run.issues.push(...nearest.slice(0, MAX_ISSUES - run.issues.length));
    else fail(run, joinExpectations(outcomes.map(([first]) => first.message)));
  };
}

/** Turns "Expected a, but got x." and "Expected b, but got x." into "Expected a or b, but got x." */
function joinExpectations(messages: string[]): string {
  const parts = messages.map((message) => /^Expected (.*?)(, but got .*)$/s.exec(message));
  if (!parts.every((part) => part !== null) || parts.length === 0) return "It fits none of the allowed forms.";
  return `Expected ${[...new Set(parts.map((part) => part[1]))].join(" or ")}${parts[0][2]}`;
}

function canonical(value: unknown): string {
  const sortKeys = (_: string, part: unknown): unknown =>
    isObject(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  return JSON.stringify(value, sortKeys);
}
