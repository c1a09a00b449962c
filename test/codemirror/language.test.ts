import { insertNewlineAndIndent, toggleComment } from "@codemirror/commands";
import {
  ensureSyntaxTree,
  foldable,
  indentRange,
  LanguageSupport,
  matchBrackets,
  syntaxTree,
} from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { TreeFragment } from "@lezer/common";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { format, highlight } from "../../bindings/dsel/ready.ts";
import { dsel, dselLanguage } from "../../tools/codemirror/index.ts";
import { soup } from "../dsel/support.ts";
import { assertProperty } from "../support/property.ts";

const { parser } = dselLanguage;

/** A `|` in the text marks the cursor. */
function stateOf(text) {
  const selection = { anchor: Math.max(text.indexOf("|"), 0) };
  const state = EditorState.create({ doc: text.replace("|", ""), selection, extensions: dsel() });
  // CodeMirror parses for only 20 ms by itself, which a busy machine can overrun.
  ensureSyntaxTree(state, state.doc.length, 60_000);
  return state.update().state;
}

function after(command, text) {
  let state = stateOf(text);
  command({ state, dispatch: (transaction) => (state = transaction.state) });
  const { head } = state.selection.main;
  return `${state.sliceDoc(0, head)}|${state.sliceDoc(head)}`;
}

function nodesOf(tree) {
  const nodes = [];
  tree.iterate({ enter: ({ name, from, to }) => void nodes.push(`${name} ${from}-${to}`) });
  return nodes;
}

test("dsel() is a LanguageSupport, and can be spread like an array of extensions", () => {
  expect(dsel()).toBeInstanceOf(LanguageSupport);
  expect(syntaxTree(EditorState.create({ doc: "a", extensions: [...dsel()] })).type.name).toBe("Document");
});

describe("the tree", () => {
  test("names each part of the text", () => {
    expect(parser.parse("(s `a` (-> f b c) (id-> d ->)) ; e\n) (g `h").toString()).toBe(
      'Document(Box("(",BoxLabel,QuotedLabel,Arrow("(",ArrowHead,ArrowLabel,BareLabel,BareLabel,")"),' +
        'SelfLoop("(",ArrowHead,ArrowLabel,MisplacedHead,")"),")"),Comment,")",Box("(",BoxLabel,UnterminatedLabel,⚠))',
    );
  });

  test("has the tokens that the library highlights", () => {
    const CAPTURES = {
      BoxLabel: "type",
      ArrowLabel: "function",
      BareLabel: "variable",
      QuotedLabel: "string",
      ArrowHead: "operator",
      MisplacedHead: "error",
      UnterminatedLabel: "error",
      Comment: "comment",
      CodeFence: "comment",
      "(": "punctuation.bracket",
      ")": "punctuation.bracket",
    };
    assertProperty(
      fc.property(soup, (text) => {
        const tokens = [];
        const enter = ({ name, from: start, to: end }) => {
          if (CAPTURES[name]) tokens.push({ start, end, capture: CAPTURES[name] });
        };
        parser.parse(text).iterate({ enter });
        // In `(-> -> a b)` the library colours both words alike, and the editor marks the second as misplaced.
        const blur = (token) => (/^(id)?->$/.test(text.slice(token.start, token.end)) ? token.start : token);
        expect(tokens.map(blur)).toEqual(highlight(text).map(blur));
      }),
    );
  });

  test("is after any edits what a fresh parse gives", () => {
    // The filler makes lists long enough to be cut into runs, and stretches long enough for Lezer to keep.
    const filler = fc.constantFrom("", "(a b) ".repeat(30), `(${"; c\n".repeat(70)}`, "x ".repeat(70));
    const texts = fc.array(fc.tuple(soup, filler), { maxLength: 4 }).map((parts) => parts.flat().join(""));
    const edit = fc.tuple(fc.nat(), fc.nat(12), fc.oneof(soup, fc.constantFrom("", "(", ")", "`", "-> ")));
    const transactions = fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 3 });
    assertProperty(
      fc.property(texts, transactions, (doc, transactions) => {
        let state = EditorState.create({ doc, extensions: dselLanguage });
        for (const edits of transactions) {
          const { length } = state.doc;
          const changes = edits.map(([at, removed, insert]) => {
            const from = at % (length + 1);
            return { from, to: Math.min(from + removed, length), insert };
          });
          state = state.update({ changes }).state;
          const tree = ensureSyntaxTree(state, state.doc.length, 60_000);
          expect(nodesOf(tree).join()).toBe(nodesOf(parser.parse(state.doc.toString())).join());
        }
      }),
      60,
    );
  });

  test("is read in steps, and an edit reads only the text around it", () => {
    const text = `(all\n${"  (-> `a b` c)\n".repeat(5000)})`;
    let read = 0;
    const inputOf = (text) => ({
      length: text.length,
      read(from, to) {
        read += to - from;
        return text.slice(from, to);
      },
    });
    const parse = parser.startParse(inputOf(text));
    parse.stopAt(100);
    expect(parse.advance().length).toBeLessThan(text.length / 2);

    const tree = parser.parse(text);
    expect(tree.topNode.firstChild.getChildren("Arrow")).toHaveLength(5000);
    const at = text.indexOf("c", text.length / 2);
    const change = { fromA: at, toA: at, fromB: at, toB: at + 2 };
    const fragments = TreeFragment.applyChanges(TreeFragment.addTree(tree), [change]);
    read = 0;
    const edited = parser.parse(inputOf(`${text.slice(0, at)}d ${text.slice(at)}`), fragments);
    expect(edited.resolve(at, 1).parent.getChild("ArrowLabel")).not.toBeNull();
    expect(read).toBeLessThan(200);
  });

  test("leaves out what lies between its ranges, as inside a Markdown quotation", () => {
    const ranges = [
      { from: 2, to: 5 },
      { from: 7, to: 9 },
    ];
    expect(nodesOf(parser.parse("> (a\n> b)", [], ranges))).toEqual([
      "Document 0-7",
      "Box 0-7",
      "( 0-1",
      "BoxLabel 1-2",
      "BareLabel 5-6",
      ") 6-7",
    ]);
  });

  test("can be highlighted however deep the text is", () => {
    const text = `${"(a ".repeat(10_000)}${")".repeat(10_000)} last`;
    let last;
    highlightTree(parser.parse(text), classHighlighter, (from, to) => (last = text.slice(from, to)));
    expect(last).toBe("last");
  });
});

