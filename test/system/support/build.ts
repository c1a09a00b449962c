import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** Runs once before the system tests, which use dist/. */
export function setup() {
  execFileSync("npm", ["run", "build"], { cwd: ROOT, stdio: "pipe" });
}
