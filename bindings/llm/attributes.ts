// Writes a tag's attributes.

import type { TagNode } from "./types.ts";

type Attributes = TagNode["attributes"];

/** The format has no escapes, and a value never hides a line that may begin a tag or a fence. */
export const isQuotable = (value: string): boolean =>
  !(value.includes('"') && value.includes("'")) && !/[\r\n][ \t]*[<`~]/.test(value);

/** The values that `parse` gave, by which an edit is told from what the source said. */
const parsedValues = new WeakMap<Attributes, Attributes>();

export function rememberAttributes(attributes: Attributes): void {
  parsedValues.set(attributes, { ...attributes });
}

/** The attributes to write for a tag. Throws if they would not be read back. */
export function attributesOf({ tagName, title, attributes }: TagNode): Attributes {
  const parsed = parsedValues.get(attributes) ?? {};
  const result = { ...attributes };
  // The title stands in two places, and either may have been edited.
  const [field, attribute, original] = [title, result.title, parsed.title].map((value) => value || undefined);
  if (field !== attribute && field !== original) {
    if (attribute !== original) {
      throw new TypeError(`The title and attributes.title of <${tagName}> differ. Set both to the same value.`);
    }
    if (title === undefined) delete result.title;
    else result.title = title;
  }
  for (const [name, value] of Object.entries(result)) {
    if (value === parsed[name] || isQuotable(value)) continue;
    throw new TypeError(
      `The ${name} of <${tagName}> cannot be quoted. A value may not hold both " and ', or a line that starts with <, \` or ~.`,
    );
  }
  return result;
}

/** Each with a space before it. */
export function writeAttributes(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => {
      // Only a badly quoted tag has such a name, and only without a value does it read back the same.
      if (value === "" && !/^[\p{L}\d_:.-]+$/u.test(name)) return ` ${name}`;
      const quote = value.includes('"') ? "'" : '"';
      return ` ${name}=${quote}${value}${quote}`;
    })
    .join("");
}
