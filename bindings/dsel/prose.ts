// Finds the sentences that a model writes around a fenced graph, such as "Sure! Here it is:". Each of their words is a
// valid atom, so they would otherwise join the graph in silence.

import type { Position, TextSource } from "../core/position.ts";
import { type Element, isRun, isTerm, isToken, Mark, type Run } from "../sexp/syntax.ts";
import { traverse } from "../sexp/traverse.ts";
import { CODE_FENCE } from "./dialect.ts";
import type { Diagnostic } from "./types.ts";

/** The text between two fences, or between a fence and an end of the text. */
interface Section {
  /** The lines that read as prose, should the section turn out to lie outside the fences. */
  lines: { start: Position; end: Position }[];
  hasTerms: boolean;
  /** Whether a list starts a line, outside any prose. */
  hasCode: boolean;
}

/** A text with more lines of words, or more fences, is not a reply. The limit keeps an endless stream's memory flat. */
const MAX_NOTES = 10_000;

const emptySection = (): Section => ({ lines: [], hasTerms: false, hasCode: false });

/** Takes a text in one tree or, from a stream, in many. */
export class ProseFinder {
  readonly #sections = [emptySection()];
  #firstFenceNamesLanguage = false;
  #lastLine = 0;
  #noteCount = 0;

  add(tree: Run, source: TextSource): void {
    // A fence ends both of these, since a list that has lost its ")" runs on past it.
    let codeEnd = 0;
    let parenthesisInProseEnd = 0;
    traverse(tree, {
      wants: (node, start) =>
        this.#noteCount <= MAX_NOTES &&
        ((isRun(node) ? start + node.width > codeEnd : start >= codeEnd) || (node.marks & Mark.warning) !== 0),
      enter: (node, start, ancestors) => {
        const end = start + node.width;
        if (isToken(node) && node.kind === CODE_FENCE && !ancestors.at(-1)?.node.isClosed) {
          this.#addFence(source.slice(start, end), source.positionAt(start));
          codeEnd = parenthesisInProseEnd = 0;
        } else if (start >= codeEnd) {
          const isCode = this.#addElement(node, start < parenthesisInProseEnd, start, source);
          if (isCode) codeEnd = end;
          else if (!isToken(node)) parenthesisInProseEnd = Math.max(parenthesisInProseEnd, end);
        }
      },
    });
  }

  /** One warning for each stretch of prose. */
  finish(): Diagnostic[] {
    const sections = this.#sections;
    // When a prompt ends with the opening fence, the reply holds only the closing one.
    const startsInside = sections.length % 2 === 0 && sections[0].hasCode && !this.#firstFenceNamesLanguage;
    const isInside = (index: number): boolean => index % 2 === (startsInside ? 0 : 1);
    if (this.#noteCount > MAX_NOTES || !sections.some(({ hasTerms }, index) => hasTerms && isInside(index))) return [];
    return sections.filter(({ lines }, index) => lines.length > 0 && !isInside(index)).map(toWarning);
  }

  get #section(): Section {
    return this.#sections[this.#sections.length - 1];
  }

  #addFence(text: string, { line }: Position): void {
    // A comment would take in whatever follows the fence on its line.
    if (this.#section.lines.at(-1)?.start.line === line) this.#section.lines.pop();
    if (this.#sections.length === 1) this.#firstFenceNamesLanguage = !text.endsWith("`");
    this.#sections.push(emptySection());
    this.#lastLine = line;
    this.#noteCount++;
  }

  /** Returns whether the element is DSEL rather than prose. */
  #addElement(element: Element, isInParenthesis: boolean, offset: number, source: TextSource): boolean {
    const section = this.#section;
    const start = source.positionAt(offset);
    const end = source.positionAt(offset + element.width);
    const startsLine = start.line > this.#lastLine;
    const proseLine = section.lines.at(-1);
    section.hasTerms ||= isTerm(element);

    let isProse = false;
    if (!startsLine && proseLine?.start.line === this.#lastLine) {
      isProse = true;
      if (end.line === start.line) proseLine.end = end;
    } else if (startsLine && isTerm(element) && (isToken(element) || isInParenthesis)) {
      isProse = true;
      section.lines.push({ start, end });
      this.#noteCount++;
    }
    if (isProse && isToken(element) && end.line > start.line) this.#addLaterLines(element, offset, source);
    section.hasCode ||= !isProse && !isToken(element);
    this.#lastLine = isProse && !isToken(element) ? start.line : end.line;
    return !isProse;
  }

  /** A backtick in prose can start a label that runs over several lines. To comment out only the first would split it. */
  #addLaterLines({ width }: Element, offset: number, source: TextSource): void {
    const end = source.positionAt(offset + width);
    for (const { index } of source.slice(offset, offset + width).matchAll(/[\r\n](?=[^\r\n])/g)) {
      if (++this.#noteCount > MAX_NOTES) return;
      this.#section.lines.push({ start: source.positionAt(offset + index + 1), end });
    }
  }
}

function toWarning({ lines }: Section): Diagnostic {
  return {
    code: "PROSE_OUTSIDE_FENCE",
    severity: "warning",
    message: "This text stands outside the code fence, but each word of it is read as an atom. Make it a comment.",
    span: { start: lines[0].start, end: lines[lines.length - 1].end },
    fix: {
      title: "Turn the text into comments",
      edits: lines.map(({ start: { offset } }) => ({ start: offset, end: offset, text: "; " })),
    },
  };
}
