import { defineConfig } from "vitest/config";

// `unit` needs only Node. `system` installs the packed package and drives a browser, Neovim and Graphviz.
export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/system/**"] } },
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
