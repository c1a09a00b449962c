import { describeValue, expectLimit, expectOneOf } from "../core/arguments.ts";
import { isName } from "./scan/characters.ts";
import type { ParserOptions, XMLStreamOptions } from "./types.ts";

export const MODES = ["strict", "permissive", "luciform-permissive"] as const;

/** Far above what a model writes or a person edits, and low enough that what is held fits in memory. */
const DEFAULT_LIMITS = {
  /** Callers' own recursive walks, and `JSON.stringify`, survive this many levels. */
  maxDepth: 1000,
  maxTextLength: 100_000_000,
  maxAttrCount: 1000,
  /** Room for an image as a data URL. */
  maxAttrValueLength: 10_000_000,
  maxCommentLength: 10_000_000,
  maxPILength: 10_000_000,
  entityExpansionLimit: 100_000,
  maxRecoveries: Infinity,
};

type Limits = typeof DEFAULT_LIMITS;
type Switch = Exclude<keyof ParserOptions, keyof Limits | "mode" | "rawTags" | "startsInside"> | "buildTree";

/** The options, checked and with every default filled in. */
export interface Settings extends Limits, Record<Switch, boolean> {
  mode: (typeof MODES)[number];
  /** In lower case. */
  rawTags: ReadonlySet<string>;
  startsInside: string | undefined;
}

/** Where one door's defaults differ from the rest. */
export type Defaults = Partial<Limits & Record<Switch, boolean>>;

/** Callers of the `Luciform` classes decode by hand and count children, so they get the text as it is written. */
export const AS_WRITTEN: Defaults = { decodeEntities: false, preserveWhitespace: false };

/** For doors that are given the whole text and have always read all of it. */
export const UNLIMITED: Defaults = {
  maxDepth: Infinity,
  maxTextLength: Infinity,
  maxAttrCount: Infinity,
  maxAttrValueLength: Infinity,
  maxCommentLength: Infinity,
  maxPILength: Infinity,
};

export function resolveOptions(options: XMLStreamOptions, defaults: Defaults = {}): Settings {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`options must be an object, but got ${describeValue(options)}.`);
  }
  const limit = (name: keyof Limits, usual = DEFAULT_LIMITS[name]): number =>
    expectLimit(name, options[name] ?? defaults[name] ?? usual);
  const flag = (name: Switch, usual: boolean): boolean =>
    expectOneOf(name, options[name] ?? defaults[name] ?? usual, [true, false]);

  const mode = expectOneOf("mode", options.mode ?? "luciform-permissive", MODES);
  const buildTree = flag("buildTree", true);
  return {
    mode,
    buildTree,
    maxDepth: limit("maxDepth"),
    maxTextLength: limit("maxTextLength", buildTree ? undefined : Infinity),
    maxAttrCount: limit("maxAttrCount"),
    maxAttrValueLength: limit("maxAttrValueLength"),
    maxCommentLength: limit("maxCommentLength"),
    maxPILength: limit("maxPILength"),
    entityExpansionLimit: limit("entityExpansionLimit"),
    maxRecoveries: limit("maxRecoveries"),
    allowDTD: flag("allowDTD", false),
    useUnicodeNames: flag("useUnicodeNames", true),
    coalesceTextNodes: flag("coalesceTextNodes", true),
    decodeEntities: flag("decodeEntities", true),
    preserveWhitespace: flag("preserveWhitespace", true),
    codeSpans: flag("codeSpans", mode !== "strict"),
    namespaces: flag("namespaces", true),
    rawTags: resolveRawTags(options.rawTags),
    startsInside: options.startsInside === undefined ? undefined : expectName("startsInside", options.startsInside),
  };
}

const NO_TAGS: ReadonlySet<string> = new Set();

function resolveRawTags(names: unknown): ReadonlySet<string> {
  if (names === undefined) return NO_TAGS;
  if (!Array.isArray(names)) throw new TypeError(`rawTags must be an array of names, but got ${describeValue(names)}.`);
  return new Set(names.map((name) => expectName("Each of rawTags", name).toLowerCase()));
}

function expectName(option: string, value: unknown): string {
  if (typeof value === "string" && isName(value)) return value;
  throw new TypeError(`${option} must be a tag's name, such as "think", but got ${describeValue(value)}.`);
}
