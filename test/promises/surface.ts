// Describes what a checkout promises, as trees of names. A later version may add to them, but not take anything away.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

const readJSON = (path) => JSON.parse(readFileSync(path, "utf8"));

/** A name, and a function that lists the names below it. Types are circular, so the tree is unfolded on demand. */
const branch = (list, identity = undefined) => ({ list, identity });
const LEAF = branch(() => ({}));
const leaves = (names) => Object.fromEntries(names.map((name) => [name, LEAF]));

/** Compiles the source of each entry. `exportsOf` lists what one of those files exports. */
export function compileEntries(root) {
  const targets = readJSON(join(root, "package.json")).exports;
  const sourceOf = (target) => join(root, (target.default ?? target).replace("dist/", "").replace(/\.c?js$/, ".ts"));
  const entries = Object.entries(targets).flatMap(([entry, target]) =>
    typeof target === "string" ? [] : ["import", "require"].map((how) => [`${how} ${entry}`, sourceOf(target[how])]),
  );
  const { options } = ts.parseJsonConfigFileContent(readJSON(join(root, "tsconfig.json")), ts.sys, root);
  const program = ts.createProgram([...new Set(entries.map(([, file]) => file))], options);
  const checker = program.getTypeChecker();
  const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  return { targets, entries, checker, exportsOf };
}

export const isOurs = (declaration) => !declaration.getSourceFile().fileName.includes("node_modules");

/** Each entry's exports, and below those the members, arguments, results and literal values of their types. */
export function describeExports(root) {
  const { targets, entries, checker, exportsOf } = compileEntries(root);
  const isHidden = (declaration) =>
    ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
    ts.getJSDocTags(declaration).some((tag) => tag.tagName.text === "internal");
  const isPublic = ({ name, declarations = [] }) =>
    !/^(#|__@|prototype$)/.test(name) && declarations.every((each) => isOurs(each) && !isHidden(each));

  function* partsOf(type) {
    // CodeMirror's `Extension` promises only that an editor accepts it, whichever of its shapes it has.
    if (type.aliasSymbol?.name === "Extension") return;
    if (type.isUnion()) for (const member of type.types) yield* partsOf(member);
    else if (type.isStringLiteral()) yield [JSON.stringify(type.value), undefined];
    else if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) yield* partsOfObject(type);
    else if (type.isTypeParameter() && type.getConstraint()) yield* partsOf(type.getConstraint());
  }

  function* partsOfObject(type) {
    // An array, a promise or a generator promises what it holds.
    const isForeign = type.symbol?.declarations?.every((each) => !isOurs(each));
    if (isForeign && type.objectFlags & ts.ObjectFlags.Reference) {
      for (const held of checker.getTypeArguments(type).slice(0, 1)) yield ["[]", held];
      return;
    }
    for (const member of type.getProperties().filter(isPublic)) yield [member.name, checker.getTypeOfSymbol(member)];
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      if (signature.declaration && (!isOurs(signature.declaration) || isHidden(signature.declaration))) continue;
      const { parameters, minArgumentCount } = signature;
      for (let count = minArgumentCount; count <= parameters.length; count++) yield [`takes ${count}`, undefined];
      for (const [at, each] of parameters.entries()) yield [`argument ${at + 1}`, checker.getTypeOfSymbol(each)];
      yield ["returns", signature.getReturnType()];
    }
  }

  /** The members of a union can each have a part of the same name. */
  function describeTypes(types) {
    const list = () => {
      const parts = new Map();
      for (const [name, part] of types.flatMap((type) => [...partsOf(type)])) {
        parts.set(name, [...(parts.get(name) ?? []), ...(part ? [part] : [])]);
      }
      return Object.fromEntries([...parts].map(([name, each]) => [name, describeTypes(each)]));
    };
    return branch(list, types.map(({ id }) => id).join());
  }

  function* describeExport(exported) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isValue = symbol.flags & ts.SymbolFlags.Value && !exported.declarations.some(ts.isTypeOnlyExportDeclaration);
    if (isValue) yield [exported.name, describeTypes([checker.getTypeOfSymbol(symbol)])];
    if (symbol.flags & ts.SymbolFlags.Type) {
      yield [`type ${exported.name}`, describeTypes([checker.getDeclaredTypeOfSymbol(symbol)])];
    }
  }

  const describeEntry = (file) =>
    branch(() => Object.fromEntries(exportsOf(file).flatMap((each) => [...describeExport(each)])));
  return branch(() => ({
    ...Object.fromEntries(entries.map(([name, file]) => [name, describeEntry(file)])),
    ...leaves(Object.keys(targets).filter((entry) => typeof targets[entry] === "string")),
  }));
}

/** Each grammar's node names, and below those their field names. */
export function describeGrammars(root) {
  const describe = ({ name, path = "." }) => {
    const nodes = readJSON(join(root, path, "src/node-types.json"));
    const entry = ({ type, named, fields = {} }) => [
      named ? type : JSON.stringify(type),
      branch(() => leaves(Object.keys(fields))),
    ];
    return [name, branch(() => Object.fromEntries(nodes.map(entry)))];
  };
  return branch(() => Object.fromEntries(readJSON(join(root, "tree-sitter.json")).grammars.map(describe)));
}

/** The tree as plain objects, to store. A type is unfolded only at the first place where it is met. */
export function unfold(tree) {
  const unfolded = {};
  const seen = new Set();
  const queue = [[tree, unfolded]];
  for (const [{ list, identity }, into] of queue) {
    if (identity !== undefined && seen.has(identity)) continue;
    seen.add(identity);
    for (const [name, child] of Object.entries(list())) {
      into[name] = {};
      queue.push([child, into[name]]);
    }
  }
  return unfolded;
}

/** The path of each name that `stored` has and `tree` lacks. */
export function findMissing(stored, tree, path = []) {
  if (Object.keys(stored).length === 0) return [];
  const present = tree.list();
  return Object.entries(stored).flatMap(([name, below]) =>
    Object.hasOwn(present, name) ? findMissing(below, present[name], [...path, name]) : [[...path, name].join(" > ")],
  );
}
