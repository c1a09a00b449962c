// The five ways in which models write a call, as layouts for the one reader.

import { type Span, spanIn, type TextSource } from "../../core/position.ts";
import { type Element, JSON_TEXT, type Layout, type Slot } from "../read/element.ts";
import { findJsonBracket, layOutFields } from "../read/layout.ts";
import type { Scanner } from "../read/scanner.ts";
import type { Tag } from "../read/tag.ts";
import { JSON_SHAPE, TEXT_SHAPE } from "../schema/schema.ts";
import type { ObjectShape, Shape } from "../schema/shape.ts";
import { ANY_ARGUMENTS, CALL_WORDS, type Toolbox, WRAPPER_WORDS } from "./toolbox.ts";

/** The name of the slot that every call and every wrapper fills. */
export const CALL = "call";

/** The slot of a call whose tag gives the tool's name. */
export interface NamedCall extends Slot {
  readonly tool: string;
}

/** In the arg-pairs spelling, the tool's name and each key. No parameter can have these names. */
export const TOOL_NAME: Slot = { name: "\0name", shape: TEXT_SHAPE, isHidden: true };
export const KEY: Slot = { name: "\0key", shape: TEXT_SHAPE, isHidden: true };

const attributeOf = ({ attributes }: Tag, name: string): string | undefined =>
  typeof attributes === "object" ? attributes.get(name) : undefined;

const replyLayouts = new WeakMap<Toolbox, Layout>();

/** The layout of a whole reply. */
export function layOutReply(toolbox: Toolbox): Layout {
  const known = replyLayouts.get(toolbox);
  if (known) return known;
  const layout = createReplyLayout(toolbox);
  replyLayouts.set(toolbox, layout);
  return layout;
}

function createReplyLayout(toolbox: Toolbox): Layout {
  const tagged = new Map(toolbox.tools.map((tool) => [tool, namedCall(tool.name, tool.schema.shape, true)]));
  const findCall = (tag: Tag): NamedCall | undefined => {
    const label = CALL_WORDS.includes(tag.name.word) ? attributeOf(tag, "name") : undefined;
    if (label !== undefined) return namedCall(label, (toolbox.schemaOf(label) ?? ANY_ARGUMENTS).shape, false);
    const tool = toolbox.find(tag.written, tag.name.key);
    return tool && tagged.get(tool);
  };
  const calls: Layout = { form: "items", endsAtText: true, find: findCall };
  const wrapper: Slot = {
    name: CALL,
    shape: TEXT_SHAPE,
    layOut(tag, scanner) {
      if (tag.kind === "empty") return calls;
      if (tag.textAt === -1) return scanner.isFinal || !scanner.isLast(tag) ? calls : undefined;
      const bracket = findJsonBracket(tag, scanner);
      if (bracket === undefined) return undefined;
      return bracket === "" ? layOutPairs(toolbox, scanner, findCall) : JSON_TEXT;
    },
  };
  const find = (tag: Tag): Slot | undefined =>
    findCall(tag) ?? (WRAPPER_WORDS.includes(tag.name.word) ? wrapper : undefined);
  return { form: "items", find };
}

/** `isTagged` says that the tag is the tool's own name, so that its attributes and its text can be arguments. */
function namedCall(tool: string, shape: Shape, isTagged: boolean): NamedCall {
  const layout = layOutArguments(shape.fields as ObjectShape, isTagged);
  const layOut = (tag: Tag, scanner: Scanner): Layout | undefined => {
    if (tag.kind === "empty" || (isTagged && tag.attributes)) return layout;
    if (tag.textAt === -1) return scanner.isFinal || !scanner.isLast(tag) ? layout : undefined;
    const bracket = findJsonBracket(tag, scanner);
    if (bracket === undefined) return undefined;
    return bracket === "{" ? JSON_TEXT : layout;
  };
  return { name: CALL, shape, tool, layOut };
}

