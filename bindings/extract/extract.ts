import { expectObject, expectOneOf, expectString } from "../core/arguments.ts";
import { type Diagnostic, isError } from "../core/diagnostic.ts";
import { LineIndex } from "../core/position.ts";
import type { XMLDocument } from "../xml/index.ts";
import { isElement, readWhole, resolveOptions, type Settings, WHOLE_TEXT } from "../xml/internal.ts";
import { Collector, type Policy } from "./collector.ts";
import { allRules, type Rules, readConfig } from "./config.ts";
import { XMLConfigError } from "./errors.ts";
import { formatError } from "./format.ts";
import { contentOf, type Scope } from "./scope.ts";
import type { ExtractConfig, ExtractOptions, ExtractResult, TagValue } from "./types.ts";
import { readUntagged } from "./value.ts";

/** Values are cut from the source, so the tree is needed only for its offsets. */
const SETTINGS: Settings = { ...WHOLE_TEXT, namespaces: false, preserveWhitespace: true, coalesceTextNodes: false };

/**
 * Takes the configured tags out of a model's reply.
 *
 * @example
 * const { answer, step } = extract(reply, { answer: "single", step: "list" });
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
  const { rawTags, startsInside } = options;
  const { document, diagnostics } = readWhole(text, resolveOptions({ rawTags, startsInside }, SETTINGS));
  const errors = diagnostics.filter(isError);
  // A `<?php` that is never closed is common in code, and leaves no doubt about which text is in which tag.
  const error = errors.find(({ code }) => code !== "INVALID_PI");
  if (error && !policy.recover) throw formatError(error, text, document);

  const scope = topScope(document, rules, text.length);
  const collector = new Collector(text, policy, () => new LineIndex(text).spanAt(0, text.length));
  collector.collect(scope, rules);

  const getTagValue = (name: string): TagValue => collector.values.get(name.toLowerCase());
  const result = {
    ...Object.fromEntries(allRules(rules).map(({ name }) => [name, getTagValue(name)])),
    untagged: readUntagged(text, scope, policy),
    warnings: [...(policy.recover ? errors.map(describeRepair) : []), ...collector.warnings],
    ...(policy.recover && { incomplete: [...collector.incomplete] }),
  };
  // Not enumerable, so that the result is plain data to JSON and to `structuredClone`.
  Object.defineProperty(result, "getTagValue", { value: getTagValue, enumerable: false });
  return result as ExtractResult<Config, Recover>;
}

function readPolicy(options: ExtractOptions): Policy {
  expectObject("options", options);
  const flag = (name: keyof Policy, usual: boolean): boolean =>
    expectOneOf(name, options[name] ?? usual, [true, false]);
  const strict = flag("strict", false);
  const recover = flag("recover", false);
  if (strict && recover) throw new XMLConfigError("'strict' throws on every fault and 'recover' on none. Choose one.");
  return { strict, recover, trim: flag("trim", true), decodeEntities: flag("decodeEntities", false) };
}

/** A `<root>` around everything stands for the top level, unless it is itself configured. */
function topScope(document: XMLDocument, rules: Rules, length: number): Scope {
  const { root, children } = document;
  const whole = { element: undefined, nodes: children, start: 0, end: length };
  if (root?.name.toLowerCase() !== "root" || rules.has("root") || children.filter(isElement).length > 1) return whole;
  const nodes = children.flatMap((node) => (node === root ? root.children : [node]));
  return { ...contentOf(root, length), nodes, end: length };
}

function describeRepair({ message, span }: Diagnostic): string {
  return `Line ${span.start.line}, column ${span.start.column}: ${message}`;
}
