// Ways to damage one bracket of a valid text.

import type { Token } from "../../bindings/tlisp/index.ts";

export type Pick = <Value>(values: readonly Value[]) => Value | undefined;

/** Gives nothing if the text has no bracket to which this could happen. */
export type Damage = (text: string, tokens: readonly Token[], pick: Pick) => string | undefined;

const NEARBY_CHARACTERS = 1000;

const isOpener = ({ value }: Token): boolean => /^[([{]$/.test(value);
const isCloser = ({ value }: Token): boolean => /^[)\]}]$/.test(value);

function closersAtLineEnds(text: string, tokens: readonly Token[]): Token[] {
  const endsLine = ({ i }: Token, at: number): boolean =>
    at === tokens.length - 1 || text.slice(i, tokens[at + 1].i).includes("\n");
  return tokens.filter((token, at) => isCloser(token) && endsLine(token, at));
}

function replace(text: string, token: Token | undefined, spelling: string): string | undefined {
  return token && text.slice(0, token.i) + spelling + text.slice(token.i + 1);
}

/** The result may not balance, which the caller checks. */
const moveWithin =
  (distance: number): Damage =>
  (text, tokens, pick) => {
    const closers = closersAtLineEnds(text, tokens);
    const from = pick(closers);
    const to = from && pick(closers.filter(({ i }) => i !== from.i && Math.abs(i - from.i) <= distance));
    if (!from || !to) return undefined;
    const characters = text.split("");
    characters[from.i] = "";
    characters[to.i] += from.value;
    return characters.join("");
  };

export const DAMAGES: Record<string, { damage: Damage; balances?: true }> = {
  "A closer at a line's end deleted": {
    damage: (text, tokens, pick) => replace(text, pick(closersAtLineEnds(text, tokens)), ""),
  },
  "One added there": {
    damage(text, tokens, pick) {
      const closer = pick(closersAtLineEnds(text, tokens));
      return closer && replace(text, closer, closer.value.repeat(2));
    },
  },
  "Any closer deleted": { damage: (text, tokens, pick) => replace(text, pick(tokens.filter(isCloser)), "") },
  'A "]" or "}" typed as ")"': {
    damage: (text, tokens, pick) => replace(text, pick(tokens.filter(({ value }) => /^[\]}]$/.test(value))), ")"),
  },
  "One moved to a nearby line's end": { damage: moveWithin(NEARBY_CHARACTERS), balances: true },
  "One moved to any line's end": { damage: moveWithin(Infinity), balances: true },
  "An opener deleted": { damage: (text, tokens, pick) => replace(text, pick(tokens.filter(isOpener)), "") },
};
