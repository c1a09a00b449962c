// Text to syntax tree, through Tree-sitter.
//
// Tree-sitter parses one window of the text at a time. A token does not depend on what came before it, so a window can
// start at any token. Its memory then stays small, its error recovery is bounded, and a limit can stop it early.
// A list node without errors keeps the form that Tree-sitter gave it. The tokens of any other, which has an ERROR or
// MISSING node inside or is cut by the window, are paired by the stack and judged by the dialect.

import type { TextSource } from "../core/position.ts";
import type { Leaves } from "../wasm/leaves.ts";
import { TreeBuilder } from "./builder.ts";
import type { Dialect, Sequel, TokenKind } from "./dialect.ts";
import type { ListStack } from "./list-stack.ts";
import type { RecoveryOptions } from "./options.ts";
import { CLOSE, type Form, type Kind, Mark, OPEN, type Run } from "./syntax.ts";

/** Large enough that few lists are cut; small enough for the tree to stay in the processor's cache. */
export const WINDOW_LENGTH = 16_384;

/** Lets a caller take over a token before it is built: `"skip"` leaves it out, and `"stop"` ends the reading there. */
export type Intercept = (kind: Kind, start: number, end: number) => "skip" | "stop" | undefined;

export interface ReadOptions {
  /** False if more text may come, so that tokens it could change are left unread. */
  isFinal: boolean;
  firstWindow?: number;
  intercept?: Intercept;
  /** Reading ends with the parenthesis that passes one of these. */
  limits?: RecoveryOptions;
}

/** A dialect's kinds and forms by Tree-sitter's type ids. */
interface TypeTables {
  kinds: (Kind | undefined)[];
  /** For a list node: its form without a label, then with one. */
  forms: ([Form, Form | undefined] | undefined)[];
}

const tablesByDialect = new Map<Dialect, TypeTables>();

function typeTables(dialect: Dialect): TypeTables {
  let tables = tablesByDialect.get(dialect);
  if (!tables) {
    const names = Array.from(dialect.grammar.language.types);
    const kinds = [OPEN, CLOSE, ...dialect.tokenKinds];
    tables = {
      kinds: names.map((name) => kinds.find((kind) => kind.name === name)),
      forms: names.map((name) => {
        const forms = dialect.forms.filter((form) => form.kind.name === name);
        return forms.length > 0 ? [forms[0], forms.find((form) => form.isLabelled)] : undefined;
      }),
    };
    tablesByDialect.set(dialect, tables);
  }
  return tables;
}

type AnyStack = ListStack<unknown, unknown>;

export class Reader {
  readonly #stack: AnyStack;
  readonly #dialect: Dialect;
  readonly #tables: TypeTables;

  constructor(dialect: Dialect, stack: AnyStack) {
    this.#stack = stack;
    this.#dialect = dialect;
    this.#tables = typeTables(dialect);
  }

  /** Feeds the stack from `from`, which must not be inside a token. Returns the offset to go on from. */
  read(source: Pick<TextSource, "length" | "slice">, from: number, options: ReadOptions): number {
    let position = from;
    let length = options.firstWindow ?? WINDOW_LENGTH;
    while (position < source.length) {
      const end = Math.min(position + length, source.length);
      const isLastWindow = end === source.length;
      const window = source.slice(position, end);
      const leaves = this.#dialect.grammar.readLeaves(window);
      const settled = isLastWindow && options.isFinal ? leaves.count : this.#countSettled(leaves, window);
      const fed = this.#feed(leaves, settled, window, position, options);
      const consumed = fed < leaves.count ? leaves.start(fed) : window.length;
      position += consumed;
      if (fed < settled || isLastWindow || isPastLimits(this.#stack, options.limits)) break;
      // Growing the window for a long token keeps the work on it linear.
      length = Math.max(Math.min(4 * length, WINDOW_LENGTH), 4 * (window.length - consumed));
    }
    return position;
  }

  /** How many leading tokens would be the same whatever text followed the window. */
  #countSettled(leaves: Leaves, window: string): number {
    const last = leaves.count - 1;
    for (let index = this.#dialect.looksFarAhead ? 0 : Math.max(last, 0); index <= last; index++) {
      const kind = this.#tables.kinds[leaves.type(index)];
      if (kind === OPEN || kind === CLOSE) continue;
      const end = leaves.end(index);
      const sequel: Sequel = index < last ? "token" : end < window.length ? "space" : "nothing";
      if ((kind as TokenKind).mayChange(sequel, window, leaves.start(index))) return index;
    }
    return leaves.count;
  }

  /** Returns how many tokens were taken. */
  #feed(leaves: Leaves, count: number, window: string, offset: number, { intercept, limits }: ReadOptions): number {
    const stack = this.#stack;
    const { kinds, forms } = this.#tables;
    // The forms of the open lists that Tree-sitter accepted. Those are always the innermost ones.
    const accepted: Form[] = [];
    for (let index = 0; index < count; index++) {
      const kind = kinds[leaves.type(index)] as Kind;
      const start = leaves.start(index);
      const end = leaves.end(index);
      const verdict = intercept?.(kind, offset + start, offset + end);
      if (verdict === "stop") return index;
      if (verdict === "skip") continue;

      const parent = leaves.parent(index);
      const parentForms = parent < forms.length ? forms[parent] : undefined;
      if (kind === OPEN) {
        stack.open(offset + start);
        if (parentForms) accepted.push(parentForms[0]);
      } else if (kind === CLOSE) {
        stack.close(offset + start, accepted.pop());
      } else {
        stack.addToken(kind as TokenKind, window, start, end, offset);
        // A label that no `atom` node wraps is the list's `label` field: the outcome of the grammar's conflict.
        const isLabel = (kind.marks & (Mark.term | Mark.head)) === Mark.term && accepted.length > 0;
        if (isLabel && parentForms?.[1]) accepted[accepted.length - 1] = parentForms[1];
        continue;
      }
      if (isPastLimits(stack, limits)) return index + 1;
    }
    return count;
  }
}

/** Feeds `stack` a whole text, or as much as can matter under the limits. Returns whether it stayed within them. */
export function readAll(dialect: Dialect, source: TextSource, stack: AnyStack, limits?: RecoveryOptions): boolean {
  new Reader(dialect, stack).read(source, 0, { isFinal: true, limits });
  return !isPastLimits(stack, limits);
}

export function readTree<Meaning>(dialect: Dialect, source: TextSource, limits?: RecoveryOptions): Run<Meaning> {
  const builder = new TreeBuilder<Meaning>(dialect);
  readAll(dialect, source, builder, limits);
  return builder.finish();
}

export function isPastLimits(stack: AnyStack, limits: RecoveryOptions | undefined): boolean {
  return limits !== undefined && (stack.depth > limits.maxDepth || stack.strayCount > limits.maxRecoveries);
}
