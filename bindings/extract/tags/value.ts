// From the source of a tag to its value.

import { decodeReferences } from "../../xml/internal.ts";
import type { Rules } from "./config.ts";
import { type Outline, TOP } from "./outline.ts";
import { unwrapCdata } from "./raw-tags.ts";
import { contentOf, ruleFor, type Scope, walkScope } from "./scope.ts";

export interface ValueStyle {
  trim: boolean;
  decodeEntities: boolean;
  rawTags: ReadonlySet<string> | undefined;
}

/** A string that grew by millions of small additions would take many times the memory of its characters. */
const PIECES_PER_JOIN = 4096;

export class Values {
  readonly #text: string;
  readonly #outline: Outline;
  readonly #style: ValueStyle;
  /** The value that is being put together is `#joined`, then `#pieces`. */
  #joined = "";
  #pieces: string[] = [];

  constructor(text: string, outline: Outline, style: ValueStyle) {
    this.#text = text;
    this.#outline = outline;
    this.#style = style;
  }

  /** The source, less comments, CDATA markers, and white space around the value and its configured children. */
  read(scope: Scope, children: Rules): string {
    let from = scope.start;
    if (this.#style.trim) {
      this.#findSeparators(scope, children, (start, end) => {
        this.#copy(from, start, "kept");
        from = end;
      });
    }
    this.#copy(from, scope.end, "kept");
    const { trim, rawTags } = this.#style;
    return trim && rawTags?.has(this.#outline.name(scope.element)) ? unwrapCdata(this.#take()) : this.#take();
  }

  /** The text between the top-level tags, joined. */
  readUntagged(scope: Scope): string {
    const outline = this.#outline;
    let from = 0;
    const leaveOut = (start: number, end: number): void => {
      this.#copy(from, start, "dropped");
      from = end;
    };
    const { element: root } = scope;
    if (root !== TOP) leaveOut(outline.start(root), outline.contentStart(root));
    walkScope(outline, scope, (element) => {
      leaveOut(outline.start(element), outline.end(element));
      return "skip";
    });
    if (root !== TOP) leaveOut(outline.contentEnd(root), outline.end(root));
    leaveOut(scope.end, scope.end);
    return this.#take();
  }

  /** Reports each run of white space that has a configured child, or the edge of their parent, on either side. */
  #findSeparators(scope: Scope, rules: Rules, found: (start: number, end: number) => void): void {
    if (rules.size === 0) return;
    const outline = this.#outline;
    let from = scope.start;
    const check = (end: number): void => {
      if (from < end && this.#isBlank(from, end)) found(from, end);
    };
    walkScope(outline, scope, (child) => {
      const rule = ruleFor(outline, child, rules);
      if (!rule) return "skip";
      check(outline.start(child));
      this.#findSeparators(contentOf(outline, child, scope.end), rule.children, found);
      from = outline.end(child);
      return "skip";
    });
    if (from > scope.start) check(scope.end);
  }

  /** Comments count as white space. */
  #isBlank(start: number, end: number): boolean {
    for (let from = start; ; ) {
      const index = this.#text.slice(from, end).search(/\S/);
      if (index === -1) return true;
      const stretch = this.#outline.stretches.at(from + index);
      if (stretch?.kind !== "comment") return false;
      from = stretch.end;
    }
  }

  /** `skipped` says what becomes of markup that the reader passed over, such as an end tag that closes nothing. */
  #copy(start: number, end: number, skipped: "kept" | "dropped"): void {
    const { trim, decodeEntities } = this.#style;
    for (let from = start; from < end; ) {
      const stretch = this.#outline.stretches.next(from);
      const isPlain = !stretch || stretch.start > from;
      const to = Math.min(end, (isPlain ? stretch?.start : stretch.end) ?? end);
      const source = this.#text.slice(from, to);
      from = to;
      if (isPlain) this.#add(decodeEntities ? decodeReferences(source) : source);
      else if (stretch.kind === "cdata" && trim) this.#add(source.replace(/^<!\[CDATA\[|\]\]>$/g, ""));
      else if (stretch.kind === "comment" ? !trim : stretch.kind !== "skipped" || skipped === "kept") this.#add(source);
    }
  }

  #add(piece: string): void {
    if (this.#pieces.push(piece) < PIECES_PER_JOIN) return;
    this.#joined += this.#pieces.join("");
    this.#pieces = [];
  }

  #take(): string {
    const value = this.#joined + this.#pieces.join("");
    this.#joined = "";
    this.#pieces = [];
    return this.#style.trim ? value.trim() : value;
  }
}
