import type { Diagnostic } from "../core/diagnostic.ts";
import type { MemoryOptions } from "../core/memory.ts";
import type { Span } from "../core/position.ts";
import type { StreamChunk } from "../core/stream.ts";

/** A fault that a Standard Schema finds in a value. */
export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type StandardResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** The parts of Standard Schema and Standard JSON Schema (https://standardschema.dev) that are used here. */
export interface StandardProperties<Input = unknown, Output = unknown> {
  readonly vendor: string;
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
  readonly jsonSchema: {
    readonly input: (options: {
      readonly target: "draft-2020-12";
      readonly libraryOptions?: Record<string, unknown> | undefined;
    }) => Record<string, unknown>;
  };
}

/**
 * The description of an object: a plain JSON Schema, or a schema of Zod 4.2, ArkType, Valibot (through
 * `toStandardJsonSchema`) or any other library that has `~standard.jsonSchema`. It is read once, when it is first used.
 */
export type ReplySchema =
  { readonly "~standard": StandardProperties } | (object & { readonly "~standard"?: undefined });

type TypeOf<Schema, Side extends "input" | "output"> = Schema extends { readonly "~standard": StandardProperties }
  ? NonNullable<Schema["~standard"]["types"]>[Side]
  : Record<string, unknown>;

/** The type of a value as a model writes it, before the schema's defaults and transforms. */
export type SchemaInput<Schema> = TypeOf<Schema, "input">;

/** The type of a value that has passed the schema. */
export type SchemaOutput<Schema> = TypeOf<Schema, "output">;

/** A value of which any property, at any level, may still be missing. */
export type PartialValue<Value> = Value extends readonly (infer Item)[]
  ? PartialValue<Item>[]
  : Value extends object
    ? { [Key in keyof Value]?: PartialValue<Value[Key]> }
    : Value;

/** The options of `extractObject`, `extractToolCalls` and their streams. */
export interface ReplyOptions extends MemoryOptions {
  /** Whether a string with one line of text loses the white space around it. By default it does, except in tool calls. */
  trim?: boolean;
  /** Turn `&lt;` into `<`, and so on. The default is false. */
  decodeEntities?: boolean;
  /** Remove a Markdown fence around a whole string. The default is false. */
  unfence?: boolean;
  /** A tag that is already open, because its start tag was in the prompt. */
  startsInside?: string;
}

/** The kinds of fault in a reply. The first seven are errors, and the rest are warnings. */
export type ReplyCode =
  | "CUT_OFF"
  | "MISSING_VALUE"
  | "INVALID_VALUE"
  | "UNKNOWN_TOOL"
  | "MALFORMED_CALL"
  | "TOO_DEEP"
  | "TOO_LARGE"
  | "UNCLOSED_TAG"
  | "UNOPENED_TAG"
  | "MISMATCHED_TAG"
  | "MALFORMED_TAG"
  | "REPEATED_TAG"
  | "READ_AS_TEXT"
  | "IGNORED_TEXT"
  | "LOOSE_JSON"
  | "ASSUMED_VALUE"
  | "QUOTED_CALL";

/** A fault in a reply. Its message can go back to the model as it is. */
export interface ReplyDiagnostic extends Diagnostic<ReplyCode> {
  /** The way to the value that it concerns, such as `["file", 1, "path"]`. For a call, it starts with the call's index. */
  path: (string | number)[];
}

interface ReplyResult {
  /** The text outside the schema's tags, as it was written. */
  prose: string;
  /** Each repair is a warning. A stream lists them in its last result. */
  diagnostics: ReplyDiagnostic[];
}

/** What `extractObject` returns. Check `ok` to reach `value`. */
export type ObjectResult<Schema = object> = ReplyResult & {
  /** All that could be read, whether or not it is whole and fits the schema. */
  partial: PartialValue<SchemaInput<Schema>>;
  /** The text ends inside a tag or a value. In a stream, it is also true until the last result. */
  incomplete: boolean;
} & (
    | {
        /** The value fits the schema, and nothing was cut off. */
        ok: true;
        /** The value, after the schema's defaults and transforms. */
        value: SchemaOutput<Schema>;
      }
    | { ok: false; value?: undefined }
  );

/** A tool that a model may call. */
export interface Tool {
  /** The name that a call gives. */
  readonly name: string;
  /** The schema of its arguments. Without one, any arguments are accepted. */
  readonly parameters?: ReplySchema | undefined;
}

type ReadyCall<Called> = Called extends Tool
  ? {
      /** The call is whole, is to a declared tool, and fits its schema. Run no other. */
      ok: true;
      name: Called["name"];
      /** The arguments, after the schema's defaults and transforms. */
      arguments: SchemaOutput<Called["parameters"]>;
    }
  : never;

/** A call in a reply. Once `ok` is checked, `name` tells the type of `arguments`. */
export type ToolCall<Called extends Tool = Tool> = {
  /** The text ends before the call does. */
  incomplete: boolean;
  /** Where the call is written. */
  span: Span;
} & (
  | ReadyCall<[Called] extends [never] ? Tool : Called>
  | { ok: false; name: string; arguments: Record<string, unknown> }
);

/** What `extractToolCalls` returns. */
export interface ToolCallResult<Called extends Tool = Tool> extends ReplyResult {
  /** No diagnostic is an error, so every call is `ok`. In a stream, it is false until the last result. */
  ok: boolean;
  /** The calls, in the order in which they were written. */
  calls: ToolCall<Called>[];
}

interface ReplyReader<Result> {
  /** The result for the text so far, as a stream would yield it. It stays the same object until something changes. */
  readonly current: Result;
  /** Says that the reply is over, and returns the result for its whole text. */
  end(): Result;
}

/** What `createObjectReader` returns. */
export interface ObjectReader<Schema = object> extends ReplyReader<ObjectResult<Schema>> {
  /** Takes the next piece of the reply, as a string or as bytes. */
  write(chunk: StreamChunk): void;
}

/** What `createToolCallReader` returns. */
export interface ToolCallReader<Called extends Tool = Tool> extends ReplyReader<ToolCallResult<Called>> {
  /** Takes the next piece of the reply, as a string or as bytes, and returns the calls that have just ended. */
  write(chunk: StreamChunk): ToolCall<Called>[];
}
