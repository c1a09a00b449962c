// Syntax tree to Things. In an editable tree each node caches its Thing, so after an edit only the
// rebuilt path is looked at.

import { once } from "../core/lazy.ts";
import type { TextSource } from "../core/position.ts";
import { takeFrom } from "../sexp/list-stack.ts";
import {
  contentStart,
  isRun,
  isShared,
  isTerm,
  isToken,
  type Kind,
  type List,
  type Run,
  type Token,
} from "../sexp/syntax.ts";
import { ARROW, BOX, headerLength, QUOTED_LABEL, UNTERMINATED_LABEL } from "./dialect.ts";
import { MISSING_LABEL, unescapeLabel } from "./labels.ts";
import type { Arrow, Atom, Box, Thing } from "./types.ts";

/** A branch whose Thing or Things are being made. */
interface Frame {
  branch: List<Thing> | Run<Thing>;
  id: string;
  label: string | null;
  /** The next child, and where the one before it ends. */
  index: number;
  position: number;
  /** How many more leading terms are the head or the label, and so no Things. */
  header: number;
  /** Where the branch's Things begin on the shared stack. */
  base: number;
}

/** The Things of a syntax tree. */
export interface Things {
  ast: Thing[];
  /** The Thing of each shared node that is a term, in source order. A head or a label has none. */
  ofShared: (Thing | undefined)[];
}

/** What one walk over a tree carries along. */
interface Pass extends Pick<Things, "ofShared"> {
  source: TextSource;
  /** The Things of the open branches' children. */
  made: Thing[];
}

/** Engines limit how many arguments one call can take. */
const MAX_SPREAD = 10_000;

const idEndings = once(() => Array.from({ length: 1000 }, (_, number) => String(number).padStart(3, "0")));

/** What a token with this spelling says. */
export function labelOf(kind: Kind, spelling: string): string {
  if (kind === QUOTED_LABEL) return unescapeLabel(spelling.slice(1, -1));
  return kind === UNTERMINATED_LABEL ? unescapeLabel(spelling.slice(1)) : spelling;
}

const readLabel = ({ kind, width }: Token, start: number, source: TextSource): string =>
  labelOf(kind, source.slice(start, start + width));

/** Makes the Things of one text, document or stream, and numbers them in source order. */
export class ThingMaker {
  #count = 0;
  /** The latest id without its last three digits. */
  #idStart = "";
  #newest: Thing | undefined;

