// Joins the editor to the panels. Text goes from the editor to the workers, and their answers go to the panels.

import type { Fix } from "../../../bindings/core/diagnostic.ts";
import type { OffsetRange } from "../../../bindings/core/position.ts";
import type { Direction } from "../../draw/options.ts";
import type { Analysis, Drawing, Format, Outcome, Sketch } from "../sketch.ts";
import { saveSoon } from "./address.ts";
import { Channel } from "./channel.ts";
import { currentTheme } from "./chrome.ts";
import { announce, byId } from "./dom.ts";
import { type Controls, Editor } from "./editor.ts";
import { Picture } from "./picture.ts";
import { ProblemList } from "./problem-list.ts";
import { Replay } from "./replay.ts";
import { TreeView } from "./tree-view.ts";

const NO_CST = "This format is read by a streaming scanner, so it has no Tree-sitter tree.";

export class Playground {
  readonly #format = byId<HTMLSelectElement>("format");
  readonly #direction = byId<HTMLSelectElement>("direction");
  readonly #tags = byId<HTMLTextAreaElement>("tags");
  readonly #editor: Editor;
  readonly #replay: Replay;

  readonly #select = (range: OffsetRange): void => this.#editor.select(range);
  readonly #picture = new Picture(this.#select);
  readonly #things = new TreeView(byId("things"), this.#select);
  readonly #cst = new TreeView(byId("cst"), this.#select);
  readonly #problems = new ProblemList(this.#select, (fix) => this.#fix(fix));

  // Two workers, so that a slow layout never holds up the diagnostics.
  readonly #reader = new Channel("analyse", (outcome, { text }) => this.#showAnalysis(outcome, text));
  readonly #painter = new Channel("draw", (outcome) => this.#showDrawing(outcome));
  /** The text that the listed fixes are for. */
  #analysed = "";

  constructor(sketch: Sketch) {
    this.#editor = new Editor(byId("editor"), sketch.text, {
      onChange: () => (this.#replay.isRunning ? this.refresh() : this.#onEdit()),
      onControls: (controls) => this.#setControls(controls),
      onSelect: () => this.#showSelection(),
      onFix: (fix) => this.#fix(fix),
    });
    this.#replay = new Replay(this.#editor);
    for (const control of [this.#format, this.#direction, this.#tags]) control.oninput = () => this.#onEdit();
    this.#setControls(sketch);
    this.refresh();
  }

  get sketch(): Sketch {
    const [format, direction] = [this.#format.value as Format, this.#direction.value as Direction];
    return { format, direction, tags: this.#tags.value, text: this.#editor.ownText };
  }

  get svg(): string | undefined {
    return this.#picture.source;
  }

  open(sketch: Sketch): void {
    this.#replay.stop();
    this.#picture.fit();
    this.#editor.replace(sketch, this.sketch);
  }

  refresh(): void {
    const shown = { ...this.sketch, text: this.#editor.text };
    byId("tags-field").hidden = shown.format !== "extract";
    this.#reader.request(shown);
    this.#painter.request({ ...shown, theme: currentTheme() });
    this.#showBusy();
  }

  #setControls({ format, direction, tags }: Controls): void {
    this.#format.value = format;
    this.#direction.value = direction;
    this.#tags.value = tags;
  }

  #onEdit(): void {
    this.refresh();
    saveSoon(this.sketch);
  }

  #fix(fix: Fix): void {
    if (this.#replay.isRunning) announce("Stop the stream first.");
    else if (this.#analysed === this.#editor.text) this.#editor.applyFix(fix);
  }

  #showAnalysis(outcome: Outcome<Analysis>, text: string): void {
    const analysis = "value" in outcome ? outcome.value : failedAnalysis(outcome.failure);
    this.#analysed = text;
    this.#things.show(analysis.things, "Nothing yet.");
    this.#cst.show(analysis.cst ?? [], NO_CST);
    this.#problems.show(analysis.problems);
    if (this.#editor.text.startsWith(text)) this.#editor.mark(analysis);
    this.#showSelection();
    this.#showBusy();
  }

  #showDrawing(outcome: Outcome<Drawing>): void {
    this.#picture.show(outcome);
    byId<HTMLButtonElement>("download").disabled = "failure" in outcome;
    this.#showBusy();
  }

  #showSelection(): void {
    for (const panel of [this.#picture, this.#things, this.#cst, this.#problems])
      panel.showSelection(this.#editor.selection);
  }

  #showBusy(): void {
    byId("results").ariaBusy = `${this.#reader.isBusy || this.#painter.isBusy}`;
  }
}

function failedAnalysis(message: string): Analysis {
  return { problems: [{ code: "", severity: "error", message }], things: [], cst: undefined, highlights: [] };
}
