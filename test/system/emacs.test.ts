// Runs the manual's Emacs recipe.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { writeFiles } from "./support/install.ts";
import { environmentAt, expectProgram, recipesFor } from "./support/recipes.ts";

const home = mkdtempSync(join(tmpdir(), "dsel-emacs-"));

function emacs(form) {
  const options = { cwd: home, env: environmentAt(home), encoding: "utf8", timeout: 90_000 };
  return spawnSync("emacs", ["-Q", "--batch", "--load", join(home, "init.el"), "--eval", form], options);
}
const inBuffer = (text, form) =>
  emacs(`(progn (switch-to-buffer "a") (insert ${JSON.stringify(text)}) (dsel-ts-mode) ${form})`);

beforeAll(() => {
  const hasTreeSitter = "(kill-emacs (if (treesit-available-p) 0 1))";
  expectProgram("Emacs 29 or later, built with Tree-sitter,", "emacs", "-Q", "--batch", "--eval", hasTreeSitter);
  writeFiles(home, { "init.el": recipesFor("Emacs").join("\n") });
  expect(emacs("(call-interactively 'dsel-ts-mode-install-grammar)").status).toBe(0);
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

test.each([
  ["a.dsel", "(🟦 -> b)\n", "-> in (-> 🟦 b)\n"],
  ["a.el", "(list ?\\(\n      1\n\n(f 1)\n", "( in (list ?\\(\n      1)\n\n(f 1)\n"],
])("in %s, the server's diagnostic is shown and its fix applies", (name, text, expected) => {
  writeFiles(home, { [name]: text });
  // In a batch nothing is ever idle and no command ends, so the hook and the check are run by hand.
  const { stdout, stderr } = emacs(`(progn
    (add-hook 'emacs-lisp-mode-hook #'eglot-ensure)
    (find-file "${name}")
    (run-hooks 'post-command-hook)
    (with-timeout (60 (error "No diagnostic came"))
      (while (not (flymake-diagnostics)) (accept-process-output nil 0.1) (flymake-start)))
    (let ((diagnostic (car (flymake-diagnostics))))
      (princ (buffer-substring (flymake-diagnostic-beg diagnostic) (flymake-diagnostic-end diagnostic))))
    (eglot-code-actions 1 2 "quickfix" t)
    (princ (concat " in " (buffer-string))))`);
  expect(stdout, stderr).toBe(expected);
});
