// Prints the totals of vitest's JSON reports. Usage: count.js FAILED_STEPS REPORT...

import { existsSync, readFileSync } from "node:fs";

const [failedSteps, ...paths] = process.argv.slice(2);
const reports = paths.filter((path) => existsSync(path)).map((path) => JSON.parse(readFileSync(path, "utf8")));
const total = (count) => reports.reduce((sum, report) => sum + report[count], 0);

// A step that failed without a failing test, such as the linter, counts as one failure.
const otherFailures = Number(failedSteps) - reports.filter((report) => report.numFailedTests > 0).length;
const skipped = total("numPendingTests") > 0 ? `, ${total("numPendingTests")} skipped` : "";
console.log(`${total("numPassedTests")} passed, ${total("numFailedTests") + otherFailures} failed${skipped}`);
