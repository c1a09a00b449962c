import { defineConfig } from "vitest/config";

const LONG = "test/**/*.long.test.ts";

// `unit` needs only Node, and is quick. `long` holds the files named `*.long.test.ts`: those that read large inputs,
// start processes, run the compiler or need freshly loaded modules.
// `system` installs the packed package and drives a browser, three editors and Graphviz.
export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // The default of one second is too short for a browser or a server on a busy machine.
    expect: { poll: { timeout: 30_000 } },
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/system/**", LONG],
          // Loading and warming up the parsers anew for each file would take longer than most files' tests.
          isolate: false,
          // The first fifth of each property's cases. CI sets this to 1, and so runs them all.
          env: { PROPERTY_RUNS: process.env.PROPERTY_RUNS ?? "0.2" },
        },
      },
      { extends: true, test: { name: "long", include: [LONG] } },
      {
        extends: true,
        test: {
          name: "system",
          include: ["test/system/**/*.test.ts"],
          globalSetup: "test/system/support/build.ts",
          fileParallelism: false,
        },
      },
    ],
  },
});
