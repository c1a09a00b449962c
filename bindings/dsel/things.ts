// Syntax tree to Things. Each node caches its Thing, so after an edit only the rebuilt path is looked at.

import { isRun, isTerm, isToken, type List, type Run, type Token } from "../sexp/syntax.ts";
import { leadingTerms } from "../sexp/traverse.ts";
import { ARROW, BOX, headerLength, QUOTED_LABEL, UNTERMINATED_LABEL } from "./dialect.ts";
import { MISSING_LABEL, unescapeLabel } from "./labels.ts";
import type { Arrow, Atom, Box, Thing } from "./types.ts";

interface Frame {
  branch: List<Thing> | Run<Thing>;
  id: string;
  index: number;
  /** How many more leading terms are the head or the label, and so no Things. */
  header: number;
  /** Where the branch's Things begin on the shared stack. */
  base: number;
}

/** Engines limit how many arguments one call can take. */
const MAX_SPREAD = 10_000;

export function labelOf({ kind, text }: Token): string {
  if (kind === QUOTED_LABEL) return unescapeLabel(text.slice(1, -1));
  return kind === UNTERMINATED_LABEL ? unescapeLabel(text.slice(1)) : text;
}

/** Makes the Things of one text, document or stream, and numbers them in source order. */
export class ThingMaker {
  #count = 0;
  #newest: Thing | undefined;

  thingsOf(root: Run<Thing>): Thing[] {
    const suspended: Frame[] = [];
    const made: Thing[] = [];
    let frame = this.#enter(root, 0);
    while (root.meaning === undefined) {
      const { branch } = frame;
      if (frame.index === branch.children.length) {
        const things = isPacked(branch) ? joinRuns(branch, frame.header) : made.splice(frame.base);
        if (isRun(branch)) branch.meaning = things;
        else branch.meaning = this.#makeThing(branch, frame.id, things);
        frame = suspended.pop() ?? frame;
        continue;
      }
      const child = branch.children[frame.index];
      if (!isToken(child) && child.meaning === undefined) {
        suspended.push(frame);
        frame = this.#enter(child, made.length);
        continue;
      }
      frame.index++;
      if (isRun(child) || !isTerm(child)) continue;
      if (frame.header > 0) frame.header--;
      else {
        child.meaning ??= this.#makeAtom(child as Token);
        made.push(child.meaning);
      }
    }
    return root.meaning;
  }

  #enter(branch: List<Thing> | Run<Thing>, base: number): Frame {
    if (isRun(branch)) return { branch, id: "", index: 0, header: 0, base };
    return { branch, id: branch.lineage?.latest?.id ?? this.#nextId(), index: 0, header: headerLength(branch), base };
  }

  #makeAtom(token: Token): Thing {
    this.#newest = { kind: "atom", id: this.#nextId(), label: labelOf(token) };
    return this.#newest;
  }

  /** A list that was rebuilt around an edit but still says the same keeps its Thing. */
  #makeThing(list: List<Thing>, id: string, terms: Thing[]): Thing {
    const previous = list.lineage?.latest;
    const thing = list.kind === BOX ? makeBox(list, id, terms, previous) : makeArrow(list, id, terms, previous);
    if (previous && saysTheSame(previous, thing, this.#newest)) return previous;
    if (list.lineage) list.lineage.latest = thing;
    this.#newest = thing;
    return thing;
  }

  #nextId(): string {
    return `t${++this.#count}`;
  }
}

function isPacked({ children }: List | Run): boolean {
  return children.length > 0 && isRun(children[0]);
}

/** The Things of a branch's runs, less the first `header`. `concat` copies far faster than a loop. */
function joinRuns(branch: List<Thing> | Run<Thing>, header: number): Thing[] {
  const parts = (branch.children as Run<Thing>[]).map((run) => run.meaning as Thing[]);
  for (let index = 0, left = header; left > 0; index++) {
    const { length } = parts[index];
    parts[index] = parts[index].slice(left);
    left -= length;
  }
  let things: Thing[] = [];
  for (let at = 0; at < parts.length; at += MAX_SPREAD) things = things.concat(...parts.slice(at, at + MAX_SPREAD));
  return things;
}

function ownLabel(list: List): string | undefined {
  if (!list.isLabelled) return undefined;
  const index = headerLength(list) - 1;
  const { children } = list;
  // Only comments or packing move the label from its usual place.
  const isInPlace =
    index < children.length && isToken(children[index]) && isTerm(children[0]) && isTerm(children[index]);
  return labelOf((isInPlace ? children[index] : leadingTerms(children, index + 1)[index]) as Token);
}

function makeBox(list: List, id: string, items: Thing[], previous: Thing | undefined): Box {
  const label = ownLabel(list) ?? MISSING_LABEL;
  // An edited box is soon replaced, so it must not come from the literal that long-lived ones do (see `List`).
  return previous?.kind === "box" ? { ...previous, label, items } : { kind: "box", id, label, items };
}

function makeArrow(list: List, id: string, terms: Thing[], previous: Thing | undefined): Arrow {
  const from = terms.length > 0 ? terms[0] : placeholder(id, "from", previous);
  const to = list.kind !== ARROW ? from : terms.length > 1 ? terms[1] : placeholder(id, "to", previous);
  return { kind: "arrow", id, label: ownLabel(list) ?? null, from, to };
}

function placeholder(arrowId: string, end: "from" | "to", previous: Thing | undefined): Thing {
  const atom: Atom = { kind: "atom", id: `${arrowId}.${end}`, label: MISSING_LABEL };
  return previous?.kind === "arrow" && previous[end].id === atom.id ? previous[end] : atom;
}

export function isPlaceholder(endpoint: Thing, arrow: Arrow): boolean {
  return endpoint.label === MISSING_LABEL && endpoint.id.startsWith(`${arrow.id}.`);
}

function saysTheSame(a: Thing, b: Box | Arrow, newest: Thing | undefined): boolean {
  if (a.label !== b.label) return false;
  if (b.kind === "arrow") return a.kind === "arrow" && a.from === b.from && a.to === b.to;
  if (a.kind !== "box" || a.items.length !== b.items.length) return false;
  // What an edit changed is nearly always the newest Thing. Looking there first halves an edit's time in a long box.
  const suspect = b.items.indexOf(newest as Thing);
  return a.items[suspect] === b.items[suspect] && a.items.every((item, index) => item === b.items[index]);
}
