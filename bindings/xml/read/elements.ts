// Opening and closing elements, with the repairs that make any sequence of tags a tree.

import { excerpt } from "../../core/excerpt.ts";
import type { AttributeLists } from "../dtd/attribute-lists.ts";
import type { Entities } from "../dtd/entities.ts";
import * as faults from "../report/faults.ts";
import type { Report } from "../report/report.ts";
import { LOOKBEHIND } from "../scan/backticks.ts";
import { isBlank } from "../scan/characters.ts";
import { decodeAttributeValue } from "../scan/references.ts";
import type { Source } from "../scan/source.ts";
import type { Token } from "../scan/token.ts";
import type { Tokenizer } from "../scan/tokenizer.ts";
import type { Settings } from "../settings.ts";
import type { Ending } from "../tree/data.ts";
import { NamespaceScope } from "./namespaces.ts";
import type { OpenElements } from "./open-elements.ts";
import type { Output } from "./output.ts";
import { judgeUnknownCloser } from "./unknown-closer.ts";

/** What the parts of one reading share. */
export interface Parts {
  settings: Settings;
  source: Source;
  report: Report;
  output: Output;
  open: OpenElements;
  /** The short cut fills these in again for each token. Less garbage means fewer collections that copy the tree. */
  spareText: Token;
  spareTag: Token;
}

const NOT_ASCII = /[^\0-\x7F]/;

export class Elements {
  /** Whether there has been an element yet. */
  started = false;
  attributeLists: AttributeLists | undefined = undefined;
  readonly #settings: Settings;
  readonly #source: Source;
  readonly #report: Report;
  readonly #output: Output;
  readonly #open: OpenElements;
  readonly #entities: () => Entities;
  #namespaces: NamespaceScope | undefined = undefined;

  constructor({ settings, source, report, output, open }: Parts, entities: () => Entities) {
    this.#settings = settings;
    this.#source = source;
    this.#report = report;
    this.#output = output;
    this.#open = open;
    this.#entities = entities;
  }

  startTag(tag: Token, tokenizer: Tokenizer): void {
    const settings = this.#settings;
    const open = this.#open;
    const name = tag.value;
    if (settings.startsInside !== undefined && this.#repeatsPrompt(tag, tokenizer)) {
      this.#resolveAttributes(tag);
      this.#output.adoptStartTag(tag);
      return;
    }
    if (open.depth >= settings.maxDepth) {
      this.#report.add(faults.tooDeep(name, tag, settings.maxDepth));
      return;
    }
    if (!open.innermost) this.#startRoot(tag);
    if (!settings.useUnicodeNames) this.#checkAsciiNames(tag);
    if (!tag.plain || this.attributeLists?.concerns(tag)) this.#resolveAttributes(tag);
    const prefixes = settings.namespaces && tag.concernsNamespaces ? this.#enterScope(tag) : undefined;

    open.push(tag, prefixes);
    this.#output.startElement(tag, prefixes !== undefined);
    if (tag.selfClosing) this.close("self", tag.end, tag.end);
    else if (settings.rawTags?.has(name.toLowerCase())) tokenizer.enterRawElement(name);
  }

  endTag(tag: Token, tokenizer: Tokenizer): void {
    const open = this.#open;
    if (open.innermost?.name === tag.value) this.close("tag", tag.start, tag.end);
    else if (open.has(tag.value)) this.#closeOutTo(tag);
    else this.#takeUnknownCloser(tag, tokenizer);
  }

  close(ending: Ending, contentEnd: number, end: number): void {
    const { name, prefixes } = this.#open.pop();
    if (prefixes) this.#namespaces?.leave(prefixes);
    this.#output.endElement(name, ending, contentEnd, end);
  }

  #closeOutTo(tag: Token): void {
    const unclosed = this.#open.namesOutTo(tag.value);
    const name = unclosed.pop() as string;
    if (unclosed.length > 0) this.#report.add(faults.earlyEndTag(tag.value, tag, unclosed));
    if (name !== tag.value) this.#report.add(faults.misnamedEndTag(tag.value, tag, name, "slip"));
    for (const _ of unclosed) this.close("recovered", tag.start, tag.start);
    this.close("tag", tag.start, tag.end);
  }

  #takeUnknownCloser(tag: Token, tokenizer: Tokenizer): void {
    // Judging holds text back, which a stream with `tags` promises not to do.
    const verdict = this.#settings.tags ? "stray" : judgeUnknownCloser(tag, this.#open, tokenizer);
    if (verdict === "wait") {
      tokenizer.postpone(tag);
    } else if (verdict === "stray") {
      this.#report.add(faults.strayEndTag(tag.value, tag));
    } else {
      this.#report.add(faults.misnamedEndTag(tag.value, tag, this.#open.innermostName as string, "error"));
      this.close("recovered", tag.start, tag.end);
    }
  }

  /** A model told to go on inside `<think>` may well begin by writing `<think>` again. */
  #repeatsPrompt(tag: Token, { source }: Tokenizer): boolean {
    const element = this.#open.innermost;
    if (element?.end !== 0 || tag.selfClosing || tag.start > LOOKBEHIND) return false;
    return element.name.toLowerCase() === tag.value.toLowerCase() && isBlank(source.slice(0, tag.start));
  }

  #startRoot(tag: Token): void {
    if (this.started && this.#settings.mode === "strict") {
      const message = `<${excerpt(tag.value)}> comes after the root element has ended.`;
      this.#report.add(faults.fault("MULTIPLE_ROOTS", "error", tag, message));
    }
    this.started = true;
  }

  #checkAsciiNames(tag: Token): void {
    const name = [tag.value, ...(tag.attributes?.keys() ?? [])].find((candidate) => NOT_ASCII.test(candidate));
    if (name === undefined) return;
    const message = `The name ${excerpt(name)} is not ASCII.`;
    this.#report.add(faults.fault("INVALID_CHARACTER", "slip", tag, message, "Rename it, or pass useUnicodeNames"));
  }

  #resolveAttributes(tag: Token): void {
    const { decodeEntities, maxAttrValueLength } = this.#settings;
    let locate: Locate | undefined;
    for (const [name, written] of tag.attributes ?? []) {
      if (!written.includes("&")) continue;
      locate ??= locateIn(tag, this.#source);
      const value = this.#entities().expandInAttribute(written, tag, locate);
      if (value.length > maxAttrValueLength) this.#report.add(faults.valueTooLong(name, tag, maxAttrValueLength));
      else tag.attributes?.set(name, value);
    }
    this.attributeLists?.applyTo(tag);
    if (!decodeEntities || tag.plain) return;
    for (const [name, written] of tag.attributes ?? []) {
      tag.attributes?.set(name, decodeAttributeValue(written, this.#source.namedCharacters));
    }
  }

  #enterScope(tag: Token): string[] | undefined {
    this.#namespaces ??= new NamespaceScope(this.#report);
    return this.#namespaces.enter(tag);
  }
}

type Locate = (reference: string) => faults.Place;

/** Finds a tag's references one after another. It gives the whole tag for one that is not written there. */
function locateIn(tag: Token, source: Source): Locate {
  const written = source.slice(tag.start, tag.end);
  let from = 0;
  return (reference) => {
    const at = written.indexOf(reference, from);
    from = at === -1 ? written.length : at + reference.length;
    return at === -1 ? tag : { start: tag.start + at, end: tag.start + from };
  };
}
