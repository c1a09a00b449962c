// Reads plain tLisp, with the reader and the recovery that it shares with DSEL.

import type { Fix } from "../core/diagnostic.ts";
import { once } from "../core/lazy.ts";
import { MEGABYTE } from "../core/memory.ts";
import type { LineIndex } from "../core/position.ts";
import type { Finding } from "../sexp/plan.ts";
import { addPrices, CHECK_PRICES } from "../sexp/prices.ts";
import { readAll } from "../sexp/reader.ts";
import { rangeInDoubt, readWithin, recover } from "../sexp/recover.ts";
import { plainRepairs } from "../sexp/repair.ts";
import { isToken, Mark, type Run } from "../sexp/syntax.ts";
import { forEachToken, traverse } from "../sexp/traverse.ts";
import { spareBytes } from "../sexp/weigh.ts";
import { D3_PRICES, D3Builder } from "./d3-builder.ts";
import { tlisp } from "./dialect.ts";
import { KINDS, lex, Tokens } from "./dialects/lexer.ts";
import { readTokens } from "./dialects/read.ts";
import { ITEM_BYTES } from "./dialects/weigh.ts";
import { findForeignSyntax } from "./foreign.ts";
import type { D3Node } from "./nodes.ts";
import type { Settings } from "./options.ts";
import { faultTrace, type LispCode, markCutShort, type Reading } from "./reading.ts";

/** What a caller takes from a reading, and so what `maxMemory` must have room for. */
export type Wanted = "diagnostics" | "tree" | "both";

/** A parenthesis's repair and finding, which are still held when both its diagnostic and its node have been made. */
const FINDING_BYTES = 420;
const REPAIRED_D3_PRICES = addPrices(CHECK_PRICES, D3_PRICES);
const PRICES = {
  diagnostics: CHECK_PRICES,
  tree: REPAIRED_D3_PRICES,
  both: addPrices(REPAIRED_D3_PRICES, { unmatched: FINDING_BYTES }),
};

export function readPlain(source: LineIndex, settings: Settings, wanted: Wanted): Reading {
  const written = readWithin(tlisp, source, settings, PRICES[wanted]);
  const recovered = recover(tlisp, written, settings);
  const findings = once(() => withDoubts(recovered.findings, written.tree, source));
  return {
    findings,
    tree() {
      const builder = new D3Builder(faultTrace(settings));
      builder.addTree(recovered.tree, source.text);
      const root = builder.finish();
      if (recovered.isCutShort) markCutShort(root, recovered.findings[recovered.findings.length - 1]);
      return root;
    },
    candidates: () => (findings().length > 0 && findings().every(hasFix) ? [joinFixes(findings())] : []),
    isSure: () => findings().every(hasFix) && recovered.isSure(),
  };
}

/**
 * For `repair`, which weighs the file's own habits as it does in a dialect. Where a token may be misread or a limit is
 * near, the reading is `readPlain`'s, which says why.
 */
export function readPlainByHabits(source: LineIndex, settings: Settings): Reading {
  const fits = source.length <= settings.maxLength && source.length * ITEM_BYTES <= settings.maxMemory * MEGABYTE;
  const tokens = fits ? lex(source.text, "plain") : undefined;
  const reading =
    tokens && isPlainThroughout(tokens) ? readTokens(tokens, source, "plain", settings, false) : undefined;
  if (reading?.isSure()) return reading;
  const [guess] = reading?.candidates() ?? [];
  if (!reading || !guess) return readPlain(source, settings, "diagnostics");
  // The tools write plain tLisp's guesses, so a guess must not go as far as to start a new list.
  const addsOpener = guess.edits.some(({ text }) => text.includes("("));
  return addsOpener ? { ...readPlain(source, settings, "diagnostics"), isSure: () => false } : reading;
}

function isPlainThroughout(tokens: Tokens): boolean {
  if (tokens.count > 0 && tokens.kind(tokens.count - 1) === "unclosed_string") return false;
  return findForeignSyntax(tokens, { start: 0, end: Infinity }) === undefined;
}

/** The stack applies the plain rule by itself. Only another rule or a limit needs the syntax tree, which is slower. */
export function readDirectly(source: LineIndex, settings: Settings): D3Node | undefined {
  if (source.length > settings.maxLength || spareBytes(tlisp, source, D3_PRICES, settings) < 0) return undefined;
  const builder = new D3Builder(faultTrace(settings));
  if (!readAll(tlisp, source, builder, settings)) return undefined;
  const allowed = settings.recoverParentheses === true ? settings.maxRecoveries : 0;
  return builder.strayCount + builder.depth <= allowed ? builder.finish() : undefined;
}

const hasFix = ({ findFix }: Finding<LispCode>): boolean => findFix !== undefined;

function joinFixes(findings: readonly Finding<LispCode>[]): Fix {
  const edits = findings.flatMap(({ findFix }) => findFix?.().edits ?? []);
  return { title: "Rebalance the parentheses", edits: edits.sort((a, b) => a.start - b.start || a.end - b.end) };
}

/** Takes the fixes away where a parenthesis may only seem to lack its partner, and warns of an unclosed string. */
function withDoubts(findings: readonly Finding[], tree: Run, source: LineIndex): Finding<LispCode>[] {
  const quotes = findUnclosedQuotes(tree);
  const findDoubt = (): number | undefined =>
    findForeignSyntax(atomsAndComments(tree, source.text), rangeInDoubt(plainRepairs(tree, Infinity)));
  const foreign = findings.some(hasFix) ? findDoubt() : undefined;
  if (quotes.length === 0 && foreign === undefined) return [...findings];
  const { line } = source.positionAt(foreign ?? quotes[0].start);
  const doubt =
    foreign === undefined
      ? `No fix is offered until the string on line ${line} is closed.`
      : `No fix is offered, because line ${line} seems to be in another Lisp's syntax. If so, name its dialect.`;
  const doubted = findings.map(({ findFix, ...rest }) =>
    findFix ? { ...rest, message: `${rest.message} ${doubt}` } : rest,
  );
  return [...quotes, ...doubted].sort((a, b) => a.start - b.start);
}

/** Only these can hide another Lisp's syntax. Taking them from the tree saves lexing the text again. */
function atomsAndComments(tree: Run, text: string): Tokens {
  const tokens = new Tokens(text);
  const [atom, comment] = [KINDS.indexOf("atom"), KINDS.indexOf("comment")];
  forEachToken(tree, ({ kind: { name }, width }, start) => {
    if (name === "atom" || name === "comment") tokens.push(name === "atom" ? atom : comment, start, start + width);
  });
  return tokens;
}

function findUnclosedQuotes(tree: Run): Finding<LispCode>[] {
  const message = "This string is never closed, so its quote is read as part of an atom. Add the closing quote.";
  const found: Finding<LispCode>[] = [];
  traverse(tree, {
    wants: (node) => (node.marks & Mark.warning) !== 0,
    enter(node, start) {
      if (isToken(node)) found.push({ code: "UNCLOSED_STRING", severity: "warning", message, start, end: start + 1 });
    },
  });
  return found;
}
