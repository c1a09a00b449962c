import { byId } from "./dom.ts";
import type { Editor } from "./editor.ts";

/** About the pace of a language model: a token of four characters every 60 ms. */
const TICK = 60;
const CHUNK_LENGTH = 4;
/** A long text comes in larger chunks, so that no replay lasts much over ten seconds. */
const MAX_TICKS = 180;

/** Plays the text into the editor again as if it were arriving. The user's text is never at risk. */
export class Replay {
  readonly #editor: Editor;
  readonly #button = byId("stream");
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#button.onclick = () => (this.isRunning ? this.stop() : this.#start());
  }

  get isRunning(): boolean {
    return this.#timer !== undefined;
  }

  stop(): void {
    this.#editor.endReplay();
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#button.textContent = "Stream";
  }

  #start(): void {
    const rest = [...this.#editor.text];
    const length = Math.max(CHUNK_LENGTH, Math.ceil(rest.length / MAX_TICKS));
    this.#timer = setInterval(() => {
      if (rest.length > 0) this.#editor.append(rest.splice(0, length).join(""));
      else this.stop();
    }, TICK);
    this.#button.textContent = "Stop";
    this.#editor.beginReplay();
  }
}
