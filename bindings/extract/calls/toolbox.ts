// The tools that a caller declares, in the form that reading needs.

import { describeValue, expectArray } from "../../core/arguments.ts";
import { isObject } from "../schema/json.ts";
import { keyOf, Vocabulary } from "../schema/names.ts";
import { loadSchema, type Schema } from "../schema/schema.ts";

/** The keys of the tags that stand around calls, of those that begin one, and of those inside one. */
export const WRAPPER_WORDS = ["toolcall", "toolcalls", "functioncall", "functioncalls"];
export const CALL_WORDS = ["function", "invoke"];
const PARAMETER_WORDS = ["parameter", "argkey", "argvalue"];

export const ANY_ARGUMENTS = loadSchema({ type: "object" }, "parameters");

export interface DeclaredTool {
  name: string;
  schema: Schema;
}

export class Toolbox {
  readonly tools: readonly DeclaredTool[];
  readonly vocabulary: Vocabulary;
  readonly #byName: Map<string, DeclaredTool>;
  readonly #byKey: Map<string, DeclaredTool>;

  constructor(tools: DeclaredTool[]) {
    this.tools = tools;
    this.#byName = new Map(tools.map((tool) => [tool.name, tool]));
    this.#byKey = new Map(tools.map((tool) => [keyOf(tool.name), tool]));
    const twice = tools.find((tool) => this.#byName.get(tool.name) !== tool);
    if (twice) throw new TypeError(`tools has more than one tool named ${describeValue(twice.name)}.`);
    const keys = tools.flatMap(({ name, schema }) => [keyOf(name), ...schema.vocabulary.keys]);
    this.vocabulary = new Vocabulary([...WRAPPER_WORDS, ...CALL_WORDS, ...PARAMETER_WORDS, ...keys], true);
  }

  /** The schema of a tool's arguments. With no tools declared, any name has one. */
  schemaOf(name: string): Schema | undefined {
    return this.tools.length === 0 ? ANY_ARGUMENTS : this.#byName.get(name)?.schema;
  }

  /** The tool that a tag is named after. */
  find(written: string, key: string): DeclaredTool | undefined {
    return this.#byName.get(written) ?? this.#byKey.get(key);
  }
}

const loaded = new WeakMap<object, Toolbox>();

/** Throws a `TypeError` for a list that cannot be used. */
export function loadTools(source: readonly unknown[]): Toolbox {
  expectArray("tools", source);
  const tools = source.map(loadTool);
  const known = loaded.get(source);
  const isUnchanged = ({ name, schema }: DeclaredTool, at: number): boolean =>
    name === tools[at].name && schema === tools[at].schema;
  if (known?.tools.length === tools.length && known.tools.every(isUnchanged)) return known;
  const toolbox = new Toolbox(tools);
  loaded.set(source, toolbox);
  return toolbox;
}

/** The lists that the APIs of OpenAI, Anthropic and MCP take are read too. Otherwise their schemas would go unchecked. */
function loadTool(source: unknown, index: number): DeclaredTool {
  const tool = isObject(source) && isObject(source.function) ? source.function : source;
  if (!isObject(tool) || typeof tool.name !== "string" || tool.name === "") {
    throw new TypeError(`tools[${index}] has no name. A tool is an object such as { name: "read", parameters }.`);
  }
  const parameters = tool.parameters ?? tool.inputSchema ?? tool.input_schema;
  const saysNothing =
    parameters === undefined ||
    (isObject(parameters) && !("~standard" in parameters) && Object.keys(parameters).length === 0);
  return {
    name: tool.name,
    schema: saysNothing ? ANY_ARGUMENTS : loadSchema(parameters, `The schema of ${tool.name}`),
  };
}
