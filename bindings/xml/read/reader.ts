// Turns tokens into a document. It checks that each may stand where it does, and closes what is open at the end.

import type { FileEncoding } from "../../core/decode.ts";
import { excerpt } from "../../core/excerpt.ts";
import { DoctypeReader } from "../dtd/doctype.ts";
import { Entities } from "../dtd/entities.ts";
import type { SAXHandlers } from "../options.ts";
import * as faults from "../report/faults.ts";
import { Report, type Summary } from "../report/report.ts";
import { LOOKBEHIND } from "../scan/backticks.ts";
import { skipName, skipSpace } from "../scan/characters.ts";
import { HTML_CHARACTERS } from "../scan/html-names.ts";
import type { Source } from "../scan/source.ts";
import { Token } from "../scan/token.ts";
import { Tokenizer } from "../scan/tokenizer.ts";
import type { Settings } from "../settings.ts";
import type { Builder } from "../tree/builder.ts";
import type { XMLDocument } from "../tree/document.ts";
import { toLocation } from "../tree/location.ts";
import { checkEncoding, readDeclaration } from "./declaration.ts";
import { Elements, type Parts } from "./elements.ts";
import { OpenElements } from "./open-elements.ts";
import { Output } from "./output.ts";
import { readTidyContent } from "./tidy-content.ts";

/** Without a tree, text that has been read is let go of in steps of this many characters. */
export const FORGET_STEP = 65_536;

/** What came of reading a text. */
export interface Reading extends Summary {
  document: XMLDocument;
  nodeCount: number;
}

export class Reader {
  readonly source: Source;
  /** How the text was saved, if it came as bytes. The declaration must agree with that. */
  file: FileEncoding | undefined = undefined;
  readonly #settings: Settings;
  readonly #open = new OpenElements();
  readonly #tokenizer: Tokenizer;
  readonly #report: Report;
  readonly #output: Output;
  readonly #elements: Elements;
  readonly #parts: Parts;
  #entities: Entities | undefined = undefined;
  #cdataOpener: faults.Place | undefined = undefined;
  /** Where an end tag begins that the end of the input cut short. It is no part of any content. */
  #cutCloser: number | undefined = undefined;
  #afterLooseText = false;
  #forgottenTo = 0;

