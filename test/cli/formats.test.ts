// Which format a file is read as, and which files a folder or a wildcard stands for.

import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { languageOfFile } from "../../tools/languages/index.ts";
import { dsel, folderWith } from "./support.ts";

const filesChecked = async (...args) =>
  JSON.parse((await dsel(["check", "--json", ...args])).stdout).map((it) => it.file);

test.each([
  ["a.SVG", "", "xml"],
  ["feed", '\n<?xml version="1.0"?>', "xml"],
  ["a.dsel", '<?xml version="1.0"?>', "dsel"],
  ["Info.plist", "<plist/>", "xml"],
  ["Info.plist", '{ a = "b c"; }', undefined],
  ["a.html", "<p>one<br>two", undefined],
  ["init.el", "", "emacs-lisp"],
  ["board.kicad_pcb", "", "tlisp"],
  ["src/dune", "", "tlisp"],
  ["a.dsel/notes", "", undefined],
  ["a.cl", ";;; A comment.\n#+sbcl (a)", "common-lisp"],
  ["kernel.cl", "#include <a.h>\nfor (i = 0; i < n; i++) {}", undefined],
  ["top.sls", "# (Salt)\nbase:", undefined],
  ["style.sld", '<?xml version="1.0"?>', "xml"],
  ["task.bb", "#!/usr/bin/env bb (x)\n(println 1)", "clojure"],
  ["recipe.bb", '#!(x)\nSUMMARY = "a"', undefined],
])("%s that starts with %j is %s", (path, start, expected) => {
  expect(languageOfFile(path, start)?.name).toBe(expected);
});

test.each([
  ["a.el", '(message "hi there")'],
  ["a.lisp", '(format t "hi there")'],
  ["a.svg", '<svg><text font-family="a b"> "hi there" :)</text></svg>'],
  ["a.plist", '<?xml version="1.0"?>\n<plist><string> "hi there" </string></plist>'],
])("fix --write leaves the valid %s as it is", async (name, text) => {
  const path = folderWith({ [name]: text });
  expect(await dsel(["fix", "--write", path(name)])).toEqual({ code: 0, stdout: "", stderr: "" });
  expect(readFileSync(path(name), "utf8")).toBe(text);
});

test.each([
  ["a.py", 'x = "hi there"\n'],
  ["a.json", '{ "a": "hi there" }'],
  ["a.md", 'Say "hi there" :)\n'],
  ["graph.md", "```dsel\n(-> a   b)\n```\n"],
  ["init", '(message "hi there")'],
  ["data.txt", "(car   `\\q`)"],
])("--write refuses to take %s for DSEL, and goes on to the next file", async (name, text) => {
  for (const command of ["fix", "fmt"]) {
    const path = folderWith({ [name]: text, "b.dsel": '(b  "c d")' });
    const before = readFileSync(path(name));
    const { code, stderr } = await dsel([command, "--write", path(name), path("b.dsel")]);
    expect([code, readFileSync(path(name))]).toEqual([2, before]);
    expect(stderr).toMatch(/^dsel: .* was left alone.* --lang .*\n\w+ .*b\.dsel\n$/);
  }
});

test.each([
  ["feed.xml.erb", "<a><%= x && y %></a>"],
  ["Info.plist.in", "<a @NAMESPACES@ b='c'/>"],
  ["page.html", "<p>one<br>two</p>"],
])("--write takes %s for XML only when told to, though it has a declaration", async (name, body) => {
  const text = `<?xml version="1.0"?>\n${body}`;
  const path = folderWith({ [name]: text, "a.conf": text });
  const { code, stderr } = await dsel(["fix", "--write", path(name), path("a.conf")]);
  expect([code, readFileSync(path(name), "utf8")]).toEqual([2, text]);
  expect(stderr).toMatch(/^dsel: .* was left alone.* --lang xml\.\nFixed .*a\.conf\n/);
  await dsel(["fix", "--write", "--lang", "xml", path(name)]);
  expect(readFileSync(path(name))).toEqual(readFileSync(path("a.conf")));
});

