// From elements to values. An element that is still open gives as much of its value as is certain.

import type { Element, Finding, Group } from "../read/element.ts";
import { ITEM } from "../read/layout.ts";
import { KEY_WORK, MAX_DEPTH } from "../read/limits.ts";
import { getOwn, isObject, type JsonObject, type Path, setOwn } from "../schema/json.ts";
import type { ArrayShape, ObjectShape, Shape } from "../schema/shape.ts";
import type { Leaves } from "./leaves.ts";
import type { Report } from "./report.ts";
import { toScalar } from "./text.ts";

/** How a list in JSON begins, as opposed to an item such as "[1] Smith" or "[WIP] Fix it". */
const JSON_LIST = /^\s*(?:`{3,}\w*\s*)?\[\s*(?:["'{]|-?[\d.]+\s*,)/;

/** An open element with more text than this no longer says only "null". */
const LONGEST_NULL = 16;

/** The items of a list, and the element that each came from if a report will need it. */
interface Items {
  values: unknown[];
  elements?: Element[] | undefined;
  /** The text of a list whose JSON is broken. */
  broken?: string;
}

export class Values {
  /** The way to the value that is being made. */
  path: Path = [];
  /** Whether a required list that has no tag is empty, as opposed to missing. */
  assumesEmptyLists = true;
  readonly #leaves: Leaves;
  /** There is none in a stream, nor while the kinds of a union are tried. Only then are values remembered. */
  #report: Report | undefined;
  readonly #unions = new Map<Element, Map<Shape, { fields: ObjectShape; value: JsonObject }>>();

  constructor(leaves: Leaves, report?: Report) {
    this.#leaves = leaves;
    this.#report = report;
  }

  readonly #note = (finding: Finding): void => this.#report?.add(finding, this.path);

  noteFindings({ findings }: Element): void {
    if (findings && this.#report) for (const finding of findings) this.#note(finding);
  }

  /** The object that an element's children make. */
  object(element: Element, shape: Shape): JsonObject {
    this.noteFindings(element);
    if (shape.objects.length < 2) return this.#properties(element, shape.fields);
    if (element.state === "open") return this.#properties(element, this.#narrow(element, shape));
    const chosen = this.#choose(element, shape);
    return this.#report ? this.#properties(element, chosen.fields) : chosen.value;
  }

  #properties(element: Element, fields: ObjectShape | undefined): JsonObject {
    const object: JsonObject = {};
    for (const group of element.groups?.values() ?? []) {
      const { slot } = group.elements[0];
      const { name } = slot;
      if (slot.isHidden) continue;
      const shape = slot.isTyped ? slot.shape : (fields?.properties.get(name)?.shape ?? fields?.other ?? slot.shape);
      this.path.push(name);
      const value = this.#group(group, shape);
      this.path.pop();
      if (value !== undefined) setOwn(object, name, value);
      this.#leaves.work += KEY_WORK;
    }
    if (fields && element.state === "closed" && this.assumesEmptyLists) this.#addImplied(object, element, fields);
    return object;
  }

  /** A repeated tag that is written no times is an empty list, and `<file path="a"/>` has empty text. */
  #addImplied(object: JsonObject, element: Element, fields: ObjectShape): void {
    if (!element.groups) return;
    for (const property of fields.required) {
      const { name, shape } = property;
      if (element.groups.has(name)) continue;
      if (property === fields.ownText && element.parent && !element.lastChild?.tag) setOwn(object, name, "");
      if (!shape.isOnlyList || shape.allows.null) continue;
      setOwn(object, name, []);
      const message = `There is no <${name}>, so the list was taken to be empty. Write <${name}></${name}> to say so.`;
      this.#report?.add({ code: "ASSUMED_VALUE", message, start: element.end, end: element.end }, [...this.path, name]);
    }
  }

  /** The kinds of object in a union that agree with the element's constants, and that know the most of its children. */
  #candidates(element: Element, shape: Shape): ObjectShape[] {
    const groups = [...(element.groups ?? [])];
    this.#leaves.work += groups.length * shape.objects.length * KEY_WORK;
    const misfits = shape.objects.map((fields) =>
      groups.reduce((sum, [name, { elements }]) => {
        const own = fields.properties.get(name)?.shape ?? fields.other;
        if (!own || (elements.length > 1 && !own.list)) return sum + 1;
        const last = elements[elements.length - 1];
        const isConstant = own.choices.length > 0 && last.isLeaf && last.state === "closed";
        return isConstant && !own.admits(this.#leaves.value(last, own)) ? sum + groups.length : sum;
      }, 0),
    );
    const fewest = Math.min(...misfits);
    return shape.objects.filter((_, at) => misfits[at] === fewest);
  }

  #narrow(element: Element, shape: Shape): ObjectShape | undefined {
    const candidates = this.#candidates(element, shape);
    return candidates.length === 1 ? candidates[0] : shape.fields;
  }

  /** The first kind under which the element is valid. The choice is remembered, or nested unions would take for ever. */
  #choose(element: Element, shape: Shape): { fields: ObjectShape; value: JsonObject } {
    const choices = this.#unions.get(element) ?? new Map();
    let chosen = choices.get(shape);
    if (chosen) return chosen;
    const report = this.#report;
    this.#report = undefined;
    const tried = this.#candidates(element, shape).map((fields) => ({
      fields,
      value: this.#properties(element, fields),
    }));
    this.#report = report;
    const { validator } = shape.shapes;
    const fits = ({ fields, value }: (typeof tried)[0]): boolean =>
      validator.findIssues(value, fields.schema).length === 0;
    chosen = (tried.length > 1 && tried.find(fits)) || tried[0];
    this.#unions.set(element, choices.set(shape, chosen));
    return chosen;
  }

  #group(group: Group, shape: Shape): unknown {
    const { elements, memo } = group;
    if (this.#report) return this.#combine(elements, shape, undefined);
    if (memo?.shape === shape && memo.count === elements.length) return memo.value;
    const value = this.#combine(elements, shape, group);
    if (elements[elements.length - 1].state !== "open") group.memo = { shape, count: elements.length, value };
    return value;
  }

  /** The value of the elements that fill one slot. */
  #combine(elements: readonly Element[], shape: Shape, group: Group | undefined): unknown {
    const [first] = elements;
    if (shape.list && (elements.length > 1 || first.slot.isItem)) return this.#list(elements, shape, shape.list, group);
    if (elements.length === 1) return this.#single(first, shape, group);
    if (!first.tag && first.literal === undefined && first.parent?.layout.hasOwnText && !first.findings) {
      if (!elements[elements.length - 1].tag) return this.#joinOwnText(elements, shape);
    }
    const kept = (this.#report && elements.findLast(({ isWrapped }) => !isWrapped)) || elements[elements.length - 1];
    const message = `<${kept.slot.name}> is given more than once, and only one was kept. Write it once.`;
    for (const { start, end } of this.#report ? elements.filter((element) => element !== kept) : []) {
      this.#note({ code: "REPEATED_TAG", message, start, end });
    }
    return this.#single(kept, shape, undefined);
  }

  #joinOwnText(pieces: readonly Element[], shape: Shape): unknown {
    const last = pieces[pieces.length - 1];
    this.#leaves.work += pieces.length * KEY_WORK + last.start - pieces[0].start;
    return this.#leaves.fromText(pieces.map((piece) => this.#leaves.written(piece)).join(""), last, shape);
  }

  #single(element: Element, shape: Shape, group: Group | undefined): unknown {
    const { list } = shape;
    const { form } = element.layout;
    if (list && (form === "items" || shape.isOnlyList || (form === "fields" && !shape.fields))) {
      const isNull = shape.allows.null && element.state === "closed" && this.#saysNull(element, shape);
      if (isNull) return null;
      return shape.allows.null && this.#mayBecomeNull(element) ? undefined : this.#list([element], shape, list, group);
    }
    if (form === "fields" && (element.groups || !element.hasStrayText || element.state !== "closed")) {
      const isUndecided = !element.groups && element.state === "open" && element.tag?.textAt !== -1;
      if (shape.allows.null && element.state === "closed" && this.#saysNull(element, shape)) return null;
      return isUndecided || (shape.allows.null && this.#mayBecomeNull(element))
        ? undefined
        : this.object(element, shape);
    }
    if (element.isLeaf) this.noteFindings(element);
    const value = this.#leaves.value(element, shape, this.#report && this.#note);
    const isOneItem = list && element.state === "closed" && (value === undefined || !shape.admits(value));
    return isOneItem ? this.#list([element], shape, list, group) : value;
  }

  #mayBecomeNull({ state, tag, layout, lastChild }: Element): boolean {
    if (state !== "open" || !tag || tag.textAt === -1 || layout.form === "json") return false;
    return !lastChild?.tag && lastChild?.literal === undefined && this.#leaves.shownTo - tag.textAt < LONGEST_NULL;
  }

  #saysNull(element: Element, shape: Shape): boolean {
    if (element.tag?.attributes && element.groups) return false;
    return !element.lastChild?.tag && toScalar(this.#leaves.written(element), shape) === null;
  }

  #list(elements: readonly Element[], shape: Shape, list: ArrayShape, group: Group | undefined): unknown {
    // A schema may say that a list's items are lists, and theirs too, for ever.
    if (this.path.length > 2 * MAX_DEPTH) return this.#leaves.written(elements[0]);
    const kinds = this.#report || elements[elements.length - 1].state !== "open" ? shape.arrays : [];
    const kind =
      kinds.length > 1 && !group?.listMemo ? (kinds.find((one) => this.#fits(elements, shape, one)) ?? list) : list;
    const items = this.#collect(elements, shape, group, (element, into) => this.#addItems(element, kind, into));
    if (items.elements) this.#report?.itemElements.set(items.values, items.elements);
    return items.broken ?? items.values;
  }

  #fits(elements: readonly Element[], shape: Shape, list: ArrayShape): boolean {
    const children = elements.flatMap((element) =>
      element.layout.form === "items" ? element.childrenNamed(ITEM) : element,
    );
    if (!children.every(({ isLeaf }) => isLeaf)) return false;
    const values = children.map((child, at) => this.#leaves.value(child, list.at(at)));
    return shape.shapes.validator.findIssues(values, list.schema).length === 0;
  }

  /** Calls `add` for each element. With a group, what the closed ones gave is remembered. */
  #collect(
    elements: readonly Element[],
    shape: Shape,
    group: Group | undefined,
    add: (element: Element, into: Items) => void,
  ): Items {
    const memo = group?.listMemo?.shape === shape ? group.listMemo : { shape, count: 0, items: [] };
    const items: Items = { values: memo.items, elements: this.#report && [] };
    for (; memo.count < elements.length && elements[memo.count].state !== "open"; memo.count++)
      add(elements[memo.count], items);
    if (!group) {
      if (memo.count < elements.length) add(elements[memo.count], items);
      return items;
    }
    group.listMemo = memo;
    const closedCount = memo.items.length;
    if (memo.count < elements.length) add(elements[memo.count], items);
    items.values = memo.items.slice();
    memo.items.length = closedCount;
    this.#leaves.work += items.values.length;
    return items;
  }

  /** An element of a list's name is a wrapper around items, a whole list in JSON, empty, or one item. */
  #addItems(element: Element, list: ArrayShape, into: Items): void {
    const { slot, layout, isLeaf } = element;
    const [first] = layout.form === "items" ? element.childrenNamed(ITEM) : [];
    // In a list of lists, <row><item>1</item></row> is one row.
    const isInnerList = first !== undefined && list.item.isOnlyList && !this.#isList(first);
    const isItem = (slot.isItem && slot.shape === list.item) || isInnerList;
    if (!isItem && layout.form === "items") this.#addWrapped(element, list, into);
    else if (!isItem && isLeaf) this.#addWritten(element, list, into);
    else this.#addItem(element, list, into);
  }

  #addWrapped(wrapper: Element, list: ArrayShape, into: Items): void {
    this.noteFindings(wrapper);
    const group = wrapper.groups?.get(ITEM);
    if (!group) return;
    const add = (child: Element, items: Items): void => this.#addItem(child, list, items);
    if (this.#report) for (const child of group.elements) add(child, into);
    else for (const value of this.#collect(group.elements, list.item, group, add).values) into.values.push(value);
  }

  #addWritten(element: Element, list: ArrayShape, into: Items): void {
    const leaves = this.#leaves;
    const { item } = list;
    const json = leaves.json(element, list.shape, this.#report && this.#note);
    // "[1] Smith" may yet turn out to be one string.
    if (element.state === "open" && Array.isArray(json) && item.allows.string && !item.admits(json[0])) return;
    const hasBegun = element.tag?.textAt !== -1 && (json !== undefined || !element.json);
    if (Array.isArray(json) && (!item.isOnlyList || json.length === 0 || json.some((part) => item.admits(part)))) {
      this.noteFindings(element);
      for (const value of json) this.#push(value, element, into);
    } else if (json === undefined && element.state === "closed" && JSON_LIST.test(leaves.written(element))) {
      into.broken = leaves.written(element).trim();
    } else if (leaves.isBlank(element)) this.noteFindings(element);
    else if (element.state !== "open" || hasBegun) this.#addItem(element, list, into);
  }

  #isList(element: Element): boolean {
    const { form } = element.layout;
    return form === "items" || (form === "json" && !isObject(element.json?.value)) || this.#leaves.isBlank(element);
  }

  #addItem(element: Element, list: ArrayShape, into: Items): void {
    const index = into.values.length;
    this.path.push(index);
    const value = this.#single(element, list.at(index), undefined);
    this.path.pop();
    if (value !== undefined || element.state === "closed") this.#push(value === undefined ? "" : value, element, into);
  }

  #push(value: unknown, element: Element, into: Items): void {
    into.values.push(value);
    into.elements?.push(element);
  }
}

/** The way from `root` to the value of an element inside it, given the value that `root` made. */
export function pathTo(element: Element, root: Element, value: unknown): Path {
  const chain: Element[] = [];
  for (let at: Element | undefined = element; at && at !== root; at = at.parent) chain.unshift(at);
  const path: Path = [];
  let part = value;
  for (const { slot, parent, layout } of chain) {
    if (parent?.layout.form !== "items" && !slot.isHidden) {
      path.push(slot.name);
      part = getOwn(part, slot.name);
    }
    if (Array.isArray(part) && part.length > 0 && layout.form !== "items") {
      path.push(part.length - 1);
      part = part.at(-1);
    }
  }
  return path;
}
