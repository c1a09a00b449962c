// Tree-sitter's queries and cursor slow down on a node with very many children, or very deep nesting. `highlight` and
// `parseCst` avoid them, and this shows that they stay linear there.

import * as dsel from "../../dist/bindings/dsel/ready.js";
import * as llm from "../../dist/bindings/llm/ready.js";
import * as tlisp from "../../dist/bindings/tlisp/ready.js";
import { printTable, race } from "../harness.ts";

const LENGTHS = [200_000, 2_000_000];

const RUNS = [
  ["DSEL", dsel, "("],
  ["DSEL", dsel, "a "],
  ["tLisp", tlisp, "("],
  ["tLisp", tlisp, "a "],
  [".llm", llm, "</A>"],
  [".llm", llm, "x<a>"],
] as const;

export default function run(): void {
  const rows = RUNS.map(([name, { highlight, parseCst }, unit]) => {
    const [short, long] = LENGTHS.map((length) => unit.repeat(length / unit.length));
    const cells = [highlight, parseCst].flatMap((read) => {
      const times = race({ short: () => read(short), long: () => read(long) }, 3);
      return [times.long, times.long / times.short];
    });
    return [name, `\`${JSON.stringify(unit)}\``, ...cells];
  });
  printTable("One line of 2 MB, in ms", ["Format", "Run of", "`highlight`", "Growth", "`parseCst`", "Growth"], rows);
}
