// Reads a whole reply, for an object or for tool calls.

import { expectBoolean, expectObject, expectString } from "../../core/arguments.ts";
import { describeTooLarge, resolveMaxMemory } from "../../core/memory.ts";
import type { ReplyOptions } from "../reply-types.ts";
import type { Vocabulary } from "../schema/names.ts";
import type { Finding, Layout, Slot } from "./element.ts";
import { Budget, MAX_DEPTH, OverBudget } from "./limits.ts";
import { type Hindsight, Reader } from "./reader.ts";
import { Scanner } from "./scanner.ts";

export interface Settings {
  trim: boolean;
  decodeEntities: boolean;
  unfence: boolean;
  startsInside: string | undefined;
  maxMemory: number;
}

/** The results of a reply that is still arriving. */
export interface Preview<Result> {
  /** The result that was made last. */
  readonly last: Result;
  /** Makes a new result, unless it would be the same as the last. `shownTo` is where the certain text ends. */
  update(shownTo: number): void;
  /** The result for a tidy reply that has ended, if it follows from what was shown. */
  conclude?(): Result | undefined;
  /** What the last result cost to make, in array items copied. */
  readonly work: number;
}

/** What is to be read from a reply: an object, or tool calls. */
export interface Job<Result, Shown = Preview<Result>> {
  readonly settings: Settings;
  readonly vocabulary: Vocabulary;
  readonly root: Slot;
  readonly layout: Layout;
  /** The slots whose tags in Markdown fences were only being shown, as the whole reply now tells. */
  findQuotedInFences(reader: Reader): ReadonlySet<string> | undefined;
  /** `stop` says why the reply was not read to a proper end. */
  finish(reader: Reader, stop: Finding | undefined): Result;
  refuse(finding: Finding): Result;
  preview(reader: Reader): Shown;
}

export function resolveSettings(options: ReplyOptions, trimsByDefault: boolean): Settings {
  expectObject("options", options);
  const { trim = trimsByDefault, decodeEntities = false, unfence = false, startsInside } = options;
  expectBoolean("trim", trim);
  expectBoolean("decodeEntities", decodeEntities);
  expectBoolean("unfence", unfence);
  if (startsInside !== undefined) expectString("startsInside", startsInside);
  return { trim, decodeEntities, unfence, startsInside, maxMemory: resolveMaxMemory(options) };
}

export function createScanner({ vocabulary, settings }: Job<unknown>): Scanner {
  return new Scanner(vocabulary, settings.startsInside, new Budget(settings.maxMemory));
}

export function startReading(job: Job<unknown>, scanner: Scanner, hindsight: Hindsight): Reader {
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
    if (quotedInFences) reader = startReading(job, scanner, { thoughtEnd, quotedInFences });
    const stop = findStop(reader);
    reader.cutAt(stop?.start ?? text.length);
    return job.finish(reader, stop);
  } catch (error) {
    return refuse(error, job);
  }
}

/** The result for a reply that needs too much memory. Any other error is thrown again. */
export function refuse<Result>(error: unknown, job: Job<Result>): Result {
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
export function endsInMarkup({ scanner, top, root }: Reader): boolean {
  if (scanner.unfinishedAt === scanner.text.length) return false;
  if (top !== root && !top.isLeaf) return true;
  const { unfinished } = scanner;
  if (top === root) {
    if (scanner.endsInKnownTag) return true;
    const mayBePrefix = scanner.names.vocabulary.hasCalls && /^<[a-z][\w.]*$/i.test(unfinished);
    return !scanner.isFinal && (mayBePrefix || root.layout.findOther !== undefined);
  }
  const { tag } = top.tag ? top : (top.parent ?? top);
  const beginsEndTag = (name: string | undefined): boolean => `</${name}>`.startsWith(unfinished);
  if (beginsEndTag(tag?.written) || scanner.endsInKnownTag) return true;
  return tag?.name.isReasoning === true && ["thinking", "reasoning"].some(beginsEndTag);
}
