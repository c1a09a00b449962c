import { describeValue } from "../../core/arguments.ts";
import { XMLConfigError } from "../errors.ts";
import type { TagType } from "../types.ts";

/** One configured tag. */
export interface Rule {
  /** As the configuration spells it. */
  name: string;
  type: TagType;
  optional: boolean;
  /** Whether a list is among its ancestors, so that even a single has many values. */
  underList: boolean;
  children: Rules;
}

/** The rules of one level, by their names in lower case. */
export type Rules = ReadonlyMap<string, Rule>;

/** Levels below the top one. The bound also stops a configuration that contains itself. */
const MAX_NESTING = 4;

const isDictionary = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isTagType = (value: unknown): value is TagType => value === "single" || value === "list";

export function readConfig(config: unknown, underList = false, nesting = 0): Rules {
  if (!isDictionary(config)) throw new XMLConfigError("Configuration must be a dict at each level.");
  const rules = new Map<string, Rule>();
  for (const [name, entry] of Object.entries(config)) {
    if (nesting > MAX_NESTING)
      throw new XMLConfigError(`Configuration too deep: maximum ${MAX_NESTING} levels supported`);
    const twin = rules.get(name.toLowerCase());
    if (twin)
      throw new XMLConfigError(`Tags '${twin.name}' and '${name}' are the same tag: letter case does not count.`);
    const { type, optional, children } = readEntry(name, entry);
    const childRules = readConfig(children, underList || type === "list", nesting + 1);
    rules.set(name.toLowerCase(), { name, type, optional, underList, children: childRules });
  }
  return rules;
}

function readEntry(name: string, entry: unknown): { type: TagType; optional: boolean; children: unknown } {
  const invalid = (problem: string): XMLConfigError => new XMLConfigError(`Tag '${name}' ${problem}`);
  if (isTagType(entry)) return { type: entry, optional: false, children: {} };
  if (typeof entry === "string") throw invalid(`has invalid configuration: '${entry}'. Must be 'single' or 'list'.`);
  if (!isDictionary(entry)) throw invalid(`has invalid config type: ${describeValue(entry)}. Must be str or dict.`);

  const { type, optional = false, children = {}, ...others } = entry;
  if (type === undefined) throw invalid("configuration dictionary must have a 'type' key.");
  if (!isTagType(type)) {
    const written = typeof type === "string" ? type : describeValue(type);
    throw invalid(`has invalid 'type': ${written}. Must be 'single' or 'list'.`);
  }
  if (!isDictionary(children)) throw invalid("has 'children' but it is not a dict.");
  if (typeof optional !== "boolean") throw invalid("has 'optional' but it is not true or false.");
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw invalid(`has the unknown key '${unknown}'. Use 'type', 'children' or 'optional'.`);
  return { type, optional, children };
}

export function allRules(rules: Rules): Rule[] {
  return [...rules.values()].flatMap((rule) => [rule, ...allRules(rule.children)]);
}

/** Every configured name at any level, with the names of the children configured for it. All are in lower case. */
export type Vocabulary = ReadonlyMap<string, ReadonlySet<string>>;

export function vocabularyOf(rules: Rules): Vocabulary {
  const vocabulary = new Map<string, Set<string>>();
  for (const { name, children } of allRules(rules)) {
    const key = name.toLowerCase();
    vocabulary.set(key, new Set([...(vocabulary.get(key) ?? []), ...children.keys()]));
  }
  return vocabulary;
}
