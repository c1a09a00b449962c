// Reads a reply as it arrives. The last result must not depend on where the chunks ended, so it comes from reading the
// whole text afresh, unless nothing had to be assumed on the way.

import { ChunkDecoder } from "../../core/decode.ts";
import { chunksOf, expectChunk, type StreamChunk, type StreamSource } from "../../core/stream.ts";
import { endsInHalfPair } from "./json-reader.ts";
import { COSTS } from "./limits.ts";
import { Reader } from "./reader.ts";
import { createScanner, endsInMarkup, type Job, type Preview, readReply, refuse, startReading } from "./reply.ts";
import type { Scanner } from "./scanner.ts";

/** A stream may copy this many items for each character that has arrived since its last result. That keeps it linear. */
const WORK_PER_CHARACTER = 128;
/** So much is always allowed, so that an ordinary reply shows every change. */
const FREE_WORK = 2048;
/** Text waits unread until something is asked of it. Only this much does, so that the budget sees it in time. */
const MAX_WAITING_LENGTH = 1024;

/** The reading of the text so far. Its methods throw `OverBudget`. */
class Progress<Result, Shown extends Preview<Result>> {
  preview: Shown;
  isUndecided = false;
  readonly #job: Job<Result, Shown>;
  readonly #scanner: Scanner;
  #reader: Reader;
  #waiting = "";
  #endsInHalfPair = false;
  #shownTo = 0;

  constructor(job: Job<Result, Shown>) {
    this.#job = job;
    this.#scanner = createScanner(job);
    this.#reader = new Reader(job.root, job.layout, this.#scanner, {});
    this.preview = job.preview(this.#reader);
  }

  /** The text that has been read. After `conclude`, that is all of it. */
  get text(): string {
    return this.#scanner.text.slice(0);
  }

  add(text: string): void {
    this.#waiting += text;
    if (this.#waiting.length > MAX_WAITING_LENGTH) this.read();
  }

  /** Returns the last result if the reply was so tidy that reading it afresh could not give another. */
  conclude(rest: string): Result | undefined {
    this.#waiting += rest;
    this.read();
    return this.#reader.isTidy ? this.preview.conclude?.() : undefined;
  }

  show(): Result {
    this.read();
    const reader = this.#reader;
    const shownTo = this.#scanner.awaitsFirstText ? 0 : this.#findShownEnd();
    if (shownTo !== this.#shownTo || reader.top.json) {
      this.#shownTo = shownTo;
      if (reader.top === reader.root) reader.prose.keepTo(shownTo);
      this.preview.update(shownTo);
    }
    return this.preview.last;
  }

  read(): void {
    const text = this.#waiting;
    if (text === "") return;
    this.#waiting = "";
    this.#scanner.budget.spend(COSTS.chunk);
    this.#scanner.write(text);
    this.#endsInHalfPair = endsInHalfPair(text);
    // The reply may yet repeat the start tag that `startsInside` stands for.
    if (this.#scanner.awaitsFirstText) return;
    this.#reader.advance();
    const { thoughtEnd } = this.#reader;
    if (thoughtEnd) {
      this.#reader = startReading(this.#job, this.#scanner, { thoughtEnd });
      this.preview = this.#job.preview(this.#reader);
    }
    this.isUndecided = this.#scanner.holdsTagBack || this.#reader.nextTag !== undefined;
  }

  #findShownEnd(): number {
    const { scanner, nextTag, top } = this.#reader;
    if (nextTag && top.json?.status !== "open") return nextTag.start;
    if (endsInMarkup(this.#reader)) return scanner.unfinishedAt;
    return scanner.text.length - (this.#endsInHalfPair ? 1 : 0);
  }
}

/** Follows a reply from its first chunk to its last result. No text makes it throw. */
export class Follower<Result, Shown extends Preview<Result> = Preview<Result>> {
  readonly #job: Job<Result, Shown>;
  readonly #decoder = new ChunkDecoder();
  /** One of these two is there: the first until the reply has ended or been refused, and then the second. */
  #progress: Progress<Result, Shown> | undefined;
  #final: Result | undefined;
  #hasEnded = false;

  constructor(job: Job<Result, Shown>) {
    this.#job = job;
    try {
      this.#progress = new Progress(job);
    } catch (error) {
      this.#refuse(error);
    }
  }

  /** It is nothing once the reply has ended or been refused. */
  get preview(): Shown | undefined {
    return this.#progress?.preview;
  }

  get current(): Result {
    try {
      return this.#progress?.show() ?? (this.#final as Result);
    } catch (error) {
      return this.#refuse(error);
    }
  }

  /** Whether any next character could settle what a whole tag means. */
  get isUndecided(): boolean {
    return this.#progress?.isUndecided === true;
  }

  /** Returns the chunk's text. */
  write(chunk: StreamChunk): string {
    if (this.#hasEnded) throw new Error("The reply has ended, so nothing more can be written.");
    const text = this.#decoder.write(expectChunk(chunk));
    try {
      this.#progress?.add(text);
    } catch (error) {
      this.#refuse(error);
    }
    return text;
  }

  /** Reads the text so far without making a result, and returns what `find` then finds in the preview. */
  look<Found>(find: (preview: Shown) => Found): Found | undefined {
    try {
      this.#progress?.read();
      return this.#progress && find(this.#progress.preview);
    } catch (error) {
      this.#refuse(error);
      return undefined;
    }
  }

  end(): Result {
    const text = this.#stopFollowing();
    this.#final ??= readReply(text, this.#job);
    return this.#final;
  }

  /** Returns the text if it must be read afresh. That may need all the memory that following it had. */
  #stopFollowing(): string {
    const progress = this.#progress;
    const rest = progress ? this.#decoder.end() : "";
    this.#progress = undefined;
    this.#hasEnded = true;
    try {
      this.#final ??= progress?.conclude(rest);
    } catch (error) {
      this.#refuse(error);
    }
    return progress && !this.#final ? progress.text : "";
  }

  #refuse(error: unknown): Result {
    this.#final = refuse(error, this.#job);
    this.#progress = undefined;
    return this.#final;
  }
}

export async function* streamReply<Result>(source: StreamSource, job: Job<Result>): AsyncGenerator<Result, void> {
  const follower = new Follower(job);
  let last = follower.preview?.last;
  let credit = FREE_WORK;
  for await (const chunk of chunksOf(source)) {
    follower.write(chunk);
    credit += chunk.length * WORK_PER_CHARACTER;
    if (credit < (follower.preview?.work ?? 0)) continue;
    const result = follower.current;
    if (!follower.preview) break;
    credit = FREE_WORK;
    if (result === last) continue;
    last = result;
    yield result;
  }
  yield follower.end();
}
