// Builds D3 nodes from a dialect's tokens and the repairs to its brackets.

import { inTextOrder, OPENERS, type Repair } from "../../sexp/brackets.ts";
import {
  type D3Meta,
  type D3Node,
  LIST_NAME,
  MISMATCHED_RPAREN,
  MISSING_LPAREN,
  makeError,
  makeList,
  RECOVERY,
  type Token,
} from "../nodes.ts";
import type { FaultTrace } from "../reading.ts";
import type { TokenKind, Tokens } from "./lexer.ts";
import { Operand } from "./operand.ts";

/** Only the top-level forms that are complete before `stopAt` are kept. */
export function buildTree(tokens: Tokens, repairs: readonly Repair[], stopAt: number, trace: FaultTrace): D3Node {
  const builder = new Builder(tokens.text, trace);
  const waiting = repairs.toSorted(inTextOrder).reverse();
  /** Makes the repairs up to the token at `start`. Returns whether one of them has dealt with that token. */
  const repairUpTo = (start: number): boolean => {
    while (waiting.length > 0 && waiting[waiting.length - 1].offset <= start) {
      const repair = waiting.pop() as Repair;
      builder.repair(repair);
      if (repair.action === "drop" || repair.action === "replace") return true;
    }
    return false;
  };
  for (let at = 0; at < tokens.count && tokens.end(at) <= stopAt; at++) {
    if (!repairUpTo(tokens.start(at))) builder.add(tokens.kind(at), tokens.start(at), tokens.end(at));
  }
  repairUpTo(stopAt);
  return builder.finish();
}

/** A mark such as `#inst` would run into an atom. So would `,` into `@x`, and make another mark. */
const WORD_MARK = /^#[a-zA-Z:]/;
const JOINS_MARK = /[@.]/;

class Builder {
  readonly #text: string;
  readonly #trace: FaultTrace;
  readonly #root = makeList();
  readonly #open: D3Node[] = [];
  /** The marks that wait for their term, and where the first of them stands. */
  #prefix = "";
  #prefixStart = 0;
  /** Whether the prefix ends in a mark that a following `@` or `.` would change. */
  #endsInMark = false;
  /** An annotation or a datum comment whose term is being passed. */
  #taker: { operand: Operand; isComment: boolean; start: number; end: number } | undefined;

  constructor(text: string, trace: FaultTrace) {
    this.#text = text;
    this.#trace = trace;
  }

  add(kind: TokenKind, start: number, end: number): void {
    if (kind === "comment" || kind === "unclosed_comment" || this.#isTaken(kind, end)) return;
    const value = this.#text.slice(start, end);
    // In Fennel, a `#` that touches nothing is a name.
    const isLoneHash = value === "#" && this.#text.charAt(end).trim() === "";
    if (kind === "annotation" || kind === "datum_comment") {
      this.#taker = { operand: new Operand(), isComment: kind === "datum_comment", start, end };
    } else if (kind === "prefix" && !isLoneHash) this.#addPrefix(start, end, WORD_MARK.test(value));
    else if (kind === "opener") {
      if (value.length > 1) this.#addPrefix(start, end - 1, false);
      this.#openList({ value: value[value.length - 1], i: end - 1 });
    } else if (kind === "closer") (this.#closeList().meta as D3Meta).closer = { value, i: start };
    else this.#append({ name: value, children: [], meta: this.#takeMeta({ value, i: start }) });
  }

  repair({ action, pair, offset }: Repair): void {
    const token = { value: this.#text[offset], i: offset };
    const isMarked = this.#trace === "error";
    if (action === "drop") {
      if (isMarked) this.#append(makeError(RECOVERY.SPURIOUS_RPAREN, { token }));
      else if (this.#trace === "empty list") this.#append(makeList([], { token }));
    } else if (action === "open") {
      if (this.#isTaken("opener", offset)) return;
      this.#openList({ value: OPENERS[pair], i: offset });
      if (isMarked) this.#append(makeError(MISSING_LPAREN));
    } else if (!this.#isTaken("closer", offset)) {
      const error = action === "insert" ? makeError(RECOVERY.MISSING_RPAREN) : makeError(MISMATCHED_RPAREN, { token });
      const list = this.#closeList();
      if (isMarked) list.children.push(error);
    }
  }

  /** A list that is still open was cut short by a limit, and is left out. */
  finish(): D3Node {
    this.#endTaker();
    if (this.#open.length > 0) this.#root.children.pop();
    else this.#flushPrefix();
    return this.#root;
  }

  #isTaken(kind: TokenKind, end: number): boolean {
    const taker = this.#taker;
    if (taker?.operand.takes(kind)) taker.end = end;
    else this.#endTaker();
    return this.#taker !== undefined;
  }

  #endTaker(): void {
    if (this.#taker && !this.#taker.isComment) this.#addPrefix(this.#taker.start, this.#taker.end, true);
    this.#taker = undefined;
  }

  #addPrefix(start: number, end: number, isWord: boolean): void {
    if (this.#prefix === "") this.#prefixStart = start;
    this.#keepApart(this.#text[start]);
    this.#prefix += this.#text.slice(start, end) + (isWord && !OPENERS.includes(this.#text[end]) ? " " : "");
    this.#endsInMark = !isWord && /[,~?]/.test(this.#text[end - 1]);
  }

  #keepApart(next: string): void {
    if (this.#endsInMark && JOINS_MARK.test(next)) this.#prefix += " ";
    this.#endsInMark = false;
  }

  #takeMeta(token: Token): D3Meta {
    if (this.#prefix === "") return { token };
    this.#keepApart(token.value[0]);
    const prefix = this.#prefix;
    this.#prefix = "";
    return { token, prefix };
  }

  /** Marks that no term follows are kept as an atom. */
  #flushPrefix(): void {
    if (this.#prefix === "") return;
    const value = this.#prefix.trimEnd();
    this.#prefix = "";
    this.#endsInMark = false;
    this.#append({ name: value, children: [], meta: { token: { value, i: this.#prefixStart } } });
  }

  #openList(token: Token): void {
    const list = { name: LIST_NAME, children: [], meta: this.#takeMeta(token) };
    this.#append(list);
    this.#open.push(list);
  }

  #closeList(): D3Node {
    this.#flushPrefix();
    return this.#open.pop() as D3Node;
  }

  #append(node: D3Node): void {
    (this.#open.at(-1) ?? this.#root).children.push(node);
  }
}
