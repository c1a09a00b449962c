// A JSON Schema as a whole: its references, its patterns, and whether it can be used at all.

import { describeValue } from "../../core/arguments.ts";
import { getOwn, isObject } from "./json.ts";
import { ITEM_KEYS, keyOf, singularKeysOf } from "./names.ts";

export type Subschema = Keywords | boolean;

/** The keywords of drafts 4 to 2020-12 and of OpenAPI 3.0 that have an effect here. */
export interface Keywords {
  $ref?: string;
  type?: string | string[];
  nullable?: boolean;
  description?: string;
  enum?: unknown[];
  const?: unknown;
  anyOf?: Subschema[];
  oneOf?: Subschema[];
  allOf?: Subschema[];
  not?: Subschema;
  if?: Subschema;
  then?: Subschema;
  else?: Subschema;
  properties?: Record<string, Subschema>;
  patternProperties?: Record<string, Subschema>;
  additionalProperties?: Subschema;
  propertyNames?: Subschema;
  required?: string[];
  dependentRequired?: Record<string, string[]>;
  dependentSchemas?: Record<string, Subschema>;
  dependencies?: Record<string, string[] | Subschema>;
  minProperties?: number;
  maxProperties?: number;
  items?: Subschema | Subschema[];
  prefixItems?: Subschema[];
  additionalItems?: Subschema;
  contains?: Subschema;
  minContains?: number;
  maxContains?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number | boolean;
  exclusiveMaximum?: number | boolean;
  multipleOf?: number;
}

const TYPES = ["string", "number", "integer", "boolean", "null", "array", "object"];
const LISTS = ["enum", "anyOf", "oneOf", "allOf", "prefixItems"] as const;
const MAPS = ["properties", "patternProperties", "dependentSchemas"] as const;

/** Lists of tools that were made from Python functions often have Python's names for types. */
const PYTHON_TYPES = new Map(
  Object.entries({ str: "string", int: "integer", float: "number", bool: "boolean", list: "array", dict: "object" }),
);

/** The types that a schema names. Gemini's schemas have them in capitals. */
export function typesOf({ type, nullable }: Keywords): string[] | undefined {
  if (type === undefined) return undefined;
  const types = [type].flat().map((name) => PYTHON_TYPES.get(name) ?? String(name).toLowerCase());
  return nullable === true ? [...types, "null"] : types;
}

/** The schemas of an array's first items, and that of all the others. */
export function itemsOf({ items, prefixItems, additionalItems }: Keywords): { first: Subschema[]; rest: Subschema } {
  if (Array.isArray(items)) return { first: items, rest: additionalItems ?? true };
  return { first: prefixItems ?? [], rest: items ?? true };
}

export class SchemaDocument {
  readonly root: Keywords;
  /** The keys of the tags that the schema names, at any level. */
  readonly tagKeys = new Set<string>();
  readonly #name: string;
  readonly #patterns = new Map<string, RegExp>();
  readonly #seen = new Set<Keywords>();

