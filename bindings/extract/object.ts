import { expectString } from "../core/arguments.ts";
import type { OffsetRange } from "../core/position.ts";
import { expectStreamSource, type StreamSource } from "../core/stream.ts";
import type { Finding, Layout, Slot } from "./read/element.ts";
import { Follower, streamReply } from "./read/follow.ts";
import { isJsonEnding, readJson } from "./read/json-reader.ts";
import { layOutFields } from "./read/layout.ts";
import type { Reader } from "./read/reader.ts";
import { type Job, type Preview, readReply, resolveSettings, type Settings } from "./read/reply.ts";
import type { ObjectReader, ObjectResult, ReplyOptions, ReplySchema } from "./reply-types.ts";
import { isObject, isSame, type JsonObject, type Path } from "./schema/json.ts";
import type { Vocabulary } from "./schema/names.ts";
import { loadSchema, type Schema } from "./schema/schema.ts";
import type { ObjectShape } from "./schema/shape.ts";
import { Leaves, looseJson, tooDeep } from "./value/leaves.ts";
import { Report } from "./value/report.ts";
import { pathTo, Values } from "./value/values.ts";

/**
 * Reads a model's reply as the object that a schema describes. Only the tags that the schema names are markup, and all
 * other text is kept as written. No text throws. A schema that cannot be used throws a `TypeError`.
 *
 * @example
 * const Review = z.object({ verdict: z.enum(["approve", "reject"]), reason: z.string() });
 * const { ok, value } = extractObject("<verdict>Reject</verdict><reason>Use Set<T>.</reason>", Review);
 * if (ok) console.log(value); // { verdict: "reject", reason: "Use Set<T>." }
 */
export function extractObject<Schema extends ReplySchema>(
  text: string,
  schema: Schema,
  options: ReplyOptions = {},
): ObjectResult<Schema> {
  expectString("text", text);
  return readReply(text, new ObjectJob(loadSchema(schema, "schema"), options)) as ObjectResult<Schema>;
}

/**
 * Reads a reply as it arrives, and yields a result whenever `partial` or `prose` has changed. The last result is the
 * one that `extractObject` gives for the whole text, and no other is `ok`.
 *
 * @example
 * for await (const { partial } of extractObjectStream(textStream, Review)) render(partial);
 */
export function extractObjectStream<Schema extends ReplySchema>(
  source: StreamSource,
  schema: Schema,
  options: ReplyOptions = {},
): AsyncGenerator<ObjectResult<Schema>, void> {
  expectStreamSource(source);
  const job = new ObjectJob(loadSchema(schema, "schema"), options);
  return streamReply(source, job) as AsyncGenerator<ObjectResult<Schema>, void>;
}

/**
 * Reads a reply whose chunks you hand over yourself, as from a callback. It makes a result only when you ask for one.
 *
 * @example
 * const reader = createObjectReader(Review);
 * socket.onmessage = ({ data }) => reader.write(data);
 * setInterval(() => render(reader.current.partial), 50);
 * socket.onclose = () => save(reader.end());
 */
export function createObjectReader<Schema extends ReplySchema>(
  schema: Schema,
  options: ReplyOptions = {},
): ObjectReader<Schema> {
  const follower = new Follower<ObjectResult>(new ObjectJob(loadSchema(schema, "schema"), options));
  return {
    write: (chunk) => void follower.write(chunk),
    get current() {
      return follower.current as ObjectResult<Schema>;
    },
    end: () => follower.end() as ObjectResult<Schema>,
  };
}

/** Like `extractObject`, but it also tells where in the text the part at any path is written. */
export function locateObject(text: string, schema: ReplySchema): [ObjectResult, (path: Path) => OffsetRange] {
  const job = new ObjectJob(loadSchema(schema, "The schema"), {});
  return [readReply(text, job), job.locate];
}

export class ObjectJob implements Job<ObjectResult> {
  readonly settings: Settings;
  readonly vocabulary: Vocabulary;
  readonly root: Slot;
  readonly layout: Layout;
  /** Where a part of the last whole reply's value is written. */
  locate: (path: Path) => OffsetRange = () => ({ start: 0, end: 0 });
  readonly #schema: Schema;

