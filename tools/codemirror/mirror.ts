import { forceParsing } from "@codemirror/language";
import { type EditorView, logException, type PluginValue, type ViewUpdate } from "@codemirror/view";
import { createDocument, init, type LiveDocument, type ParseOptions } from "../../bindings/dsel/index.ts";

/** Keeps a live document equal to an editor's text. */
export class Mirror implements PluginValue {
  /** Undefined until the parser has loaded, and again once the editor is gone. */
  document: LiveDocument | undefined;
  readonly opened: Promise<void>;
  #isDestroyed = false;

  constructor(view: EditorView, options: ParseOptions) {
    this.opened = this.#open(view, options).catch((error) => logException(view.state, error, "DSEL"));
  }

  update(update: ViewUpdate): void {
    // Changes come in order, so `from`, an offset in the new text, already allows for the earlier ones.
    update.changes.iterChanges((oldFrom, oldTo, from, _to, inserted) =>
      this.document?.edit({ start: from, end: from + oldTo - oldFrom, text: inserted.toString() }),
    );
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.document?.dispose();
    this.document = undefined;
  }

  async #open(view: EditorView, options: ParseOptions): Promise<void> {
    await init();
    if (this.#isDestroyed) return;
    this.document = createDocument(view.state.doc.toString(), options);
    // CodeMirror would wait for an idle moment before it coloured the text.
    forceParsing(view);
    // An empty transaction tells the update listeners that the document is there.
    view.dispatch({});
  }
}