  /** Throws a `TypeError` for a schema that cannot be used. `name` is what the message calls it. */
  constructor(root: Keywords, name: string) {
    this.root = root;
    this.#name = name;
    this.#survey(root);
    const free = new Set<Keywords>();
    for (const schema of this.#seen) this.#expectNoLoop(schema, new Set(), free);
    for (const schema of this.#seen) this.#collectNames(schema);
  }

  resolve(reference: string): Subschema {
    const steps = reference.split("/").slice(1).map(decodePointerStep);
    const target = /^#(\/|$)/.test(reference) ? steps.reduce(getOwn, this.root) : undefined;
    if (isObject(target) || typeof target === "boolean") return target;
    throw this.refusal(`its $ref ${JSON.stringify(reference)} is no JSON Pointer to a part of it`);
  }

  pattern(source: string): RegExp {
    const pattern = this.#patterns.get(source) ?? compile(source, "u") ?? compile(source, "");
    if (!pattern) throw this.refusal(`its pattern ${describeValue(source)} is no regular expression`);
    this.#patterns.set(source, pattern);
    return pattern;
  }

  refusal(reason: string): TypeError {
    return new TypeError(`${this.#name} cannot be used: ${reason}.`);
  }

  #survey(schema: Subschema | undefined): void {
    if (schema === undefined || typeof schema === "boolean" || this.#seen.has(schema)) return;
    this.#expectKeywords(schema);
    this.#seen.add(schema);
    const { first, rest } = itemsOf(schema);
    const parts = [...first, rest, schema.contains, schema.additionalProperties, schema.propertyNames];
    const mapped = MAPS.flatMap((keyword) => Object.values(schema[keyword] ?? {}));
    for (const part of [...this.#appliedInPlace(schema), ...parts, ...mapped]) this.#survey(part);
  }

  #expectKeywords(schema: Keywords): void {
    if (!isObject(schema as unknown)) throw this.refusal(`it has ${describeValue(schema)} where a schema belongs`);
    if ("_zod" in schema) throw this.refusal("it has a Zod schema inside a JSON Schema. Wrap the fields in z.object()");
    const unknownType = typesOf(schema)?.find((type) => !TYPES.includes(type));
    if (unknownType !== undefined) throw this.refusal(`${describeValue(unknownType)} is no type of JSON Schema`);
    const notList = LISTS.find((keyword) => !Array.isArray(schema[keyword] ?? []));
    if (notList) throw this.refusal(`its ${notList} must be an array`);
    const notMap = MAPS.find((keyword) => !isObject(schema[keyword] ?? {}));
    if (notMap) throw this.refusal(`its ${notMap} must be an object`);
    if (typeof schema.required === "string") throw this.refusal("its required must be an array");
    for (const source of [schema.pattern ?? "", ...Object.keys(schema.patternProperties ?? {})]) this.pattern(source);
  }

  /** The schemas that apply to the same value as this one, and not to a part of it. */
  #appliedInPlace(schema: Keywords): Subschema[] {
    const { $ref, anyOf, oneOf, allOf } = schema;
    const target = $ref === undefined ? undefined : this.resolve(String($ref));
    return [target, anyOf, oneOf, allOf, schema.not, schema.if, schema.then, schema.else].flatMap((part) => part ?? []);
  }

  #expectNoLoop(schema: Subschema, trail: Set<Keywords>, free: Set<Keywords>): void {
    if (typeof schema === "boolean" || free.has(schema)) return;
    if (trail.has(schema)) throw this.refusal("a $ref in it leads back to itself");
    trail.add(schema);
    for (const part of this.#appliedInPlace(schema)) this.#expectNoLoop(part, trail, free);
    free.add(schema);
  }

  #collectNames(schema: Keywords): void {
    for (const name of Array.isArray(schema.required) ? schema.required : []) this.tagKeys.add(keyOf(String(name)));
    for (const [name, property] of Object.entries(schema.properties ?? {})) {
      this.tagKeys.add(keyOf(name));
      if (this.#canBeArray(property)) for (const key of singularKeysOf(name)) this.tagKeys.add(key);
    }
    if (this.#canBeArray(schema)) for (const key of ITEM_KEYS) this.tagKeys.add(key);
  }

  #canBeArray(schema: Subschema): boolean {
    if (typeof schema !== "object") return false;
    const isArray = typesOf(schema)?.includes("array") ?? ("items" in schema || "prefixItems" in schema);
    return isArray || this.#appliedInPlace(schema).some((part) => this.#canBeArray(part));
  }
}

function decodePointerStep(step: string): string {
  const decoded = /%[\da-f]{2}/i.test(step) ? decodeURIComponent(step) : step;
  return decoded.replaceAll("~1", "/").replaceAll("~0", "~");
}

function compile(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}