  constructor(settings: Settings, handlers?: SAXHandlers, builder?: Builder) {
    const open = this.#open;
    this.#settings = settings;
    this.#tokenizer = new Tokenizer(settings, open);
    this.source = this.#tokenizer.source;
    if (settings.mode !== "strict") this.source.namedCharacters = HTML_CHARACTERS;
    const report = new Report(settings, this.source, open);
    const output = new Output(settings, handlers, this.source, report, builder);
    this.#report = report;
    this.#output = output;
    this.#parts = {
      settings,
      source: this.source,
      report,
      output,
      open,
      spareText: new Token("text", 0, 0, ""),
      spareTag: new Token("start-tag", 0, 0, ""),
    };
    this.#elements = new Elements(this.#parts, () => this.#getEntities());
  }

  get document(): XMLDocument {
    return this.#output.document;
  }

  get stopped(): boolean {
    return this.#report.stopped;
  }

  /** Whether well-formed XML could have shown faults in this reading, as it does if an end tag is taken for prose. */
  get departedFromXML(): boolean {
    const { startsInside, tags } = this.#settings;
    return this.#tokenizer.departedFromXML || startsInside !== undefined || tags !== undefined;
  }

  write(text: string): void {
    if (this.stopped) return;
    if (this.#settings.constantMemory) this.#forget();
    this.#tokenizer.write(text);
    this.#read();
  }

  /** Takes the last of the text, and a fault of the input as a whole if there is one. */
  end(text: string, fault?: faults.Fault): Reading {
    if (!this.stopped) {
      this.#tokenizer.write(text);
      this.#tokenizer.end();
      this.#read();
    }
    if (fault) this.#report.add(fault);
    else if (this.file) checkEncoding(this.file, this.document.declaration, this.#settings, this.#report);
    const end = this.source.settled;
    if (this.#cdataOpener) {
      this.#report.add(faults.unterminated("cdata", this.#cdataOpener, "]]>", end, end));
      this.#endCdata(false, end);
    }
    for (let element = this.#open.innermost; element; element = this.#open.innermost) {
      // Millions may be open, and wording a fault takes longer than reading its tag.
      if (this.#report.isFull) this.#report.add(faults.fault("UNCLOSED_TAG", "error", element, ""));
      else this.#report.add(faults.unclosedElement(element.name, element, end));
      this.#elements.close("eof", this.#cutCloser ?? end, end);
    }
    if (!this.#elements.started && this.#settings.mode === "strict") {
      this.#report.add(faults.fault("MISSING_ROOT", "error", { start: end, end }, "The document has no element."));
    }
    return Object.assign(this.#report.summarize(), { document: this.document, nodeCount: this.#output.nodeCount });
  }

  #read(): void {
    const tokenizer = this.#tokenizer;
    const { startsInside } = this.#settings;
    if (startsInside !== undefined && !this.#elements.started) {
      this.#elements.startTag(new Token("start-tag", 0, 0, startsInside), tokenizer);
    }
    let token: Token | undefined;
    while (!this.#report.stopped) {
      token = tokenizer.next();
      if (!token) break;
      this.#take(token, tokenizer);
      if (!this.#report.stopped) token = readTidyContent(tokenizer, this.#elements, this.#parts);
    }
    this.source.settled = token ? token.end : tokenizer.offset;
    this.#output.flush();
  }

  #take(token: Token, tokenizer: Tokenizer): void {
    const { type } = token;
    if (type === "text" || type === "literal") {
      this.#takeText(token);
      return;
    }
    if (type !== "cdata-end" && !this.#hasMemoryFor(token)) return;
    if (token.faults) this.#reportFaults(token);
    if (type === "start-tag") this.#elements.startTag(token, tokenizer);
    else if (type === "end-tag") this.#elements.endTag(token, tokenizer);
    else if (type === "entity") this.#takeEntity(token);
    else if (type === "comment") this.#output.section(token);
    else if (type === "instruction") this.#takeInstruction(token);
    else if (type === "cdata-start") this.#startCdata(token);
    else if (type === "cdata-end") this.#endCdata(true, token.end);
    else if (type === "doctype") this.#takeDoctype(token);
    else if (token.value.startsWith("</")) this.#cutCloser = token.start;
    if (type !== "entity") this.#afterLooseText = false;
  }

  /** Only markup is checked, so that reading stops at the same place however the text was cut into chunks. */
  #hasMemoryFor(markup: Token): boolean {
    const { memory } = this.#report;
    if (memory.hasRoom(markup.start, this.#open.depth)) return true;
    this.#report.add(faults.tooLarge(markup, memory.limit));
    return false;
  }

  #reportFaults(token: Token): void {
    for (const fault of token.faults ?? []) this.#report.add(fault);
  }

  #takeText(token: Token): void {
    if (!this.#open.innermost && token.type === "text") this.#checkLooseText(token);
    this.#output.text(token);
    if (token.faults) this.#reportFaults(token);
  }

  /** Strict XML has only white space outside its root. Each run of anything else is one fault. */
  #checkLooseText(token: Token): void {
    if (this.#settings.mode !== "strict" || this.#afterLooseText) return;
    const blank = skipSpace(token.value, 0);
    if (blank === token.value.length || blank >= this.#output.room) return;
    this.#afterLooseText = true;
    const place = { start: token.start + blank, end: token.start + blank + 1 };
    this.#report.add(faults.fault("INVALID_NESTING", "error", place, "There is text outside the root element."));
    if (!this.stopped) return;
    token.value = token.value.slice(0, blank + 1);
    token.end = place.end;
  }

  #startCdata(token: Token): void {
    if (!this.#open.innermost && this.#settings.mode === "strict") {
      this.#report.add(faults.fault("INVALID_NESTING", "error", token, "There is CDATA outside the root element."));
    }
    this.#cdataOpener = token;
    this.#output.startCdata(token);
  }

  #endCdata(closed: boolean, end: number): void {
    this.#cdataOpener = undefined;
    this.#output.endCdata(closed, end);
  }

  #takeInstruction(token: Token): void {
    const target = token.value.slice(0, skipName(token.value, 0));
    if (target.toLowerCase() === "xml") {
      this.#takeDeclaration(token);
      return;
    }
    if (this.#settings.namespaces && target.includes(":")) {
      this.#report.add(faults.fault("BAD_QNAME", "slip", token, "A target may not have a colon.", "Rename it"));
    }
    this.#output.section(token);
  }

  /** A reply may have prose or a code fence before its declaration. After an element, it is a quotation. */
  #takeDeclaration(token: Token): void {
    const { document } = this;
    const misplaced = this.#elements.started || document.declaration !== undefined;
    const isFirst = token.start === 0 || (token.start === 1 && this.source.slice(0, 1) === "\uFEFF");
    if (misplaced || (!isFirst && this.#settings.mode === "strict")) {
      const message = "The XML declaration may stand only at the very start.";
      this.#report.add(faults.fault("INVALID_PI", "slip", token, message, "Move it there, or remove it"));
    }
    if (misplaced) {
      this.#takeAsText(token, `<?${token.value}${token.closed ? "?>" : ""}`);
      return;
    }
    document.declaration = readDeclaration(token, this.#report);
    document.declaration.location = toLocation(this.source.positionAt(token.start));
    this.#output.prolog(token);
  }

  #takeDoctype(token: Token): void {
    const standalone = this.document.declaration?.standalone ?? false;
    const reader = new DoctypeReader(token, standalone, this.#settings, this.#report, this.#getEntities());
    reader.read();
    reader.doctype.location = toLocation(this.source.positionAt(token.start));
    this.document.doctype = reader.doctype;
    if (!reader.attributeLists.isEmpty) this.#elements.attributeLists = reader.attributeLists;
    this.#output.prolog(token);
    for (const instruction of reader.instructions) {
      if (this.#hasMemoryFor(instruction)) this.#output.section(instruction);
    }
  }

  #takeEntity(reference: Token): void {
    const key = `&${reference.value}`;
    const expand = (replacement: string, onlyChecks: boolean): void => {
      if (onlyChecks) this.#output.discard(() => this.#readReplacement(replacement, reference));
      else this.#readReplacement(replacement, reference);
    };
    const outsideStrictRoot = !this.#open.innermost && this.#settings.mode === "strict";
    if (!outsideStrictRoot && this.#getEntities().expand(key, reference, expand)) return;
    if (!this.stopped) this.#takeAsText(reference, `${key};`);
  }

  /** Reads an entity's text as content. All of it is placed at the reference, and it must close what it opens. */
  #readReplacement(replacement: string, reference: Token): void {
    const { depth } = this.#open;
    const tokenizer = new Tokenizer(this.#settings, this.#open, "entity");
    tokenizer.write(replacement);
    tokenizer.end();
    let balanced = true;
    for (let token = tokenizer.next(); token && !this.stopped; token = tokenizer.next()) {
      token.moveTo(reference);
      keepCarriageReturns(token);
      const closesOwn = this.#open.depth > depth && this.#open.innermostName === token.value;
      if (token.type === "end-tag" && !closesOwn) balanced = false;
      else this.#take(token, tokenizer);
    }
    this.#cutCloser = undefined;
    if (!balanced || this.#open.depth > depth || this.#cdataOpener) {
      const message = `The markup in &${excerpt(reference.value)}; does not begin and end inside it.`;
      this.#report.add(faults.fault("INVALID_NESTING", "error", reference, message, "Correct its declaration"));
    }
    if (this.#cdataOpener) this.#endCdata(false, reference.end);
    while (this.#open.depth > depth) this.#elements.close("recovered", reference.end, reference.end);
  }

  #takeAsText({ start, end }: Token, written: string): void {
    const text = new Token("text", start, end, written);
    text.plain = false;
    this.#takeText(text);
  }

  #getEntities(): Entities {
    this.#entities ??= new Entities(this.#settings, this.#report, this.source);
    return this.#entities;
  }

  #forget(): void {
    const { source } = this;
    const offset = source.settled - LOOKBEHIND;
    if (offset - this.#forgottenTo < FORGET_STEP) return;
    this.#open.locateIn(source);
    const opener = this.#cdataOpener;
    if (opener) this.#cdataOpener = { ...opener, span: opener.span ?? source.spanAt(opener.start, opener.end) };
    source.forget(offset);
    this.#forgottenTo = offset;
  }
}

/** A carriage return in an entity's text came from a character reference, so it is no line end. */
function keepCarriageReturns(token: Token): void {
  if (token.type === "text") token.value = token.value.replaceAll("\r", "&#13;");
  else if (token.type === "literal") token.plain = true;
  for (const [name, value] of token.attributes ?? []) token.attributes?.set(name, value.replaceAll("\r", " "));
}
