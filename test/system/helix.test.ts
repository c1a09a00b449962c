// Runs the manual's Helix recipe. Helix has no batch mode, so tmux types into it and reads its screen.

import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { writeFiles } from "./support/install.ts";
import { environmentAt, expectProgram, recipesFor } from "./support/recipes.ts";

/** A theme that gives each capture a red of its own, so that the screen shows which capture won. */
const CAPTURES = ["type", "function", "variable", "operator", "string", "constant.numeric", "tag"];
const THEME = `"ui.selection" = {}\n${CAPTURES.map((name, red) => `"${name}" = "#0${red}0000"`).join("\n")}`;

const home = mkdtempSync(join(tmpdir(), "dsel-helix-"));
const options = { cwd: home, env: { ...environmentAt(home), COLORTERM: "truecolor" }, encoding: "utf8" };
const tmux = (...args) => execFileSync("tmux", ["-S", join(home, "tmux"), ...args], options);
const press = (...keys) => tmux("send-keys", ...keys);
const screen = () => tmux("capture-pane", "-p");

beforeAll(() => {
  expectProgram("Helix 25.01 or later", "hx", "--version");
  expectProgram("tmux", "tmux", "-V");
  // Its status is not checked, since Helix fails for its own grammars, as the manual says.
  const [setUp, forLisp] = recipesFor("Helix");
  spawnSync("bash", ["-c", setUp], options);
  appendFileSync(join(home, ".config/helix/languages.toml"), forLisp);
  writeFiles(join(home, ".config/helix"), { "themes/test.toml": THEME, "config.toml": 'theme = "test"' });
  tmux("new-session", "-d", "-x", "120", "-y", "30", "cat");
});
afterEach(() => tmux("kill-window"));
afterAll(() => {
  tmux("kill-server");
  rmSync(home, { recursive: true, maxRetries: 5 });
});

async function open(name, text) {
  writeFiles(home, { [name]: text });
  tmux("new-window", "hx", name);
  await expect.poll(screen).toContain("NOR");
}

async function expectToSave(name, text) {
  await expect.poll(screen).toMatch(/NOR .*\[\+\]/);
  press(":w", "Enter");
  await expect.poll(() => readFileSync(join(home, name), "utf8")).toBe(text);
}

function capturesOnScreen() {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour is an escape sequence.
  const coloured = tmux("capture-pane", "-p", "-e").matchAll(/\[38;2;(\d);0;0m([^\x1b\n]+)/g);
  return Object.fromEntries([...coloured].map(([, red, text]) => [text, CAPTURES[red]]));
}

test.each([
  ["a.dsel", "(shapes (-> is_a a `b`))", { shapes: "type", "->": "operator", is_a: "function", a: "variable" }],
  ["a.tlisp", '(add 1.5 "b")', { add: "function", 1.5: "constant.numeric", '"b"': "string" }],
  ["a.llm", "<Task>\n```dsel\n(shapes)\n```\n</Task>", { "<Task>": "tag", shapes: "type" }],
])("highlights %s", async (name, text, captures) => {
  await open(name, `\n${text}\n`);
  await expect.poll(capturesOnScreen).toMatchObject(captures);
});

test("shows a diagnostic from the server, and applies its fix", async () => {
  await open("fix.dsel", "(🟦 -> b)\n");
  await expect.poll(screen).toContain("● 1");
  press("Space", "a");
  await expect.poll(screen).toContain('Move "->" to the front');
  press("Enter");
  await expectToSave("fix.dsel", "(-> 🟦 b)\n");
});

test("offers each repair of a Lisp file that fits", async () => {
  await open("guess.scm", "(foo (bar a) b c) d)\n");
  await expect.poll(screen).toContain("● 1");
  press("Space", "a");
  await expect.poll(screen).toMatch(/Insert "\(" after .* on line 1/);
  await expect.poll(screen).toMatch(/Remove "\)" after .* on line 1/);
});

test("indents inside a list", async () => {
  await open("indent.dsel", "(shapes\n  square)\n");
  press("o", "circle", "Escape");
  await expectToSave("indent.dsel", "(shapes\n  circle\n  square)\n");
});
