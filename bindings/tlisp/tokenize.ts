import { expectString } from "../core/arguments.ts";
import type { MemoryOptions } from "../core/memory.ts";
import { type Prices, pricesPerToken, SPELLING_BYTES } from "../sexp/prices.ts";
import { scanTokens } from "../sexp/scan.ts";
import { expectToFit } from "../sexp/weigh.ts";
import { COMMENT, tlisp } from "./dialect.ts";
import { lexWithin } from "./dialects/lexer.ts";
import { Operand } from "./dialects/operand.ts";
import type { Token } from "./nodes.ts";
import { type DialectOptions, resolveDialect } from "./options.ts";

const TOKEN_BYTES = 60;
const TOKEN_PRICES: Prices = { ...pricesPerToken(TOKEN_BYTES), comment: 0, spelling: SPELLING_BYTES };

/**
 * Every token but comments. It throws a `RangeError` if they would not fit in `maxMemory`.
 *
 * @example
 * tokenize("'(a) #;b", { dialect: "scheme" }).map(({ value }) => value); // ["'", "(", "a", ")"]
 */
export function tokenize(input: string, options?: DialectOptions & MemoryOptions): Token[] {
  expectString("input", input);
  const dialect = resolveDialect(options);
  const listed: Token[] = [];
  const add = (start: number, end: number): void => {
    if (end > start) listed.push({ value: input.slice(start, end), i: start });
  };
  if (dialect === "plain") {
    expectToFit(tlisp, input, TOKEN_PRICES, options);
    scanTokens(tlisp, input, (kind, start, end) => kind !== COMMENT && add(start, end));
    return listed;
  }

  const tokens = lexWithin(input, dialect, 2 * TOKEN_BYTES, options);
  let commentedOut: Operand | undefined;
  for (let at = 0; at < tokens.count; at++) {
    const kind = tokens.kind(at);
    if (commentedOut?.takes(kind) || kind === "comment" || kind === "unclosed_comment") continue;
    commentedOut = kind === "datum_comment" ? new Operand() : undefined;
    if (commentedOut) continue;
    // An opener's tag, as in `#u8(`, is a token of its own.
    const cut = kind === "opener" ? tokens.bracketAt(at) : tokens.start(at);
    add(tokens.start(at), cut);
    add(cut, tokens.end(at));
  }
  return listed;
}
