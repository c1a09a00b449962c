// What a schema lets a value be, in the form that reading needs: references followed, and unions laid side by side.

import { itemsOf, type Keywords, type SchemaDocument, type Subschema, typesOf } from "./document.ts";
import { getOwn, type JsonType, typeOf } from "./json.ts";
import { keyOf, singularKeysOf } from "./names.ts";
import { choicesOf, Validator } from "./validate.ts";

/** The keys of the properties that an element's own text can supply. */
const OWN_TEXT_KEYS = ["text", "content"];

/** The shapes of one document. Each is made when it is first needed, since a schema may refer to itself. */
export class Shapes {
  readonly validator: Validator;
  readonly #document: SchemaDocument;
  readonly #shapes = new Map<Subschema, Shape>();
  readonly #branches = new Map<Keywords, Keywords[]>();

  constructor(document: SchemaDocument) {
    this.#document = document;
    this.validator = new Validator(document);
  }

  of(schema: Subschema): Shape {
    const shape = this.#shapes.get(schema) ?? new Shape(this.#branchesOf(schema), this);
    this.#shapes.set(schema, shape);
    return shape;
  }

  /** The alternatives that a schema allows, each without `$ref`, `anyOf`, `oneOf` or `allOf` at its top. */
  #branchesOf(schema: Subschema): Keywords[] {
    if (typeof schema === "boolean") return schema ? [{}] : [];
    const branches = this.#branches.get(schema) ?? this.#expand(schema);
    this.#branches.set(schema, branches);
    return branches;
  }

  #expand(schema: Keywords): Keywords[] {
    const { $ref, anyOf, oneOf, allOf = [], ...own } = schema;
    const demands = allOf.map((part) => this.#branchesOf(part));
    if ($ref !== undefined) demands.push(this.#branchesOf(this.#document.resolve($ref)));
    for (const union of [anyOf, oneOf]) {
      if (union) demands.push([...new Set(union.flatMap((part) => this.#branchesOf(part)))]);
    }
    if (demands.length === 0) return [schema];
    if (Object.keys(own).length > 0) demands.push([own]);
    return demands.reduce((left, right) => left.flatMap((a) => right.map((b) => intersect(a, b))));
  }
}

/** A branch that is near enough to both for reading. The validator checks the value against the real schema. */
function intersect(a: Keywords, b: Keywords): Keywords {
  const both: Keywords = { ...b, ...a, description: b.description ?? a.description };
  if (a.properties && b.properties) both.properties = combineProperties([a, b], (allOf) => ({ allOf }));
  if (Array.isArray(a.required) && Array.isArray(b.required)) both.required = [...a.required, ...b.required];
  return both;
}

function combineProperties(
  branches: Keywords[],
  combine: (parts: Subschema[]) => Subschema,
): Record<string, Subschema> {
  const names = new Set(branches.flatMap(({ properties }) => Object.keys(properties ?? {})));
  return Object.fromEntries(
    Array.from(names, (name) => {
      const parts = branches.flatMap(({ properties }) => (getOwn(properties, name) as Subschema | undefined) ?? []);
      return [name, parts.length === 1 ? parts[0] : combine(parts)];
    }),
  );
}

function impliedTypes(branch: Keywords): string[] | undefined {
  if ("properties" in branch || "additionalProperties" in branch || "patternProperties" in branch) return ["object"];
  return "items" in branch || "prefixItems" in branch ? ["array"] : undefined;
}

export class Shape {
  readonly branches: readonly Keywords[];
  readonly shapes: Shapes;
  /** The schema says nothing of the value's type. */
  isAny = false;
  /** The types of which any value is allowed. A string that must be one of `choices` does not count. */
  readonly allows: Record<JsonType, boolean> = {
    string: false,
    number: false,
    boolean: false,
    null: false,
    array: false,
    object: false,
  };
  readonly choices: unknown[] = [];
  readonly objects: ObjectShape[] = [];
  readonly arrays: ArrayShape[] = [];
  /** All the kinds of object taken together, which is what counts until an element is whole. */
  readonly fields: ObjectShape | undefined;
  /** The same for the kinds of array. */
  readonly list: ArrayShape | undefined;
  /** Any text is a value, and none means anything else. */
  readonly isOnlyString: boolean;
  /** A value can only be an array, or null. */
  readonly isOnlyList: boolean;

  constructor(branches: readonly Keywords[], shapes: Shapes) {
    this.branches = branches;
    this.shapes = shapes;
    for (const branch of branches) this.#add(branch);
    this.fields = this.objects.length > 1 ? new ObjectShape(uniteObjects(this.objects), shapes) : this.objects[0];
    this.list = this.arrays.length > 1 ? new ArrayShape(uniteArrays(this.arrays), shapes) : this.arrays[0];
    const { string, number, boolean, array, object } = this.allows;
    const hasOthers = number || boolean || object || this.choices.length > 0;
    this.isOnlyString = string && !array && !hasOthers && !this.allows.null;
    this.isOnlyList = array && !string && !hasOthers;
  }

  get description(): string | undefined {
    return this.branches.find(({ description }) => typeof description === "string")?.description;
  }

  /** Whether the value is of a type or among the choices that the shape allows. Its parts are not looked at. */
  admits(value: unknown): boolean {
    return this.allows[typeOf(value)] || this.choices.includes(value);
  }

  #add(branch: Keywords): void {
    if (branch.nullable === true) this.allows.null = true;
    const choices = choicesOf(branch);
    for (const choice of choices ?? []) {
      if (choice === null) this.allows.null = true;
      else if (typeof choice !== "object") this.choices.push(choice);
    }
    const types = choices?.map(typeOf).filter((type) => type === "array" || type === "object");
    const allowed = types ?? typesOf(branch) ?? impliedTypes(branch);
    this.isAny ||= !allowed;
    for (const type of allowed ?? Object.keys(this.allows)) {
      this.allows[type === "integer" ? "number" : (type as JsonType)] = true;
    }
    if (allowed?.includes("object")) this.objects.push(new ObjectShape(branch, this.shapes));
    if (allowed?.includes("array")) this.arrays.push(new ArrayShape(branch, this.shapes));
  }
}

/** The schemas of the properties that an object may have besides those that it names. */
function otherProperties({ properties, patternProperties, additionalProperties }: Keywords): Subschema[] {
  const other = additionalProperties ?? (!properties && !patternProperties);
  return [...Object.values(patternProperties ?? {}), ...(other === false ? [] : [other])];
}

function uniteObjects(objects: ObjectShape[]): Keywords {
  const branches = objects.map(({ schema }) => schema);
  const others = branches.flatMap(otherProperties);
  const properties = combineProperties(branches, (anyOf) => ({ anyOf }));
  return { properties, additionalProperties: others.length > 0 && { anyOf: others } };
}

function uniteArrays(arrays: ArrayShape[]): Keywords {
  return { type: "array", items: { anyOf: arrays.flatMap(({ schema }) => everyItem(schema)) } };
}

/** A tuple that says nothing of further items is read as if it had none. */
function everyItem(schema: Keywords): Subschema[] {
  const { first, rest } = itemsOf(schema);
  return first.length > 0 && typeof rest === "boolean" ? first : [...first, rest];
}

export interface Property {
  readonly name: string;
  readonly shape: Shape;
  readonly isRequired: boolean;
  /** The keys of the tags that stand for one item, if the property is a list with a plural name. */
  readonly singulars: readonly string[];
}

interface PropertyIndex {
  byName: Map<string, Property>;
  byKey: Map<string, Property>;
  bySingular: Map<string, Property>;
  required: Property[];
  ownText: Property | undefined;
  other: Shape | undefined;
}

export class ObjectShape {
  readonly schema: Keywords;
  readonly #shapes: Shapes;
  #built: PropertyIndex | undefined;

  constructor(schema: Keywords, shapes: Shapes) {
    this.schema = schema;
    this.#shapes = shapes;
  }

  get properties(): ReadonlyMap<string, Property> {
    return this.#index.byName;
  }

  get required(): readonly Property[] {
    return this.#index.required;
  }

  /** The string property that the element's own text supplies if no tag or attribute does. */
  get ownText(): Property | undefined {
    return this.#index.ownText;
  }

  /** The shape of a property that the schema does not name, if it provides for any. */
  get other(): Shape | undefined {
    return this.#index.other;
  }

  /** The exact spelling comes first, for a schema that has both `id` and `ID`. */
  find(written: string, key?: string): Property | undefined {
    const { byName, byKey } = this.#index;
    return byName.get(written) ?? byKey.get(key ?? keyOf(written));
  }

  /** The list of which a tag with this key is one item. */
  findList(key: string): Property | undefined {
    return this.#index.bySingular.get(key);
  }

  get #index(): PropertyIndex {
    this.#built ??= this.#build();
    return this.#built;
  }

  #build(): PropertyIndex {
    const { properties = {}, required } = this.schema;
    const needed = Array.isArray(required) ? required.map(String) : [];
    const others = otherProperties(this.schema);
    const otherSchema = others.length > 1 ? { anyOf: others } : others.at(0);
    const all = Array.from(new Set([...Object.keys(properties), ...needed]), (name): Property => {
      const shape = this.#shapes.of((getOwn(properties, name) as Subschema | undefined) ?? otherSchema ?? true);
      return { name, shape, isRequired: needed.includes(name), singulars: shape.list ? singularKeysOf(name) : [] };
    });
    return {
      byName: new Map(all.map((property) => [property.name, property])),
      byKey: new Map(all.toReversed().map((property) => [keyOf(property.name), property])),
      bySingular: new Map(all.flatMap((property) => property.singulars.map((key) => [key, property]))),
      required: all.filter(({ isRequired }) => isRequired),
      ownText: all.find(({ name, shape }) => OWN_TEXT_KEYS.includes(keyOf(name)) && shape.allows.string),
      other: otherSchema === undefined ? undefined : this.#shapes.of(otherSchema),
    };
  }
}

export class ArrayShape {
  readonly schema: Keywords;
  readonly #shapes: Shapes;
  readonly #first: Subschema[];
  #item: Shape | undefined;

  constructor(schema: Keywords, shapes: Shapes) {
    this.schema = schema;
    this.#shapes = shapes;
    this.#first = itemsOf(schema).first;
  }

  /** The shape of a value that is this kind of array. */
  get shape(): Shape {
    return this.#shapes.of(this.schema);
  }

  /** What an item can be, whatever its place. */
  get item(): Shape {
    if (!this.#item) {
      const anyOf = everyItem(this.schema);
      this.#item = this.#shapes.of(anyOf.length === 1 ? anyOf[0] : { anyOf });
    }
    return this.#item;
  }

  at(index: number): Shape {
    if (this.#first.length === 0) return this.item;
    return this.#shapes.of(this.#first[index] ?? itemsOf(this.schema).rest);
  }
}
