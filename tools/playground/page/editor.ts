// One editor for all five formats. It parses nothing: colours and faults come from the worker.

import { defaultKeymap, history, historyKeymap, invertedEffects, isolateHistory } from "@codemirror/commands";
import { type Diagnostic as LintDiagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, drawSelection, EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Fix } from "../../../bindings/core/diagnostic.ts";
import type { OffsetRange } from "../../../bindings/core/position.ts";
import { markFor, theme } from "../../codemirror/theme.ts";
import type { Analysis, Problem, Sketch } from "../sketch.ts";

/** The part of a sketch that is set outside the editor. */
export type Controls = Omit<Sketch, "text">;

export interface EditorEvents {
  onChange(): void;
  /** From `replace`, and from undoing or redoing it. `onChange` follows. */
  onControls(controls: Controls): void;
  onSelect(): void;
  onFix(fix: Fix): void;
}

type Swap = { from: Controls; to: Controls };

const swapControls = StateEffect.define<Swap>();

const swapsIn = ({ effects }: Transaction): Swap[] =>
  effects.flatMap((effect) => (effect.is(swapControls) ? effect.value : []));

const setColours = StateEffect.define<DecorationSet>();

/** Until the next analysis arrives, the old colours move with the text. */
const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(setColours))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  readonly #view: EditorView;
  readonly #events: EditorEvents;
  readonly #extensions: Extension;
  /** The user's own text and undo history, while a replay has the editor. */
  #own: EditorState | undefined;

  constructor(parent: HTMLElement, text: string, events: EditorEvents) {
    this.#events = events;
    this.#extensions = [
      lineNumbers(),
      history(),
      invertedEffects.of((change) => swapsIn(change).map(({ from, to }) => swapControls.of({ from: to, to: from }))),
      drawSelection(),
      colours,
      theme,
      EditorView.lineWrapping,
      // Tab is left to move the focus.
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Source text" }),
      EditorView.updateListener.of(({ docChanged, selectionSet, transactions }) => {
        const swap = transactions.flatMap(swapsIn).at(-1);
        if (swap) events.onControls(swap.to);
        if (docChanged || swap) events.onChange();
        if (docChanged || selectionSet) events.onSelect();
      }),
    ];
    this.#view = new EditorView({ parent, doc: text, extensions: this.#extensions });
  }

  /** What is on screen. */
  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** The same, but during a replay the whole text. */
  get ownText(): string {
    return (this.#own ?? this.#view.state).doc.toString();
  }

  get selection(): OffsetRange {
    const { from, to } = this.#view.state.selection.main;
    return { start: from, end: to };
  }

  /** The range may come from an older, longer text. */
  select({ start, end }: OffsetRange): void {
    const [head, anchor] = [start, end].map((offset) => Math.min(offset, this.#view.state.doc.length));
    this.#view.dispatch({ selection: { anchor, head } });
    // By hand, since CodeMirror would scroll the page as well.
    const { scrollDOM } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(head);
    const isVisible = top >= scrollDOM.scrollTop && bottom <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isVisible) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
  }

  /** As one step, whose undoing brings back the `current` controls with the text. */
  replace({ text, ...controls }: Sketch, current: Controls): void {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    const effects = swapControls.of({ from: current, to: controls });
    this.#view.dispatch({ changes, effects, selection: { anchor: 0 }, annotations: isolateHistory.of("full") });
  }

  applyFix({ edits }: Fix): void {
    const changes = edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  /** The analysis must be of the text on screen, or of a start of it. */
  mark({ highlights, problems }: Pick<Analysis, "highlights" | "problems">): void {
    const marks = highlights.map(({ start, end, capture }) => markFor(capture).range(start, end));
    const diagnostics = problems.flatMap((problem) => this.#toLint(problem));
    this.#view.dispatch(
      { effects: setColours.of(Decoration.set(marks)) },
      setDiagnostics(this.#view.state, diagnostics),
    );
  }

  /** Puts the user's text aside and starts empty. Only `append` can write, until `endReplay`. */
  beginReplay(): void {
    this.#own = this.#view.state;
    this.#setState(EditorState.create({ extensions: [this.#extensions, EditorState.readOnly.of(true)] }));
  }

  append(chunk: string): void {
    const from = this.#view.state.doc.length;
    this.#view.dispatch({ changes: { from, insert: chunk } });
    this.#view.scrollDOM.scrollTop = this.#view.scrollDOM.scrollHeight;
  }

  endReplay(): void {
    const own = this.#own;
    this.#own = undefined;
    if (own) this.#setState(own);
  }

  #setState(state: EditorState): void {
    this.#view.setState(state);
    this.#events.onChange();
  }

  #toLint({ span, severity, message, fix }: Problem): LintDiagnostic[] {
    const actions = fix ? [{ name: fix.title, apply: (): void => this.#events.onFix(fix) }] : [];
    return span ? [{ from: span.start.offset, to: span.end.offset, severity, message, actions }] : [];
  }
}
