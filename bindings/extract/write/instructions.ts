import type { ReplySchema } from "../reply-types.ts";
import { type Keywords, typesOf } from "../schema/document.ts";
import { loadSchema } from "../schema/schema.ts";
import type { ObjectShape, Shape } from "../schema/shape.ts";
import { INDENT, itemTagOf } from "./to-tags.ts";

const INTRODUCTION =
  "Reply with the tags below. Replace each [note] with its value, and leave out the (remarks). " +
  "Write text and code as they are, without escaping.";

/**
 * Writes a short passage for a prompt, which asks for the reply that `extractObject` reads with the same schema. It
 * shows each tag with its type, its limits and the schema's description of it.
 *
 * @example
 * const Answer = z.object({ city: z.string().describe("The capital") });
 * const prompt = `What is the capital of France?\n\n${formatInstructions(Answer)}`;
 */
export function formatInstructions(schema: ReplySchema): string {
  const { shape } = loadSchema(schema, "schema");
  const outline = describeObject(shape, "", new Map());
  return [INTRODUCTION, shape.description, outline.join("\n")].filter(Boolean).join("\n\n");
}

/** The objects and lists that are being described, by their schema, with the tag of each. A schema may hold itself. */
type Trail = ReadonlyMap<unknown, string>;

const identityOf = ({ fields, list }: Shape): unknown =>
  fields ? (fields.schema.properties ?? fields.schema.additionalProperties) : list?.schema.items;

function describeObject({ objects }: Shape, indent: string, trail: Trail): string[] {
  const kinds = objects.map((fields) => describeFields(fields, indent, trail));
  return kinds.flatMap((lines, at) =>
    kinds.length === 1 ? lines : [`${indent}(${at === 0 ? "either" : "or"})`, ...lines],
  );
}

function describeFields(fields: ObjectShape, indent: string, trail: Trail): string[] {
  const lines = [...fields.properties.values()].flatMap(({ name, shape, isRequired }) => {
    const remarks = isRequired ? [] : ["optional"];
    const { list } = shape;
    if (!list || !shape.isOnlyList || itemTagOf(name, list.item) || isTuple(list.schema)) {
      return describeElement(name, shape, remarks, indent, trail);
    }
    const repeated = [...remarks, shape.description, "repeat for each one", ...limitsOf(list.schema)];
    return describeElement(name, list.item, repeated, indent, trail);
  });
  const { other } = fields;
  if (!other || (other.isAny && lines.length > 0)) return lines;
  return [...lines, ...describeElement("key", other, ["one tag for each entry, named after its key"], indent, trail)];
}

const isTuple = ({ prefixItems, items }: Keywords): boolean => prefixItems !== undefined || Array.isArray(items);

function describeElement(
  name: string,
  shape: Shape,
  remarks: (string | undefined)[],
  indent: string,
  trail: Trail,
): string[] {
  const { list, fields, description } = shape;
  const line = (content: string, notes: (string | undefined)[]): string => {
    const said = notes.filter(Boolean).join("; ");
    return `${indent}<${name}>${content}${said && ` (${said})`}`;
  };
  if (!list && !fields)
    return [line(`[${[description, describeScalar(shape)].filter(Boolean).join(": ")}]</${name}>`, remarks)];
  const identity = identityOf(shape);
  const outer = typeof identity === "object" ? (trail.get(identity) ?? trail.get(shape)) : undefined;
  if (outer !== undefined)
    return [line(`[the same tags as in the ${outer} above]</${name}>`, [...remarks, description])];

  const inner = indent + INDENT;
  const deeper = new Map(trail).set(identity, name).set(shape, name);
  const scalar = describeScalar(shape);
  const notes = [...remarks, description, scalar && `or just ${scalar}`, ...(list ? limitsOf(list.schema) : [])];
  let children = describeObject(shape, inner, deeper);
  if (list && !fields) {
    const tag = itemTagOf(name, list.item) ?? "item";
    const places = list.schema.prefixItems ?? (Array.isArray(list.schema.items) ? list.schema.items : undefined);
    children = places
      ? places.flatMap((_, at) => describeElement(tag, list.at(at), [], inner, deeper))
      : describeElement(tag, list.item, ["repeat for each one"], inner, deeper);
  }
  return [line("", notes), ...children, `${indent}</${name}>`];
}

/** What a value can be besides an object or a list. */
function describeScalar({ allows, choices, branches, isAny }: Shape): string {
  if (isAny) return "text or JSON";
  const isWhole = !branches.some((branch) => typesOf(branch)?.includes("number"));
  const kinds = [
    choices.length > 1 ? `one of ${choices.join(" | ")}` : choices.length === 1 && `exactly ${choices[0]}`,
    allows.string && "text",
    allows.number && (isWhole ? "a whole number" : "a number"),
    allows.boolean && "true or false",
    allows.null && "null",
  ];
  const limits = branches.filter((branch) => !typesOf(branch)?.includes("array")).flatMap(limitsOf);
  return [kinds.filter(Boolean).join(" or "), ...limits].join(", ");
}

const LIMITS: readonly (readonly [keyof Keywords, string])[] = [
  ["minimum", "at least #"],
  ["exclusiveMinimum", "more than #"],
  ["maximum", "at most #"],
  ["exclusiveMaximum", "less than #"],
  ["minLength", "at least # characters"],
  ["maxLength", "at most # characters"],
  ["minItems", "at least #"],
  ["maxItems", "at most #"],
];

function limitsOf(schema: Keywords): string[] {
  // Zod gives every integer the bounds of a safe one, which tell a model nothing.
  const isTelling = (limit: unknown): boolean => typeof limit === "number" && Math.abs(limit) < Number.MAX_SAFE_INTEGER;
  const limits = LIMITS.filter(([keyword]) => isTelling(schema[keyword]));
  const form = schema.format ? `in ${schema.format} format` : schema.pattern && `matching /${schema.pattern}/`;
  return [...limits.map(([keyword, words]) => words.replace("#", String(schema[keyword]))), ...(form ? [form] : [])];
}
