import { check, repair } from "../../dist/bindings/tlisp/ready.js";
import { printTable, race } from "../harness.ts";
import { groupBy, type LispFile, readCorpus } from "../lisp/corpus.ts";
import { DAMAGES } from "../lisp/damage.ts";
import { isValid, makeTrials, type Outcome, parinferRestores, tryOurs, withParinfer } from "../lisp/trials.ts";

const TRIALS_PER_DIALECT = Number(process.env.LISP_TRIALS ?? 200);
const TRIAL_LINES = { least: 20, most: 2000 };
const TIMED_LINES = 5000;

type Result = Outcome & { isParinferRight: boolean };

const countLines = ({ text }: LispFile): number => text.split("\n").length;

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

/** For each dialect, whole valid files are joined until they have enough lines, and one closer is deleted. */
function printTimes(byDialect: Map<string, LispFile[]>): void {
  const rows = [...byDialect.values()].map((files) => {
    const { dialect } = files[0];
    const joined = { ...files[0], text: "" };
    for (const file of files) {
      const fits = countLines(joined) + countLines(file) <= TIMED_LINES && repair(file.text, { dialect }).sure;
      // Parinfer stops early at a text that it cannot read.
      if (fits && withParinfer(`${file.text}\n(a`, dialect).endsWith(")")) joined.text += `${file.text}\n`;
    }
    const [{ damaged }] = makeTrials([joined], Object.keys(DAMAGES)[0], 1);
    const times = race({ ours: () => repair(damaged, { dialect }), peer: () => withParinfer(damaged, dialect) }, 15);
    return [dialect, countLines(joined), times.ours, times.peer, times.ours / times.peer];
  });
  printTable("Reading and repairing, in ms", ["Dialect", "Lines", "repair", "Parinfer", "Ratio"], rows);
}

export default function run(): void {
  const folder = process.env.LISP_CORPUS;
  if (!folder) {
    console.log("The lisp suite is skipped: set LISP_CORPUS to a folder of real sources, one folder each.\n");
    return;
  }
  const files = readCorpus(folder).sort((a, b) => a.dialect.localeCompare(b.dialect));
  const byDialect = groupBy(files, ({ dialect }) => dialect);
  printTimes(byDialect);
  printValidFiles(byDialect);
  printTrials(byDialect);
}
