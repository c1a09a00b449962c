// From the element of a call, or of a wrapper around some, to the calls as the caller gets them.

import { describeValue } from "../../core/arguments.ts";
import { excerpt } from "../../core/excerpt.ts";
import type { Span } from "../../core/position.ts";
import type { Element, Finding } from "../read/element.ts";
import { isJsonEnding, type JsonReader, readJson } from "../read/json-reader.ts";
import { COSTS } from "../read/limits.ts";
import type { Scanner } from "../read/scanner.ts";
import type { ReplyCode, ToolCall } from "../reply-types.ts";
import { getOwn, isObject, type JsonObject } from "../schema/json.ts";
import { allowsAnyString, Leaves, looseJson, tooDeep } from "../value/leaves.ts";
import type { Report } from "../value/report.ts";
import type { TextRules } from "../value/text.ts";
import { Values } from "../value/values.ts";
import { callsIn, KEY, type NamedCall, readWord, TOOL_NAME } from "./spellings.ts";
import { ANY_ARGUMENTS, type Toolbox } from "./toolbox.ts";

/** A call that has been read and not yet checked. */
export interface Draft {
  element: Element;
  name: string;
  arguments: JsonObject;
  isWhole: boolean;
  /** Why it cannot be run, whatever its tool and arguments are. */
  fault?: Finding | undefined;
}

const ARGUMENT_KEYS = ["arguments", "parameters", "args", "input"];
const MAX_LISTED_TOOLS = 40;
const JSON_FORM = 'Write {"name": …, "arguments": {…}} in valid JSON.';

const at = ({ start, end }: Element, code: ReplyCode, message: string): Finding => ({ code, message, start, end });

export class CallReader {
  readonly leaves: Leaves;
  readonly #values: Values;
  readonly #toolbox: Toolbox;
  readonly #scanner: Scanner;
  readonly #rules: TextRules;
  #framedRules: TextRules | undefined;
  readonly #report: Report | undefined;

  constructor(toolbox: Toolbox, scanner: Scanner, rules: TextRules, report?: Report) {
    this.#toolbox = toolbox;
    this.#scanner = scanner;
    this.#rules = rules;
    this.#report = report;
    this.leaves = new Leaves(scanner, rules);
    this.#values = new Values(this.leaves, report);
    this.#values.assumesEmptyLists = false;
  }

  /** The calls that an element is itself. A wrapper around the elements of calls is none. `index` is the first one's. */
  read(element: Element, index: number): Draft[] {
    const values = this.#values;
    const { layout, state } = element;
    const { tool } = element.slot as Partial<NamedCall>;
    const isWrapper = tool === undefined && (layout.form === "items" || callsIn(element).length > 0);
    values.path = [index];
    if (isWrapper || layout.form === "json") values.noteFindings(element);
    if (isWrapper) return this.#readEmpty(element);
    if (layout.form === "json") return this.#readJson(element, tool, index);

    const name = tool ?? readWord(element.childrenNamed(TOOL_NAME.name)[0], this.#scanner);
    const { shape } = this.#toolbox.schemaOf(name) ?? ANY_ARGUMENTS;
    this.leaves.rules = this.#rulesFor(element);
    const draft: Draft = { element, name, arguments: values.object(element, shape), isWhole: state === "closed" };
    if (draft.isWhole) draft.fault = tool === undefined ? this.#checkPairs(element, name, index) : checkText(element);
    return [draft];
  }

  /** Checks a call against its tool. */
  check({ element, name, arguments: given, isWhole, fault }: Draft, index: number, span: Span): ToolCall {
    const report = this.#report;
    const refused: ToolCall = { name, arguments: given, ok: false, incomplete: !isWhole, span };
    const schema = this.#toolbox.schemaOf(name);
    if (!isWhole) return refused;
    if (fault || !schema) {
      report?.add(fault ?? at(element, "UNKNOWN_TOOL", this.#describeUnknown(name)), [index]);
      return refused;
    }
    const verdict = schema.validate(given, element.end - element.start);
    if (!verdict.issues) return { name, arguments: verdict.value as JsonObject, ok: true, incomplete: false, span };
    report?.addIssues(verdict.issues, given, element, [index], `the call to ${excerpt(name)}`);
    return refused;
  }

  #rulesFor({ tag }: Element): TextRules {
    if (tag?.name.word !== "function") return this.#rules;
    const { trim, decodeEntities, unfence } = this.#rules;
    this.#framedRules ??= { trim, decodeEntities, unfence, isFramed: true };
    return this.#framedRules;
  }

  #describeUnknown(name: string): string {
    const { tools } = this.#toolbox;
    const advice = tools.length > MAX_LISTED_TOOLS ? "" : ` Use one of: ${tools.map((tool) => tool.name).join(", ")}.`;
    return `There is no tool named ${describeValue(name)}.${advice}`;
  }

  #readEmpty(element: Element): Draft[] {
    // A doubled start tag, and an empty <function_calls>, promise no call.
    const mayBeEmpty =
      element.state === "closed" && (element.end === element.contentEnd || element.tag?.name.word.endsWith("s"));
    if (element.groups || element.state === "open" || (mayBeEmpty && this.leaves.written(element).trim() === ""))
      return [];
    const fault = at(
      element,
      "MALFORMED_CALL",
      `<${element.label}> holds no call to a declared tool. Name the tool in it.`,
    );
    return [{ element, name: "", arguments: {}, isWhole: element.state === "closed", fault }];
  }

