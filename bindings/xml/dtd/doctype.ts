// Reads a DOCTYPE and its internal subset as a processor that does not validate must: https://www.w3.org/TR/xml/#proc-types

import { excerpt } from "../../core/excerpt.ts";
import { badName, fault, type Place, tooLong } from "../report/faults.ts";
import type { Report } from "../report/report.ts";
import { GrowingText } from "../scan/growing-text.ts";
import { isQualifiedName } from "../scan/names.ts";
import { ampersandsIn, characterOf, isSound, normalizeLineEnds, replaceReferences } from "../scan/references.ts";
import { Token } from "../scan/token.ts";
import type { Settings } from "../settings.ts";
import { XMLDoctype } from "../tree/prolog.ts";
import { AttributeLists } from "./attribute-lists.ts";
import { Cursor, DoctypeSyntaxError } from "./cursor.ts";
import type { Entities, Entity } from "./entities.ts";
import { readAttributeType, readExternalId, skipContentSpec } from "./grammar.ts";

function hasSoundReferences(text: string): boolean {
  for (const { reference } of ampersandsIn(text)) if (!isSound(reference)) return false;
  return true;
}

const isAttributeValue = (text: string): boolean => !text.includes("<") && hasSoundReferences(text);
const isEntityValue = (text: string): boolean => !text.includes("%") && hasSoundReferences(text);

export class DoctypeReader {
  readonly doctype = new XMLDoctype();
  readonly attributeLists: AttributeLists;
  readonly #token: Token;
  readonly #standalone: boolean;
  readonly #settings: Settings;
  readonly #report: Report;
  readonly #entities: Entities;
  /** The cursor in the DOCTYPE's own text. Each parameter entity's text gets a cursor of its own. */
  readonly #outer: Cursor;
  /** A parameter entity that was not read may override later declarations, so those are checked but not applied. */
  #declaring = true;
  /** The reference to the parameter entity that is being read, as it stands in the DOCTYPE itself. */
  #reference: Place | undefined = undefined;
  /** The processing instructions in the subset. XML gives them to the application like any others. */
  readonly instructions: Token[] = [];

  readonly #checkName = (name: string): void => {
    if (!this.#settings.namespaces || isQualifiedName(name)) return;
    this.#report.add(badName(name, this.#reference ?? this.#placeFrom(this.#outer.at - name.length)));
  };

  constructor(token: Token, standalone: boolean, settings: Settings, report: Report, entities: Entities) {
    this.#token = token;
    this.#standalone = standalone;
    this.#settings = settings;
    this.#report = report;
    this.#entities = entities;
    this.#outer = new Cursor(token.value, this.#checkName);
    this.attributeLists = new AttributeLists(settings, report, entities);
  }

  read(): void {
    const cursor = this.#outer;
    if (!cursor.accept("DOCTYPE")) {
      cursor.at = "DOCTYPE".length;
      this.#report.add(fault("INVALID_DOCTYPE", "slip", this.#placeFrom(0), "DOCTYPE is written in capitals."));
    }
    try {
      this.#readDoctype(cursor);
    } catch (error) {
      if (!(error instanceof DoctypeSyntaxError)) throw error;
      this.#entities.incomplete = true;
      const place = this.#placeFrom(cursor.at);
      if (this.#token.closed) this.#report.add(fault("INVALID_DOCTYPE", "error", place, error.message));
    }
  }

  #readDoctype(cursor: Cursor): void {
    cursor.space();
    this.doctype.name = cursor.qualifiedName();
    const externalId = cursor.acceptSpace() ? readExternalId(cursor) : undefined;
    Object.assign(this.doctype, externalId);
    if (externalId) this.#expectUnreadDeclarations();
    cursor.acceptSpace();
    if (cursor.accept("[")) {
      const subset = this.#readDeclarations(cursor);
      if (!cursor.accept("]")) cursor.fail("a declaration or ]");
      this.doctype.internalSubset = subset;
      cursor.acceptSpace();
    }
    if (!cursor.atEnd) cursor.fail(">");
  }

  /** Returns the text that it read, less the processing instructions. */
  #readDeclarations(cursor: Cursor): string {
    const text = new GrowingText();
    for (let start = cursor.at; !this.#report.stopped; start = cursor.at) {
      if (cursor.accept("<?")) this.#readInstruction(cursor, start);
      else if (cursor.acceptSpace() || this.#readDeclaration(cursor)) text.add(cursor.text.slice(start, cursor.at));
      else break;
    }
    return text.take();
  }

