// Reads a reply whole, or as it arrives. A stream's last result comes from reading the whole text afresh, so it cannot
// depend on where the chunks ended.

import { expectBoolean, expectObject, expectString } from "../../core/arguments.ts";
import { ChunkDecoder } from "../../core/decode.ts";
import { describeTooLarge, resolveMaxMemory } from "../../core/memory.ts";
import { chunksOf, expectChunk, type StreamSource } from "../../core/stream.ts";
import type { ReplyOptions } from "../reply-types.ts";
import type { Vocabulary } from "../schema/names.ts";
import type { Finding, Layout, Slot } from "./element.ts";
import { endsInHalfPair } from "./json-reader.ts";
import { Budget, COSTS, MAX_DEPTH, OverBudget } from "./limits.ts";
import { type Hindsight, Reader } from "./reader.ts";
import { Scanner } from "./scanner.ts";

export interface Settings {
  trim: boolean;
  decodeEntities: boolean;
  unfence: boolean;
  startsInside: string | undefined;
  maxMemory: number;
}

/** The results of a stream before its last. */
export interface Preview<Result> {
  /** Returns nothing if the result would be the same as the one before. `shownTo` is where the certain text ends. */
  next(shownTo: number): Result | undefined;
  /** What the last result cost to make, in array items copied. */
  readonly work: number;
}

/** What is to be read from a reply: an object, or tool calls. */
export interface Job<Result> {
  readonly settings: Settings;
  readonly vocabulary: Vocabulary;
  readonly root: Slot;
  readonly layout: Layout;
  /** The slots whose tags in Markdown fences were only being shown, as the whole reply now tells. */
  findQuotedInFences(reader: Reader): ReadonlySet<string>;
  /** `stop` says why the reply was not read to a proper end. */
  finish(reader: Reader, stop: Finding | undefined): Result;
  refuse(finding: Finding): Result;
  preview(reader: Reader): Preview<Result>;
}

/** A result may copy this many items for each character that has arrived since the last, which keeps a stream linear. */
const WORK_PER_CHARACTER = 128;
/** So much is always allowed, so that an ordinary reply shows every change. */
const FREE_WORK = 2048;

export function resolveSettings(options: ReplyOptions, trimsByDefault: boolean): Settings {
  expectObject("options", options);
  const { trim = trimsByDefault, decodeEntities = false, unfence = false, startsInside } = options;
  expectBoolean("trim", trim);
  expectBoolean("decodeEntities", decodeEntities);
  expectBoolean("unfence", unfence);
  if (startsInside !== undefined) expectString("startsInside", startsInside);
  return { trim, decodeEntities, unfence, startsInside, maxMemory: resolveMaxMemory(options) };
}

function createScanner({ vocabulary, settings }: Job<unknown>): Scanner {
  return new Scanner(vocabulary, settings.startsInside, new Budget(settings.maxMemory));
}

function startReading(job: Job<unknown>, scanner: Scanner, hindsight: Hindsight): Reader {
  const reader = new Reader(job.root, job.layout, scanner, hindsight);
  reader.advance();
  return reader;
}

export function readReply<Result>(text: string, job: Job<Result>): Result {
  try {
    const scanner = createScanner(job);
    scanner.write(text, true);
    let reader = startReading(job, scanner, {});
    const { thoughtEnd } = reader;
    if (thoughtEnd) reader = startReading(job, scanner, { thoughtEnd });
    const quotedInFences = job.findQuotedInFences(reader);
    if (quotedInFences.size > 0) reader = startReading(job, scanner, { thoughtEnd, quotedInFences });
    const stop = findStop(reader);
    reader.cutAt(stop?.start ?? text.length);
    return job.finish(reader, stop);
  } catch (error) {
    return refuse(error, job);
  }
}

function refuse<Result>(error: unknown, job: Job<Result>): Result {
  if (!(error instanceof OverBudget)) throw error;
  return job.refuse({ code: "TOO_LARGE", message: describeTooLarge(job.settings.maxMemory), start: 0, end: 0 });
}

