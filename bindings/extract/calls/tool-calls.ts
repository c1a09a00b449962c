import { expectString } from "../../core/arguments.ts";
import { expectStreamSource, type StreamSource } from "../../core/stream.ts";
import type { Element, Finding, Layout, Slot } from "../read/element.ts";
import { Follower, streamReply } from "../read/follow.ts";
import type { Reader } from "../read/reader.ts";
import { type Job, readReply, resolveSettings, type Settings } from "../read/reply.ts";
import type { ReplyOptions, Tool, ToolCall, ToolCallReader, ToolCallResult } from "../reply-types.ts";
import type { Vocabulary } from "../schema/names.ts";
import { TEXT_SHAPE } from "../schema/schema.ts";
import { Report } from "../value/report.ts";
import { CallReader } from "./call-reader.ts";
import { CallPreview } from "./preview.ts";
import { PushedCalls } from "./pushed.ts";
import { CALL, callsIn, layOutReply, spanOf } from "./spellings.ts";
import { loadTools, type Toolbox } from "./toolbox.ts";

/**
 * Finds the tool calls in a model's reply, in any of the five spellings that models use. Run only those that are `ok`:
 * such a call is whole, is to a declared tool, and fits its schema. With no tools declared, any name is accepted.
 *
 * @example
 * const tools = [{ name: "read", parameters: z.object({ path: z.string() }) }];
 * const { calls } = extractToolCalls('<invoke name="read"><parameter name="path">a.ts</parameter></invoke>', tools);
 * for (const call of calls) if (call.ok) console.log(call.name, call.arguments); // read { path: "a.ts" }
 */
export function extractToolCalls<const Called extends Tool>(
  text: string,
  tools: readonly Called[],
  options: ReplyOptions = {},
): ToolCallResult<Called> {
  expectString("text", text);
  return readReply(text, new CallJob(loadTools(tools), options)) as ToolCallResult<Called>;
}

/**
 * Finds tool calls as a reply arrives, and yields a result whenever a call or the prose has changed. The last result is
 * the one that `extractToolCalls` gives for the whole text. Before it, a call is `ok` only if it needed no repair.
 *
 * @example
 * for await (const { calls, prose } of extractToolCallStream(textStream, tools)) render(prose, calls);
 */
export function extractToolCallStream<const Called extends Tool>(
  source: StreamSource,
  tools: readonly Called[],
  options: ReplyOptions = {},
): AsyncGenerator<ToolCallResult<Called>, void> {
  expectStreamSource(source);
  return streamReply(source, new CallJob(loadTools(tools), options)) as AsyncGenerator<ToolCallResult<Called>, void>;
}

/**
 * Finds tool calls in a reply whose chunks you hand over yourself, as from a callback. `write` returns the calls that
 * have just ended. A result is made only when you ask for one.
 *
 * @example
 * const reader = createToolCallReader(tools);
 * socket.onmessage = ({ data }) => reader.write(data).forEach(announce);
 * socket.onclose = () => run(reader.end().calls.filter((call) => call.ok));
 */
export function createToolCallReader<const Called extends Tool>(
  tools: readonly Called[],
  options: ReplyOptions = {},
): ToolCallReader<Called> {
  const toolbox = loadTools(tools);
  return new PushedCalls(new Follower(new CallJob(toolbox, options)), toolbox) as ToolCallReader<Called>;
}

const ANNOUNCES_EXAMPLE =
  /\b(?:examples?|e\.g|for instance|such as|like|would|could|syntax|format|template|how to)\b|例/i;
