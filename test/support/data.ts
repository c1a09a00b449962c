import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

// Public test data is not ours to ship, so it lies beside the checkout.
const DATA = fileURLToPath(new URL("../../../shared/data/", import.meta.url));

export const hasData = existsSync(DATA);

/** Call first in a test that reads public data. */
export function skipWithoutData(context) {
  context.skip(!hasData, "public test data is absent: expected it in ../shared/data");
}

export const dataPath = (name) => DATA + name;
export const readData = (name) => readFileSync(dataPath(name), "utf8");
export const listData = (folder) => readdirSync(dataPath(folder)).map((name) => `${folder}/${name}`);
