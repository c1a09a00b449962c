// Runs the manual's Emacs recipe. It needs Emacs 29 or later with Tree-sitter, which Debian 12 does not have.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "./support/build.ts";

const hasTreeSitter =
  spawnSync("emacs", ["-Q", "--batch", "--eval", "(kill-emacs (if (treesit-available-p) 0 1))"]).status === 0;

describe.skipIf(!hasTreeSitter)("Emacs 29 or later", () => {
  let home;
  function emacs(form) {
    const mode = join(ROOT, "editors/emacs/dsel-ts-mode.el");
    return spawnSync("emacs", ["-Q", "--batch", "--init-directory", home, "--load", mode, "--eval", form], {
      encoding: "utf8",
    });
  }
  const inBuffer = (text, form) =>
    emacs(`(progn (switch-to-buffer "a") (insert ${JSON.stringify(text)}) (dsel-ts-mode) ${form})`);

  beforeAll(() => {
    home = mkdtempSync(join(tmpdir(), "dsel-emacs-"));
    expect(emacs("(dsel-ts-mode-install-grammar)").status).toBe(0);
  });
  afterAll(() => rmSync(home, { recursive: true }));

  test.each([
    ["(a b;c d)", true],
    ["(a b;;c d;e)", true],
    ["(a ;; b)\n)", true],
    ["(a `b`; c)\n)", true],
    ["(a `)\\`` b\\)", true],
    ["```dsel\n(a)", true],
    ["(a ; b)", false],
    ["```\n(a\n```", false],
  ])("check-parens on %j passes: %s", (text, passes) => {
    expect(inBuffer(text, "(check-parens)").status === 0).toBe(passes);
  });

  test("Enter indents inside a list that is not closed yet", () => {
    const keys = "(shapes RET (round RET circle) RET square) RET next";
    const { stdout } = inBuffer("", `(execute-kbd-macro (kbd "${keys}")) (princ (buffer-string))`);
    expect(stdout).toBe("(shapes\n  (round\n    circle)\n  square)\nnext");
  });

  test("a box's label is coloured as a type", () => {
    const { stdout } = inBuffer("(shapes square)", "(font-lock-ensure) (princ (get-text-property 2 'face))");
    expect(stdout).toBe("font-lock-type-face");
  });
});
