// The other end of `inFreshProcess`.

import { writeSync } from "node:fs";

const RESULT_DESCRIPTOR = 3;

const [url, name, args] = process.argv.slice(2);
const module = await import(url);
// A module without this export only helps another suite.
const result = name === "default" && !module.default ? undefined : await module[name](...JSON.parse(args));
writeSync(RESULT_DESCRIPTOR, JSON.stringify(result ?? null));
