import parinfer from "parinfer";
import { applyFixes, check } from "../../dist/bindings/tlisp/ready.js";
import {
  damageTrials,
  haveSameTokens,
  plainTokens,
  randomNumbers,
  SEXP_FILES,
} from "../../test/support/s-expressions.ts";
import { hasData, printTable, race, readData } from "../harness.ts";

const TRIALS = 300;
const DAMAGE = [
  { title: 'one ")" deleted', action: "delete", count: 1 },
  { title: 'one ")" added', action: "add", count: 1 },
  { title: 'three ")" deleted', action: "delete", count: 3 },
];

function plainRule(text: string): string {
  let depth = 0;
  const kept = plainTokens(text).filter(({ value }) => {
    if (value === ")" && depth === 0) return false;
    depth += value === "(" ? 1 : value === ")" ? -1 : 0;
    return true;
  });
  return kept.map(({ value }) => value).join(" ") + ")".repeat(depth);
}

const REPAIRERS: Record<string, (text: string) => string> = {
  Layout: (text) => applyFixes(text, check(text, { recoverParentheses: "layout" })),
  Parinfer: (text) => parinfer.indentMode(text).text,
  "Close at the end": plainRule,
};

export default function run(): void {
  if (!hasData) {
    console.log("The repair suite is skipped: it needs the public test data in ../shared/data.\n");
    return;
  }
  const rows = SEXP_FILES.flatMap((file) =>
    DAMAGE.map(({ title, ...damage }) => {
      const trials = [
        ...damageTrials(readData(`sexp/${file}`), { ...damage, trials: TRIALS, random: randomNumbers(2024) }),
      ];
      const rates = Object.values(REPAIRERS).map((repair) => {
        const restored = trials.filter(({ original, damaged }) => haveSameTokens(repair(damaged), original));
        return `${((100 * restored.length) / TRIALS).toFixed(1)}%`;
      });
      return [file, title, ...rates];
    }),
  );
  printTable(`Exact restoration in ${TRIALS} trials`, ["File", "Damage", ...Object.keys(REPAIRERS)], rows);

  const damaged = readData("sexp/sumo-merge.kif").replace(/\)\)\n/, ")\n");
  const times = race({ layout: () => REPAIRERS.Layout(damaged), parinfer: () => REPAIRERS.Parinfer(damaged) }, 5);
  printTable(
    "Parsing and repairing all of sumo-merge.kif, in ms",
    ["Layout", "Parinfer"],
    [[times.layout, times.parinfer]],
  );
}
