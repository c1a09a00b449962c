import { tooManyAttributes } from "../report/faults.ts";
import type { Report } from "../report/report.ts";
import { isNamespaceDeclaration } from "../scan/names.ts";
import { characterOf, replaceReferences } from "../scan/references.ts";
import type { Token } from "../scan/token.ts";
import type { Settings } from "../settings.ts";
import type { Entities } from "./entities.ts";

interface AttributeList {
  /** For each declared attribute, whether its value is a list of tokens. */
  tokenized: Map<string, boolean>;
  defaults: [name: string, value: string][];
}

/** What `<!ATTLIST>` declarations do to start tags: they supply defaults, and collapse white space. */
export class AttributeLists {
  readonly #lists = new Map<string, AttributeList>();
  readonly #settings: Settings;
  readonly #report: Report;
  readonly #entities: Entities;

  constructor(settings: Settings, report: Report, entities: Entities) {
    this.#settings = settings;
    this.#report = report;
    this.#entities = entities;
  }

  get isEmpty(): boolean {
    return this.#lists.size === 0;
  }

  /** Whether any declaration is about this tag's element. */
  concerns(tag: Token): boolean {
    return this.#lists.has(tag.value);
  }

  /** The first declaration of an attribute counts. */
  declare(element: string, name: string, tokenized: boolean, defaultValue: string | undefined): void {
    // Without `allowDTD` only namespace declarations count, since the document's names cannot be read without them.
    const { allowDTD, namespaces } = this.#settings;
    if (!allowDTD && !(namespaces && isNamespaceDeclaration(name))) return;
    const list: AttributeList = this.#lists.get(element) ?? { tokenized: new Map(), defaults: [] };
    this.#lists.set(element, list);
    if (list.tokenized.has(name)) return;
    list.tokenized.set(name, tokenized);
    if (defaultValue !== undefined) list.defaults.push([name, defaultValue]);
  }

  applyTo(tag: Token): void {
    const list = this.#lists.get(tag.value);
    if (!list) return;
    const attributes = tag.attributes ?? new Map<string, string>();
    tag.attributes = attributes;
    tag.plain = false;
    tag.concernsNamespaces = true;
    for (const [name, value] of list.defaults) {
      if (attributes.has(name)) continue;
      if (!this.#entities.charge(name.length + value.length, `The default of ${name}`, tag)) return;
      attributes.set(name, value);
    }
    let count = 0;
    for (const [name, value] of attributes) {
      if (list.tokenized.get(name)) attributes.set(name, collapseSpace(value));
      if (!isNamespaceDeclaration(name)) count++;
    }
    const { maxAttrCount } = this.#settings;
    if (count > maxAttrCount) this.#report.add(tooManyAttributes(tag.value, tag, maxAttrCount));
  }
}

/** A reference to a space collapses too; one to a tab or a line end does not. */
function collapseSpace(written: string): string {
  const spaced = replaceReferences(written, (reference) =>
    reference && characterOf(reference) === " " ? " " : undefined,
  );
  return spaced
    .split(/[ \t\r\n]+/)
    .filter(Boolean)
    .join(" ");
}
