// The tree between tags and values. The schema decides what is in it, so it holds only tags that are markup.

import type { ReplyCode } from "../reply-types.ts";
import type { Shape } from "../schema/shape.ts";
import type { JsonReader } from "./json-reader.ts";
import type { Scanner } from "./scanner.ts";
import type { Tag } from "./tag.ts";

/** A fault whose path, line and column are not worked out yet. */
export interface Finding {
  code: ReplyCode;
  message: string;
  start: number;
  end: number;
}

/** A place in a value that an element can fill. */
export interface Slot {
  readonly name: string;
  readonly shape: Shape;
  /** The tag is the singular of a list's name, so it is one item and never the list. */
  readonly isItem?: boolean;
  /** It is part of a call's spelling, such as an `<arg_key>`, and no value. */
  readonly isHidden?: boolean;
  /** The shape is the one to read it by, whatever the object's schema says of its name. */
  readonly isTyped?: boolean;
  /** It is a parameter that the tool does not have. */
  readonly isUndeclared?: boolean;
  /** Takes the place of the layout that the shape would give. It returns nothing to wait for more text. */
  readonly layOut?: (tag: Tag, scanner: Scanner) => Layout | undefined;
}

/** What stands inside an element. Text and JSON have no children. */
export interface Layout {
  readonly form: "text" | "json" | "fields" | "items";
  /** A tool call is never ended by a tag inside one of its values. */
  readonly isCall?: boolean;
  /** Whether an end tag of another name can stand in for a missing one. */
  readonly isEnd?: (tag: Tag) => boolean;
  /** Without its end tag, the element ends where text follows its children. */
  readonly endsAtText?: boolean;
  /** The slot for a child that the schema names. */
  readonly find?: (tag: Tag, parent: Element) => Slot | undefined;
  /** The slot for a child that it does not name. */
  readonly findOther?: (tag: Tag) => Slot | undefined;
  /** The slot for text that stands directly in the element. */
  readonly findText?: (parent: Element) => Slot | undefined;
  /** The slot for an attribute. */
  readonly findAttribute?: (name: string) => Slot | undefined;
  /** That text may hold any markup, and runs to the element's end tag. */
  readonly hasOwnText?: boolean;
}

export const TEXT: Layout = { form: "text" };
export const JSON_TEXT: Layout = { form: "json" };

/** The children that fill one slot. */
export class Group {
  readonly elements: Element[];
  /** What `Values` made of them last time, so that a stream converts each element once. */
  memo: { shape: Shape; count: number; value: unknown } | undefined = undefined;
  listMemo: { shape: Shape; count: number; items: unknown[] } | undefined = undefined;

  constructor(first: Element) {
    this.elements = [first];
  }
}

const NO_ELEMENTS: readonly Element[] = [];

export class Element {
  readonly slot: Slot;
  readonly layout: Layout;
  readonly parent: Element | undefined;
  /** An attribute has none, and nor has text that stands directly in its parent. */
  readonly tag: Tag | undefined;
  readonly start: number;
  readonly contentStart: number;
  contentEnd: number;
  end: number;
  /** It is "cut" if the text ended inside it. */
  state: "open" | "closed" | "cut" = "open";
  /** The value of an attribute. */
  literal: string | undefined = undefined;
  json: JsonReader | undefined = undefined;
  groups: Map<string, Group> | undefined = undefined;
  lastChild: Element | undefined = undefined;
  findings: Finding[] | undefined = undefined;
  /** It has text that belongs to no child. */
  hasStrayText = false;
  /** It, or something in it, needed a repair. */
  isRepaired = false;
  /** It stands inside a tag that the schema does not name. */
  isWrapped = false;
  /** If it stands in a Markdown fence, the last line of text before that. */
  fenceIntroduction: string | undefined = undefined;

  constructor(slot: Slot, layout: Layout, parent: Element | undefined, tag: Tag | undefined, start: number) {
    this.slot = slot;
    this.layout = layout;
    this.parent = parent;
    this.tag = tag;
    this.start = start;
    this.contentStart = tag?.end ?? start;
    this.contentEnd = this.contentStart;
    this.end = this.contentStart;
  }

  get isFenced(): boolean {
    return this.fenceIntroduction !== undefined;
  }

  get isLeaf(): boolean {
    return this.layout.form === "text" || this.layout.form === "json";
  }

  /** The name of its tag, or of the nearest one around it, for a message. */
  get label(): string {
    return this.tag?.written ?? this.parent?.label ?? this.slot.name;
  }

  childrenNamed(name: string): readonly Element[] {
    return this.groups?.get(name)?.elements ?? NO_ELEMENTS;
  }

  add(child: Element): void {
    this.groups ??= new Map();
    const group = this.groups.get(child.slot.name);
    if (group) group.elements.push(child);
    else this.groups.set(child.slot.name, new Group(child));
    this.lastChild = child;
  }

  note(code: ReplyCode, message: string, { start, end }: { start: number; end: number }): void {
    this.findings ??= [];
    if (this.findings.length < MAX_FINDINGS) this.findings.push({ code, message, start, end });
    for (let element: Element | undefined = this; element && !element.isRepaired; element = element.parent) {
      element.isRepaired = true;
    }
  }
}

/** No result lists more diagnostics than this. They are meant to go back to a model. */
export const MAX_FINDINGS = 1000;
