import { spawn } from "node:child_process";
import { linkSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "../../bindings/dsel/ready.ts";
import { toDOT, toMermaid, toSVG } from "../../tools/draw/index.ts";
import { dsel, folderWith } from "./support.ts";

const TEXT = "(p a) (-> g p (-> f a b))";
const { ast } = parse(TEXT);
const draw = (stdin, ...args) => dsel(["draw", "-", ...args], { stdin });

test("prints what the library gives", async () => {
  expect(await draw(TEXT)).toEqual({ code: 0, stdout: await toSVG(ast), stderr: "" });
  const options = { direction: "up", theme: "dark" };
  expect((await draw(TEXT, "--direction", "up", "--theme", "dark")).stdout).toBe(await toSVG(ast, options));
  expect((await draw(TEXT, "--format", "dot", "--direction", "up")).stdout).toBe(toDOT(ast, options));
  expect((await draw(TEXT, "--format", "mermaid")).stdout).toBe(toMermaid(ast));
});

test("the JSON, which people store, keeps its shape", async () => {
  const mentions = [expect.any(String)];
  const node = { kind: "atom", missing: false, parent: null, items: [], mentions };
  expect(JSON.parse((await draw("(-> g (p a) (-> b))", "--format", "json")).stdout)).toEqual({
    nodes: [
      { ...node, id: "n1", label: "p", kind: "box", items: ["n2"] },
      { ...node, id: "n2", label: "a", parent: "n1" },
      { ...node, id: "n3", label: "b" },
      { ...node, id: "n4", label: "<missing>", missing: true },
    ],
    edges: [
      { id: "e1", label: null, from: "n3", to: "n4", mentions },
      { id: "e2", label: "g", from: "n1", to: "e1", mentions },
    ],
  });
});

test.each([
  ["out.svg", "<svg"],
  ["out.GV", "digraph"],
  ["out.mmd", "flowchart"],
  ["out.json", "{"],
])("-o %s chooses the format", async (name, start) => {
  const path = folderWith({});
  expect(await draw(TEXT, "-o", path(name))).toEqual({ code: 0, stdout: "", stderr: "" });
  expect(readFileSync(path(name), "utf8").startsWith(start)).toBe(true);
});

test("a text with faults is drawn in full, with what is missing marked", async () => {
  const { code, stdout, stderr } = await draw("(-> a b\n(-> c)\n(-> d e)\n");
  expect(code).toBe(1);
  expect(stderr).toMatch(/<stdin>:1:1: error MISSING_CLOSE_PAREN.*<stdin>:2:\d+: error MISSING_ENDPOINT/s);
  expect(stdout.match(/class="arrow"/g)).toHaveLength(3);
  expect(stdout).toMatch(/stroke-dasharray.*\n.*&lt;missing&gt;/);
});

test("no number of missing parentheses cuts the picture short", async () => {
  const text = Array.from({ length: 80 }, (_, index) => `(-> a b${index}\n`).join("");
  const { stdout, stderr } = await draw(text, "--format", "json");
  expect(JSON.parse(stdout).edges).toHaveLength(80);
  expect(stderr).not.toContain("RECOVERY_LIMIT");
});

test("tLisp is drawn as a tree with each list's head above its other items", async () => {
  const path = folderWith({ "sum.tlisp": "(+ 1 (* 1 x) ((f) y))" });
  const { nodes, edges } = JSON.parse((await dsel(["draw", path("sum.tlisp"), "--format", "json"])).stdout);
  const labelOf = (id) => nodes.find((node) => node.id === id).label;
  expect(edges.map(({ from, to }) => labelOf(from) + labelOf(to))).toEqual([
    "+1",
    "+*",
    "*1",
    "*x",
    "+( )",
    "( )f",
    "( )y",
  ]);
  expect((await dsel(["draw", path("sum.tlisp")])).stdout.match(/class="branch"/g)).toHaveLength(7);
});

test.each([
  ["a.clj", "(let [a #{1}] {:k @a})", ["let", "[ ]", "a", "#{ }", "1", "{ }", ":k", "@a"]],
  ["a.el", "(f '(1 ?\\() #'g)", ["f", "'( )", "1", "?\\(", "#'g"]],
  ["a.scm", "`(a ,@(b c) #;(gone) #u8())", ["`( )", "a", ",@( )", "b", "c", "#u8( )"]],
])("the tree of %s shows brackets and prefixes", async (name, text, labels) => {
  const { stdout } = await dsel(["draw", folderWith({ [name]: text })(name), "--format", "json"]);
  expect(JSON.parse(stdout).nodes.map(({ label }) => label)).toEqual(labels);
});

test("a graph that is too large is refused, and the old picture stays", async () => {
  const path = folderWith({ "out.svg": "old" });
  const { code, stderr } = await draw(TEXT, "--max-size", "3", "-o", path("out.svg"));
  expect([code, readFileSync(path("out.svg"), "utf8")]).toEqual([2, "old"]);
  expect(stderr).toMatch(/too large.*--format dot/);
});

test("the source is never overwritten, under any name", async () => {
  const path = folderWith({ "a.dsel": TEXT });
  linkSync(path("a.dsel"), path("b.svg"));
  expect((await dsel(["draw", path("a.dsel"), "-o", path("b.svg")])).stderr).toContain("would replace");
  expect(readFileSync(path("b.svg"), "utf8")).toBe(TEXT);
});

test.each(["svg", "dot", "mermaid", "json"])("no control character gets into %s", async (format) => {
  expect((await draw("`\\u001b[2J\\u009b`", "--format", format)).stdout).not.toMatch(/(?!\n)\p{Cc}/u);
});

test.each([
  [["--format", "png"], "--format must be one of"],
  [["-o", "out.png"], "Cannot write a .png file"],
  [["--direction", "LR"], "--direction must be one of"],
  [["--max-size", "big"], "whole number"],
  [["--watch"], "not standard input"],
])("%j is wrong usage", async (args, message) => {
  expect(await draw(TEXT, ...args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("--watch follows edits, a file that vanishes, and one saved by renaming", async () => {
  const path = folderWith({ "a.dsel": "first", "new.dsel": "third" });
  const args = ["--import", "tsx", "tools/cli/main.ts", "draw", path("a.dsel"), "--watch", "-o", path("a.dot")];
  const child = spawn(process.execPath, args);
  onTestFinished(() => child.kill());
  let messages = "";
  child.stderr.on("data", (chunk) => (messages += chunk));
  const eventually = (read) => expect.poll(read, { timeout: 60_000 });
  const picture = () => readFileSync(path("a.dot"), "utf8");

  await eventually(picture).toContain("first");
  writeFileSync(path("a.dsel"), "(second");
  await eventually(picture).toContain("second");
  rmSync(path("a.dsel"));
  await eventually(() => messages).toMatch(/MISSING_CLOSE_PAREN.*no such file/s);
  renameSync(path("new.dsel"), path("a.dsel"));
  await eventually(picture).toContain("third");
});