  #checkPairs(element: Element, name: string, index: number): Finding | undefined {
    let valueCount = 0;
    for (const { elements } of element.groups?.values() ?? []) {
      for (const child of elements) {
        if (child.slot === KEY) for (const finding of child.findings ?? []) this.#report?.add(finding, [index]);
        if (!child.slot.isHidden) valueCount++;
      }
    }
    if (/[\s<>(){}]/.test(name) && !this.#toolbox.tools.some((tool) => tool.name === name)) {
      return at(element, "MALFORMED_CALL", `<${element.label}> must begin with a tool's name, and then its arguments.`);
    }
    if (valueCount === element.childrenNamed(KEY.name).length && !element.hasStrayText) return undefined;
    return at(element, "MALFORMED_CALL", "Give each argument as one <arg_key> and one <arg_value>.");
  }

  /** The element holds the arguments of `tool`, or else one or more whole calls. */
  #readJson(element: Element, tool: string | undefined, index: number): Draft[] {
    const { state } = element;
    if (state === "open") return this.#previewJson(element, tool);
    const drafts: Draft[] = [];
    let rest = this.leaves.written(element);
    let json = element.json && element.json.offset <= element.contentEnd ? element.json : undefined;
    do {
      const base = json ? element.contentStart : 0;
      json ??= readJson(rest, this.#scanner.budget);
      if (json.status !== "done" || (tool !== undefined && state === "cut")) {
        const fault =
          json.status === "too-deep" ? tooDeep(element) : at(element, "MALFORMED_CALL", describeBroken(json));
        const partial = this.#toDrafts(json.snapshot(() => true) ?? {}, element, tool);
        return drafts.concat(partial.map((draft) => ({ ...draft, isWhole: state === "closed", fault })));
      }
      if (json.isLoose) this.#report?.add(looseJson(element), [index + drafts.length]);
      for (const draft of this.#toDrafts(json.value, element, tool)) drafts.push(draft);
      rest = rest.slice(json.offset - base).replace(/^\s*[,;]/, "");
      json = undefined;
    } while (tool === undefined && /^\s*\{/.test(rest));
    if (isJsonEnding(rest)) return drafts;
    // The JSON ended too soon, most likely at a quote that was not escaped, so its values cannot be trusted.
    const fault = at(element, "MALFORMED_CALL", `The call has more text after its JSON. ${JSON_FORM}`);
    return drafts.map((draft) => ({ ...draft, isWhole: state === "closed", fault }));
  }

  #previewJson(element: Element, tool: string | undefined): Draft[] {
    const { json } = element;
    if (!json) return [];
    this.leaves.work += json.width;
    const name = tool ?? getOwn(json.outermost, "name");
    const { shape } = this.#toolbox.schemaOf(String(name)) ?? ANY_ARGUMENTS;
    const inArguments = tool === undefined ? 1 : 0;
    const value = json.snapshot(
      (path) => path.length > inArguments && isObjectKey(path[0]) && allowsAnyString(shape, path.slice(inArguments)),
    );
    if (!isObject(value)) return [];
    const drafts = this.#toDrafts(value, element, tool);
    for (const draft of drafts) draft.isWhole = false;
    return drafts;
  }

  #toDrafts(value: unknown, element: Element, tool: string | undefined): Draft[] {
    if (tool !== undefined) return [{ element, name: tool, arguments: isObject(value) ? value : {}, isWhole: true }];
    return (Array.isArray(value) && value.length > 0 ? value : [value]).map((written) => {
      if (this.#report) this.#scanner.budget.spend(COSTS.element);
      const inner = getOwn(written, "function");
      const call = isObject(inner) ? inner : written;
      const name = getOwn(call, "name");
      const given = this.#findArguments(call);
      const isSound = typeof name === "string" && name !== "" && given !== undefined;
      const fault = isSound
        ? undefined
        : at(element, "MALFORMED_CALL", `The call lacks a name or its arguments. ${JSON_FORM}`);
      return { element, name: typeof name === "string" ? name : "", arguments: given ?? {}, isWhole: true, fault };
    });
  }

  /** OpenAI's form has the arguments as JSON in a string. A call with other keys and none for them has lost them. */
  #findArguments(call: unknown): JsonObject | undefined {
    if (!isObject(call)) return undefined;
    const key = ARGUMENT_KEYS.find((name) => Object.hasOwn(call, name));
    if (key === undefined)
      return Object.keys(call).every((name) => ["name", "id", "type"].includes(name)) ? {} : undefined;
    const given = call[key] ?? {};
    if (typeof given !== "string") return isObject(given) ? given : undefined;
    if (given.trim() === "") return {};
    const { value, offset } = readJson(given, this.#scanner.budget);
    return isObject(value) && isJsonEnding(given.slice(offset)) ? value : undefined;
  }
}

const isObjectKey = (step: string | number): boolean => typeof step === "string";

function describeBroken({ status }: JsonReader): string {
  const fault = status === "open" ? "lacks a closing quote or bracket" : "is not valid";
  return `The JSON in the call ${fault}. Write the call again.`;
}

/** Text between a call's parameters was meant for one of them, so the call would run without it. */
function checkText(element: Element): Finding | undefined {
  if (!element.hasStrayText) return undefined;
  return at(element, "MALFORMED_CALL", "The call has text that is in no parameter. Put each argument in its own tag.");
}
