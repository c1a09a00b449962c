import { parse } from "../../dist/bindings/dsel/ready.js";
import { collectGarbage, printTable, race } from "../harness.ts";

const NO_LIMITS = { maxRecoveries: Infinity, maxDepth: Infinity };
const RUNS = ["(", ")", "`", "` ", "(-> a)", "(-> a b\n"];

function residentMegabytes(): number {
  collectGarbage();
  return process.memoryUsage.rss() / 1e6;
}

export default function run(): void {
  const samples = [0, 1, 2, 3, 4].map(() => {
    for (let count = 0; count < 25_000; count++) parse(`(-> is_a square${count} (rectangle \`a b\``);
    return residentMegabytes();
  });
  printTable(
    "Resident memory over parses in one loop, in MB",
    ["Warm", "25,000", "50,000", "75,000", "100,000"],
    [samples],
  );

  const rows = RUNS.map((unit) => {
    const [small, large] = [10_000, 100_000].map((length) => unit.repeat(length / unit.length));
    const times = race({ small: () => parse(small, NO_LIMITS), large: () => parse(large, NO_LIMITS) }, 3);
    return [`\`\` ${JSON.stringify(unit)} \`\``, times.small, times.large, times.large / times.small];
  });
  printTable("Runs of one fault with the limits off, in ms", ["Run of", "10 kB", "100 kB", "Ratio"], rows);
}
