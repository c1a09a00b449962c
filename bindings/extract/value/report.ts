// Collects a reply's diagnostics, and gives those of a schema their place in the text.

import { bySourceOrder } from "../../core/diagnostic.ts";
import { excerpt, wellFormed } from "../../core/excerpt.ts";
import { LineIndex } from "../../core/position.ts";
import { type Element, type Finding, MAX_FINDINGS } from "../read/element.ts";
import type { ReplyCode, ReplyDiagnostic } from "../reply-types.ts";
import { getOwn, type Path } from "../schema/json.ts";
import type { Issue } from "../schema/validate.ts";

const ERRORS: ReadonlySet<ReplyCode> = new Set([
  "CUT_OFF",
  "MISSING_VALUE",
  "INVALID_VALUE",
  "UNKNOWN_TOOL",
  "MALFORMED_CALL",
  "TOO_DEEP",
  "TOO_LARGE",
]);

export class Report {
  /** How many errors were added, whether or not they are listed. */
  errorCount = 0;
  readonly lines: LineIndex;
  /** For each list that was read from tags, the element of each item. */
  readonly itemElements = new Map<unknown, Element[]>();
  readonly #errors: [Finding, Path][] = [];
  readonly #warnings: [Finding, Path][] = [];

  constructor(text: string) {
    this.lines = new LineIndex(text);
  }

  get isEmpty(): boolean {
    return this.#errors.length + this.#warnings.length === 0;
  }

  add(finding: Finding, path: Path): void {
    const isError = ERRORS.has(finding.code);
    const list = isError ? this.#errors : this.#warnings;
    if (isError) this.errorCount++;
    if (list.length < MAX_FINDINGS) list.push([finding, [...path]]);
  }

  /** Adds what a schema says of `value`, which was read from `element`. `owner` names a call, as in "the call to f". */
  addIssues(issues: Issue[], value: unknown, element: Element, base: Path, owner?: string): void {
    for (const { path, message } of issues.slice(0, Math.max(1, MAX_FINDINGS - this.errorCount))) {
      const isMissing = path.length > 0 && path.reduce(getOwn, value) === undefined;
      const found = this.locate(element, value, path);
      const [start, end] = found.parent ? [found.start, found.end] : [found.end, found.end];
      const within = [describePath(path.slice(0, -1)), owner].filter(Boolean).join(" in ");
      const subject = [describePath(path), owner].filter(Boolean).join(" in ") || "the reply";
      const name = excerpt(String(path.at(-1)));
      const finding: Finding = isMissing
        ? {
            code: "MISSING_VALUE",
            message: `${within ? `In ${within}, ` : ""}${owner ? name : `<${name}>`} is missing. Add it.`,
            start,
            end,
          }
        : { code: "INVALID_VALUE", message: `The value of ${subject} is wrong. ${message}`, start, end };
      this.add(finding, [...base, ...path]);
    }
  }

  /** In source order. If there are too many to list, warnings are the first to be left out. */
  toDiagnostics(): ReplyDiagnostic[] {
    if (this.isEmpty) return [];
    const listed = [...this.#errors, ...this.#warnings].slice(0, MAX_FINDINGS);
    const diagnostics = listed.map(
      ([{ code, message, start, end }, path]): ReplyDiagnostic => ({
        code,
        severity: ERRORS.has(code) ? "error" : "warning",
        message: wellFormed(message),
        span: this.lines.spanAt(start, end),
        path,
      }),
    );
    return diagnostics.sort(bySourceOrder);
  }

  /** The innermost element on the way to a part of a value. */
  locate(root: Element, value: unknown, path: Path): Element {
    let [element, part] = [root, value];
    for (const step of path) {
      const inner = typeof step === "number" ? this.itemElements.get(part)?.[step] : element.childrenNamed(step).at(-1);
      if (!inner) break;
      [element, part] = [inner, getOwn(part, step)];
    }
    return element;
  }
}

/** A path as it would be written in code: `file[1].path`. */
function describePath(path: Path): string {
  return path
    .map((step, at) => (typeof step === "number" ? `[${step}]` : `${at > 0 ? "." : ""}${excerpt(step)}`))
    .join("");
}
