// The whole public API of `tree-sitter-dsel/codemirror`.

import { Language, LanguageSupport } from "@codemirror/language";
import { type Action, type Diagnostic as LintDiagnostic, linter } from "@codemirror/lint";
import { type Extension, Facet } from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";
import type { Diagnostic, LiveDocument, ParseOptions } from "../../bindings/dsel/index.ts";
import { colours } from "./colours.ts";
import { Mirror } from "./mirror.ts";
import { languageData } from "./nodes.ts";
import { DselParser } from "./parser.ts";

/** The options of `parse`. Here `recoverParentheses` defaults to `"layout"`, which keeps one slip to one diagnostic. */
export type DselOptions = Omit<ParseOptions, "mode">;

/** Milliseconds without typing before faults are marked: longer than the gap between two keys. */
const LINT_DELAY = 250;

/** Each call of `dsel` defines its own plugin, so that reconfiguring an editor takes effect. This finds the one in use. */
const mirrors = Facet.define<ViewPlugin<Mirror>>();

/**
 * The language alone, without diagnostics or colours of its own. It gives CodeMirror the syntax tree by which it
 * highlights, folds, indents and matches brackets. Use it for DSEL inside another language.
 *
 * @example
 * markdown({ codeLanguages: (name) => (name === "dsel" ? dselLanguage : null) });
 */
export const dselLanguage: Language = new Language(languageData, new DselParser(), [], "dsel");

/** A program may spread `dsel()` into its extensions, as it would an array of them. */
class DselSupport extends LanguageSupport {
  *[Symbol.iterator](): Iterator<Extension> {
    yield this.extension;
  }
}

/**
 * Everything for editing DSEL: the language, default colours, diagnostics, and a button for each fix. It loads the
 * parser by itself.
 *
 * @example
 * new EditorView({ doc: "(-> is_a square rectangle)", extensions: [basicSetup, dsel()], parent: document.body });
 */
export function dsel({ recoverParentheses = "layout", ...limits }: DselOptions = {}): LanguageSupport {
  const options: ParseOptions = { ...limits, recoverParentheses, mode: "recover" };
  const mirror = ViewPlugin.define((view) => new Mirror(view, options));
  return new DselSupport(dselLanguage, [mirror, mirrors.of(mirror), linter(lint, { delay: LINT_DELAY }), colours]);
}

/**
 * The live document behind an editor, up to date in any `updateListener`. Read it, but edit through the editor.
 * It is undefined until the parser has loaded; the editor gets an update when that happens.
 *
 * @example
 * EditorView.updateListener.of(({ view }) => console.log(documentOf(view)?.result.ast));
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
