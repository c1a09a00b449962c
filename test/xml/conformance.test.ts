import { describe, expect, test } from "vitest";
import { parseXML } from "../../bindings/xml/index.ts";
import { readData, skipWithoutData } from "../support/data.ts";
import { codes, cut, shape, streamed } from "./support.ts";

const STRICT = { mode: "strict", allowDTD: true };

const escapeCanonical = (text) =>
  text.replace(
    /[&<>"\t\n\r]/g,
    (c) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" })[c] ?? `&#${c.charCodeAt(0)};`,
  );
const byName = ([a], [b]) => (a < b ? -1 : 1);

/** The suite's "second canonical form": sorted attributes, no comments, and a DOCTYPE only for notations. */
function canonical(parent, notations = []) {
  return parent.children
    .map((node) => {
      if (node.type === "comment") return "";
      if (node.type === "pi") return `<?${node.content.replace(/^(\S+)\s*/, "$1 ")}?>`;
      if (node.type !== "element") return escapeCanonical(node.content);
      const declarations = [...node.namespaces].map(([prefix, uri]) => [prefix ? `xmlns:${prefix}` : "xmlns", uri]);
      const attributes = [...node.attributes, ...declarations].sort(byName);
      const written = attributes.map(([name, value]) => ` ${name}="${escapeCanonical(value)}"`).join("");
      return `${canonicalDoctype(node.name, notations)}<${node.name}${written}>${canonical(node)}</${node.name}>`;
    })
    .join("");
}

function canonicalDoctype(root, notations) {
  const lines = notations.map(({ name, publicId, systemId }) => {
    const ids = [publicId, systemId].filter((id) => id !== undefined).map((id) => `'${id}'`);
    return `<!NOTATION ${name} ${publicId === undefined ? "SYSTEM" : "PUBLIC"} ${ids.join(" ")}>\n`;
  });
  return lines.length > 0 ? `<!DOCTYPE ${root} [\n${lines.sort().join("")}]>\n` : "";
}

describe("the W3C conformance suite", () => {
  function* cases(context) {
    skipWithoutData(context);
    for (const line of readData("xmlconf/cases.jsonl").trim().split("\n")) {
      const entry = JSON.parse(line);
      const bytes = Buffer.from(entry.base64, "base64");
      const options = { ...STRICT, namespaces: entry.namespaces };
      yield { ...entry, bytes, options, result: parseXML(bytes, options) };
    }
  }

  test("every case is accepted or rejected rightly", (context) => {
    const wrong = [...cases(context)].filter(({ type, result }) => result.success !== (type === "wf"));
    expect(wrong.map(({ id, result }) => `${id} ${result.errors[0]?.message}`)).toEqual([]);
  });

  // The one exception has two namespace URIs that are equal only once an entity is expanded.
  test("the verdicts are the same without allowDTD", (context) => {
    const isWrong = ({ type, bytes, options }) =>
      parseXML(bytes, { ...options, allowDTD: false }).ok !== (type === "wf");
    expect([...cases(context)].filter(isWrong).map(({ id }) => id)).toEqual(["rmt-ns10-011"]);
  });

  test("every canonical form matches", (context) => {
    for (const { id, canonical: expected, result } of cases(context)) {
      if (expected !== null) expect(canonical(result.document, result.document.doctype?.notations), id).toBe(expected);
    }
  });

  test("a few bytes at a time give the same result", (context) => {
    for (const { id, bytes, options, result } of cases(context)) {
      const chunked = streamed(cut(bytes, [1, 3, 2, 7]), options);
      expect(JSON.stringify([chunked.document, chunked.diagnostics]), id).toBe(
        JSON.stringify([result.document, result.diagnostics]),
      );
    }
  });

  test("a well-formed case prints as well-formed XML with the same tree", (context) => {
    for (const { id, type, options, result } of cases(context)) {
      if (type !== "wf") continue;
      const again = parseXML(result.document.toString(), options);
      expect([again.success, shape(again.document)], id).toEqual([true, shape(result.document)]);
    }
  });
});

describe("the internal subset", () => {
  const read = (subset, body, options = {}) => parseXML(`<!DOCTYPE d [${subset}]>${body}`, { ...STRICT, ...options });

  test.each([
    [
      "markup in an entity",
      `<!ENTITY e "<b k='&f;'>x</b>"><!ENTITY f "1">`,
      "<d>a&e;z</d>",
      'd["a" b{k="1"}["x"] "z"]',
    ],
    ["a tag made of references", '<!ENTITY e "&#60;b/&#62;">', "<d>&e;</d>", "d[b[]]"],
    ["escaped markup stays text", '<!ENTITY e "&lt;b>&#38;#60;">', "<d>&e;</d>", 'd["<b><"]'],
    ["the first declaration counts", '<!ENTITY e "1"><!ENTITY e "2">', "<d>&e;</d>", 'd["1"]'],
    ["a referenced CR is no line end", '<!ENTITY e "&#13;&#10;">', '<d k="x&e;y">&e;</d>', 'd{k="x  y"}["\\r\\n"]'],
    ["nor is it in an entity's own attribute", `<!ENTITY e "<b k='x&#13;&#10;y'/>">`, "<d>&e;</d>", 'd[b{k="x  y"}[]]'],
    ["an instruction in a parameter entity", '<!ENTITY % p "<?x y?>">%p;', "<d/>", 'pi:"x y" d[]'],
    ["a written CRLF is one line end", '<!ENTITY e "\r\n">', '<d k="x&e;y">&e;</d>', 'd{k="x y"}["\\n"]'],
    ["CDATA in an entity", '<!ENTITY e "<![CDATA[&e;]]>">', "<d>&e;</d>", 'd[cdata:"&e;"]'],
    ["brackets from an entity", '<!ENTITY e "]]">', "<d>&e;></d>", 'd["]]>"]'],
    ["a quote from an entity", `<!ENTITY e '"'>`, '<d k="&e;"/>', 'd{k="\\""}[]'],
    ["a byte-order mark in an entity", '<!ENTITY e "&#xFEFF;">', "<d>&e;</d>", 'd["\uFEFF"]'],
    ["an empty entity", '<!ENTITY e "">', "<d>&e;</d>", "d[]"],
    ["a parameter entity", `<!ENTITY % p "<!ENTITY e 'v'>">%p;`, "<d>&e;</d>", 'd["v"]'],
    ["two kinds of entity with one name", '<!ENTITY % e "<x>"><!ENTITY e "v">', "<d>&e;</d>", 'd["v"]'],
    ["defaults", '<!ATTLIST d a CDATA "1" b CDATA #FIXED "2" a CDATA "3">', '<d b="2"/>', 'd{b="2" a="1"}[]'],
    ["token lists", "<!ATTLIST d a NMTOKENS #IMPLIED>", '<d a="&#32;x \n y&#9; "/>', 'd{a="x y\\t"}[]'],
    ["an unread entity ends the declaring", '<!ENTITY % p SYSTEM "p">%p;<!ATTLIST d a CDATA "1">', "<d/>", "d[]"],
    ["an unused entity may be anything", '<!ENTITY e "<b>&e;&nope;">', "<d/>", "d[]"],
    ["quotes and brackets in a comment", "<!-- it's ]> -->", "<d/>", "d[]"],
  ])("accepts %s", (_, subset, body, expected) => {
    const result = read(subset, body);
    expect([result.errors, shape(result.document)]).toEqual([[], expected]);
    expect(shape(parseXML(result.document.toString(), STRICT).document)).toBe(expected);
    expect(read(subset, body, { allowDTD: false }).errors).toEqual([]);
  });

  test.each([
    ["an entity that closes its parent", '<!ENTITY e "</b><b>">', "<d><b>&e;</b></d>"],
    ["an entity that leaves a tag open", '<!ENTITY e "&#60;b>">', "<d>&e;</b></d>"],
    ["half a tag in an entity", '<!ENTITY e "&#60;b">', "<d>&e;/></d>"],
    ["half a reference in an entity", '<!ENTITY e "&#38;">', "<d>&e;#97;</d>"],
    ["half a reference in an attribute", '<!ENTITY e "&#38;">', '<d k="&e;"/>'],
    ["half a comment in an entity", '<!ENTITY e "&#60;!--">', "<d>&e;--></d>"],
    ["half a CDATA section in an entity", '<!ENTITY e "&#60;![CDATA[">', "<d>&e;]]></d>"],
    ["a declaration in an entity", `<!ENTITY e "<?xml version='1.0'?>">`, "<d>&e;</d>"],
    ["a DOCTYPE in an entity", '<!ENTITY e "<!DOCTYPE d>">', "<d>&e;</d>"],
    ["< reaching an attribute", `<!ENTITY e "<b k='&#60;'/>">`, "<d>&e;</d>"],
    ["a reference outside the root", '<!ENTITY e "">', "<d/>&e;"],
    ["an entity as the root", '<!ENTITY e "<d/>">', "&e;"],
    ["a loop", '<!ENTITY a "&b;"><!ENTITY b "&a;">', "<d>&a;</d>"],
    ["a loop in a default", '<!ENTITY a "&b;"><!ENTITY b "&a;"><!ATTLIST d k CDATA "&a;">', "<d/>"],
    ["a default before its entity", '<!ATTLIST d k CDATA "&e;"><!ENTITY e "v">', "<d/>"],
    ["an external entity in an attribute", '<!ENTITY e SYSTEM "e">', '<d k="&e;"/>'],
    ["an unparsed entity in content", '<!ENTITY e SYSTEM "e" NDATA n>', "<d>&e;</d>"],
    ["a parameter entity inside a declaration", '<!ENTITY % p "ANY"><!ELEMENT d %p;>', "<d/>"],
    ["a parameter entity in an entity value", '<!ENTITY % p ""><!ENTITY e "%p;">', "<d/>"],
    ["a conditional section", "<![INCLUDE[ ]]>", "<d/>"],
    ["mixed separators", "<!ELEMENT d (a, b | c)>", "<d/>"],
    ["an entity that contains itself", '<!ENTITY e "&e;">', "<d>&e;</d>"],
    ["an unclosed tag two entities down", '<!ENTITY e "&f;"><!ENTITY f "<b>">', "<d>&e;</d>"],
    ["< two entities below an attribute", '<!ENTITY e "&f;"><!ENTITY f "<b/>">', '<d>&e;<b k="&e;"/></d>'],
    ["half a declaration in a parameter entity", '<!ENTITY % p "<!ELEMENT d">%p;', "<d/>"],
    ["two colons in an element's name", "<!ELEMENT a:b:c ANY>", "<d/>"],
    ["two colons in a content model", "<!ELEMENT d (#PCDATA | a:b:c)*>", "<d/>"],
    ["two colons in an attribute's name", "<!ATTLIST d a:b:c CDATA #IMPLIED>", "<d/>"],
  ])("rejects %s, with or without allowDTD", (_, subset, body) => {
    expect([read(subset, body).ok, read(subset, body, { allowDTD: false }).ok]).toEqual([false, false]);
  });

  test("without allowDTD, an entity is checked but adds nothing, and a bomb does not go off", () => {
    const levels = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "&e${n};<b/>&e${n};">`).join("");
    const text = `<!DOCTYPE d [<!ENTITY e0 "x">${levels}]><d>&e30;</d>`;
    const { ok, events, nodeCount } = streamed([text], { mode: "strict" });
    expect([ok, nodeCount, events.slice(1).join(" ")]).toEqual([true, 2, "start,d, text,&e30; end,d,tag"]);
  });

  test("without allowDTD, a default still declares a prefix", () => {
    const { ok, document } = read('<!ATTLIST d xmlns:p CDATA #FIXED "u">', "<d><p:b/></d>", { allowDTD: false });
    expect([ok, document.findByNS("u", "b")?.name]).toEqual([true, "p:b"]);
  });

  test("without allowDTD, entities stay as written and defaults are not applied", () => {
    const result = read('<!ENTITY e "v"><!ATTLIST d a CDATA "1">', "<d>&e;</d>", { allowDTD: false });
    expect([result.success, shape(result.document), codes(result)]).toEqual([true, 'd["&e;"]', "w:INVALID_DOCTYPE"]);
  });

  test("an external entity is never read", () => {
    const result = read(`<!ENTITY e SYSTEM "${import.meta.url}">`, "<d>&e;</d>");
    expect([shape(result.document), codes(result)]).toEqual(['d["&e;"]', "w:INVALID_DOCTYPE"]);
  });

  test("an unknown entity is an error only if every declaration was read", () => {
    const body = '<!DOCTYPE d SYSTEM "d.dtd"><d>&e;</d>';
    expect(parseXML(body, STRICT).success).toBe(true);
    expect(parseXML(`<?xml version="1.0" standalone="yes"?>${body}`, STRICT).success).toBe(false);
  });

  test("a syntax error is located", () => {
    expect(read("\n<!ELEMENT d (a b)>", "<d/>").errors).toMatchObject([{ location: { line: 2, column: 16 } }]);
  });
});

test.each([
  ["yes", "<a>&e;</a>", false],
  ["yes", '<a k="&e;"/>', false],
  ["yes", "<a/>", true],
  ["no", "<a>&e;</a>", true],
])("with standalone=%s and e declared by a parameter entity, %s is well-formed: %s", (standalone, root, expected) => {
  const doctype = `<!DOCTYPE a [<!ENTITY % p "<!ENTITY e 'x'><!ATTLIST a d CDATA '&e;'>">%p;]>`;
  const text = `<?xml version="1.0" standalone="${standalone}"?>${doctype}${root}`;
  expect(parseXML(text, { mode: "strict", allowDTD: true }).success).toBe(expected);
});
