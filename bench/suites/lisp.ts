import { check, repair } from "../../dist/bindings/tlisp/ready.js";
import { printTable } from "../harness.ts";
import { corpusByDialect, countLines, type LispFile } from "../lisp/corpus.ts";
import { DAMAGES } from "../lisp/damage.ts";
import { isValid, makeTrials, type Outcome, parinferRestores, tryOurs } from "../lisp/trials.ts";

const TRIALS_PER_DIALECT = Number(process.env.LISP_TRIALS ?? 200);
const TRIAL_LINES = { least: 20, most: 2000 };
const TRIAL_CHARACTERS = 100_000;

type Result = Outcome & { isParinferRight: boolean };

function share<Value>(values: readonly Value[], holds: (value: Value) => boolean, digits = 1): string {
  return values.length === 0 ? "" : ((100 * values.filter(holds).length) / values.length).toFixed(digits);
}

function printValidFiles(byDialect: Map<string, LispFile[]>): void {
  const rows = [...byDialect].map(([dialect, files]) => {
    const results = files.map(({ text, dialect }) => ({ ...repair(text, { dialect }), before: text }));
    const count = (holds: (result: (typeof results)[number]) => boolean): string => `${results.filter(holds).length}`;
    return [
      dialect,
      `${new Set(files.map(({ source }) => source)).size}`,
      `${files.length}`,
      count(({ diagnostics }) => diagnostics.some(({ severity }) => severity === "error")),
      count(({ text, before }) => text !== before),
      count(({ diagnostics }) => diagnostics.some(({ code }) => code === "SUSPECT_NESTING")),
    ];
  });
  printTable("Undamaged files", ["Dialect", "Sources", "Files", "An error", "Changed", "A nesting warning"], rows);
}

function runTrials(files: readonly LispFile[]): Result[][] {
  const isFit = (file: LispFile): boolean =>
    countLines(file) >= TRIAL_LINES.least &&
    countLines(file) <= TRIAL_LINES.most &&
    file.text.length <= TRIAL_CHARACTERS &&
    isValid(file.text, file.dialect) &&
    check(file.text, { dialect: file.dialect }).every(({ code }) => code !== "FOREIGN_SYNTAX");
  const fit = files.filter(isFit);
  return Object.entries(DAMAGES).map(([title, { balances = false }]) =>
    makeTrials(fit, title, TRIALS_PER_DIALECT).map((trial) => ({
      ...tryOurs(trial, balances),
      isParinferRight: parinferRestores(trial),
    })),
  );
}

function printTrials(byDialect: Map<string, LispFile[]>): void {
  const titles = Object.keys(DAMAGES);
  const results = [...byDialect].map(([dialect, files]) => ({ dialect, byDamage: runTrials(files) }));
  const overall = titles.map((title, at) => {
    const all = results.flatMap(({ byDamage }) => byDamage[at]);
    const sure = all.filter(({ isSure, isReported }) => isSure && isReported);
    return [
      title,
      `${all.length}`,
      share(all, ({ isRestored }) => isRestored),
      share(all, ({ isParinferRight }) => isParinferRight),
      share(all, ({ isReported }) => isReported),
      share(all, (result) => sure.includes(result)),
      share(sure, ({ isRestored }) => !isRestored),
    ];
  });
  const header = ["Damage", "Trials", "Restored", "By Parinfer", "Reported", "Sure", "Wrong, of the sure"];
  printTable("Damaged files, in percent", header, overall);

  const pair = (all: Result[]): string =>
    all.length === 0 ? "" : `${share(all, (it) => it.isRestored, 0)} (${share(all, (it) => it.isParinferRight, 0)})`;
  const rows = results.map(({ dialect, byDamage }) => [dialect, ...byDamage.map(pair)]);
  printTable("Restored by dialect, in percent, with Parinfer in parentheses", ["Dialect", ...titles], rows);
}

export default function run(): void {
  const byDialect = corpusByDialect();
  if (!byDialect) return;
  printValidFiles(byDialect);
  printTrials(byDialect);
}
