import { describe, expect, test } from "vitest";
import {
  DiagnosticManager,
  XML_ERROR_CODES,
  XML_ERROR_MESSAGES,
  XML_ERROR_SUGGESTIONS,
} from "../../bindings/xml/diagnostics.ts";
import { XMLDeclaration, XMLDoctype, XMLDocument, XMLElement, XMLNode } from "../../bindings/xml/document.ts";
import { LuciformXMLParser, parseXML } from "../../bindings/xml/index.ts";
import { LuciformXMLParserCompat } from "../../bindings/xml/migration.ts";
import { LuciformSAX } from "../../bindings/xml/sax.ts";
import { LuciformXMLScanner } from "../../bindings/xml/scanner.ts";
import { codes, recorder, shape } from "./support.ts";

const parse = (text, options) => new LuciformXMLParser(text, options).parse();

describe("LuciformXMLParser", () => {
  test("reads a reply within limits", () => {
    const result = parse("<think>t</think>\n<answer>42</answer>", {
      mode: "luciform-permissive",
      maxRecoveries: 20,
      maxDepth: 100,
      maxTextLength: 200_000,
      maxPILength: 2_000,
      maxCommentLength: 20_000,
      coalesceTextNodes: true,
    });
    expect(result).toMatchObject({ success: true, errors: [], diagnostics: [], recoveryCount: 0, nodeCount: 4 });
    expect(result.recoveryReport).toEqual({ attempts: 0, capped: false });
    expect(result.document.root.name).toBe("think");
    expect(result.document.findElement("answer").getTextContent()).toBe("42");
  });

  test("leaves content as written and blank text out, but getText() misses neither", () => {
    const { document } = parse('<summary t="&amp;">Hi <b>&lt;big&gt;</b> <i>wide\r\n</i>\n<![CDATA[&lt;]]> </summary>');
    expect(shape(document)).toBe('summary{t="&amp;"}["Hi " b["&lt;big&gt;"] i["wide\\r\\n"] cdata:"&lt;"]');
    expect(document.findElement("summary").getText()).toBe("Hi <big> wide\n\n&lt; ");
    expect(document.root.getTextContent()).toBe("Hi &lt;");
    expect(shape(parse(document.toString()).document)).toBe(shape(document));
  });

  test("decodes and keeps blank text on request", () => {
    expect(shape(parse("<a>&lt;<b/> </a>", { decodeEntities: true, preserveWhitespace: true }).document)).toBe(
      'a["<" b[] " "]',
    );
  });

  test("locates each diagnostic, and suggests what to do", () => {
    const { diagnostics, errors, success } = parse("\uFEFF<a>\n x & <b>");
    expect([success, errors.length]).toEqual([false, 2]);
    expect(diagnostics).toMatchObject([
      { level: "warn", location: { line: 2, column: 4, position: 8 }, suggestion: "Write & as &amp;" },
      { level: "error", code: "UNCLOSED_TAG", location: { line: 2, column: 6, position: 10 }, suggestion: "Add </b>" },
      { level: "error", code: "UNCLOSED_TAG", location: { line: 1, position: 1 } },
    ]);
  });

  test("reports the recovery cap on every parse", () => {
    const parser = new LuciformXMLParser("<r><a x/>&<c/></r>", { maxRecoveries: 1 });
    const first = parser.parse();
    expect(first.recoveryReport).toMatchObject({
      attempts: 2,
      capped: true,
      codes: ["ATTR_NO_VALUE", "INVALID_CHARACTER"],
    });
    expect(first.recoveryReport.notes).toHaveLength(2);
    expect(parser.parse().diagnostics).toEqual(first.diagnostics);
  });

  test("fails, without throwing, on content that is no string", () => {
    const result = parse(null);
    expect([result.success, codes(result), result.errors[0].message]).toEqual([
      false,
      "e:PARTIAL_PARSE",
      "The content must be a string, but got null.",
    ]);
  });

  test("reads the declaration and the DOCTYPE", () => {
    const text = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?><!DOCTYPE a PUBLIC "p" "s.dtd"><a/>';
    const { document, nodeCount } = parse(text, { mode: "strict" });
    expect(document.declaration).toMatchObject({ version: "1.0", encoding: "UTF-8", standalone: true });
    expect(document.doctype).toMatchObject({ name: "a", publicId: "p", systemId: "s.dtd", location: { position: 55 } });
    expect([nodeCount, document.toString()]).toEqual([1, text]);
  });

  test("has a wrapper with one method for each part of the result", () => {
    const compat = new LuciformXMLParserCompat("<a>&");
    const counts = [
      compat.getDiagnostics().length,
      compat.getErrors().length,
      compat.getRecoveryCount(),
      compat.getNodeCount(),
    ];
    expect([compat.parse().success, counts]).toEqual([false, [2, 1, 2, 2]]);
  });
});

