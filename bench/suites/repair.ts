import parinfer from "parinfer";
import { applyFixes, parse } from "../../dist/bindings/dsel/ready.js";
import {
  asDsel,
  damageTrials,
  haveSameTokens,
  plainTokens,
  randomNumbers,
  SEXP_FILES,
} from "../../test/support/s-expressions.ts";
import { hasData, printTable, race, readData } from "../harness.ts";

const TRIALS = 200;
const DAMAGE = [
  { title: "one deleted at a line's end", action: "delete", count: 1 },
  { title: "one added at a line's end", action: "add", count: 1 },
  { title: "three deleted at line ends", action: "delete", count: 3 },
  { title: "any one deleted", action: "delete", count: 1, anywhere: true },
];

function closeAtTheEnd(text: string): string {
  let depth = 0;
  const kept = plainTokens(text).filter(({ value }) => {
    if (value === ")" && depth === 0) return false;
    depth += value === "(" ? 1 : value === ")" ? -1 : 0;
    return true;
  });
  return kept.map(({ value }) => value).join(" ") + ")".repeat(depth);
}

function repairByLayout(text: string): string {
  const { diagnostics } = parse(text, { recoverParentheses: "layout" });
  const aboutParentheses = diagnostics.filter(({ code }) => code.endsWith("_CLOSE_PAREN"));
  return applyFixes(text, aboutParentheses);
}

const REPAIRERS: Record<string, (text: string) => string> = {
  Layout: repairByLayout,
  Parinfer: (text) => parinfer.indentMode(text).text,
  "Close at the end": closeAtTheEnd,
};

/** A file with each string replaced by a word, which DSEL and Parinfer read alike. */
const readWithoutStrings = (file: string): string => asDsel(readData(`sexp/${file}`), () => "string");

export default function run(): void {
  if (!hasData) {
    console.log("The repair suite is skipped: it needs the public test data in ../shared/data.\n");
    return;
  }
  const rows = SEXP_FILES.flatMap((file) =>
    DAMAGE.map(({ title, ...damage }) => {
      const trials = [
        ...damageTrials(readWithoutStrings(file), { ...damage, trials: TRIALS, random: randomNumbers(2024) }),
      ];
      const rates = Object.values(REPAIRERS).map((repair) => {
        const restored = trials.filter(({ original, damaged }) => haveSameTokens(repair(damaged), original));
        return `${((100 * restored.length) / TRIALS).toFixed(1)}%`;
      });
      return [file, title, ...rates];
    }),
  );
  printTable(`DSEL restored exactly, in ${TRIALS} trials`, ["File", "Which `)`", ...Object.keys(REPAIRERS)], rows);

  const damaged = readWithoutStrings("sumo-merge.kif").replace(/\)\)\n/, ")\n");
  const times = race({ layout: () => REPAIRERS.Layout(damaged), parinfer: () => REPAIRERS.Parinfer(damaged) }, 5);
  printTable(
    "Parsing and repairing all of sumo-merge.kif, in ms",
    ["Layout", "Parinfer"],
    [[times.layout, times.parinfer]],
  );
}
