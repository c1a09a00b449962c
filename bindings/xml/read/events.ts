import { describeValue } from "../../core/arguments.ts";
import type { SAXHandlers } from "../options.ts";
import { GrowingText } from "../scan/growing-text.ts";
import type { Token } from "../scan/token.ts";
import type { Ending } from "../tree/data.ts";

const HANDLERS = ["onStartElement", "onEndElement", "onText", "onComment", "onCDATA", "onPI", "onDoctype"] as const;

/** Calls the user's handlers. Pieces of text are joined until other markup comes, or the chunk is used up. */
export class Events {
  readonly #handlers: SAXHandlers;
  readonly #text = new GrowingText();
  #inCdata = false;

  /** Returns nothing if there is no handler to call. */
  static for(handlers: SAXHandlers): Events | undefined {
    const given = HANDLERS.filter((name) => handlers[name] !== undefined && handlers[name] !== null);
    const wrong = given.find((name) => typeof handlers[name] !== "function");
    if (wrong) throw new TypeError(`${wrong} must be a function, but got ${describeValue(handlers[wrong])}.`);
    return given.length > 0 ? new Events(handlers) : undefined;
  }

  private constructor(handlers: SAXHandlers) {
    this.#handlers = handlers;
  }

  get wantsAttributes(): boolean {
    return typeof this.#handlers.onStartElement === "function";
  }

  startElement(name: string, attributes: Map<string, string> | undefined): void {
    this.flush();
    this.#handlers.onStartElement?.(name, attributes ?? new Map());
  }

  endElement(name: string, ending: Ending): void {
    this.flush();
    this.#handlers.onEndElement?.(name, ending);
  }

  text(content: string): void {
    if (!this.#inCdata || this.#handlers.onCDATA) this.#text.add(content);
  }

  startCdata(): void {
    this.flush();
    this.#inCdata = true;
  }

  endCdata(closed: boolean): void {
    this.#inCdata = false;
    this.#handlers.onCDATA?.(this.#text.take(), closed);
  }

  section({ type, closed }: Token, content: string): void {
    this.flush();
    if (type === "comment") this.#handlers.onComment?.(content, closed);
    else if (type === "instruction") this.#handlers.onPI?.(content, closed);
    else this.#handlers.onDoctype?.(content);
  }

  flush(): void {
    if (this.#text.isEmpty || this.#inCdata) return;
    const text = this.#text.take();
    this.#handlers.onText?.(text);
  }
}