describe("the tree", () => {
  const NAMESPACED =
    '<root xmlns="urn:d" xmlns:slot="urn:slots"><slot:item>42</slot:item><item a="1"><n xmlns=""/></item></root>';

  test("finds elements by namespace, under every root", () => {
    const { document } = parse(`<first/>${NAMESPACED}`);
    const item = document.findByNS("urn:slots", "item");
    expect([item.getTextContent(), item.getNamespace("slot"), item.parent.getNamespace("slot")]).toEqual([
      "42",
      undefined,
      "urn:slots",
    ]);
    expect(document.findAllByNS("urn:d", "item").map((element) => element.getPath())).toEqual(["root/item"]);
    expect(item.parent.findAllByNS(undefined, "n")).toEqual([item.parent.findByNS(undefined, "n")]);
    expect([item.getResolvedName(), item.parent.attributes.size]).toEqual([
      { namespace: "urn:slots", local: "item" },
      0,
    ]);
  });

  test("an element printed alone takes its namespaces along", () => {
    const item = parse(NAMESPACED).document.findElement("slot:item");
    expect(item.toString()).toBe('<slot:item xmlns="urn:d" xmlns:slot="urn:slots">42</slot:item>');
  });

  test("finds elements by name", () => {
    const { root } = parse("<a><b><a/><c/></b><b/></a>").document;
    expect([root.findElement("a"), root.findChild("a"), root.findChild("b")]).toEqual([
      root,
      undefined,
      root.children[0],
    ]);
    expect([root.findAllElements("a").length, root.findAllChildren("b").length]).toEqual([2, 2]);
  });

  test("can be built and changed by hand", () => {
    const document = new XMLDocument();
    const element = new XMLElement("a", { line: 1, column: 1, position: 0 });
    document.declaration = new XMLDeclaration("1.0");
    document.doctype = new XMLDoctype("a", undefined, "a.dtd");
    document.addChild(element);
    element.setAttribute("k", '"1"\n');
    element.setAttribute("gone", "");
    element.setNamespace("p", "u");
    element.addChild(new XMLNode("text", "<&amp;"));
    element.addChild(new XMLNode("cdata", "]]>"));
    expect([element.removeAttribute("gone"), element.hasAttribute("gone"), element.location.line]).toEqual([
      true,
      false,
      1,
    ]);
    const { root } = parseXML(document.toString(), { mode: "strict" }).document;
    expect([root.getAttribute("k"), root.getNamespace("p"), root.getText()]).toEqual(['"1"\n', "u", "<&amp;]]>"]);
  });

  test("is plain data to JSON, where __proto__ is a name like any other", () => {
    const { document } = JSON.parse(
      JSON.stringify(parseXML('<__proto__ __proto__="p" constructor="c">\nx</__proto__>')),
    );
    const [element] = document.children;
    expect(Object.entries(element.attributes).flat()).toEqual(["__proto__", "p", "constructor", "c"]);
    expect(element).toMatchObject({ name: "__proto__", ending: "tag", children: [{ type: "text", content: "\nx" }] });
    expect(element.span.end).toEqual({ offset: 55, line: 2, column: 14 });
  });

  test("may be of any depth", () => {
    const { document } = parseXML(`${"<a>".repeat(50_000)}x`, { maxDepth: Infinity });
    expect([document.getText(), document.toString().length, document.toJSON().children.length]).toEqual([
      "x",
      350_001,
      1,
    ]);
    expect(document.getAllElements().at(-1).getPath()).toHaveLength(99_999);
  });
});

