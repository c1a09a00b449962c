import type { Tree } from "@lezer/common";
import { buildParser } from "@lezer/generator";
import { type Language, Parser } from "web-tree-sitter";

/** DSEL for Lezer, with the same ambiguity, settled by its own GLR. */
export const lezer = buildParser(String.raw`
@top Document { term* }
term { Atom | Box | Arrow | SelfLoop }
Atom { label ~name }
label { Bare | Quoted }
Box { "(" label term* ")" }
Arrow { "(" @specialize<Bare, "->"> (label ~name)? term term ")" }
SelfLoop { "(" @specialize<Bare, "id->"> (label ~name)? term ")" }
@skip { space | Comment }
@tokens {
  space { $[ \t\r\n]+ }
  Comment { ";" ![\r\n]* }
  Bare { ![ \t\r\n()\u0060;] ![ \t\r\n()\u0060]* }
  Quoted { "\u0060" (![\\\u0060] | "\\" _)* "\u0060" }
}`);

interface Frame {
  label: string | null;
  terms: unknown[];
}

/** The least that turns a Lezer tree into Things: no diagnostics, no positions, no escapes. */
export function lezerThings(tree: Tree, text: string): unknown[] {
  const stack: Frame[] = [{ label: null, terms: [] }];
  let count = 0;
  let isInAtom = false;
  tree.iterate({
    enter({ name, from, to }) {
      if (name === "Bare" || name === "Quoted") {
        const label = name === "Bare" ? text.slice(from, to) : text.slice(from + 1, to - 1);
        if (isInAtom) stack[stack.length - 1].terms.push({ kind: "atom", id: `t${++count}`, label });
        else stack[stack.length - 1].label = label;
        isInAtom = false;
      } else if (name === "Atom") isInAtom = true;
      else if (name === "Box" || name === "Arrow" || name === "SelfLoop") stack.push({ label: null, terms: [] });
    },
    leave({ name }) {
      if (name !== "Box" && name !== "Arrow" && name !== "SelfLoop") return;
      const { label, terms } = stack.pop() as Frame;
      const id = `t${++count}`;
      stack[stack.length - 1].terms.push(
        name === "Box"
          ? { kind: "box", id, label, items: terms }
          : { kind: "arrow", id, label, from: terms[0], to: terms[terms.length - 1] },
      );
    },
  });
  return stack[0].terms;
}

/** One call of Tree-sitter on the whole text, and the freeing of its tree. Nothing is read from it. */
export function rawTreeSitter(language: Language): (text: string) => void {
  const parser = new Parser().setLanguage(language);
  return (text) => parser.parse(text)?.delete();
}
