import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { figure, printTable, race } from "../harness.ts";

const MAIN = fileURLToPath(new URL("../../dist/tools/cli/main.js", import.meta.url));
const ROUNDS = 15;
const LONGER_LINES = 50;

/** A line of each format: as it should be, and with one error. */
const TEXTS: Record<string, [clean: string, broken: string]> = {
  ".dsel": ["(-> is_a square rectangle)", "(-> is_a square rectangle"],
  ".txt": ["(-> is_a square rectangle)", "(-> is_a square rectangle"],
  ".tlisp": ["(define (f x) (+ x 1))", "(define (f x) (+ x 1)"],
  ".clj": ["(defn f [x] (+ x 1))", "(defn f [x] (+ x 1)"],
  ".llm": ["<Task>Go.</Task>", "<Task>Go."],
  ".xml": ["<a><b>text</b></a>", "<a><b>text</a>"],
};

function runNode(args: string[], expectedStatus: number, env: NodeJS.ProcessEnv): void {
  const { status, stderr } = spawnSync(process.execPath, args, { env });
  if (status !== expectedStatus) throw new Error(`node ${args.join(" ")} exited with ${status}: ${stderr}`);
}

function measure(condition: string, env: NodeJS.ProcessEnv): void {
  const folder = mkdtempSync(join(tmpdir(), "dsel-bench-"));
  const rows = Object.entries(TEXTS).map(([extension, [clean, broken]]) => {
    const check = (name: string, text: string, status: number, settings = {}): (() => void) => {
      const file = join(folder, name + extension);
      writeFileSync(file, text);
      return () => runNode([MAIN, "check", file], status, { ...env, ...settings });
    };
    const runs = {
      bare: () => runNode(["-e", "0"], 0, env),
      clean: check("clean", `${clean}\n`, 0),
      broken: check("broken", `${broken}\n`, 1),
      longer: check("longer", `${`${clean}\n`.repeat(LONGER_LINES - 1)}${broken}\n`, 1),
      uncached: check("broken", `${broken}\n`, 1, { NODE_DISABLE_COMPILE_CACHE: "1" }),
    };
    const { bare, ...times } = race(runs, ROUNDS);
    const cells = Object.values(times).map((time) => `${figure(time)} (${(time / bare).toFixed(2)})`);
    return [`\`${extension}\``, bare, ...cells];
  });
  rmSync(folder, { recursive: true });
  printTable(
    `\`dsel check\`${condition}, in ms (and as a multiple of \`node -e 0\`)`,
    [
      "File",
      "`node -e 0`",
      "One line",
      "With an error",
      `${LONGER_LINES} lines, with an error`,
      "One line with an error, no cache",
    ],
    rows,
  );
}

export default function run(): void {
  // Node reads these certificates whenever it starts, which can double `node -e 0` and so flatter the ratio.
  const { NODE_EXTRA_CA_CERTS, ...plain } = process.env;
  if (NODE_EXTRA_CA_CERTS) measure(", with `NODE_EXTRA_CA_CERTS` set", process.env);
  measure(NODE_EXTRA_CA_CERTS ? ", without it" : "", plain);
  console.log(`Wall time of the whole process, with its output piped. Median of ${ROUNDS} runs, taking turns.\n`);
}
