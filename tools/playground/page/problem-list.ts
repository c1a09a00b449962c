import type { Fix } from "../../../bindings/core/diagnostic.ts";
import type { OffsetRange } from "../../../bindings/core/position.ts";
import type { Problem } from "../sketch.ts";
import { byId, create, reveal } from "./dom.ts";
import { innermost, type Select } from "./selection.ts";

/** Nobody reads further, and the editor marks them all. */
const MAX_LISTED = 200;

export class ProblemList {
  readonly #element = byId("problems");
  readonly #select: Select;
  readonly #fix: (fix: Fix) => void;
  #located: (OffsetRange & { item: HTMLElement })[] = [];

  constructor(select: Select, fix: (fix: Fix) => void) {
    this.#select = select;
    this.#fix = fix;
  }

  show(problems: readonly Problem[]): void {
    const hadFocus = this.#element.contains(document.activeElement);
    this.#located = [];
    const items = problems.slice(0, MAX_LISTED).map((problem) => this.#item(problem));
    const unlisted = problems.length - items.length;
    const note = problems.length === 0 ? "No faults." : unlisted > 0 ? `And ${unlisted} more.` : undefined;
    this.#element.replaceChildren(...items, ...(note ? [create("li", { className: "note" }, note)] : []));
    byId("problem-count").textContent = problems.length > 0 ? `${problems.length}` : "";
    // So that Enter, pressed again, makes the next fix.
    if (hadFocus) (this.#element.querySelector<HTMLElement>(".fix") ?? this.#element).focus({ preventScroll: true });
  }

  showSelection(selection: OffsetRange): void {
    const current = innermost(this.#located, selection)?.item;
    for (const { item } of this.#located) item.ariaCurrent = `${item === current}`;
    if (current) reveal(current, this.#element);
  }

  #item({ severity, code, message, span, fix }: Problem): HTMLElement {
    const heading = create("span", { className: "heading" }, create("b", { className: severity }, severity));
    const summary = create("button", { className: "summary", disabled: !span }, heading, message);
    const item = create("li", {}, summary);
    if (span) {
      const range = { start: span.start.offset, end: span.end.offset };
      heading.append(` ${span.start.line}:${span.start.column} ${code}`);
      summary.onclick = () => this.#select(range);
      this.#located.push({ ...range, item });
    }
    if (fix) item.append(create("button", { className: "fix", onclick: () => this.#fix(fix) }, fix.title));
    return item;
  }
}
