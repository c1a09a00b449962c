import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { figure, printTable, race } from "../harness.ts";

const MAIN = fileURLToPath(new URL("../../dist/tools/cli/main.js", import.meta.url));
const ROUNDS = 9;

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
  const rows = Object.entries(TEXTS).map(([extension, texts]) => {
    const [clean, broken] = texts.map((text, status) => {
      const file = join(folder, status + extension);
      writeFileSync(file, `${text}\n`);
      return () => runNode([MAIN, "check", file], status, env);
    });
    const times = race({ bare: () => runNode(["-e", "0"], 0, env), clean, broken }, ROUNDS);
    const cells = [times.clean, times.broken].map((time) => `${figure(time)} (${(time / times.bare).toFixed(2)})`);
    return [`\`${extension}\``, times.bare, ...cells];
  });
  rmSync(folder, { recursive: true });
  printTable(
    `\`dsel check\` on one line${condition}, in ms (and as a multiple of \`node -e 0\`)`,
    ["File", "`node -e 0`", "clean", "with an error"],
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
