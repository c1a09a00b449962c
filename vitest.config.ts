import { defineConfig } from "vitest/config";

const LONG = "test/**/*.long.test.ts";

// `unit` needs only Node, and is quick. `long` holds the runs on large inputs, in files named `*.long.test.ts`.
// `system` installs the packed package and drives a browser, three editors and Graphviz.
export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // The default of one second is too short for a browser or a server on a busy machine.
    expect: { poll: { timeout: 30_000 } },
    projects: [
      { extends: true, test: { name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/system/**", LONG] } },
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