  thingsOf(root: Run<Thing>, source: TextSource): Things {
    const ofShared: Things["ofShared"] = [];
    const suspended: Frame[] = [];
    const made: Thing[] = [];
    const pass = { source, made, ofShared };
    let frame = this.#enter(root, 0, 0);
    while (root.meaning === undefined) {
      const { branch } = frame;
      if (frame.index === branch.children.length) {
        const things = isPacked(branch) ? joinRuns(frame) : takeFrom(made, frame.base);
        if (isRun(branch)) branch.meaning = things;
        else {
          branch.meaning = this.#makeThing(branch, frame, things);
          made.push(branch.meaning);
        }
        frame = suspended.pop() ?? frame;
        continue;
      }

      const child = branch.children[frame.index++];
      const start = frame.position + child.padding;
      frame.position = start + child.width;
      if (!isToken(child)) {
        if (isShared(child)) made.push(this.#makeShared(child as List, start, pass));
        else if (child.meaning === undefined) {
          suspended.push(frame);
          frame = this.#enter(child, start, made.length);
        } else if (!isRun(child)) made.push(child.meaning);
      } else if (isTerm(child)) {
        let atom: Thing | undefined;
        if (frame.header === 0) {
          atom = child.meaning;
          if (!atom) atom = this.#newest = this.#makeAtom(readLabel(child, start, source));
          made.push(atom);
        } else if (--frame.header === 0 && (branch as List).isLabelled) frame.label = readLabel(child, start, source);
        if (isShared(child)) ofShared.push(atom);
        else child.meaning ??= atom;
      }
    }
    return { ast: root.meaning, ofShared };
  }

  /** A shared list is narrow, so recursion is safe. It makes less garbage than frames, which saves 3% of a parse. */
  #makeShared(list: List, start: number, pass: Pass): Thing {
    const { source, made, ofShared } = pass;
    const id = this.#nextId();
    const slot = ofShared.push(undefined) - 1;
    const base = made.length;
    let header = headerLength(list);
    let label: string | null = null;
    let end = contentStart(list, start);
    for (const child of list.children) {
      const childStart = end + child.padding;
      end = childStart + child.width;
      if (!isToken(child)) made.push(this.#makeShared(child as List, childStart, pass));
      else if (isTerm(child)) {
        const atom = header === 0 ? this.#makeAtom(readLabel(child, childStart, source)) : undefined;
        if (atom) made.push(atom);
        else if (--header === 0 && list.isLabelled) label = readLabel(child, childStart, source);
        ofShared.push(atom);
      }
    }
    if (list.kind === BOX) ofShared[slot] = makeBox(id, label, takeFrom(made, base));
    else {
      ofShared[slot] = makeArrow(list.kind, id, label, made, base);
      while (made.length > base) made.pop();
    }
    return ofShared[slot];
  }

  #enter(branch: List<Thing> | Run<Thing>, start: number, base: number): Frame {
    const isList = !isRun(branch);
    const id = isList ? (branch.lineage?.latest?.id ?? this.#nextId()) : "";
    const header = isList ? headerLength(branch) : 0;
    return { branch, id, label: null, index: 0, position: contentStart(branch, start), header, base };
  }

  #makeAtom(label: string): Thing {
    return { kind: "atom", id: this.#nextId(), label };
  }

  /** A list that was rebuilt around an edit but still says the same keeps its Thing. */
  #makeThing(list: List<Thing>, { id, label }: Frame, terms: Thing[]): Thing {
    const previous = list.lineage?.latest;
    const thing =
      list.kind === BOX ? makeBox(id, label, terms, previous) : makeArrow(list.kind, id, label, terms, 0, previous);
    if (previous && saysTheSame(previous, thing, this.#newest)) return previous;
    if (list.lineage) list.lineage.latest = thing;
    this.#newest = thing;
    return thing;
  }

  /** Converting each number to a string made ids take half as long again, and the garbage collector far longer. */
  #nextId(): string {
    const count = ++this.#count;
    if (count < 1000) return `t${count}`;
    if (count % 1000 === 0) this.#idStart = `t${count / 1000}`;
    return this.#idStart + idEndings()[count % 1000];
  }
}

function isPacked({ children }: List | Run): boolean {
  return children.length > 0 && isRun(children[0]);
}

/**
 * The Things of a branch's runs. A run does not know that it holds a list's head or label, and makes atoms of them, so
 * they are taken off here. `concat` copies far faster than a loop.
 */
function joinRuns(frame: Frame): Thing[] {
  const parts = (frame.branch.children as Run<Thing>[]).map((run) => run.meaning as Thing[]);
  for (let index = 0; frame.header > 0; index++) {
    const header = parts[index].slice(0, frame.header);
    parts[index] = parts[index].slice(header.length);
    frame.header -= header.length;
    if (frame.header === 0 && (frame.branch as List).isLabelled) frame.label = header[header.length - 1].label;
  }
  let things: Thing[] = [];
  for (let at = 0; at < parts.length; at += MAX_SPREAD) things = things.concat(...parts.slice(at, at + MAX_SPREAD));
  return things;
}

function makeBox(id: string, given: string | null, items: Thing[], previous?: Thing): Box {
  const label = given ?? MISSING_LABEL;
  // An edited box is soon replaced, so it must not come from the literal that long-lived ones do (see `List`).
  return previous?.kind === "box" ? { ...previous, label, items } : { kind: "box", id, label, items };
}

/** The arrow's endpoints are in `terms` from `base` on. */
function makeArrow(
  kind: Kind,
  id: string,
  label: string | null,
  terms: Thing[],
  base: number,
  previous?: Thing,
): Arrow {
  const count = terms.length - base;
  const from = count > 0 ? terms[base] : placeholder(id, "from", previous);
  const to = kind !== ARROW ? from : count > 1 ? terms[base + 1] : placeholder(id, "to", previous);
  return { kind: "arrow", id, label, from, to };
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
