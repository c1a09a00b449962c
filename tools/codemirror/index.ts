// The whole public API of `tree-sitter-dsel/codemirror`.

import { type Action, type Diagnostic as LintDiagnostic, linter } from "@codemirror/lint";
import { EditorState, type Extension, Facet } from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";
import type { Diagnostic, LiveDocument, ParseOptions } from "../../bindings/dsel/index.ts";
import { Mirror } from "./mirror.ts";
import { theme } from "./theme.ts";

/** The options of `parse`. Here `recoverParentheses` defaults to `"layout"`, which keeps one slip to one diagnostic. */
export type DselOptions = Omit<ParseOptions, "mode">;

/** Milliseconds without typing before faults are marked: longer than the gap between two keys. */
const LINT_DELAY = 250;

const LANGUAGE_DATA = [{ commentTokens: { line: ";" }, closeBrackets: { brackets: ["(", "`"] } }];

/** Each call of `dsel` defines its own plugin, so that reconfiguring an editor takes effect. This finds the one in use. */
const mirrors = Facet.define<ViewPlugin<Mirror>>();

/** Highlighting, diagnostics and fixes for DSEL. It loads the parser by itself. */
export function dsel({ recoverParentheses = "layout", ...limits }: DselOptions = {}): Extension {
  const options: ParseOptions = { ...limits, recoverParentheses, mode: "recover" };
  const mirror = ViewPlugin.define((view) => new Mirror(view, options), { decorations: (it) => it.decorations });
  return [
    mirror,
    mirrors.of(mirror),
    linter(lint, { delay: LINT_DELAY }),
    theme,
    EditorState.languageData.of(() => LANGUAGE_DATA),
  ];
}

/**
 * The live document behind an editor, up to date in any `updateListener`. Read it, but edit through the editor.
 * It is undefined until the parser has loaded; the editor gets an update when that happens.
 */
export function documentOf(view: EditorView): LiveDocument | undefined {
  return mirrorOf(view)?.document;
}

function mirrorOf(view: EditorView): Mirror | null {
  const [mirror] = view.state.facet(mirrors);
  return mirror ? view.plugin(mirror) : null;
}

const diagnosticsOf = (view: EditorView): Diagnostic[] => documentOf(view)?.result.diagnostics ?? [];

async function lint(view: EditorView): Promise<LintDiagnostic[]> {
  await mirrorOf(view)?.opened;
  return diagnosticsOf(view).map(({ code, severity, message, span, fix }) => ({
    from: span.start.offset,
    to: span.end.offset,
    severity,
    message,
    source: code,
    actions: fix ? [fixAction(code, fix.title)] : [],
  }));
}

/** The text may have changed since the button was drawn, so its edits are looked up when it is pressed. */
function fixAction(code: string, name: string): Action {
  return {
    name,
    apply(view, from) {
      const fix = diagnosticsOf(view).find((it) => it.code === code && it.span.start.offset === from)?.fix;
      if (!fix || view.state.readOnly) return;
      const changes = fix.edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
      view.dispatch({ changes, userEvent: "input.fix", scrollIntoView: true });
      view.focus();
    },
  };
}
