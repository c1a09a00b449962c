// The part of an unfinished string that is certain. It looks at each character once, however many chunks there are.

import { decodeReferences } from "../../xml/internal.ts";
import { CDATA_END, CDATA_START, findUnfinishedCdataEnd } from "../read/scanner.ts";
import { CDATA_JOINT, dropFirstBreak, FENCE_OPENING, type TextRules } from "./text.ts";

const UNFINISHED_REFERENCE = /&[#\w]{0,32}$/;
const UNFINISHED_FENCE = /^(?:`{1,2}|~{1,2}|(?:`{3}|~{3})[^\n]{0,80})$/;

export class GrowingText {
  /** The string so far. It only grows, except that white space may come to stand before it. */
  value = "";
  /** The offset up to which text has been added. */
  offset: number;
  /** The first character of the text, or "" while it is not known how the value begins. */
  first = "";
  isCdata = false;
  readonly #rules: TextRules;
  #isFenced = false;
  #leadingSpace = "";
  /** What may turn out to be no part of the string, such as white space before the end tag. */
  #held = "";

  constructor(offset: number, rules: TextRules) {
    this.offset = offset;
    this.#rules = rules;
  }

  add(piece: string): void {
    this.offset += piece.length;
    this.#held += piece;
    if (!this.isCdata && piece.trim() === "" && !(this.#rules.unfence && this.first === "" && piece.includes("\n")))
      return;
    if (this.first === "" && !this.#begin()) return;
    if (this.isCdata) this.#releaseCdata(piece);
    else this.#release();
  }

  #begin(): boolean {
    const rules = this.#rules;
    const text = this.#held.trimStart();
    if (CDATA_START.startsWith(text) || (rules.unfence && UNFINISHED_FENCE.test(text))) return false;
    const fence = rules.unfence ? FENCE_OPENING.exec(text)?.[0] : undefined;
    this.first = text[0];
    this.isCdata = text.startsWith(CDATA_START);
    this.#isFenced = fence !== undefined;
    if (!this.isCdata && !fence) this.#leadingSpace = dropFirstBreak(this.#held.slice(0, -text.length), rules);
    this.#held = text.slice(this.isCdata ? CDATA_START.length : (fence?.length ?? 0));
    return true;
  }

  #release(): void {
    const held = this.#held;
    let end = held.trimEnd().length;
    while (this.#isFenced && end > 0 && (held[end - 1] === this.first || held[end - 1] <= " ")) end--;
    let certain = held.slice(0, end);
    if (this.#rules.decodeEntities && end === held.length) certain = certain.replace(UNFINISHED_REFERENCE, "");
    this.#held = held.slice(certain.length);
    this.value += this.#rules.decodeEntities ? decodeReferences(certain) : certain;
    if (this.#leadingSpace !== "" && (!this.#rules.trim || certain.includes("\n"))) {
      this.value = this.#leadingSpace + this.value;
      this.#leadingSpace = "";
    }
  }

  #releaseCdata(piece: string): void {
    if (this.#held.length > piece.length && piece.trim() === "") return;
    const sections = this.#held.split(CDATA_JOINT);
    const last = sections.pop() as string;
    let end = last.lastIndexOf(CDATA_END);
    const rest = last.slice(end);
    if (end === -1 || (rest.trimEnd() !== CDATA_END && !CDATA_JOINT.startsWith(rest))) {
      end = findUnfinishedCdataEnd(last, 0);
    }
    this.value += sections.join("") + last.slice(0, end);
    this.#held = last.slice(end);
  }
}