function findStop(reader: Reader): Finding | undefined {
  const { scanner, top, root } = reader;
  const deep = reader.tooDeep;
  if (deep) {
    const message = `Tags are nested more than ${MAX_DEPTH} deep, so the rest was not read. Nest them less.`;
    return { code: "TOO_DEEP", message, start: deep.start, end: deep.end };
  }
  const end = scanner.text.length;
  const { unfinishedAt, unfinished } = scanner;
  const isComparison =
    unfinished.length <= 2 && /\w/.test(scanner.text.slice(Math.max(0, unfinishedAt - 1), unfinishedAt));
  const endsInTag = endsInMarkup(reader) && (top !== root || (!isComparison && scanner.openCdata === undefined));
  if (top === root && !endsInTag) return undefined;
  const where = top === root ? "in the middle of a tag" : `inside <${top.label}>`;
  const message = `The reply ends ${where}. Write it again, and close every tag.`;
  return { code: "CUT_OFF", message, start: endsInTag ? unfinishedAt : end, end };
}

/** Whether the text ends in what may be the first half of a tag that is markup where it stands. */
function endsInMarkup({ scanner, top, root }: Reader): boolean {
  if (scanner.unfinishedAt === scanner.text.length) return false;
  if ((top !== root && !top.isLeaf) || scanner.endsInKnownTag) return true;
  const { unfinished } = scanner;
  if (top === root) {
    const mayBePrefix = scanner.names.vocabulary.hasCalls && /^<[a-z][\w.]*$/i.test(unfinished);
    return !scanner.isFinal && (mayBePrefix || root.layout.findOther !== undefined);
  }
  const { tag } = top.tag ? top : (top.parent ?? top);
  const names = tag?.name.isReasoning ? ["thinking", "reasoning"] : [];
  return [tag?.written, ...names].some((name) => `</${name}>`.startsWith(unfinished));
}

function findShownEnd(reader: Reader, chunk: string): number {
  const { scanner, nextTag, top } = reader;
  if (nextTag && top.json?.status !== "open") return nextTag.start;
  if (endsInMarkup(reader)) return scanner.unfinishedAt;
  return scanner.text.length - (endsInHalfPair(chunk) ? 1 : 0);
}

/** Follows a growing reply. */
class Follower<Result> {
  readonly #job: Job<Result>;
  readonly #scanner: Scanner;
  #reader: Reader;
  #preview: Preview<Result>;
  #credit = 0;
  #shownTo = 0;

  constructor(job: Job<Result>) {
    this.#job = job;
    this.#scanner = createScanner(job);
    this.#reader = new Reader(job.root, job.layout, this.#scanner, {});
    this.#preview = job.preview(this.#reader);
  }

  get text(): string {
    return this.#scanner.text.slice(0);
  }

  write(chunk: string): Result | undefined {
    if (chunk === "") return undefined;
    this.#scanner.budget.spend(COSTS.chunk);
    this.#scanner.write(chunk);
    // The reply may yet repeat the start tag that `startsInside` stands for.
    if (this.#scanner.awaitsFirstText) return undefined;
    this.#reader.advance();
    const { thoughtEnd } = this.#reader;
    if (thoughtEnd) {
      this.#reader = startReading(this.#job, this.#scanner, { thoughtEnd });
      this.#preview = this.#job.preview(this.#reader);
    }
    this.#credit += chunk.length * WORK_PER_CHARACTER;
    if (this.#credit + FREE_WORK < this.#preview.work) return undefined;
    const reader = this.#reader;
    const shownTo = findShownEnd(reader, chunk);
    if (shownTo === this.#shownTo && !reader.top.json) return undefined;
    this.#shownTo = shownTo;
    this.#credit = 0;
    if (reader.top === reader.root) reader.prose.keepTo(shownTo);
    return this.#preview.next(shownTo);
  }
}

export async function* streamReply<Result>(source: StreamSource, job: Job<Result>): AsyncGenerator<Result, void> {
  let text: string;
  try {
    let follower: Follower<Result> | undefined = new Follower(job);
    const decoder = new ChunkDecoder();
    for await (const chunk of chunksOf(source)) {
      const result = follower.write(decoder.write(expectChunk(chunk)));
      if (result) yield result;
    }
    text = follower.text + decoder.end();
    // The second reading may need all the memory that the first one had.
    follower = undefined;
  } catch (error) {
    yield refuse(error, job);
    return;
  }
  yield readReply(text, job);
}