test.each(["graph.txt", "graph"])("DSEL in %s is repaired and formatted with no flag", async (name) => {
  const path = folderWith({ [name]: '(-> a  b\n(c "d e")\n' });
  expect((await dsel(["fix", "--write", path(name)])).code).toBe(0);
  expect((await dsel(["fmt", "--write", path(name)])).code).toBe(0);
  expect(readFileSync(path(name), "utf8")).toBe("(-> a b)\n(c `d e`)\n");
});

test("--write has no complaint about a text that may be DSEL and needs no change", async () => {
  const path = folderWith({ "a.txt": "(shapes square)\n" });
  expect(await dsel(["fix", "--write", path("a.txt")])).toEqual({ code: 0, stdout: "", stderr: "" });
});

test("XML is known by its extension, or by its declaration in any encoding", async () => {
  const declared = Buffer.from('\ufeff<?xml version="1.0"?><svg><g></svg>', "utf16le");
  const path = folderWith({ "a.svg": "<svg><g></svg>" });
  for (const { stdout } of [await dsel(["check", path("a.svg")]), await dsel(["check", "-"], { stdin: declared })]) {
    expect(stdout).toContain("</g>");
  }
});

test.each(["parse", "check", "fix", "fmt", "highlight", "draw"])(
  "%s says when DSEL is only a default",
  async (name) => {
    const noteOn = async (stdin, ...flags) => (await dsel([name, ...flags, "-"], { stdin })).stderr;
    expect(await noteOn("import os")).toBe(
      "dsel: <stdin> was read as DSEL, but does not look like it. Name its format with --lang.\n",
    );
    expect(await noteOn("import os", "--lang", "dsel")).toBe("");
    expect(await noteOn("(shapes square)")).toBe("");
  },
);

test("a folder search keeps to four extensions, unless --lang names a Lisp", async () => {
  const names = ["a.dsel", "b.xml", "c.svg", "d.el", "e.lisp", "f.pddl", "g.tlisp"];
  const path = folderWith({ ...Object.fromEntries(names.map((name) => [name, "(a)"])), "kernel.cl": "void f();" });
  expect(await filesChecked(path())).toEqual(["a.dsel", "b.xml", "g.tlisp"].map(path));
  expect(await filesChecked("--lang", "xml", path())).toEqual([path("b.xml")]);
  expect(await filesChecked("--lang", "common-lisp", path())).toEqual([path("e.lisp")]);
  expect(await filesChecked("--lang", "tlisp", path())).toEqual(["f.pddl", "g.tlisp"].map(path));
});

test.skipIf(process.platform === "win32")("a folder search skips a FIFO, and links to what is no file", async () => {
  const path = folderWith({ "a.dsel": "a" });
  execFileSync("mkfifo", [path("p.dsel")]);
  symlinkSync("p.dsel", path("pipe.dsel"));
  symlinkSync(".", path("folder.dsel"));
  symlinkSync("a.dsel", path("link.dsel"));
  expect(await filesChecked(path())).toEqual(["a.dsel", "link.dsel"].map(path));
});

test("a wildcard that the shell left alone is expanded", async () => {
  const path = folderWith({ "a+b.dsel": "a", "c.dsel": "c", "c-dsel": "", ".hidden.dsel": "", "d.dsel/e.xml": "" });
  expect(await filesChecked(path("*.dsel"))).toEqual(["a+b.dsel", "c.dsel"].map(path));
  expect((await dsel(["parse", "--tree", path("?+b.*")])).stdout).toBe("atom a\n");
  expect(await dsel(["check", path("*.llm")])).toMatchObject({ code: 2, stderr: expect.stringContaining("No file") });
  expect((await dsel(["check", path("**/*.xml")])).stderr).toContain("Name a folder");
});
