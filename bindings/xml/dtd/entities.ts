import { excerpt } from "../../core/excerpt.ts";
import { expandsTooFar, fault, type Gravity, htmlName, type Place } from "../report/faults.ts";
import type { Report } from "../report/report.ts";
import { ampersandsIn, namesEntity, replaceReferences } from "../scan/references.ts";
import type { Source } from "../scan/source.ts";
import type { Settings } from "../settings.ts";

/** An external entity has no replacement text here, since nothing external is ever read. */
export interface Entity {
  replacement: string | undefined;
  unparsed: boolean;
  /** Whether an attribute value may refer to it. */
  fitsAttribute: boolean;
  /** Declared by a parameter entity in a standalone document, whose content may then not refer to it. */
  outOfReach: boolean;
}

interface Cost {
  expansions: number;
  characters: number;
}

/** Reads an entity's text. If `onlyChecks` is set, it must report the faults there but keep nothing. */
type Use = (replacement: string, onlyChecks: boolean) => void;

/** Entities nest no deeper than this, which also bounds the recursion that expands them. */
const MAX_NESTING = 64;
/**
 * A few long entities are as much a bomb as many short ones. So a DOCTYPE may add this many characters, plus a
 * multiple of the text read so far and of `entityExpansionLimit`.
 */
const FREE_CHARACTERS = 1_000_000;
const AMPLIFICATION = 10;

/** The declared entities, and the budget for expanding them. A key is a reference without its `;`: `&e` or `%e`. */
export class Entities {
  /** Whether there are declarations that were not read, so that an unknown name may be in order. */
  incomplete = false;
  readonly #declared = new Map<string, Entity>();
  readonly #estimates = new Map<string, Cost>();
  readonly #expanding: string[] = [];
  /** The entities that were checked without being expanded. One may be sound in content, but not in a value. */
  readonly #checked = { content: new Set<string>(), attribute: new Set<string>() };
  readonly #spent: Cost = { expansions: 0, characters: 0 };
  readonly #settings: Settings;
  readonly #report: Report;
  readonly #source: Source;

  constructor(settings: Settings, report: Report, source: Source) {
    this.#settings = settings;
    this.#report = report;
    this.#source = source;
  }