describe("LuciformSAX", () => {
  function eventsOf(text, options) {
    const { events, handlers } = recorder();
    new LuciformSAX(text, handlers, options).run();
    return events;
  }

  test("calls every handler, with a balanced end for each start", () => {
    expect(eventsOf('<?xml version="1.0"?><!DOCTYPE r><r xmlns="u"><a/> <![CDATA[c]]>x &amp; y<!--cut')).toEqual([
      ["pi", 'xml version="1.0"', true],
      ["doctype", "DOCTYPE r"],
      ["start", "r", [["xmlns", "u"]]],
      ["start", "a", []],
      ["end", "a", "self"],
      ["text", " "],
      ["cdata", "c", true],
      ["text", "x &amp; y"],
      ["comment", "cut", false],
      ["end", "r", "eof"],
    ]);
  });

  test("gives a run of text in one call, decoded on request", () => {
    const texts = [];
    new LuciformSAX("<a>1 < 2 &amp; 3</a>", { onText: (text) => texts.push(text) }, { decodeEntities: true }).run();
    expect(texts).toEqual(["1 < 2 & 3"]);
  });

  test("has a limit only if it is given one", () => {
    expect(eventsOf("<a>".repeat(2000))).toHaveLength(4000);
    expect(codes(new LuciformSAX("<a><b/></a>", {}, { maxDepth: 1 }).run())).toBe("e:MAX_DEPTH_EXCEEDED");
  });
});

test("LuciformXMLScanner gives tokens as written", () => {
  const scanner = new LuciformXMLScanner('<!DOCTYPE a><a k="1" k="&lt;" z>1 < 2<b/><?p d?><![CDATA[c]]></a>\n<!--x');
  expect(scanner.getState()).toBe("Doctype");
  const tokens = Array.from({ length: 10 }, () => scanner.next());
  expect(tokens).toMatchObject([
    { type: "Doctype", content: "DOCTYPE a", closed: true },
    {
      type: "StartTag",
      content: '<a k="1" k="&lt;" z>',
      tagName: "a",
      duplicateAttributes: ["k"],
      invalidAttributes: ["z"],
    },
    { type: "Text", content: "1 < 2" },
    { type: "StartTag", selfClosing: true, attributes: new Map() },
    { type: "PI", content: "p d" },
    { type: "CDATA", content: "c", closed: true },
    { type: "EndTag", content: "</a>", tagName: "a" },
    { type: "Text" },
    { type: "Comment", content: "x", closed: false, location: { line: 2, column: 1 } },
    null,
  ]);
  expect(tokens[1].attributes.get("k")).toBe("&lt;");
  scanner.reset();
  expect([scanner.getPosition(), scanner.next()]).toEqual([0, tokens[0]]);
});

test("DiagnosticManager collects and counts", () => {
  const manager = new DiagnosticManager();
  manager.setRecoveryCap(1);
  manager.addError("A", "a");
  manager.addWarning("B", "b", { line: 1, column: 1, position: 0 }, "mend it");
  manager.addInfo("C", "c");
  manager.incrementRecovery("A");
  expect([manager.hasErrors(), manager.hasWarnings(), manager.isRecoveryCapped()]).toEqual([true, true, false]);
  manager.incrementRecovery("A");
  manager.addRecoveryNote("note");
  expect(manager.getSummary()).toEqual({ total: 3, errors: 1, warnings: 1, infos: 1, recoveries: 2 });
  expect(manager.getRecoveryReport()).toEqual({ attempts: 2, capped: true, codes: ["A"], notes: ["note"] });
  manager.reset();
  expect([manager.getDiagnostics(), manager.getRecoveryCount()]).toEqual([[], 0]);
});

test("every code has a message and a suggestion", () => {
  expect(Object.keys(XML_ERROR_CODES)).toHaveLength(25);
  for (const [name, code] of Object.entries(XML_ERROR_CODES)) {
    expect([code, typeof XML_ERROR_MESSAGES[code], typeof XML_ERROR_SUGGESTIONS[code]]).toEqual([
      name,
      "string",
      "string",
    ]);
  }
});

test("changing an attribute of one element leaves another with the same attribute alone", () => {
  const [first, second, third] = parseXML('<r><a k="v"/><a k="v"/><a j="v"/></r>').document.findAllElements("a");
  first.setAttribute("k", "w");
  expect([first, second, third].map(String)).toEqual(['<a k="w"/>', '<a k="v"/>', '<a j="v"/>']);
});
