import type { OffsetRange } from "../../../bindings/core/position.ts";
import type { Row } from "../sketch.ts";
import { create } from "./dom.ts";
import { innermost, isSameRange, type Select } from "./selection.ts";

/** Only the rows in view are in the page, so a tree of any size costs the same. In pixels. */
const ROW_HEIGHT = 22;
const SPARE_ROWS = 30;
const MAX_INDENTED_DEPTH = 30;
const MAX_TEXT_LENGTH = 200;

/** Rows in a scrolling element, as an ARIA tree. The arrow keys move the selection. */
export class TreeView {
  readonly #element: HTMLElement;
  readonly #select: Select;
  #rows: readonly Row[] = [];
  #emptyNote = "";
  #current = -1;

  constructor(element: HTMLElement, select: Select) {
    this.#element = element;
    this.#select = select;
    element.addEventListener("keydown", (event) => this.#onKey(event));
    element.addEventListener("scroll", () => this.#render());
    new ResizeObserver(() => this.#revealCurrent()).observe(element);
  }

  show(rows: readonly Row[], emptyNote: string): void {
    this.#rows = rows;
    this.#emptyNote = emptyNote;
    this.#current = -1;
  }

  showSelection(selection: OffsetRange): void {
    // Several rows can have one range. The one that was chosen stays chosen.
    if (!isSameRange(this.#rows[this.#current], selection)) {
      this.#current = this.#rows.indexOf(innermost(this.#rows, selection) as Row);
    }
    this.#revealCurrent();
  }

  #choose(index: number): void {
    this.#current = Math.max(0, Math.min(index, this.#rows.length - 1));
    if (this.#rows.length > 0) this.#select(this.#rows[this.#current]);
  }

  #onKey(event: KeyboardEvent): void {
    const [rows, current] = [this.#rows, this.#current];
    const depth = rows[current]?.depth ?? 0;
    const parent = rows.findLastIndex((row, index) => index < current && row.depth < depth);
    const targets: Record<string, number | undefined> = {
      ArrowDown: current + 1,
      ArrowUp: current - 1,
      ArrowLeft: parent < 0 ? current : parent,
      ArrowRight: rows[current + 1]?.depth > depth ? current + 1 : current,
      Home: 0,
      End: rows.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    this.#choose(target);
  }

  #revealCurrent(): void {
    this.#render();
    const element = this.#element;
    const top = this.#current * ROW_HEIGHT;
    const isInView = top >= element.scrollTop && top + 1.5 * ROW_HEIGHT <= element.scrollTop + element.clientHeight;
    if (this.#current >= 0 && !isInView) element.scrollTop = top - element.clientHeight / 3;
  }

  #render(): void {
    const element = this.#element;
    const first = Math.max(0, Math.floor(element.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const count = Math.ceil(element.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    const items = this.#rows.slice(first, first + count).map((row, offset) => this.#item(row, first + offset));
    const sheet = create("div", { role: "none" }, ...items);
    sheet.style.cssText = `height: ${this.#rows.length * ROW_HEIGHT}px; padding-top: ${first * ROW_HEIGHT}px; line-height: ${ROW_HEIGHT}px`;
    element.replaceChildren(this.#rows.length > 0 ? sheet : create("p", { className: "note" }, this.#emptyNote));
    element.setAttribute("aria-activedescendant", this.#current < 0 ? "" : `${element.id}-${this.#current}`);
  }

  #item({ depth, kind, text, isFault }: Row, index: number): HTMLElement {
    const item = create(
      "div",
      {
        id: `${this.#element.id}-${index}`,
        role: "treeitem",
        ariaLevel: `${depth + 1}`,
        ariaSelected: `${index === this.#current}`,
        onclick: () => this.#choose(index),
      },
      create("span", { className: isFault ? "kind error" : "kind" }, kind),
      " ",
      create("bdi", {}, text.slice(0, MAX_TEXT_LENGTH)),
    );
    item.style.setProperty("--depth", `${Math.min(depth, MAX_INDENTED_DEPTH)}`);
    return item;
  }
}
