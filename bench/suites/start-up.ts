import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { figure, printTable, race } from "../harness.ts";

const MAIN = fileURLToPath(new URL("../../dist/tools/cli/main.js", import.meta.url));
const ROUNDS = 21;

/** A line of each format: as it should be, and with one error. */
const TEXTS: Record<string, [clean: string, broken: string]> = {
  ".dsel": ["(-> is_a square rectangle)", "(-> is_a square rectangle"],
  ".txt": ["(-> is_a square rectangle)", "(-> is_a square rectangle"],
  ".tlisp": ["(define (f x) (+ x 1))", "(define (f x) (+ x 1)"],
  ".clj": ["(defn f [x] (+ x 1))", "(defn f [x] (+ x 1)"],
  ".llm": ["<Task>Go.</Task>", "<Task>Go."],
  ".xml": ["<a><b>text</b></a>", "<a><b>text</a>"],
};

function runNode(args: string[], expectedStatus: number): void {
  const { status, stderr } = spawnSync(process.execPath, args);
  if (status !== expectedStatus) throw new Error(`node ${args.join(" ")} exited with ${status}: ${stderr}`);
}

export default function run(): void {
  const folder = mkdtempSync(join(tmpdir(), "dsel-bench-"));
  const rows = Object.entries(TEXTS).map(([extension, texts]) => {
    const [clean, broken] = texts.map((text, status) => {
      const file = join(folder, status + extension);
      writeFileSync(file, `${text}\n`);
      return () => runNode([MAIN, "check", file], status);
    });
    const times = race({ bare: () => runNode(["-e", "0"], 0), clean, broken }, ROUNDS);
    const cells = [times.clean, times.broken].map((time) => `${figure(time)} (${(time / times.bare).toFixed(2)})`);
    return [`\`${extension}\``, times.bare, ...cells];
  });
  rmSync(folder, { recursive: true });
  printTable(
    "`dsel check` on one line, in ms (and as a multiple of `node -e 0`)",
    ["File", "`node -e 0`", "clean", "with an error"],
    rows,
  );
  console.log(`Wall time of the whole process, with its output piped. Median of ${ROUNDS} runs, taking turns.\n`);
}
