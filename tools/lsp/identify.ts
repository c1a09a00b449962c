// Which format an open document is in, by the editor's language id and the file's name.

import { DSEL, languageNamed, languageOfFile } from "../languages/index.ts";
import type { DocumentFormat } from "./document.ts";

/** Editors' own ids for our languages. They count for less than a file's name. */
const LANGUAGE_IDS = new Map(
  Object.entries({
    lisp: "common-lisp",
    commonlisp: "common-lisp",
    elisp: "emacs-lisp",
    clojurescript: "clojure",
    clojurec: "clojure",
    edn: "clojure",
    wast: "wat",
    smt2: "smtlib",
    svg: "xml",
    xsl: "xml",
  }),
);

/** Neovim gives this id to Emacs Lisp as well as Common Lisp, and people set it for any text with parentheses. */
const VAGUE_ID = "lisp";

export function identify(uri: string, id: string, text: string): Pick<DocumentFormat, "language" | "isKnown"> {
  const byFile = languageOfFile(uri, text);
  const byId = languageNamed(id);
  // People borrow one Lisp's mode to colour another. Read by the wrong rules, a valid file seems to need a repair.
  const isOtherLisp = byFile !== byId && (byFile?.isDialect || byFile?.name === "tlisp");
  if (byId?.isDialect && isOtherLisp) return { language: byFile, isKnown: false };
  const named = byId ?? byFile;
  if (named) return { language: named, isKnown: true };
  const language = languageNamed(LANGUAGE_IDS.get(id) ?? "");
  return { language: language ?? DSEL, isKnown: language !== undefined && id !== VAGUE_ID };
}