  constructor(schema: Schema, options: ReplyOptions) {
    this.settings = resolveSettings(options, true);
    this.vocabulary = schema.vocabulary;
    this.root = { name: "", shape: schema.shape };
    this.layout = layOutFields(schema.shape.fields as ObjectShape);
    this.#schema = schema;
  }

  findQuotedInFences({ root }: Reader): Set<string> | undefined {
    const names = new Set<string>();
    for (const [name, { elements }] of root.groups ?? []) {
      if (elements.some(({ isFenced }) => isFenced) && elements.some(({ isFenced }) => !isFenced)) names.add(name);
    }
    return names.size > 0 ? names : undefined;
  }

  finish(reader: Reader, stop: Finding | undefined): ObjectResult {
    const { root, scanner, openThought } = reader;
    const report = new Report(scanner.text.slice(0));
    const json = root.groups || stop ? undefined : this.#readAsJson(reader, report);
    const partial =
      json?.partial ?? new Values(new Leaves(scanner, this.settings), report).object(root, this.root.shape);
    const prose = json?.prose ?? reader.prose.text;
    this.locate = (path) => report.locate(root, partial, path);
    let cut = stop ?? json?.cut;
    if (openThought) {
      const { written, start, end } = openThought;
      const message = `<${written}> has no end tag. Write </${written}> before the answer.`;
      // With no value after it, the reply stopped while the model was still thinking.
      if ((root.lastChild?.start ?? -1) > start) report.add({ code: "UNCLOSED_TAG", message, start, end }, []);
      else if (!root.groups) cut ??= { code: "CUT_OFF", message, start, end };
    }
    if (cut) report.add(cut, pathTo(reader.top, root, partial));
    const verdict = report.errorCount === 0 ? this.#schema.validate(partial, scanner.text.length) : undefined;
    if (verdict?.issues) report.addIssues(verdict.issues, partial, root, []);
    const rest = { partial, prose, incomplete: cut?.code === "CUT_OFF", diagnostics: report.toDiagnostics() };
    return verdict && !verdict.issues
      ? { ok: true, value: verdict.value as JsonObject, ...rest }
      : { ok: false, ...rest };
  }

  /** A reply that has none of the schema's tags may be the object in JSON, alone or after a thought. */
  #readAsJson(
    { scanner, root }: Reader,
    report: Report,
  ): { partial: JsonObject; prose: string; cut?: Finding } | undefined {
    const start = scanner.tags.find(({ kind, name }) => kind === "end" && name.isReasoning)?.end ?? 0;
    for (const from of new Set([0, start])) {
      const text = scanner.text.slice(from);
      const json = readJson(text.replace(/^\uFEFF/, " "), scanner.budget);
      const partial = json.snapshot(() => true);
      const prose = scanner.text.slice(0, from);
      if (json.status === "too-deep") return { partial: {}, prose, cut: tooDeep(root) };
      if (!isObject(partial)) continue;
      const message = "The reply ends inside its JSON. Write it again, to the end.";
      if (json.status === "open")
        return { partial, prose, cut: { code: "CUT_OFF", message, start: root.end, end: root.end } };
      if (json.status !== "done" || !isJsonEnding(text.slice(json.offset))) continue;
      if (json.isLoose) report.add(looseJson({ start: from, end: root.end }), []);
      return { partial, prose };
    }
    return undefined;
  }

  refuse(finding: Finding): ObjectResult {
    const report = new Report("");
    report.add(finding, []);
    return { ok: false, partial: {}, prose: "", incomplete: false, diagnostics: report.toDiagnostics() };
  }

  preview(reader: Reader): Preview<ObjectResult> {
    const leaves = new Leaves(reader.scanner, this.settings);
    const values = new Values(leaves);
    const { shape } = this.root;
    const preview = {
      last: unfinished({}, ""),
      work: 0,
      update(shownTo: number): void {
        leaves.shownTo = shownTo;
        leaves.work = 0;
        const partial = values.object(reader.root, shape);
        const prose = reader.prose.text;
        preview.work = leaves.work;
        const { last } = preview;
        if (prose.length !== last.prose.length || !isSame(partial, last.partial))
          preview.last = unfinished(partial, prose);
      },
    };
    return preview;
  }
}

function unfinished(partial: JsonObject, prose: string): ObjectResult {
  return { ok: false, partial, prose, incomplete: true, diagnostics: [] };
}