const CALL_BEGINS = /^<[^\s/=]*(?:function=|invoke )/;
const AFTER_LAST_FENCE = /^\s*(?:`{3,}|~{3,})?\s*$/;

class CallJob implements Job<ToolCallResult, CallPreview> {
  readonly settings: Settings;
  readonly vocabulary: Vocabulary;
  readonly root: Slot = { name: "", shape: TEXT_SHAPE };
  readonly layout: Layout;
  readonly #toolbox: Toolbox;
  #quoted: Element[] = [];

  constructor(toolbox: Toolbox, options: ReplyOptions) {
    this.settings = resolveSettings(options, false);
    this.vocabulary = toolbox.vocabulary;
    this.layout = layOutReply(toolbox);
    this.#toolbox = toolbox;
  }

  /** A model that means a fenced call makes no other kind, does not announce an example, and then waits for the result. */
  findQuotedInFences({ root, scanner }: Reader): Set<string> | undefined {
    const all = root.childrenNamed(CALL);
    const fenced = all.filter(({ isFenced }) => isFenced);
    const last = fenced.at(-1);
    if (!last) return undefined;
    const endsReply = last.state === "open" || AFTER_LAST_FENCE.test(scanner.text.slice(last.end).trim());
    const isAnnounced = fenced.some(({ fenceIntroduction = "" }) => ANNOUNCES_EXAMPLE.test(fenceIntroduction));
    if (fenced.length === all.length && endsReply && !isAnnounced) return undefined;
    this.#quoted = fenced;
    return new Set([CALL]);
  }

  finish(reader: Reader, stop: Finding | undefined): ToolCallResult {
    const { root, scanner, openThought } = reader;
    const report = new Report(scanner.text.slice(0));
    const callReader = new CallReader(this.#toolbox, scanner, this.settings, report);
    const calls: ToolCall[] = [];
    for (const finding of root.findings ?? []) report.add(finding, []);
    const add = (element: Element): void => {
      const errorCount = report.errorCount;
      const drafts = callReader.read(element, calls.length);
      const isSound = report.errorCount === errorCount;
      for (const draft of drafts) {
        if (openThought && element.start >= openThought.end) draft.isWhole = false;
        const call = callReader.check(draft, calls.length, spanOf(element, report.lines));
        calls.push(isSound || !call.ok ? call : { ...call, arguments: draft.arguments, ok: false });
      }
    };
    for (const outer of root.childrenNamed(CALL)) {
      add(outer);
      for (const inner of callsIn(outer)) add(inner);
    }
    if (stop?.code === "CUT_OFF" && reader.top === root && CALL_BEGINS.test(scanner.unfinished)) {
      calls.push({
        name: "",
        arguments: {},
        ok: false,
        incomplete: true,
        span: report.lines.spanAt(stop.start, stop.end),
      });
    }
    this.#reportEnd(reader, stop, calls, report);
    return { ok: report.errorCount === 0, calls, prose: reader.prose.text, diagnostics: report.toDiagnostics() };
  }

  #reportEnd({ top, openThought }: Reader, stop: Finding | undefined, calls: ToolCall[], report: Report): void {
    const last = calls.at(-1);
    for (const { start, end } of this.#quoted) {
      const message = "This call is in a code fence, so it was taken for an example. To make it, write it without one.";
      report.add({ code: "QUOTED_CALL", message, start, end }, []);
    }
    if (openThought && last?.incomplete) {
      const { written, start, end } = openThought;
      const message = `<${written}> has no end tag, so the calls after it were not made. Write </${written}> before them.`;
      report.add({ code: "CUT_OFF", message, start, end }, []);
    }
    if (!stop) return;
    // A stop sequence often takes the place of the wrapper's end tag. The call before it is whole all the same.
    if (
      stop.code === "CUT_OFF" &&
      top.tag &&
      stop.start === stop.end &&
      last &&
      !calls.some(({ incomplete }) => incomplete)
    ) {
      const message = `<${top.label}> has no end tag. Write </${top.label}> after the call.`;
      report.add({ code: "UNCLOSED_TAG", message, start: top.tag.start, end: top.tag.end }, [calls.length - 1]);
    } else report.add(stop, last?.incomplete ? [calls.length - 1] : []);
  }

  refuse(finding: Finding): ToolCallResult {
    const report = new Report("");
    report.add(finding, []);
    return { ok: false, calls: [], prose: "", diagnostics: report.toDiagnostics() };
  }

  preview(reader: Reader): CallPreview {
    return new CallPreview(reader, this.#toolbox, this.settings);
  }
}
