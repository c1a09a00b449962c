import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FOLDER = new URL("releases/", import.meta.url);

/** What each release promised, as `pin.ts` recorded it. These files are never edited. */
export const RELEASES = readdirSync(FOLDER).map((file) => ({
  version: file.replace(/\.json$/, ""),
  ...JSON.parse(readFileSync(new URL(file, FOLDER), "utf8")),
}));
