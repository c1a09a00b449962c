// The layer rules of docs/architecture.md, checked by `npm run check:layers`. Imports of types count like any other.

const FORMATS = "dsel|tlisp|llm|xml|extract";
const FORMAT = `^bindings/(${FORMATS})/`;
const DOOR = `^bindings/(${FORMATS})/(index|internal)\\.ts$`;

const rule = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });
const onlyBelow = (layer, ...below) =>
  rule(
    "upward",
    `${layer} may import only ${["itself", ...below].join(", ")}.`,
    { path: `^bindings/${layer}/` },
    { path: "^(bindings|tools|scripts|bench|test)/", pathNot: `^bindings/(${[layer, ...below].join("|")})/` },
  );

export default {
  forbidden: [
    onlyBelow("core"),
    onlyBelow("wasm", "core"),
    onlyBelow("sexp", "wasm", "core"),
    onlyBelow("dsel", "sexp", "wasm", "core"),
    onlyBelow("tlisp", "sexp", "wasm", "core"),
    onlyBelow("llm", "wasm", "core"),
    onlyBelow("xml", "core"),
    onlyBelow("extract", "xml", "core"),
    rule("upward", "A tool is not built on scripts or tests.", { path: "^tools/" }, { path: "^(scripts|bench|test)/" }),
    rule(
      "past-the-door",
      "From outside a format, import only its index.ts or its internal.ts.",
      { path: "^(bindings/[^/]+|tools)/" },
      { path: FORMAT, pathNot: [DOOR, "^$1/"] },
    ),
    rule(
      "engine-knows-edge",
      "XML's engine, in its sub-folders, does not know the shapes of the package that it replaces.",
      { path: "^bindings/xml/(?!compat/)[^/]+/" },
      { path: "^bindings/xml/compat/" },
    ),
    rule("circle", "No file imports itself by way of others.", {}, { circular: true }),
    rule(
      "heavy-parser",
      "The parsers run in browsers too, and need no library but web-tree-sitter.",
      { path: "^bindings/" },
      { pathNot: ["^bindings/", "^tools/", "web-tree-sitter", "^tree-sitter-\\w+\\.wasm$"] },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "types", "default"] },
  },
};
