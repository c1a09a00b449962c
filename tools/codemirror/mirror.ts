import { RangeSetBuilder } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  logException,
  type PluginValue,
  type ViewUpdate,
} from "@codemirror/view";
import { createDocument, init, type LiveDocument, type ParseOptions } from "../../bindings/dsel/index.ts";
import { markFor } from "./theme.ts";

/** Keeps a live document equal to an editor's text, and colours the part that is on screen. */
export class Mirror implements PluginValue {
  /** Undefined until the parser has loaded, and again once the editor is gone. */
  document: LiveDocument | undefined;
  decorations: DecorationSet = Decoration.none;
  readonly opened: Promise<void>;
  #isDestroyed = false;

  constructor(view: EditorView, options: ParseOptions) {
    this.opened = this.#open(view, options).catch((error) => logException(view.state, error, "DSEL"));
  }

  update(update: ViewUpdate): void {
    const { document } = this;
    if (!document) return;
    // Changes come in order, so `from`, an offset in the new text, already allows for the earlier ones.
    update.changes.iterChanges((oldFrom, oldTo, from, _to, inserted) =>
      document.edit({ start: from, end: from + oldTo - oldFrom, text: inserted.toString() }),
    );
    if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view, document);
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
    this.decorations = decorate(view, this.document);
    // An empty transaction makes the view redraw.
    view.dispatch({});
  }
}

function decorate(view: EditorView, document: LiveDocument): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (const { from, to } of view.visibleRanges) {
    for (const { start, end, capture } of document.highlight({ start: from, end: to })) {
      builder.add(Math.max(start, from), Math.min(end, to), markFor(capture));
    }
  }
  return builder.finish();
}
