import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const CHILD = fileURLToPath(new URL("child.ts", import.meta.url));
const DATA = new URL("../../shared/data/", import.meta.url);

export const hasData = existsSync(DATA);
export const readData = (name: string): string => readFileSync(new URL(name, DATA), "utf8");

export function collectGarbage(): void {
  (globalThis as { gc?: () => void }).gc?.();
}

export function timeOnce(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Median milliseconds. After a warm-up the contenders take turns, so that a busy moment falls on all alike. */
export function race<Name extends string>(contenders: Record<Name, () => unknown>, rounds = 9): Record<Name, number> {
  const entries = Object.entries(contenders) as [Name, () => unknown][];
  const times = entries.map((): number[] => []);
  for (let round = -1; round < rounds; round++) {
    entries.forEach(([, work], index) => {
      const time = timeOnce(work);
      if (round >= 0) times[index].push(time);
    });
  }
  return Object.fromEntries(entries.map(([name], index) => [name, median(times[index])])) as Record<Name, number>;
}

/** Calls an export of a module in a new Node process, for a heap limit or a clean peak. Arguments and result are JSON. */
export function inFreshProcess<Result>(
  url: string,
  name: string,
  args: unknown[] = [],
  nodeFlags: string[] = [],
): Result {
  const flags = ["--import", "tsx", "--expose-gc", ...nodeFlags];
  const child = spawnSync(process.execPath, [...flags, CHILD, url, name, JSON.stringify(args)], {
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  if (child.status !== 0) throw new Error(`${name} in ${url} ended with ${child.signal ?? `code ${child.status}`}.`);
  return JSON.parse(String(child.output[3]));
}

/** Megabytes by which `work` raises the process's peak resident memory, WASM included. Use it in a fresh process. */
export async function peakMegabytes(work: () => unknown): Promise<number> {
  collectGarbage();
  const before = process.memoryUsage.rss();
  await work();
  return Math.max(0, process.resourceUsage().maxRSS * 1024 - before) / 1e6;
}

/** Three significant digits. */
export function figure(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 4 });
}

export function printTable(title: string, header: readonly string[], rows: readonly (string | number)[][]): void {
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell)).join(" | ")} |`;
  console.log([`### ${title}`, "", line(header), line(header.map(() => "---")), ...rows.map(line), ""].join("\n"));
}
