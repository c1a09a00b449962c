import { describeValue } from "../../core/arguments.ts";
import { unicodeEscape } from "../../core/escape.ts";
import { ObjectJob } from "../object.ts";
import { readReply } from "../read/reply.ts";
import { CDATA_END, CDATA_START } from "../read/scanner.ts";
import type { ReplySchema, SchemaInput } from "../reply-types.ts";
import { isObject, isSame, type JsonObject } from "../schema/json.ts";
import { keyOf, singularOf } from "../schema/names.ts";
import { ANY_SHAPE, loadSchema, type Schema } from "../schema/schema.ts";
import type { ObjectShape, Shape } from "../schema/shape.ts";
import { toScalar } from "../value/text.ts";

export const INDENT = "  ";

/** Anything that is written like the start of a tag, with its name. */
const TAG_START = /<[ /]*([^\s<>/=]*)/g;
/** A string that begins so could be taken for JSON, or for the tags of an object or a list. */
const BEGINS_LIKE_MORE = /^\s*[<{[(`]/;
const REASONING = /^(?:.*[:|｜])?(?:think|thinking|reasoning)$/;

/**
 * Writes a value as the tags that `extractObject` reads back as that value, for an example in a prompt. A string that
 * could be misread is put in CDATA, and a part that tags cannot express is written as JSON. It throws a `TypeError` if
 * the value does not fit the schema.
 *
 * @example
 * toTags({ tags: ["a", "b"] }, z.object({ tags: z.array(z.string()) }));
 * // "<tags>\n  <tag>a</tag>\n  <tag>b</tag>\n</tags>"
 */
export function toTags<Schema extends ReplySchema>(value: SchemaInput<Schema>, schema: Schema): string {
  const loaded = loadSchema(schema, "schema");
  if (!isObject(value)) throw new TypeError(`value must be an object, but got ${describeValue(value)}.`);
  const data: JsonObject = JSON.parse(JSON.stringify(value));
  const [issue] = loaded.validate(data, 0).issues ?? [];
  if (issue) throw new TypeError(`value does not fit the schema at ${JSON.stringify(issue.path)}. ${issue.message}`);

  // Whether a spelling is ambiguous depends on the whole schema, so each is put to the test of being read.
  const job = new ObjectJob(loaded, {});
  const readsBack = (text: string, expected: JsonObject, name?: string): boolean => {
    const { partial, diagnostics } = readReply(text, job);
    const isClean = diagnostics.every(({ code }) => name !== undefined && /VALUE$/.test(code));
    return isClean && (name === undefined ? isSame(partial, expected) : isSame(partial[name], expected[name]));
  };
  const fields = loaded.shape.fields as ObjectShape;
  const properties = Object.entries(data).map(([name, part]) => {
    const [plain, careful] = [false, true].map((isCareful) =>
      new Writer(loaded, isCareful).property(name, part, fields, ""),
    );
    const json = typeof part === "object" && part !== null ? [`<${name}>${toJson(part)}</${name}>`] : [];
    return [plain, careful, ...json].find((text) => readsBack(text, data, name)) ?? careful;
  });
  const text = [properties.join("\n"), toJson(data)].find((candidate) => readsBack(candidate, data));
  if (text === undefined) throw new TypeError("value cannot be written: it is too large, or nested too deeply.");
  return text;
}

const toJson = (value: unknown): string => JSON.stringify(value).replace(/</g, unicodeEscape);

/** The tag for each item inside a list's own, or nothing if the list is written by repeating its own. */
export function itemTagOf(name: string, item: Shape): string | undefined {
  const singular = singularOf(name);
  if (singular === undefined && !item.list && !item.isAny) return undefined;
  const isFree = (tag: string | undefined): boolean => tag !== undefined && !item.fields?.find(tag);
  return [singular, "item", "li"].find(isFree) ?? "item";
}

class Writer {
  readonly #schema: Schema;
  /** Whether every string goes in CDATA, and every list in a wrapper. */
  readonly #isCareful: boolean;

  constructor(schema: Schema, isCareful: boolean) {
    this.#schema = schema;
    this.#isCareful = isCareful;
  }

  property(name: string, value: unknown, fields: ObjectShape | undefined, indent: string): string {
    const shape = fields?.properties.get(name)?.shape ?? fields?.other ?? ANY_SHAPE;
    const { list } = shape;
    const repeats = Array.isArray(value) && value.length > 0 && list && !this.#isCareful && !itemTagOf(name, list.item);
    const isLikeList = (item: unknown): boolean => typeof item === "string" && BEGINS_LIKE_MORE.test(item);
    if (!repeats || shape.allows.null || value.some(isLikeList)) return this.#element(name, value, shape, indent);
    return value.map((item, at) => this.#element(name, item, list.at(at), indent)).join("\n");
  }

  #element(name: string, value: unknown, shape: Shape, indent: string): string {
    return `${indent}<${name}>${this.#content(name, value, shape, indent)}</${name}>`;
  }

  #content(name: string, value: unknown, shape: Shape, indent: string): string {
    if (typeof value === "string") return this.#string(name, value, shape, indent);
    const { list, fields } = shape;
    const inner = indent + INDENT;
    let children: string[];
    if (Array.isArray(value) && list) {
      const tag = itemTagOf(name, list.item) ?? "item";
      children = value.map((item, at) => this.#element(tag, item, list.at(at), inner));
    } else if (isObject(value) && fields) {
      children = Object.entries(value).map(([key, part]) => this.property(key, part, fields, inner));
    } else return toJson(value);
    if (children.length > 0) return `\n${children.join("\n")}\n${indent}`;
    return shape.allows.null || shape.allows.string || (list && fields) ? toJson(value) : "";
  }

  #string(name: string, text: string, shape: Shape, indent: string): string {
    const isChoice = shape.choices.includes(text);
    const isAmbiguous =
      !shape.isOnlyString && !isChoice && (toScalar(text, shape) !== undefined || BEGINS_LIKE_MORE.test(text));
    const isBlock = text.trim().includes("\n") && !text.endsWith("\r");
    const losesSpace = !isBlock && text !== text.trim();
    if (this.#isCareful || isAmbiguous || losesSpace || this.#holdsMarkup(text, name)) {
      return CDATA_START + text.replaceAll(CDATA_END, `]]${CDATA_END}${CDATA_START}>`) + CDATA_END;
    }
    return isBlock ? `\n${text}\n${indent}` : text;
  }

  /** Such a string may read back well when whole, but a reply that is cut off in it could look complete. */
  #holdsMarkup(text: string, name: string): boolean {
    const { keys } = this.#schema.vocabulary;
    const isMarkup = (key: string): boolean => keys.has(key) || key === keyOf(name) || REASONING.test(key);
    const hasKnownTag = Array.from(text.matchAll(TAG_START)).some(([, written]) => isMarkup(keyOf(written)));
    return hasKnownTag || text.includes(CDATA_START);
  }
}