  #readDeclaration(cursor: Cursor): boolean {
    if (cursor.accept("%")) this.#readParameterReference(cursor);
    else if (cursor.accept("<!--")) this.#readComment(cursor);
    else if (cursor.accept("<!ELEMENT")) this.#readMarkup(cursor, this.#readElement);
    else if (cursor.accept("<!ATTLIST")) this.#readMarkup(cursor, this.#readAttributeList);
    else if (cursor.accept("<!ENTITY")) this.#readMarkup(cursor, this.#readEntity);
    else if (cursor.accept("<!NOTATION")) this.#readMarkup(cursor, this.#readNotation);
    else return false;
    return true;
  }

  #readMarkup(cursor: Cursor, readBody: (cursor: Cursor) => void): void {
    cursor.space();
    readBody.call(this, cursor);
    cursor.acceptSpace();
    cursor.expect(">");
  }

  #readComment(cursor: Cursor): void {
    this.#enforce("maxCommentLength", cursor.upTo("--"));
    if (!cursor.accept(">")) cursor.fail("> after --");
  }

  #readInstruction(cursor: Cursor, start: number): void {
    if (this.#readPlainName(cursor).toLowerCase() === "xml") cursor.fail("a target other than xml");
    if (!cursor.accept("?>")) {
      cursor.space();
      cursor.upTo("?>");
    }
    const content = cursor.text.slice(start + 2, cursor.at - 2);
    // An entity that is only being checked adds nothing to the document.
    if (!this.#enforce("maxPILength", content) || (this.#reference && !this.#settings.allowDTD)) return;
    const place = this.#reference ?? this.#placeFrom(start);
    this.instructions.push(new Token("instruction", place.start, place.end, content));
  }

  #readParameterReference(cursor: Cursor): void {
    const key = `%${cursor.name()}`;
    cursor.expect(";");
    this.#expectUnreadDeclarations();
    const enclosing = this.#reference;
    const place = enclosing ?? this.#placeFrom(this.#outer.at - key.length - 1);
    this.#reference = place;
    const expanded = this.#entities.expand(key, place, (replacement) => {
      const inner = new Cursor(replacement, this.#checkName);
      this.#readDeclarations(inner);
      if (!inner.atEnd) inner.fail(`only whole declarations in ${excerpt(key)};`);
    });
    this.#reference = enclosing;
    if (!expanded && !this.#entities.wasChecked(key) && !this.#standalone) this.#declaring = false;
  }

  #readElement(cursor: Cursor): void {
    cursor.qualifiedName();
    cursor.space();
    skipContentSpec(cursor);
  }

  #readAttributeList(cursor: Cursor): void {
    const element = cursor.qualifiedName();
    while (cursor.acceptSpace() && cursor.text[cursor.at] !== ">") {
      const name = cursor.qualifiedName();
      cursor.space();
      const tokenized = readAttributeType(cursor);
      cursor.space();
      const defaultValue = this.#readDefault(cursor);
      if (this.#declaring) this.attributeLists.declare(element, name, tokenized, defaultValue);
    }
  }

  #readDefault(cursor: Cursor): string | undefined {
    if (cursor.accept("#REQUIRED") || cursor.accept("#IMPLIED")) return undefined;
    if (cursor.accept("#FIXED")) cursor.space();
    const start = this.#outer.at;
    const value = cursor.quoted("a default value in quotes, without < or a bare &", isAttributeValue);
    return this.#entities.expandInAttribute(value, this.#placeFrom(start));
  }

  #readEntity(cursor: Cursor): void {
    const sigil = cursor.accept("%") ? "%" : "&";
    if (sigil === "%") cursor.space();
    const name = this.#readPlainName(cursor);
    cursor.space();
    const outOfReach = sigil === "&" && this.#standalone && cursor !== this.#outer;
    const entity: Entity = { replacement: undefined, unparsed: false, fitsAttribute: false, outOfReach };
    if (!readExternalId(cursor)) {
      entity.replacement = this.#readReplacement(cursor);
      entity.fitsAttribute = isAttributeValue(entity.replacement);
    } else if (sigil === "&" && cursor.acceptSpace() && cursor.accept("NDATA")) {
      cursor.space();
      cursor.name();
      entity.unparsed = true;
    }
    if (this.#declaring) this.#entities.declare(sigil + name, entity);
  }

  /** Character references are replaced now; entity references wait until the entity is used. */
  #readReplacement(cursor: Cursor): string {
    const written = cursor.quoted("an entity value in quotes, without % or a bare &", isEntityValue);
    const value = cursor === this.#outer ? normalizeLineEnds(written) : written;
    return replaceReferences(value, (reference) => (reference?.[0] === "#" ? characterOf(reference) : undefined));
  }

  #readNotation(cursor: Cursor): void {
    const name = this.#readPlainName(cursor);
    cursor.space();
    this.doctype.notations.push({ name, ...(readExternalId(cursor, true) ?? cursor.fail("SYSTEM or PUBLIC")) });
  }

  #readPlainName(cursor: Cursor): string {
    const name = cursor.name();
    return this.#settings.namespaces && name.includes(":") ? cursor.fail("a name without a colon") : name;
  }

  #expectUnreadDeclarations(): void {
    this.#entities.incomplete = !this.#standalone;
  }

  #enforce(option: "maxCommentLength" | "maxPILength", content: string): boolean {
    const limit = this.#settings[option];
    const { end } = this.#placeFrom(0);
    if (content.length > limit) this.#report.add(tooLong(option, limit, end, end));
    return content.length <= limit;
  }

  /** The place that starts at an index in the DOCTYPE's content, and ends at the cursor. */
  #placeFrom(index: number): Place {
    const contentStart = this.#token.start + "<!".length;
    return { start: contentStart + index, end: contentStart + this.#outer.at };
  }
}
