import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { recipesFor } from "./support/recipes.ts";

const [SET_UP, OPTIONS] = recipesFor("Neovim");

const HELPERS = `
  local function await(condition) assert(vim.wait(30000, condition, 20), "timed out") end
  local function lines() return vim.api.nvim_buf_get_lines(0, 0, -1, true) end
  local function captures_at(row, column)
    vim.treesitter.get_parser():parse(true)
    local captures = vim.inspect_pos(0, row, column).treesitter
    return vim.tbl_map(function(it) return it.capture end, captures)
  end
  local function first_diagnostic()
    await(function() return #vim.diagnostic.get(0) > 0 end)
    return vim.diagnostic.get(0)[1]
  end
`;

let home;
beforeAll(() => {
  home = mkdtempSync(join(tmpdir(), "dsel-neovim-"));
  mkdirSync(join(home, "config/nvim"), { recursive: true });
});
afterAll(() => rmSync(home, { recursive: true }));

/** Opens a file in a Neovim whose whole configuration is `init`, and returns what the Lua in `body` returns. */
function inNeovim(name, text, body, { init = SET_UP, env = {} } = {}) {
  writeFileSync(join(home, "config/nvim/init.lua"), init);
  writeFileSync(join(home, name), text);
  writeFileSync(join(home, "steps.lua"), `${HELPERS}\nio.stdout:write(vim.json.encode((function() ${body} end)()))`);
  const folders = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [
    `XDG_${kind}_HOME`,
    join(home, kind.toLowerCase()),
  ]);
  const { error, stdout, stderr } = spawnSync(
    "nvim",
    ["--headless", "-n", name, "-c", "luafile steps.lua", "-c", "qall!"],
    {
      cwd: home,
      env: { ...process.env, ...Object.fromEntries(folders), ...env },
      encoding: "utf8",
      timeout: 90_000,
    },
  );
  if (error) throw new Error(`These tests need Neovim 0.11 on PATH: ${error.message}`);
  expect(stderr).not.toMatch(/error/i);
  return { result: JSON.parse(stdout), stderr };
}

test.each([
  ["a.dsel", "(shapes (-> is_a 🟦 b))", { 1: "type", 9: "operator", 12: "function", 17: "variable" }],
  ["a.tlisp", "(add 1.5e3 1x)", { 1: "function", 5: "number", 11: "variable" }],
  ["a.llm", '<Task title="t">\n</Task>', { 1: "tag", 6: "tag.attribute", 12: "string" }],
])("highlights %s", (name, text, expected) => {
  const columns = Object.keys(expected).join(", ");
  const { result } = inNeovim(
    name,
    text,
    `return vim.tbl_map(function(column) return captures_at(0, column) end, { ${columns} })`,
  );
  expect(result.map((captures) => captures.at(-1))).toEqual(Object.values(expected));
});

test("highlights DSEL inside a fence of a .llm file", () => {
  expect(inNeovim("a.llm", "```dsel\n(shapes)\n```\n", "return captures_at(1, 1)").result).toContain("type");
});

test("shows a diagnostic from the server, applies its fix, and saves with CRLF", () => {
  const { result } = inNeovim(
    "a.dsel",
    "(a b)\r\n(🟦 -> b)\r\n",
    `local diagnostic = first_diagnostic()
     vim.fn.cursor(2, 1)
     vim.lsp.buf.code_action({ apply = true })
     await(function() return #vim.diagnostic.get(0) == 0 end)
     vim.cmd("silent write")
     return diagnostic`,
  );
  expect(result).toMatchObject({ code: "RESERVED_WORD", source: "dsel", lnum: 1, col: Buffer.byteLength("(🟦 ") });
  expect(readFileSync(join(home, "a.dsel"), "utf8")).toBe("(a b)\r\n(-> 🟦 b)\r\n");
});

test("renames, and formats at the width given in the options", () => {
  const { result } = inNeovim(
    "a.dsel",
    `(🟦   a\n${"b".repeat(80)})`,
    `await(function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)
     vim.fn.cursor(1, 9)
     vim.lsp.buf.rename("new name")
     await(function() return vim.bo.modified end)
     vim.lsp.buf.format({ timeout_ms = 30000 })
     return lines()`,
    { init: SET_UP + OPTIONS },
  );
  expect(result).toEqual([`(🟦 \`new name\` ${"b".repeat(80)})`]);
});

test("repairs a Lisp file by the dialect of its extension", () => {
  const { result } = inNeovim(
    "a.el",
    "(list ?\\(\n      1\n\n(f 1)\n",
    `first_diagnostic()
     vim.lsp.buf.code_action({ apply = true, context = { only = { "source.fixAll" } } })
     await(function() return vim.bo.modified end)
     return lines()`,
    { init: SET_UP + OPTIONS },
  );
  expect(result).toEqual(["(list ?\\(", "      1)", "", "(f 1)"]);
});

test("indents lists while they are typed, and leaves the inside of a label alone", () => {
  const typed = ["(shapes `(` ; (", "(round", "circle)", "`two", "lines`", ")", "next"];
  const { result } = inNeovim(
    "a.dsel",
    "",
    `vim.api.nvim_feedkeys([[i${typed.join("\n")}]], "x", false)
     local as_typed = lines()
     vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split([[${typed.join("\n")}]], "\\n"))
     vim.cmd("silent normal! gg=G")
     return { as_typed, lines() }`,
  );
  const indented = ["(shapes `(` ; (", "  (round", "    circle)", "  `two", "lines`", ")", "next"];
  expect(result[0].slice(0, 4)).toEqual(indented.slice(0, 4));
  expect(result[1]).toEqual(indented);
});

test("folds lists", () => {
  const { result } = inNeovim(
    "a.dsel",
    "(a\n  (b\n    c)\n  d)\n(e)",
    `vim.wo.foldmethod = "expr"
     await(function() return vim.fn.foldlevel(1) > 0 end)
     return vim.tbl_map(vim.fn.foldlevel, { 1, 2, 3, 4, 5 })`,
  );
  expect(result).toEqual([1, 2, 2, 1, 0]);
});

test("without a C compiler it says so, and the server still works", () => {
  const env = { CC: "no-such-compiler", XDG_CACHE_HOME: join(home, "empty-cache") };
  const { result, stderr } = inNeovim("a.dsel", "(a", "return first_diagnostic()", { env });
  expect(stderr).toContain("needs a C compiler");
  expect(result.code).toBe("MISSING_CLOSE_PAREN");
});
