// Writes a tag's attributes.

import type { TagNode } from "./types.ts";

type Attributes = TagNode["attributes"];

/** The format has no escapes, and a value never hides a line that may begin a tag or a fence. */
export const isQuotable = (value: string): boolean =>
  !(value.includes('"') && value.includes("'")) && !/[\r\n][ \t]*[<`~]/.test(value);

/**
 * The title that `parse` gave a tag, which shows whether `title` or `attributes.title` was edited since. It is kept
 * under the tag's attributes and under its location, because a shallow copy may replace either.
 */
const parsedTitles = new WeakMap<object, string>();

export function rememberTitle({ attributes, location }: TagNode): void {
  parsedTitles.set(attributes, attributes.title).set(location, attributes.title);
}

/** The attributes to write for a tag. Throws if they would not be read back. */
export function attributesOf(tag: TagNode): Attributes {
  const result = { ...tag.attributes };
  if (isTitleFieldEdited(tag)) {
    if (tag.title === undefined) delete result.title;
    else result.title = tag.title;
  }
  for (const [name, value] of Object.entries(result)) {
    if (isQuotable(value) || (tag.unquotable && !/[<>\r\n]/.test(value))) continue;
    throw new TypeError(
      `The ${name} of <${tag.tagName}> cannot be quoted. A value may not hold both " and ', or a line that starts with <, \` or ~.`,
    );
  }
  return result;
}

/** A deep copy of a tree has no remembered titles. There, a `title` that differs from the attribute counts as the edit. */
function isTitleFieldEdited({ tagName, title, attributes, location }: TagNode): boolean {
  const parsed = parsedTitles.get(attributes) ?? parsedTitles.get(location);
  const [field, attribute] = [title || undefined, attributes?.title || undefined];
  if (parsed === undefined) return title !== undefined && field !== attribute;
  if (field === attribute || field === parsed) return false;
  if (attribute === parsed) return true;
  throw new TypeError(`The title and attributes.title of <${tagName}> differ. Set both to the same value.`);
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
