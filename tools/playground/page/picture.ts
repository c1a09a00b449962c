import type { OffsetRange } from "../../../bindings/core/position.ts";
import type { Drawing, Outcome } from "../sketch.ts";
import { byId, create, reveal } from "./dom.ts";
import { innermost, isSameRange, type Select } from "./selection.ts";

/** A small picture grows no more than this to fit. */
const MAX_FITTED_SCALE = 1.4;
const [MIN_SCALE, MAX_SCALE] = [0.02, 4];
const ZOOM_STEP = 1.4;

export class Picture {
  readonly #pane = byId("picture");
  #drawing: Drawing | undefined;
  #mentions: (OffsetRange & { id: string })[] = [];
  #selection: OffsetRange = { start: 0, end: 0 };
  /** Undefined while the picture is fitted to its pane. */
  #scale: number | undefined;

  constructor(select: Select) {
    this.#pane.addEventListener("click", ({ target }) => {
      const id = (target as Element).closest("[data-id]")?.getAttribute("data-id");
      const places = this.#drawing?.places.get(id ?? "") ?? [];
      // Each click goes on to the next mention.
      const current = places.findIndex((place) => isSameRange(place, this.#selection));
      if (places.length > 0) select(places[(current + 1) % places.length]);
    });
    byId("zoom-in").onclick = () => this.#zoomTo(this.#currentScale * ZOOM_STEP);
    byId("zoom-out").onclick = () => this.#zoomTo(this.#currentScale / ZOOM_STEP);
    byId("zoom-fit").onclick = () => this.fit();
    new ResizeObserver(() => this.#resize()).observe(this.#pane, { box: "border-box" });
  }

  /** As it was drawn, without the page's marks. */
  get source(): string | undefined {
    return this.#drawing?.svg;
  }

  show(outcome: Outcome<Drawing>): void {
    this.#drawing = "value" in outcome ? outcome.value : undefined;
    this.#mentions = [...(this.#drawing?.places ?? [])].flatMap(([id, places]) =>
      places.map((place) => ({ ...place, id })),
    );
    const note = (text: string): Element => create("p", { className: "note" }, text);
    if ("failure" in outcome) this.#pane.replaceChildren(note(outcome.failure));
    else
      this.#pane.replaceChildren(
        this.#mentions.length > 0 ? toElement(outcome.value.svg) : note("Nothing to draw yet."),
      );
    this.#resize();
    this.#mark();
  }

  showSelection(selection: OffsetRange): void {
    this.#selection = selection;
    const [part] = this.#mark();
    if (part) reveal(part, this.#pane);
  }

  fit(): void {
    this.#scale = undefined;
    this.#resize();
  }

  #mark(): Element[] {
    const id = innermost(this.#mentions, this.#selection)?.id;
    for (const part of this.#pane.querySelectorAll(".selected")) part.classList.remove("selected");
    const parts = [...this.#pane.querySelectorAll(`[data-id="${id}"]`)];
    for (const part of parts) part.classList.add("selected");
    return parts;
  }

  get #svg(): SVGSVGElement | null {
    return this.#pane.querySelector("svg");
  }

  get #currentScale(): number {
    const { width = 1, height = 1 } = this.#svg?.viewBox.baseVal ?? {};
    const [across, down] = [(this.#pane.offsetWidth - 2) / width, (this.#pane.offsetHeight - 2) / height];
    return this.#scale ?? Math.min(MAX_FITTED_SCALE, across, down);
  }

  /** Keeps the middle of the pane where it is. */
  #zoomTo(scale: number): void {
    const pane = this.#pane;
    const x = (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth;
    const y = (pane.scrollTop + pane.clientHeight / 2) / pane.scrollHeight;
    this.#scale = Math.min(MAX_SCALE, Math.max(MIN_SCALE, scale));
    this.#resize();
    pane.scrollTo(x * pane.scrollWidth - pane.clientWidth / 2, y * pane.scrollHeight - pane.clientHeight / 2);
  }

  #resize(): void {
    const svg = this.#svg;
    if (svg) svg.style.width = `${svg.viewBox.baseVal.width * this.#currentScale}px`;
  }
}

function toElement(source: string): Element {
  const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  // A wide twin under each line makes it easy to click, and glows when it is selected.
  for (const line of svg.querySelectorAll(".arrow > .line")) {
    const twin = line.cloneNode() as Element;
    twin.setAttribute("class", "twin");
    line.before(twin);
  }
  return svg;
}
