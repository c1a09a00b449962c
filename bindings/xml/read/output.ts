import type { SAXHandlers } from "../options.ts";
import { tooLong } from "../report/faults.ts";
import type { Report } from "../report/report.ts";
import { decodeCharacterData, normalizeLineEnds, repairComment } from "../scan/references.ts";
import type { Source } from "../scan/source.ts";
import type { Token } from "../scan/token.ts";
import type { Settings } from "../settings.ts";
import { type Builder, TreeBuilder } from "../tree/builder.ts";
import type { Ending } from "../tree/data.ts";
import { XMLDocument } from "../tree/document.ts";
import { Events } from "./events.ts";

/** Decodes what was read and passes it on: first to the tree, so that a handler finds it there, then to the handlers. */
export class Output {
  readonly document = new XMLDocument();
  #tree: Builder | undefined;
  #events: Events | undefined;
  readonly #settings: Settings;
  readonly #source: Source;
  readonly #report: Report;
  /** The length of the text since the last markup, as written. */
  #runLength = 0;

  constructor(
    settings: Settings,
    handlers: SAXHandlers | undefined,
    source: Source,
    report: Report,
    builder?: Builder,
  ) {
    this.#settings = settings;
    this.#source = source;
    this.#report = report;
    this.#tree = builder;
    if (settings.buildTree) this.#tree ??= new TreeBuilder(this.document, settings, source, report.memory);
    this.#events = handlers && Events.for(handlers);
  }

  get nodeCount(): number {
    return this.#tree?.nodeCount ?? 0;
  }

  /** How much longer the current run of text may grow. */
  get room(): number {
    return this.#settings.maxTextLength - this.#runLength;
  }

  startElement(tag: Token, declaresNamespaces: boolean): void {
    this.#runLength = 0;
    const attributes = this.#events?.wantsAttributes ? tag.attributes : undefined;
    this.#tree?.startElement(tag, declaresNamespaces, attributes);
    this.#events?.startElement(tag.value, attributes);
  }

  /** The element that `startsInside` opened turns out to have its start tag in the text after all. */
  adoptStartTag(tag: Token): void {
    this.#tree?.adoptStartTag(tag);
  }

  endElement(name: string, ending: Ending, contentEnd: number, end: number): void {
    this.#runLength = 0;
    this.#tree?.endElement(ending, contentEnd, end);
    this.#events?.endElement(name, ending);
  }

  text(token: Token): void {
    const { length } = token.value;
    if (length > this.room && !this.#truncate(token)) return;
    this.#runLength += length;
    let content = token.value;
    if (!token.plain && this.#settings.decodeEntities) {
      const isLiteral = token.type === "literal";
      content = isLiteral ? normalizeLineEnds(content) : decodeCharacterData(content, this.#source.namedCharacters);
    }
    this.#tree?.text(token, content);
    this.#events?.text(content);
  }

  startCdata(token: Token): void {
    this.#runLength = 0;
    this.#tree?.startCdata(token);
    this.#events?.startCdata();
  }

  endCdata(closed: boolean, end: number): void {
    this.#runLength = 0;
    this.#tree?.endCdata(end);
    this.#events?.endCdata(closed);
  }

  /** A comment or a processing instruction. */
  section(token: Token): void {
    const isComment = token.type === "comment";
    let content = token.value;
    if (this.#settings.decodeEntities) content = normalizeLineEnds(isComment ? repairComment(content) : content);
    this.#runLength = 0;
    this.#tree?.addLeaf(isComment ? "comment" : "pi", token, content);
    this.#events?.section(token, content);
  }

  /** The XML declaration and the DOCTYPE are events, but no nodes. */
  prolog(token: Token): void {
    this.#events?.section(token, token.value);
  }

  flush(): void {
    this.#events?.flush();
  }

  /** Passes on nothing of what is read during the call. */
  discard(read: () => void): void {
    const [tree, events, runLength] = [this.#tree, this.#events, this.#runLength];
    [this.#tree, this.#events, this.#runLength] = [undefined, undefined, 0];
    read();
    [this.#tree, this.#events, this.#runLength] = [tree, events, runLength];
  }

  /** Cuts text at `maxTextLength`, and returns whether any is left. */
  #truncate(token: Token): boolean {
    const { room } = this;
    token.value = token.value.slice(0, room);
    token.end = Math.min(token.end, token.start + room);
    this.#report.add(tooLong("maxTextLength", this.#settings.maxTextLength, token.end, token.end));
    return room > 0;
  }
}
