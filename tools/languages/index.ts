// The formats that the tools read, and which of them a file is in.

import type { DialectName } from "../../bindings/tlisp/index.ts";
import type { Language } from "./language.ts";

export const DSEL: Language = {
  name: "dsel",
  extensions: [".dsel"],
  load: async () => (await import("./dsel.ts")).load(),
};

const TLISP: Language = {
  name: "tlisp",
  extensions: [".tlisp", ".pddl", ".kif", ".metta", ".kicad_*", ".sexp", "dune", "dune-project"],
  load: async () => (await import("./tlisp.ts")).load("plain"),
};

const LLM: Language = { name: "llm", extensions: [".llm"], load: async () => (await import("./llm.ts")).load() };

const XML: Language = {
  name: "xml",
  extensions: [".xml"],
  unsearchedExtensions: [
    ...[".svg", ".rss", ".atom", ".opml", ".xhtml", ".xsd", ".xsl", ".xslt", ".wsdl", ".rdf", ".gpx", ".kml"],
    ...[".graphml", ".gexf", ".xliff", ".xlf", ".xaml", ".resx", ".csproj", ".vbproj", ".fsproj", ".vcxproj"],
    ...[".nuspec", ".pom", ".fxml", ".glade", ".dita", ".docbook", ".musicxml", ".bpmn", ".plist", ".ui"],
  ],
  load: async () => (await import("./xml.ts")).load(),
};

const dialect = (name: DialectName, ...extensions: string[]): Language => ({
  name,
  extensions,
  isDialect: true,
  load: async () => (await import("./tlisp.ts")).load(name),
});

/** The package's own four. Each has an extension that is its name. */
export const FORMATS: readonly Language[] = [DSEL, TLISP, LLM, XML];

export const LANGUAGES: readonly Language[] = [
  ...FORMATS,
  dialect("scheme", ".scm", ".ss", ".sls", ".sld"),
  dialect("racket", ".rkt"),
  dialect("common-lisp", ".lisp", ".lsp", ".cl", ".asd"),
  dialect("emacs-lisp", ".el"),
  dialect("clojure", ".clj", ".cljs", ".cljc", ".edn", ".bb"),
  dialect("fennel", ".fnl"),
  dialect("janet", ".janet"),
  dialect("wat", ".wat", ".wast"),
  dialect("smtlib", ".smt2"),
];

/** After any comments and a `#!` line: a list, one of Lisp's `#` forms, or nothing. */
const STARTS_AS_LISP = /^(?:\s|(?:;|#!).*(?!.))*(?:\(|#[|;+-]|#lang |$)/;
const STARTS_AS_XML = /^\s*</;
const XML_DECLARATION = /^\s*<\?xml\s/;

/**
 * Extensions that other languages use too, with how the text must start. `.cl` is also OpenCL, `.sls` Salt, `.bb`
 * BitBake and `.sld` a kind of XML; a `.plist` may be in Apple's older format.
 */
const SHARED_EXTENSIONS = new Map<string, RegExp>([
  ...[".cl", ".sls", ".sld", ".ss", ".lsp", ".bb"].map((extension) => [extension, STARTS_AS_LISP] as const),
  ...[".plist", ".ui"].map((extension) => [extension, STARTS_AS_XML] as const),
]);

export function languageNamed(name: string): Language | undefined {
  return LANGUAGES.find((language) => language.name === name);
}

/** The extension of a path or URI in lower case, or else its whole name. */
function endingOf(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).toLowerCase();
  return name.slice(Math.max(name.lastIndexOf("."), 0));
}

export function hasExtension(path: string, extensions: readonly string[]): boolean {
  const ending = endingOf(path);
  return extensions.some((it) => (it.endsWith("*") ? ending.startsWith(it.slice(0, -1)) : ending === it));
}

/** Whether a file's extension is one that several languages share, and the start of its text shows another of them. */
export function onlySharesExtension(path: string, start: string): boolean {
  return SHARED_EXTENSIONS.get(endingOf(path))?.test(start) === false;
}

/** The format that a file's name, or else the start of its text, plainly gives. */
export function languageOfFile(path: string, start: string): Language | undefined {
  const named = LANGUAGES.find((it) => hasExtension(path, [...it.extensions, ...(it.unsearchedExtensions ?? [])]));
  if (named && !onlySharesExtension(path, start)) return named;
  return XML_DECLARATION.test(start) ? XML : undefined;
}