  /** The first declaration of a name counts. */
  declare(key: string, entity: Entity): void {
    if (!this.#declared.has(key)) this.#declared.set(key, entity);
    const { namedCharacters } = this.#source;
    if (key[0] !== "&" || !namedCharacters.has(key.slice(1))) return;
    this.#source.namedCharacters = new Map([...namedCharacters].filter(([name]) => name !== key.slice(1)));
  }

  /** Hands the replacement text to `use` and returns true, or reports why the reference stays as it is written. */
  expand(key: string, place: Place, use: Use, within: "content" | "attribute" = "content"): boolean {
    const replacement = this.#replacementOf(key, place);
    if (replacement === undefined) return false;
    if (!this.#settings.allowDTD) {
      this.#leaveAsWritten(key, place, this.#checked[within], () => use(replacement, true));
      return false;
    }
    if (this.#expanding.includes(key) || this.#expanding.length === MAX_NESTING) {
      const message = `${excerpt(key)}; contains itself, or entities nested more than ${MAX_NESTING} deep.`;
      this.#report.add(fault("ENTITY_EXPANSION_LIMIT", "limit", place, message, "Correct its declaration"));
      return false;
    }
    if (!this.#afford(this.#estimate(key, 0), `${key};`, place)) return false;
    this.#spent.expansions++;
    this.#spent.characters += replacement.length;
    this.#inside(key, () => use(replacement, false));
    return true;
  }

  /** Whether the declarations in a parameter entity have been read, though it was not expanded. */
  wasChecked(key: string): boolean {
    return this.#checked.content.has(key);
  }

  /** Replaces the declared entities in an attribute value. What remains is still to be decoded. */
  expandInAttribute(value: string, place: Place, locate?: (reference: string) => Place): string {
    return replaceReferences(value, (reference) => {
      if (!reference || !namesEntity(reference) || this.#report.stopped) return undefined;
      const key = `&${reference}`;
      const entity = this.#declared.get(key);
      if (entity && !entity.fitsAttribute) {
        this.#complain("error", place, `${excerpt(key)}; is external or holds markup, so no attribute may use it.`);
        return undefined;
      }
      let expanded: string | undefined;
      const use: Use = (replacement, onlyChecks) => {
        const inner = this.expandInAttribute(replacement.replace(/[\t\n\r]/g, " "), place);
        if (!onlyChecks) expanded = inner;
      };
      this.expand(key, entity || !locate ? place : locate(`${key};`), use, "attribute");
      return expanded;
    });
  }

  /** Charges text that the DOCTYPE adds in another way, and says whether the budget allows it. */
  charge(characters: number, what: string, place: Place): boolean {
    this.#spent.characters += characters;
    return this.#afford({ expansions: 0, characters: 0 }, what, place);
  }

  #replacementOf(key: string, place: Place): string | undefined {
    const entity = this.#declared.get(key);
    const stays = `so ${excerpt(key)}; stays as it is written.`;
    if (!entity) {
      this.#reportUndeclared(key, place);
    } else if (entity.outOfReach && !this.#expanding[0]?.startsWith("%")) {
      const message = `A standalone document may not use what a parameter entity declares, ${stays}`;
      this.#complain("error", place, message, 'Declare it directly, or remove standalone="yes"');
    } else if (entity.unparsed) {
      this.#complain("error", place, `The entity is not text, ${stays}`);
    } else if (entity.replacement === undefined) {
      this.#complain("note", place, `External entities are never read, ${stays}`, "Put its text in the document");
    } else {
      return entity.replacement;
    }
    return undefined;
  }

  #reportUndeclared(key: string, place: Place): void {
    const character = key[0] === "&" ? this.#source.namedCharacters.get(key.slice(1)) : undefined;
    const gravity = this.incomplete ? "note" : "slip";
    if (character === undefined) {
      const message = `No such entity is declared, so ${excerpt(key)}; stays as it is written.`;
      this.#complain(gravity, place, message, "Write the character itself, or declare the entity");
      return;
    }
    // A reference in an entity's text or in a default value is reported somewhere else than where it is written.
    const isHere = place.end - place.start === key.length + 1 && this.#expanding.length === 0;
    this.#report.add(htmlName(`${key};`, character, place, gravity, isHere));
  }

  /** Strict XML needs an entity to be well-formed even if it is not expanded. Each is read once, so no bomb goes off. */
  #leaveAsWritten(key: string, place: Place, checked: Set<string>, check: () => void): void {
    if (this.#expanding.length === 0) {
      const message = `Declared entities are not expanded, so ${excerpt(key)}; stays as it is written.`;
      this.#complain("note", place, message, "Pass allowDTD to expand them");
    }
    if (this.#settings.mode !== "strict") return;
    if (this.#expanding.includes(key)) {
      this.#complain("error", place, `${excerpt(key)}; contains itself.`, "Correct its declaration");
    } else if (!checked.has(key) && this.#expanding.length < MAX_NESTING) {
      checked.add(key);
      this.#inside(key, check);
    }
  }

  #inside(key: string, read: () => void): void {
    this.#expanding.push(key);
    try {
      read();
    } finally {
      this.#expanding.pop();
    }
  }

  /** What expanding would cost in all, so that a bomb is refused before any of it goes off. */
  #estimate(key: string, depth: number): Cost {
    const known = this.#estimates.get(key);
    if (known) return known;
    const replacement = this.#declared.get(key)?.replacement;
    if (replacement === undefined || depth === MAX_NESTING) return { expansions: 0, characters: 0 };

    const cost = { expansions: 1, characters: replacement.length };
    this.#estimates.set(key, { ...cost });
    for (const { reference } of key[0] === "&" ? ampersandsIn(replacement) : []) {
      if (!reference || !namesEntity(reference)) continue;
      const inner = this.#estimate(`&${reference}`, depth + 1);
      cost.expansions += inner.expansions;
      cost.characters += inner.characters;
    }
    this.#estimates.set(key, cost);
    return cost;
  }

  #afford({ expansions, characters }: Cost, what: string, place: Place): boolean {
    const limit = this.#settings.entityExpansionLimit;
    const room = FREE_CHARACTERS + AMPLIFICATION * (place.end + limit);
    if (this.#spent.expansions + expansions <= limit && this.#spent.characters + characters <= room) return true;
    this.#report.add(expandsTooFar(what, place, limit));
    return false;
  }

  #complain(gravity: Gravity, place: Place, message: string, remedy = "Remove the reference"): void {
    const code = gravity === "slip" ? "INVALID_CHARACTER" : "INVALID_DOCTYPE";
    this.#report.add(fault(code, gravity, place, message, remedy));
  }
}