/** A parameter that the tool does not declare is text. DeepSeek says which values are strings, and which JSON. */
function parameter(fields: ObjectShape, name: string, isString?: string): Slot {
  const declared = fields.find(name);
  const shape = declared?.shape ?? (fields.other?.isAny ? undefined : fields.other);
  if (declared && (isString !== "true" || !declared.shape.allows.string)) return declared;
  const fallback = isString === "false" ? JSON_SHAPE : TEXT_SHAPE;
  return {
    name: declared?.name ?? name,
    shape: declared ? TEXT_SHAPE : (shape ?? fallback),
    isTyped: true,
    isUndeclared: !shape && fields.properties.size > 0,
  };
}

const argumentLayouts = [new WeakMap<ObjectShape, Layout>(), new WeakMap<ObjectShape, Layout>()];

function layOutArguments(fields: ObjectShape, isTagged: boolean): Layout {
  const known = argumentLayouts[Number(isTagged)].get(fields);
  if (known) return known;
  const { find, findText, hasOwnText } = layOutFields(fields);
  const layout: Layout = {
    form: "fields",
    isCall: true,
    isEnd: ({ name }) => CALL_WORDS.includes(name.word) || WRAPPER_WORDS.includes(name.word),
    find(tag, parent) {
      const label = tag.name.word === "parameter" ? attributeOf(tag, "name") : undefined;
      if (label !== undefined) return parameter(fields, label, attributeOf(tag, "string"));
      // Beside <parameter> tags, one that is named after a parameter is part of a value.
      return isTagged || parent.lastChild?.tag?.name.word !== "parameter" ? find?.(tag, parent) : undefined;
    },
    findOther: (tag) => (tag.name.word === "parameter" ? undefined : parameter(fields, tag.written)),
    ...(isTagged && {
      hasOwnText,
      findAttribute: (name) => parameter(fields, name),
      // Text between the tags of parameters is no file's content.
      findText: (parent) => (parent.lastChild?.tag ? undefined : findText?.(parent)),
    }),
  };
  argumentLayouts[Number(isTagged)].set(fields, layout);
  return layout;
}

/** The text of a hidden element, once it has ended. */
export function readWord(element: Element | undefined, { text }: Scanner): string {
  return element ? text.slice(element.contentStart, element.contentEnd).trim() : "";
}

/** A wrapper that begins with text. That is the tool's name, unless a call in another spelling follows it. */
function layOutPairs(toolbox: Toolbox, scanner: Scanner, findCall: (tag: Tag) => Slot | undefined): Layout {
  let fields: ObjectShape | undefined;
  const valueAfter = (key: Element): Slot => {
    const name = readWord(key.parent?.childrenNamed(TOOL_NAME.name)[0], scanner);
    fields ??= (toolbox.schemaOf(name) ?? ANY_ARGUMENTS).shape.fields as ObjectShape;
    return parameter(fields, readWord(key, scanner));
  };
  return {
    form: "fields",
    isCall: true,
    find(tag, { lastChild }) {
      if (tag.name.word === "argkey") return KEY;
      if (tag.name.word === "argvalue") return lastChild?.slot === KEY ? valueAfter(lastChild) : undefined;
      return lastChild?.slot === TOOL_NAME || lastChild?.slot.layOut ? findCall(tag) : undefined;
    },
    findText: ({ lastChild }) => (lastChild ? (lastChild.slot === KEY ? valueAfter(lastChild) : undefined) : TOOL_NAME),
  };
}

/** The calls inside a wrapper. An element that is itself a call has none, though a parameter may be named "call". */
export function callsIn(element: Element): readonly Element[] {
  const children = element.childrenNamed(CALL);
  return children.at(0)?.slot.layOut ? children : [];
}

/** A `<tool_call>` around one call is part of it. */
export function spanOf(element: Element, lines: Pick<TextSource, "positionAt">, openEnd = element.end): Span {
  const { parent } = element;
  const isAlone = parent?.tag?.name.word === "toolcall" && parent.childrenNamed(CALL).length === 1;
  const { start, end, state } = isAlone ? parent : element;
  return spanIn(lines, start, state === "open" ? Math.max(openEnd, element.end) : end);
}
