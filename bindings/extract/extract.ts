import { expectLimit, expectObject, expectOneOf, expectString } from "../core/arguments.ts";
import { LineIndex } from "../core/position.ts";
import { resolveOptions, type Settings, WHOLE_TEXT } from "../xml/internal.ts";
import { XMLConfigError, XMLFormatError } from "./errors.ts";
import { Collector } from "./tags/collector.ts";
import { allRules, type Rules, readConfig, vocabularyOf } from "./tags/config.ts";
import { Findings } from "./tags/findings.ts";
import { formatError, reportRepairs } from "./tags/format.ts";
import { TooManyTags } from "./tags/outline.ts";
import { readMarkup } from "./tags/read.ts";
import { createReply, type Reply } from "./tags/reply.ts";
import { topScope } from "./tags/scope.ts";
import { type ValueStyle, Values } from "./tags/value.ts";
import type { ExtractConfig, ExtractOptions, ExtractResult, TagValue } from "./types.ts";

const SETTINGS: Settings = { ...WHOLE_TEXT, namespaces: false, doubtsTags: false, warns: false, maxMemory: Infinity };

/** Thousands of times what a model writes in one reply. The densest text with this many still fits a heap of 2 GB. */
const DEFAULT_MAX_TAGS = 10_000_000;

interface Policy extends ValueStyle {
  strict: boolean;
  recover: boolean;
  maxTags: number;
  settings: Settings;
}

interface Taken {
  values: ReadonlyMap<string, TagValue>;
  untagged: string;
  incomplete: Iterable<string>;
}

/**
 * Takes the configured tags out of a model's reply.
 *
 * @example
 * const reply = "<step>Measure</step><step>Compare</step><answer>Add a cache</answer>";
 * const { step, answer } = extract(reply, { step: "list", answer: "single" });
 * step; // ["Measure", "Compare"]
 * answer; // "Add a cache"
 * @throws XMLConfigError, and unless `recover` is set, XMLFormatError or XMLStructureError.
 */
export function extract<const Config extends ExtractConfig, Recover extends boolean = false>(
  text: string,
  config: Config,
  options: ExtractOptions & { recover?: Recover } = {},
): ExtractResult<Config, Recover> {
  expectString("text", text);
  const rules = readConfig(config);
  const policy = readPolicy(options);
  const findings = new Findings(text, policy);
  const { values, untagged, incomplete } = takeOrRefuse(
    createReply(text, vocabularyOf(rules), findings),
    rules,
    policy,
  );

  findings.finish();

  const getTagValue = (name: string): TagValue => values.get(name.toLowerCase());
  const tags = Object.fromEntries(allRules(rules).map(({ name }) => [name, getTagValue(name)]));
  const result = {
    ...tags,
    untagged,
    warnings: findings.warnings,
    ...(policy.recover && { incomplete: [...incomplete] }),
    // A tag that is configured under one of these two names keeps its property.
    ...(!Object.hasOwn(tags, "ok") && { ok: findings.ok }),
    ...(!Object.hasOwn(tags, "diagnostics") && { diagnostics: findings.diagnostics }),
  };
  // Not enumerable, so that the result is plain data to JSON and to `structuredClone`.
  Object.defineProperty(result, "getTagValue", { value: getTagValue, enumerable: false });
  return result as ExtractResult<Config, Recover>;
}

function readPolicy(options: ExtractOptions): Policy {
  expectObject("options", options);
  const flag = (name: keyof ExtractOptions, usual: boolean): boolean =>
    expectOneOf(name, options[name] ?? usual, [true, false]);
  const strict = flag("strict", false);
  const recover = flag("recover", false);
  if (strict && recover) throw new XMLConfigError("'strict' throws on every fault and 'recover' on none. Choose one.");
  const settings = resolveOptions({ rawTags: options.rawTags, startsInside: options.startsInside }, SETTINGS);
  return {
    strict,
    recover,
    trim: flag("trim", true),
    decodeEntities: flag("decodeEntities", false),
    maxTags: expectLimit("maxTags", options.maxTags ?? DEFAULT_MAX_TAGS),
    rawTags: settings.rawTags,
    settings,
  };
}

function takeOrRefuse(reply: Reply, rules: Rules, policy: Policy): Taken {
  try {
    return take(reply, rules, policy);
  } catch (error) {
    if (!(error instanceof TooManyTags)) throw error;
    const message = `The text has more than ${policy.maxTags} tags. Raise maxTags to read it.`;
    const span = new LineIndex(reply.text).spanAt(error.tag.start, error.tag.end);
    if (!policy.recover) throw new XMLFormatError(message, span);
    reply.findings.addRepair({ code: "TOO_MANY_TAGS", severity: "error", message, span });
    return { values: new Map(), untagged: reply.text, incomplete: [] };
  }
}

function take(reply: Reply, rules: Rules, policy: Policy): Taken {
  const markup = readMarkup(reply, policy.settings, policy.maxTags, policy.recover);
  const { outline, errors } = markup;
  if (errors.length > 0 && !policy.recover) throw formatError(errors[0], reply.text, outline);
  const scope = topScope(outline, rules);
  reportRepairs(reply, markup, scope);

  const source = new Values(reply.text, outline, policy);
  const collector = new Collector(reply, outline, source, policy.recover);
  collector.collect(scope, rules);
  return { values: collector.values, untagged: source.readUntagged(scope), incomplete: collector.incomplete };
}
