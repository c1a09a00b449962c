// Real S-expression files as test input: a plain tokenizer for them, and ways to damage them.

const TOKEN = /;[^\r\n]*|"(?:[^"\\]|\\[\s\S])*"|[()]|[^\s();]+/g;

/** In the treebank `;` and `"` are words, so it is not read like the others. */
export const SEXP_FILES = ["sumo-merge.kif", "alfred-domain.pddl", "alfred-problem.pddl", "kbd.kicad_sym", "uav.smt2"];

export function plainTokens(text) {
  return [...text.matchAll(TOKEN)]
    .filter(([value]) => value[0] !== ";")
    .map(({ 0: value, index }) => ({ value, i: index }));
}

/** Turns each string into a backticked label. */
export function asDsel(text, quoteLabel) {
  return text.replace(TOKEN, (token) => (token[0] === '"' ? quoteLabel(token.slice(1, -1)) : token));
}

/** Numbers in [0, 1) that are the same on every run (mulberry32). */
export function randomNumbers(state) {
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

function topLevelForms(text) {
  const forms = [];
  let depth = 0;
  for (const { value, i } of plainTokens(text)) {
    if (value === "(" && depth++ === 0) forms.push({ start: i });
    if (value === ")" && --depth === 0) forms.at(-1).end = i + 1;
  }
  return forms;
}

/**
 * Yields `{ original, damaged }`: eight consecutive top-level forms (the whole file, if it has fewer), and the same
 * with a ")" deleted from or added to the ends of `count` lines that end in one. With `anywhere`, any ")" may be chosen.
 */
export function* damageTrials(text, { action, count, anywhere = false, trials, random }) {
  const forms = topLevelForms(text);
  const pick = (length) => Math.floor(random() * length);
  // Where a ")" alone parts two words, a space takes its place. No repair could split the joined word again.
  const partsWords = (source, at) => /^[^\s()]\)[^\s()]/.test(source.slice(at - 1, at + 2));
  const replacement = (source, at) => (action === "add" ? "))" : partsWords(source, at) ? " " : "");
  for (let trial = 0; trial < trials; trial++) {
    const first = pick(Math.max(1, forms.length - 7));
    const original = `${text.slice(forms[first].start, forms[Math.min(first + 7, forms.length - 1)].end)}\n`;
    const endsLine = (offset) => /^[ \t]*[;\r\n]/.test(original.slice(offset + 1, offset + 200));
    const closers = plainTokens(original).filter(({ value, i }) => value === ")" && (anywhere || endsLine(i)));
    const chosen = Array.from({ length: count }, () => closers.splice(pick(closers.length), 1)[0].i);
    const damaged = chosen
      .sort((a, b) => b - a)
      .reduce((so, at) => so.slice(0, at) + replacement(so, at) + so.slice(at + 1), original);
    yield { original, damaged };
  }
}

export function haveSameTokens(a, b) {
  const spell = (text) =>
    plainTokens(text)
      .map(({ value }) => value)
      .join(" ");
  return spell(a) === spell(b);
}
