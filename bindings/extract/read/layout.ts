// Decides from a value's shape, and from how its element begins, whether that holds text, JSON, properties or items.

import { ITEM_KEYS, singularKeysOf } from "../schema/names.ts";
import type { ArrayShape, ObjectShape, Property, Shape } from "../schema/shape.ts";
import { type Element, JSON_TEXT, type Layout, type Slot, TEXT } from "./element.ts";
import { CDATA_START, type Scanner } from "./scanner.ts";
import type { Tag } from "./tag.ts";

/** The name of the one slot in a list's wrapper. */
export const ITEM = "item";

/** Enough of an element's text to hold the opening of a fence or of CDATA, a bracket and a first key. */
const OPENING_LENGTH = 96;
const JSON_OPENING = /^(?:<!\[CDATA\[\s*)?(?:`{3,}[\w-]*\s*)?([{[(]|$)/;
const FIRST_KEY = /\{\s*["']?([^"':]*)["']?\s*:/;

/** Elements of HTML that are likelier to be a string's own markup than the names of a list's items or a wrong end tag. */
const HTML_NAMES = new Set(
  `a b blockquote body br button code div em form h1 h2 h3 h4 h5 h6 head html i ol p pre script section span strong style
  svg table tbody td template th tr u ul`.split(/\s+/),
);

export const isHtml = (tag: Tag): boolean => HTML_NAMES.has(tag.name.key);

const isIndex = (tag: Tag): boolean => /^\d+$/.test(tag.written);

/** Returns nothing if that depends on text which has not come. */
export function layOut(slot: Slot, tag: Tag, scanner: Scanner): Layout | undefined {
  if (slot.layOut) return slot.layOut(tag, scanner);
  const { shape } = slot;
  if (!shape.fields && !shape.list) return TEXT;
  const fields = fieldsWithin(shape);
  const attributes = fields && scanner.attributesOf(tag);
  if (fields && attributes && [...attributes.keys()].some((name) => fields.find(name) ?? fields.other)) {
    return layOutFields(fields);
  }
  if (tag.kind === "empty") return TEXT;
  if (tag.textAt !== -1) return layOutText(slot, fields, tag, scanner);
  const first = scanner.directlyAfter(tag);
  if (!first) return scanner.isFinal ? TEXT : undefined;
  if (first.kind === "end" && first.name === tag.name) return TEXT;

  const isOwnItem = shape.list !== undefined && isItemOf(slot, first);
  const isField = fields?.find(first.written, first.name.key) ?? (!isOwnItem && fields?.findList(first.name.key));
  if (shape.list && !isField && first.kind !== "end") {
    const wraps = wrapsItems(slot, shape.list, tag, first, scanner);
    if (wraps === undefined) return undefined;
    if (wraps) return layOutItems(slot, shape.list, first);
  }
  return fields && (isField || fields.other || !allowsText(shape)) ? layOutFields(fields) : TEXT;
}

/** The properties that the element has if it is an object, or one item of a list of objects. */
function fieldsWithin({ fields, list }: Shape): ObjectShape | undefined {
  return fields ?? list?.item.fields ?? list?.item.list?.item.fields;
}

const allowsText = ({ allows, list }: Shape): boolean => allows.string || list?.item.allows.string === true;

/** The bracket that the text after a tag starts with, or "". It is nothing if the text ends too soon to tell. */
export function findJsonBracket(tag: Tag, { text, isFinal }: Scanner): string | undefined {
  const opening = text.slice(tag.textAt, tag.textAt + OPENING_LENGTH);
  const bracket = JSON_OPENING.exec(opening)?.[1];
  if (bracket || isFinal || opening.length === OPENING_LENGTH) return bracket ?? "";
  return bracket === "" || CDATA_START.startsWith(opening) || /(?:^|\[)\s*``?$/.test(opening) ? undefined : "";
}

function layOutText(slot: Slot, fields: ObjectShape | undefined, tag: Tag, scanner: Scanner): Layout | undefined {
  const { shape } = slot;
  const bracket = findJsonBracket(tag, scanner);
  if (bracket === undefined) return undefined;
  const first = bracket === "" && shape.list && findIntroducedItem(slot, tag, scanner);
  if (first && shape.list) return layOutItems(slot, shape.list, first);
  if (bracket === "{" && fields?.ownText) {
    const opening = scanner.text.slice(
      tag.textAt,
      Math.min(tag.textAt + OPENING_LENGTH, tag.closer?.start ?? Infinity),
    );
    const key = FIRST_KEY.exec(opening)?.[1];
    if (key === undefined && !scanner.isFinal && !tag.closer && opening.length < OPENING_LENGTH) return undefined;
    return key !== undefined && fields.find(key) ? JSON_TEXT : layOutFields(fields);
  }
  if (bracket === "{" ? fields || shape.list?.item.isAny : bracket !== "" && shape.list) return JSON_TEXT;
  return fields && !allowsText(shape) ? layOutFields(fields) : TEXT;
}

/** The first item of a list that begins with a remark, if items do fill the rest: `<steps>Two: <step>…</step></steps>`. */
function findIntroducedItem(slot: Slot, tag: Tag, scanner: Scanner): Tag | undefined {
  const first = scanner.tags.at(tag.index + 1);
  const last = tag.closer && scanner.before(tag.closer);
  const fillsRest = first?.partner && first.kind === "start" && last?.name === first.name && last.textAt === -1;
  return fillsRest && first.name !== tag.name && isItemOf(slot, first) ? first : undefined;
}

/** Whether `first`, the first thing in an element, is an item of the list. The element may be an item itself. */
function wrapsItems(slot: Slot, list: ArrayShape, tag: Tag, first: Tag, scanner: Scanner): boolean | undefined {
  if (isItemOf(slot, first) || isIndex(first)) return true;
  const { fields, allows, isAny } = list.item;
  if (!fields && !allows.string) return true;
  if (fields?.other || (!isAny && isHtml(first) && (!fields || fields.ownText))) return false;
  // A name that the schema does not have marks an item only if the list holds nothing else.
  const last = first.kind === "empty" ? first : first.partner;
  if (!last) return scanner.isFinal || tag.closer ? false : undefined;
  if (scanner.isLast(last)) return scanner.isFinal || undefined;
  const next = scanner.directlyAfter(last);
  return next?.name === (next?.kind === "end" ? tag.name : first.name);
}

/** Models also number their items, as in `<step1>`. */
function isItemOf(slot: Slot, { name }: Tag): boolean {
  const key = name.isKnown ? name.key : name.key.replace(/\d+$/, "");
  return ITEM_KEYS.includes(key) || ((slot as Property).singulars ?? singularKeysOf(slot.name)).includes(key);
}

function layOutItems(slot: Slot, list: ArrayShape, first: Tag): Layout {
  const item: Slot = { name: ITEM, shape: list.item };
  return {
    form: "items",
    find: (tag) => (tag.name === first.name || isItemOf(slot, tag) || isIndex(tag) ? item : undefined),
  };
}

const fieldLayouts = new WeakMap<ObjectShape, Layout>();

export function layOutFields(fields: ObjectShape): Layout {
  const layout = fieldLayouts.get(fields) ?? createFieldLayout(fields);
  fieldLayouts.set(fields, layout);
  return layout;
}

function createFieldLayout(fields: ObjectShape): Layout {
  const { ownText, other } = fields;
  const otherSlot = (name: string): Slot | undefined => other && { name, shape: other };
  const firstIn = (parent: Element, slot: Slot): Element | undefined => parent.childrenNamed(slot.name).at(0);
  return {
    form: "fields",
    hasOwnText: ownText !== undefined,
    find(tag, parent) {
      const property = fields.find(tag.written, tag.name.key);
      // In <file path="a.svg">, a <path> is part of the file.
      if (property) return ownText && firstIn(parent, property)?.literal !== undefined ? undefined : property;
      const list = fields.findList(tag.name.key);
      return list?.shape.list && { name: list.name, shape: list.shape.list.item, isItem: true };
    },
    findOther: other && ((tag) => otherSlot(tag.written)),
    findAttribute: (name) => fields.find(name) ?? otherSlot(name),
    findText(parent) {
      const first = ownText && firstIn(parent, ownText);
      return first?.tag || first?.literal !== undefined ? undefined : ownText;
    },
  };
}
