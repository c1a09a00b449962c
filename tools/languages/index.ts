import type { Language } from "./language.ts";

export const LANGUAGES: readonly Language[] = [
  { name: "dsel", extensions: [".dsel"], load: async () => (await import("./dsel.ts")).load() },
  { name: "tlisp", extensions: [".tlisp"], load: async () => (await import("./tlisp.ts")).load() },
  { name: "llm", extensions: [".llm"], load: async () => (await import("./llm.ts")).load() },
  { name: "xml", extensions: [".xml"], load: async () => (await import("./xml.ts")).load() },
];

export const DEFAULT_LANGUAGE = LANGUAGES[0];

export function languageNamed(name: string): Language | undefined {
  return LANGUAGES.find((language) => language.name === name);
}

/** By the extension of a path or URI. */
export function languageOfFile(path: string): Language | undefined {
  const name = path.toLowerCase();
  return LANGUAGES.find((language) => language.extensions.some((extension) => name.endsWith(extension)));
}
