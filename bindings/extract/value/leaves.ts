// The value of an element that holds text or JSON.

import { decodeReferences } from "../../xml/internal.ts";
import type { Element, Finding } from "../read/element.ts";
import { isJsonEnding, type JsonReader, readJson } from "../read/json-reader.ts";
import { MAX_DEPTH } from "../read/limits.ts";
import type { Scanner } from "../read/scanner.ts";
import { type Path, typeOf } from "../schema/json.ts";
import type { Shape } from "../schema/shape.ts";
import { GrowingText } from "./growing-text.ts";
import { mayBecomeScalar, type TextRules, toScalar, toText, unfence, unwrapCdata } from "./text.ts";

const JSON_START = /^\s*(?:<!\[CDATA\[\s*)?(?:`{3,}[\w-]*\s*)?[{[(]/;

export class Leaves {
  /** Where the certain text ends in the element that is open. */
  shownTo = 0;
  /** The work done since this was last set to 0, in array items copied. */
  work = 0;
  rules: TextRules;
  readonly #scanner: Scanner;
  #growing: { element: Element; text: GrowingText } | undefined;

  constructor(scanner: Scanner, rules: TextRules) {
    this.#scanner = scanner;
    this.rules = rules;
  }

  written({ literal, contentStart, contentEnd }: Element): string {
    return literal ?? this.#scanner.text.slice(contentStart, contentEnd);
  }

  /** Whether the element has ended with nothing but white space in it. */
  isBlank(element: Element): boolean {
    return element.isLeaf && element.state !== "open" && this.written(element).trim() === "";
  }

  /** The object or array that the element holds, as far as it has come. `note` is told of a fault in it. */
  json(element: Element, shape: Shape, note?: (finding: Finding) => void): unknown {
    const { json, state, start, end } = element;
    if (state !== "closed" && json && json.status !== "failed") {
      if (state === "open" && (this.rules.decodeEntities || shape.allows.string)) return undefined;
      this.work += json.width;
      return json.snapshot((path) => state === "cut" || allowsAnyString(shape, path));
    }
    const mayBeJson =
      element.layout.form === "json" ||
      element.literal !== undefined ||
      !element.tag ||
      shape.isAny ||
      shape.list?.item.isAny;
    const read = state === "closed" && mayBeJson ? this.#readWhole(element) : undefined;
    if (read?.status === "too-deep") note?.(tooDeep(element));
    if (read?.status !== "done") return undefined;
    if (read.isLoose) note?.(looseJson({ start, end }));
    return read.value;
  }

  #readWhole(element: Element): JsonReader | undefined {
    const { json, contentStart } = element;
    const written = this.written(element);
    if (!JSON_START.test(written)) return undefined;
    const attempt = (text: string, read = readJson(text, this.#scanner.budget), base = 0): JsonReader | undefined =>
      read.status === "too-deep" || (read.status === "done" && isJsonEnding(text.slice(read.offset - base)))
        ? read
        : undefined;
    const decoded = this.rules.decodeEntities && written.includes("&") ? attempt(decodeReferences(written)) : undefined;
    return decoded ?? (json ? attempt(written, json, contentStart) : attempt(written));
  }

  /** Text that does not fit the shape is returned as it is, for validation to find. */
  value(element: Element, shape: Shape, note?: (finding: Finding) => void): unknown {
    const { allows } = shape;
    const isCdata =
      shape.isAny && element.state === "closed" && unwrapCdata(this.written(element), false) !== undefined;
    const json = (allows.object || allows.array) && !isCdata ? this.json(element, shape, note) : undefined;
    if (json !== undefined && (allows[typeOf(json)] || !allows.string)) return json;
    if (element.state === "open") return allows.string ? this.#grow(element, shape) : undefined;
    return this.fromText(this.written(element), element, shape);
  }

  fromText(written: string, element: Element, shape: Shape): unknown {
    const { rules } = this;
    const { allows } = shape;
    const isCut = element.state === "cut";
    if (isCut && !allows.string) return undefined;
    const exact = element.literal === undefined ? unwrapCdata(written, isCut) : undefined;
    if (exact !== undefined && allows.string) return (rules.unfence ? unfence(exact.trim()) : undefined) ?? exact;
    const text = exact ?? (element.literal === undefined ? toText(written, rules) : this.#decode(written));
    if (shape.isOnlyString || isCut) return text;
    const scalar = toScalar(text, shape);
    if (scalar !== undefined) return scalar;
    if (allows.string) return text;
    const word = text.trim();
    if (word !== "") return word;
    return allows.object ? {} : undefined;
  }

  #decode(text: string): string {
    return this.rules.decodeEntities ? decodeReferences(text) : text;
  }

  #grow(element: Element, shape: Shape): string | undefined {
    if (this.#growing?.element !== element) {
      this.#growing = { element, text: new GrowingText(element.contentStart, this.rules) };
    }
    const { text } = this.#growing;
    if (this.shownTo > text.offset) text.add(this.#scanner.text.slice(text.offset, this.shownTo));
    const { json } = element;
    const mayBeJson = json ? json.status !== "failed" : shape.isAny && "{[(`".includes(text.first);
    if (mayBeJson) return undefined;
    return text.isCdata || !mayBecomeScalar(text.value, shape) ? text.value : undefined;
  }
}

export function tooDeep({ start, end }: Element): Finding {
  return { code: "TOO_DEEP", message: `The JSON is nested more than ${MAX_DEPTH} deep. Nest it less.`, start, end };
}

export function looseJson({ start, end }: { start: number; end: number }): Finding {
  const message = "This is not strict JSON. Use double quotes, and no comments or trailing commas.";
  return { code: "LOOSE_JSON", message, start, end };
}

/** Whether a string at `path` in a value is free text, which can be shown before it is whole. */
export function allowsAnyString(root: Shape, path: Path): boolean {
  let shape: Shape | undefined = root;
  for (const step of path) {
    if (!shape || shape.isAny) return true;
    const fields: Shape["fields"] = shape.fields ?? shape.list?.item.fields;
    shape = typeof step === "number" ? shape.list?.at(step) : (fields?.properties.get(step)?.shape ?? fields?.other);
  }
  return shape?.allows.string ?? true;
}
