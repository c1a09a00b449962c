import { describeValue, expectLimit, expectObject, expectOneOf } from "../core/arguments.ts";
import { expectMaxMemory } from "../core/memory.ts";
import type { ParserOptions, XMLStreamOptions } from "./options.ts";
import { DEFAULT_MAX_MEMORY } from "./report/memory.ts";
import { isName } from "./scan/characters.ts";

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
  maxMemory: DEFAULT_MAX_MEMORY,
};

type Limits = typeof DEFAULT_LIMITS;
type Switch = Exclude<keyof ParserOptions, keyof Limits | "mode" | "tags" | "rawTags" | "startsInside"> | "buildTree";

/** The options, checked and with every default filled in. */
export interface Settings extends Limits, Record<Switch, boolean> {
  mode: (typeof MODES)[number];
  /** In lower case, and with the names in `rawTags` and `startsInside`. */
  tags: ReadonlySet<string> | undefined;
  /** In lower case. */
  rawTags: ReadonlySet<string> | undefined;
  startsInside: string | undefined;
  /** Whether to let go of text that has been read, and to list few diagnostics. It follows `buildTree: false`. */
  constantMemory: boolean;
  /** Whether a processing instruction always runs to the first `?>`, as it does in `strict`. */
  plainInstructions: boolean;
  /** Whether a start tag that may well be prose, like `a<b and c>d`, is judged by what follows it. */
  doubtsTags: boolean;
  /** Whether warnings are reported at all. */
  warns: boolean;
  /** Whether the reading only finds out if the text fits `maxMemory`, and lets go of what it makes. */
  onlyWeighs: boolean;
}

const DEFAULTS: Settings = {
  ...DEFAULT_LIMITS,
  mode: "luciform-permissive",
  buildTree: true,
  allowDTD: false,
  useUnicodeNames: true,
  coalesceTextNodes: true,
  decodeEntities: true,
  preserveWhitespace: true,
  codeSpans: true,
  namespaces: true,
  tags: undefined,
  rawTags: undefined,
  startsInside: undefined,
  constantMemory: false,
  plainInstructions: false,
  doubtsTags: true,
  warns: true,
  onlyWeighs: false,
};

/** The settings that follow from others, and are no options. */
const DERIVED = ["constantMemory", "plainInstructions", "doubtsTags", "warns", "onlyWeighs"];

/** Callers of the `Luciform` classes decode by hand and count children, so they get the text as it is written. */
export const AS_WRITTEN: Settings = { ...DEFAULTS, decodeEntities: false, preserveWhitespace: false };

/** For callers that hold the whole text already, and only want it read. */
export const WHOLE_TEXT: Settings = {
  ...AS_WRITTEN,
  maxDepth: Infinity,
  maxTextLength: Infinity,
  maxAttrCount: Infinity,
  maxAttrValueLength: Infinity,
  maxCommentLength: Infinity,
  maxPILength: Infinity,
};

export function resolveOptions(options: XMLStreamOptions, defaults = DEFAULTS): Settings {
  expectObject("options", options);
  const settings = { ...defaults };
  for (const name in options) {
    const value = options[name as keyof XMLStreamOptions] ?? undefined;
    const isOption = Object.hasOwn(defaults, name) && !DERIVED.includes(name);
    if (value !== undefined && isOption) Reflect.set(settings, name, check(name, value));
  }
  if (settings.mode === "strict") settings.codeSpans = options.codeSpans ?? false;
  settings.plainInstructions = settings.mode === "strict";
  settings.constantMemory = !settings.buildTree;
  if (!settings.buildTree) settings.maxTextLength = options.maxTextLength ?? Infinity;
  if (settings.tags) adaptToTags(settings, settings.tags, options);
  return settings;
}

function adaptToTags(settings: Settings, tags: ReadonlySet<string>, options: ParserOptions): void {
  if (settings.mode === "strict") {
    throw new TypeError('tags reads other markup as text, which mode: "strict" does not allow. Choose one.');
  }
  const { rawTags = [], startsInside } = settings;
  settings.tags = new Set([...tags, ...rawTags, ...(startsInside ? [startsInside.toLowerCase()] : [])]);
  settings.doubtsTags = false;
  settings.decodeEntities = options.decodeEntities ?? false;
  // A prefix may be declared on an element that is now text.
  settings.namespaces = options.namespaces ?? false;
}

function check(name: string, value: unknown): unknown {
  if (name === "mode") return expectOneOf(name, value, MODES);
  if (name === "startsInside") return expectName(name, value);
  if (name === "maxMemory") return expectMaxMemory(value);
  if (name in DEFAULT_LIMITS) return expectLimit(name, value);
  if (name !== "tags" && name !== "rawTags") return expectOneOf(name, value, [true, false]);
  if (!Array.isArray(value)) throw new TypeError(`${name} must be an array of names, but got ${describeValue(value)}.`);
  return new Set(value.map((tag) => expectName(`Each of ${name}`, tag).toLowerCase()));
}

function expectName(option: string, value: unknown): string {
  if (typeof value === "string" && isName(value)) return value;
  throw new TypeError(`${option} must be a tag's name, such as "think", but got ${describeValue(value)}.`);
}