test.each([
  ["(shapes square\n  circle)", "(shapes…)"],
  ["(-> is_a\n  a\n  b)", "(-> is_a…)"],
  ["(-> a\n  b)", "(->…)"],
  ["(\n  shapes a)", "(…)"],
  ["(`two\nlines` a)", "(…)"],
  ["(open\n  a", "(open…"],
  ["(one line)\nnext", undefined],
])("%j folds to %j", (text, folded) => {
  const state = stateOf(text);
  const range = foldable(state, 0, state.doc.line(1).to) ?? undefined;
  expect(range && `${text.slice(0, range.from)}…${text.slice(range.to)}`).toBe(folded);
});

test.each([
  ["(shapes|", "(shapes\n  |"],
  ["(shapes a| b)", "(shapes a\n  |b)"],
  ["(a\n  (b|))", "(a\n  (b\n    |))"],
  ["(a\n  (b c|", "(a\n  (b c\n    |"],
  ["(a\n  (b c)|", "(a\n  (b c)\n  |"],
  ["(a\n  b)|", "(a\n  b)\n|"],
  ["(a `)`|", "(a `)`\n  |"],
  ["(a ; )|", "(a ; )\n  |"],
])("Enter in %j gives %j", (text, expected) => {
  expect(after(insertNewlineAndIndent, text)).toBe(expected);
});

test("indenting a whole text agrees with the formatter, and leaves a label's lines alone", () => {
  const formatted = format("(a (b (-> f c d) `e\n     f` g) (h i))", { lineWidth: 10 });
  const state = stateOf(formatted.replace(/^ +(?! |f`)/gm, ""));
  expect(indentRange(state, 0, state.doc.length).apply(state.doc).toString()).toBe(formatted);
});

test("a ) that starts a line stands under its list", () => {
  const state = stateOf("(a\n(b\nc\n)\n  )");
  expect(indentRange(state, 0, state.doc.length).apply(state.doc).toString()).toBe("(a\n  (b\n    c\n  )\n)");
});

test("a comment is toggled on and off", () => {
  expect(after(toggleComment, "(a|)")).toBe("; (a|)");
  expect(after(toggleComment, "; (a|)")).toBe("(a|)");
});

test.each([
  ["a label", "(a `)` b)"],
  ["its own label", "(`(` b)"],
  ["a comment", "(a ; )\n)"],
  ["many labels", `(a ${"`)` ".repeat(200)})`],
])("a list's brackets match past one in %s", (_place, text) => {
  const state = stateOf(text);
  expect(matchBrackets(state, 0, 1)).toMatchObject({ matched: true, end: { to: text.length } });
  expect(matchBrackets(state, text.length, -1)).toMatchObject({ matched: true, end: { from: 0 } });
});
