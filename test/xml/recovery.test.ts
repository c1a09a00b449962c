import { describe, expect, test } from "vitest";
import { applyFixes, LuciformXMLParser, parseXML } from "../../bindings/xml/index.ts";
import { codes, cut, shape, streamed } from "./support.ts";

const BARE = "w:INVALID_CHARACTER";
const MISMATCH = "e:MISMATCHED_TAG";
const UNCLOSED = "e:UNCLOSED_TAG";
const CUT = "e:MALFORMED_TAG";

/** Each row is a text, its tree, its diagnostics and perhaps options. It must hold a character at a time too. */
function table(title, rows) {
  describe(title, () => {
    for (const [text, tree, diagnostics, options] of rows) {
      test(`${JSON.stringify(text).slice(0, 80)} ${options ? JSON.stringify(options) : ""}`, () => {
        for (const result of [parseXML(text, options), streamed(cut(text, [1]), options)]) {
          expect([shape(result.document), codes(result)]).toEqual([tree, diagnostics]);
          expect(result.success).toBe(!/[ei]:/.test(diagnostics));
        }
      });
    }
  });
}

table("prose around the tags", [
  ['<r><a k="1">hi</a></r>', 'r[a{k="1"}["hi"]]', ""],
  ["Sure!\n<a>x</a>\nAnything else?", '"Sure!\\n" a["x"] "\\nAnything else?"', ""],
  ["```xml\n<a>x</a>\n```", '"```xml\\n" a["x"] "\\n```"', ""],
  ["<think>t</think>\n<answer>42</answer>", 'think["t"] "\\n" answer["42"]', ""],
  ['Here:\n<?xml version="1.0"?><a/>', '"Here:\\n" a[]', ""],
  ["", "", ""],
]);

table("tags in backticks", [
  ["I will use `<answer>` tags.\n<answer>42</answer>", '"I will use `<answer>` tags.\\n" answer["42"]', ""],
  ['In `<doc id="1">` first. <doc id="2">real</doc>', '"In `<doc id=\\"1\\">` first. " doc{id="2"}["real"]', ""],
  ["<t>from `<t>` to `</t>`</t>", 't["from `<t>` to `</t>`"]', ""],
  ["用`<a>`标签", '"用`<a>`标签"', ""],
  ["<c>`ls`</c>`pwd`", 'c["`ls`"] "`pwd`"', ""],
  ["`<a>x</a>`", '"`" a["x"] "`"', ""],
  ["```<a/>```", '"```" a[] "```"', ""],
  ["`<a/>`", '"`" a[] "`"', "", { codeSpans: false }],
  ["<r>`<a/>`</r>", 'r["`" a[] "`"]', "", { mode: "strict" }],
]);

table("a < or & that begins nothing", [
  ["<a>R&D && more</a>", 'a["R&D && more"]', `${BARE} ${BARE} ${BARE}`],
  ['<a href="/s?x=1&copy=2"/>', 'a{href="/s?x=1&copy=2"}[]', BARE],
  ["<a>if a < b then c</a>", 'a["if a < b then c"]', BARE],
  ["<r><a>x <= 5</a><b>y</b></r>", 'r[a["x <= 5"] b["y"]]', BARE],
  ["<a>I <3 you</a>", 'a["I <3 you"]', BARE],
  ["<a>for(i=0;i<n;i++){}</a>", 'a["for(i=0;i<n;i++){}"]', BARE],
  ["<a>x<y and more</a>", 'a["x<y and more"]', BARE],
  ["<a>Mail <bob@example.com> now</a>", 'a["Mail <bob@example.com> now"]', BARE],
  ["<a><https://example.com/x></a>", 'a["<https://example.com/x>"]', BARE],
  ["<a>Map<K, V> m</a>", 'a["Map<K, V> m"]', BARE],
  ["<a>x <> y</a>", 'a["x <> y"]', BARE],
  ["<a>cout <<<b>x</b></a>", 'a["cout <<" b["x"]]', BARE],
  ['<a>while i<n:\n  s = "x"\n  i += 1</a>', 'a["while i<n:\\n  s = \\"x\\"\\n  i += 1"]', BARE],
  ["<a>if i<n\n  x = y\n  if p > q</a>", 'a["if i<n\\n  x = y\\n  if p > q"]', BARE],
  [
    "<d><<<<<<< SEARCH\nold\n=======\nnew\n>>>>>>> REPLACE</d>",
    'd["<<<<<<< SEARCH\\nold\\n=======\\nnew\\n>>>>>>> REPLACE"]',
    BARE,
  ],
  [
    "<body>web:\n  <<: *base\n<<<<<<< SEARCH\n</body>",
    'body["web:\\n  <<: *base\\n<<<<<<< SEARCH\\n"]',
    `${BARE} ${BARE} ${BARE}`,
  ],
  [
    "<tip>keep p95 < 80ms & RAM <2GB</tip><pick>B</pick>",
    'tip["keep p95 < 80ms & RAM <2GB"] pick["B"]',
    `${BARE} ${BARE} ${BARE}`,
  ],
  ["<a>x > y -> z</a>", 'a["x > y -> z"]', ""],
  ["if a <b then c", '"if a <b then c"', BARE],
  ["<a>&nbsp;&bogus;&#0;</a>", 'a["\xA0&bogus;&#0;"]', `${BARE} ${BARE} ${BARE}`],
  ["<a>\x1B[0m</a>", 'a["\\u001b[0m"]', BARE],
]);

const WORD = "w:ATTR_NO_VALUE";
const LONG = "x".repeat(3000);
table("prose that looks like a sloppy start tag", [
  ["<t>if a<b and c>d stop</t>", 't["if a<b and c>d stop"]', BARE],
  ["<t>if a <b or c> d</t>", 't["if a <b or c> d"]', BARE],
  ["<t>f(x)<y and <i>z</i> or y<z and z>1</t>", 't["f(x)<y and " i["z"] " or y<z and z>1"]', `${BARE} ${BARE}`],
  ["<t>\n<your name here>\n</t>", 't["\\n<your name here>\\n"]', BARE],
  ["<t>Dear <first name>,</t>", 't["Dear <first name>,"]', BARE],
  ["<sh>cat <<END > out</sh>", 'sh["cat <<END > out"]', `${BARE} ${BARE}`],
  ["<c>a <<b>> c</c>", 'c["a <<b>> c"]', `${BARE} ${BARE}`],
  ["if a<b and c>d", '"if a<b and c>d"', BARE],
  [`<t>a<b and c>d${LONG}</t>`, `t["a<b and c>d${LONG}"]`, BARE],
]);

table("sloppy start tags that are tags", [
  ["<t>a<b on>c<i>d</i></B></t>", 't["a" b{on=""}["c" i["d"]]]', `${WORD} w:MISMATCHED_TAG`],
  ["<tr><td nowrap>1</tr>", 'tr[td{nowrap=""}["1"]]', `${WORD} ${MISMATCH}`],
  ["<t>a<br clear/></t>", 't["a" br{clear=""}[]]', WORD],
  ['<t>a<b k = "v" on>c</t>', 't["a" b{k="v" on=""}["c"]]', `${WORD} ${MISMATCH}`],
  ["<t>See <key points>cut", 't["See " key{points=""}["cut"]]', `${WORD} ${UNCLOSED} ${UNCLOSED}`],
  [`<t>See <b on>${LONG}</b></t>`, `t["See " b{on=""}["${LONG}"]]`, WORD],
]);

table("HTML's names for characters", [
  ["<t>Caf&eacute; &mdash; menu</t>", 't["Café — menu"]', `${BARE} ${BARE}`],
  ['<t k="&Omega;&yuml;">&amp;eacute;&rang;</t>', 't{k="Ωÿ"}["&eacute;⟩"]', `${BARE} ${BARE} ${BARE}`],
  ["<t>&euro;</t>", 't["€"]', "e:INVALID_CHARACTER", { mode: "permissive" }],
  ["<t>&euro;</t>", 't["&euro;"]', BARE, { decodeEntities: false }],
  ["<t><![CDATA[&euro;]]>&constructor;</t>", 't[cdata:"&euro;" "&constructor;"]', BARE],
  ['<!DOCTYPE t SYSTEM "t.dtd"><t>&euro;</t>', 't["€"]', "w:INVALID_DOCTYPE"],
  ['<!DOCTYPE t [<!ENTITY copy "Copy">]><t>&copy;&reg;</t>', 't["&copy;®"]', `w:INVALID_DOCTYPE ${BARE}`],
  ['<!DOCTYPE t [<!ENTITY copy "&reg;">]><t>&copy;</t>', 't["®"]', BARE, { allowDTD: true }],
]);

table("input that is cut off", [
  ["<r><a>partial ans", 'r[a["partial ans"]]', `${UNCLOSED} ${UNCLOSED}`],
  ["<r><a>x</a><b", 'r[a["x"]]', `${CUT} ${UNCLOSED}`],
  ['<r><a k="hello', "r[]", `${CUT} ${UNCLOSED}`],
  ['<r><write html="one<br/>tw', "r[]", `${CUT} ${UNCLOSED}`],
  ["<a>x</a", 'a["x"]', `${CUT} ${UNCLOSED}`],
  ["<answer>x</ans", 'answer["x"]', `${CUT} ${UNCLOSED}`],
  ["<a>x<", 'a["x<"]', `${BARE} ${UNCLOSED}`],
  ["2 < 3, and so <th", '"2 < 3, and so <th"', `${BARE} ${CUT}`],
  ["<tool>calc</tool><tool_input>3*4", 'tool["calc"] tool_input["3*4"]', UNCLOSED],
  ["<a><![CDATA[hello", 'a[cdata:"hello"]', `e:INVALID_CDATA ${UNCLOSED}`],
  ["<a><!-- hello", 'a[comment:" hello"]', `e:INVALID_COMMENT ${UNCLOSED}`],
  ["<a><?php echo 1;</a><b/>", 'a[pi:"php echo 1;"] b[]', "e:INVALID_PI"],
  ['<?xml version="1.0"><a/>', "a[]", "e:INVALID_PI"],
]);

table("end tags that do not match", [
  ["<r><a>1</b><c>2</c></r>", 'r[a["1"] c["2"]]', MISMATCH],
  ["<r><a>1</b> and <c>2</c></r>", 'r[a["1"] " and " c["2"]]', MISMATCH],
  ["<a>x</z>y</a>", 'a["xy"]', MISMATCH],
  ["<a>x</z>y</a>", 'a["x" "y"]', MISMATCH, { coalesceTextNodes: false }],
  ["<a>x</z><b>y</b></a>", 'a["x" b["y"]]', MISMATCH],
  ["<r><a>1</a></a><b/></r>", 'r[a["1"] b[]]', MISMATCH],
  ["<r><a>1</r><n>2</n>", 'r[a["1"]] n["2"]', MISMATCH],
  ["<p><b><i>x</b></i>y</p>", 'p[b[i["x"]] "y"]', `${MISMATCH} ${MISMATCH}`],
  ["<ul><li>1<li>2</ul>after", 'ul[li["1" li["2"]]] "after"', MISMATCH],
  ["<p>a<br>b</p><q/>", 'p["a" br["b"]] q[]', MISMATCH],
  ["<a>List<String> xs</a>", 'a["List" String[" xs"]]', MISMATCH],
  ["<Answer>x</answer> bye", 'Answer["x"] " bye"', "w:MISMATCHED_TAG"],
  ["<think>hm</thought>So <answer>4</answer>", 'think["hm"] "So " answer["4"]', MISMATCH],
  ["<bookks><t>Emma</t></books>", 'bookks[t["Emma"]]', MISMATCH],
  [
    '<call><arg name="memo">hi</memo><arg name="tag">x</arg></call>',
    'call[arg{name="memo"}["hi"] arg{name="tag"}["x"]]',
    MISMATCH,
  ],
  ["<w><body>end it with </body> always</body></w>", 'w[body["end it with "] " always"]', MISMATCH],
  ["Six times two.</think>12", '"Six times two.12"', MISMATCH],
  ["<a>x</ a>", 'a["x"]', "w:MALFORMED_TAG"],
  ["<a>x</a\n<b>y</b>", 'a["x"] b["y"]', "e:MALFORMED_TAG"],
  ["<key points>x</key points>", 'key{points=""}["x"]', "w:ATTR_NO_VALUE w:MALFORMED_TAG"],
]);

table("attributes", [
  ['<a id=5 k="v">x</a>', 'a{id="5" k="v"}["x"]', "w:ATTR_NO_VALUE"],
  ["<a p=src/x.ts>x</a><b p=1/>", 'a{p="src/x.ts"}["x"] b{p="1"}[]', "w:ATTR_NO_VALUE w:ATTR_NO_VALUE"],
  ["<a checked>x</a>", 'a{checked=""}["x"]', "w:ATTR_NO_VALUE"],
  ['<a k = "v">x</a>', 'a{k="v"}["x"]', "", { mode: "strict" }],
  ['<a k="1" k="2"/>', 'a{k="2"}[]', "w:DUPLICATE_ATTRIBUTE"],
  ['<a x="1"y="2"/>', 'a{x="1" y="2"}[]', "w:ATTR_MISSING_SPACE"],
  ['<a x="1", y="2"/>', 'a{x="1" y="2"}[]', "w:MALFORMED_TAG"],
  [`<a t="a > b" u='"q"'/>`, 'a{t="a > b" u="\\"q\\""}[]', ""],
  ['<a t="a < b"/>', 'a{t="a < b"}[]', BARE],
  ['<a t="say "hi" now">x</a>', 'a{t="say \\"hi\\" now"}["x"]', "w:INVALID_ATTRIBUTE"],
  ["<a k=“v”>x</a>", 'a{k="v"}["x"]', "w:INVALID_ATTRIBUTE"],
  ['<r><a k="v>x</a><b>y</b></r>', 'r[a{k="v"}["x"] b["y"]]', "w:INVALID_ATTRIBUTE"],
  ['<a k="v><b j="w">y</b></a>', 'a{k="v"}[b{j="w"}["y"]]', "w:INVALID_ATTRIBUTE"],
  ['<a k="v" some text</a>', 'a{k="v"}[" some text"]', "e:MALFORMED_TAG"],
  [
    "<function=ls><parameter=dir>src</parameter></function>",
    'function{name="ls"}[parameter{name="dir"}["src"]]',
    "w:MALFORMED_TAG w:MALFORMED_TAG",
  ],
  [
    "<function=grep><parameter=q>todo</function>done",
    'function{name="grep"}[parameter{name="q"}["todo"]] "done"',
    `w:MALFORMED_TAG w:MALFORMED_TAG ${MISMATCH}`,
  ],
]);

table("text, references and sections", [
  ["<a>&lt;b&gt; &amp; &quot;&apos;</a>", 'a["<b> & \\"\'"]', ""],
  ['<a t="x &amp; y">&#233;&#x1F600;</a>', 'a{t="x & y"}["é😀"]', ""],
  ["<cmd>make &amp;&amp; echo &amp;lt;</cmd>", 'cmd["make && echo &lt;"]', ""],
  ["<p>Hi <b>big</b> <i>wide</i> world</p>", 'p["Hi " b["big"] " " i["wide"] " world"]', ""],
  ["<a> </a><a>\n  x\n</a>", 'a[" "] a["\\n  x\\n"]', ""],
  ["<old>    return n\n</old><new>  </new>", 'old["    return n\\n"] new["  "]', ""],
  ["<a>1\r\n2\r3</a>", 'a["1\\n2\\n3"]', ""],
  ["<a><![CDATA[x < y]]></a>", 'a[cdata:"x < y"]', ""],
  ["<a><!-- c -->x</a>", 'a[comment:" c " "x"]', ""],
  ["<a><!-- a -- b --></a>", 'a[comment:" a - - b "]', "w:INVALID_COMMENT"],
  ['<?xml-stylesheet href="s.css"?><a><?p d?></a>', 'pi:"xml-stylesheet href=\\"s.css\\"" a[pi:"p d"]', ""],
  ['<!DOCTYPE a [<!ENTITY e "v"><!ELEMENT a ANY>]><a>&e;</a>', 'a["v"]', "", { allowDTD: true }],
  ['<!DOCTYPE a [<!ENTITY e "v"><!ELEMENT a ANY>]><a>&e;</a>', 'a["&e;"]', "w:INVALID_DOCTYPE"],
  ["<c><!doctype html><p>x</p></c>", 'c["<!doctype html>" p["x"]]', "w:INVALID_DOCTYPE"],
  ["\uFEFF<a>x</a>", 'a["x"]', ""],
  ["<résumé>日本😀</résumé>", 'résumé["日本😀"]', ""],
  ["<résumé>日本😀</résumé>", 'résumé["日本😀"]', BARE, { useUnicodeNames: false }],
]);

const RAW = { rawTags: ["body"] };
table("raw tags, and a start tag in the prompt", [
  [
    "<save><body><p>one<br>two &amp;</p></body><to>a.html</to></save>",
    'save[body["<p>one<br>two &amp;</p>"] to["a.html"]]',
    "",
    RAW,
  ],
  ["<BODY></bodyguard><!--</body ><a/>", 'BODY["</bodyguard><!--"] a[]', "w:MISMATCHED_TAG", RAW],
  ["<body/><a/>", "body[] a[]", "", RAW],
  ["<body>x</bo", 'body["x"]', `${CUT} ${UNCLOSED}`, RAW],
  ["Six times two.</think>12", 'think["Six times two."] "12"', "", { startsInside: "think" }],
  ["\n<think>again</think>12", 'think["again"] "12"', "", { startsInside: "think" }],
  ["", "think[]", UNCLOSED, { startsInside: "think" }],
]);

const STRICT = { mode: "strict" };
table("strict mode", [
  ["Sure!\n<a>x</a>\nMore?", '"Sure!\\n" a["x"] "\\nMore?"', "e:INVALID_NESTING e:INVALID_NESTING", STRICT],
  ["<think>t</think>\n<answer>42</answer>", 'think["t"] answer["42"]', "e:MULTIPLE_ROOTS", STRICT],
  ["No tags here.", '"No tags here."', "e:INVALID_NESTING e:MISSING_ROOT", STRICT],
  ["", "", "e:MISSING_ROOT", STRICT],
  ["<a>R&D</a>", 'a["R&D"]', "e:INVALID_CHARACTER", STRICT],
  ["<a>&nbsp;</a>", 'a["&nbsp;"]', "e:INVALID_CHARACTER", STRICT],
  ["<a>]]></a>", 'a["]]>"]', "e:INVALID_CHARACTER", STRICT],
  ["musing</think><a>x</a>", '"musing" a["x"]', `e:INVALID_NESTING ${MISMATCH}`, STRICT],
  ['<a k="1" k="2"/>', 'a{k="2"}[]', "e:DUPLICATE_ATTRIBUTE", STRICT],
  ['\n<?xml version="1.0"?><a/>', "a[]", "e:INVALID_PI", STRICT],
  ["<a>1 < 2</A>", 'a["1 < 2"]', `e:INVALID_CHARACTER ${MISMATCH}`, { mode: "permissive" }],
]);

table("namespaces", [
  ["<x:a>1</x:a>", 'x:a["1"]', "w:UNDEFINED_PREFIX"],
  ['<a x:k="1"/>', 'a{x:k="1"}[]', "e:UNDEFINED_PREFIX", STRICT],
  ['<r><a xmlns:x="u"/><x:b/></r>', "r[a[] x:b[]]", "w:UNDEFINED_PREFIX"],
  ['<a xmlns:xml="u:bad"/>', "a[]", "e:XML_PREFIX_URI"],
  ["<xmlns:test/>", "xmlns:test[]", "e:XMLNS_PREFIX_RESERVED"],
  ['<a xmlns:p=""/>', "a[]", "e:INVALID_NAMESPACE"],
  ["<a:b:c/>", "a:b:c[]", "w:BAD_QNAME"],
  ['<a:b:c xmlns:xml="u"/>', 'a:b:c{xmlns:xml="u"}[]', "", { mode: "strict", namespaces: false }],
]);

const TOO_LONG = "e:MAX_TEXT_LENGTH_EXCEEDED";
const CAPPED = "i:RECOVERY_ATTEMPTED i:PARTIAL_PARSE";
table("limits", [
  ["<a><b><c><d>x</d></c></b><e/></a>", "a[b[]]", "e:MAX_DEPTH_EXCEEDED", { maxDepth: 2 }],
  ["<a><b/></a>", "a[b[]]", "", { maxDepth: 2 }],
  ["<a>0123456789</a>", 'a["01234"]', TOO_LONG, { maxTextLength: 5 }],
  ["<a>01234</a>56789", 'a["01234"] "56789"', "", { maxTextLength: 5 }],
  ["<a><![CDATA[0123456789]]></a>", 'a[cdata:"01234"]', TOO_LONG, { maxTextLength: 5 }],
  ["<body>0123<56789</body>", 'body["0123<"]', TOO_LONG, { ...RAW, maxTextLength: 5 }],
  ["<a><!--0123456789--></a>", "a[]", TOO_LONG, { maxCommentLength: 5 }],
  ["<a><!--01234--></a>", 'a[comment:"01234"]', "", { maxCommentLength: 5 }],
  ["<!DOCTYPE a [<!--0123456789-->]><a/>", "", TOO_LONG, { maxCommentLength: 5 }],
  ["<a><?p 0123456789?></a>", "a[]", TOO_LONG, { maxPILength: 5 }],
  ['<a x="1" y="123456" z="3"/>', 'a{x="1"}[]', "e:INVALID_ATTRIBUTE", { maxAttrValueLength: 5 }],
  ['<a xmlns="u" x="1" y="2" z="3"/>', 'a{x="1" y="2"}[]', "e:INVALID_ATTRIBUTE", { maxAttrCount: 2 }],
  ['<a x="1"/>', "a[]", "e:INVALID_ATTRIBUTE", { maxAttrCount: 0 }],
  [
    "<r><a x/><b y/><c>kept?</c></r>",
    'r[a{x=""}[] b{y=""}[]]',
    `w:ATTR_NO_VALUE w:ATTR_NO_VALUE ${CAPPED}`,
    { maxRecoveries: 1 },
  ],
  ["<r>1</x>2</y>3</r>", 'r["12"]', `${MISMATCH} ${MISMATCH} ${CAPPED}`, { maxRecoveries: 1 }],
]);

describe("entity bombs", () => {
  const parse = (subset, body, options) => parseXML(`<!DOCTYPE d [${subset}]>${body}`, { allowDTD: true, ...options });
  const levels = (count, copies) =>
    Array.from({ length: count }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(copies)}">`).join("");
  const parameters = Array.from({ length: 9 }, (_, n) => `<!ENTITY % p${n + 1} "${`&#37;p${n};`.repeat(10)}">`);

  test.each([
    ["nested", `<!ENTITY e0 "lol">${levels(9, 10)}`, "<d>&e9;</d>"],
    ["empty", `<!ENTITY e0 "">${levels(9, 10)}`, "<d>&e9;</d>"],
    ["in an attribute", `<!ENTITY e0 "lol">${levels(9, 10)}`, '<d k="&e9;"/>'],
    ["long", `<!ENTITY e "${"x".repeat(50_000)}">`, `<d>${"&e;".repeat(50_000)}</d>`],
    ["deep", `<!ENTITY e0 "x">${levels(20_000, 1)}`, "<d>&e20000;</d>"],
    ["in parameter entities", `<!ENTITY % p0 " ">${parameters.join("")}%p9;`, "<d/>"],
    ["in defaults", `<!ATTLIST a k CDATA "${"x".repeat(50_000)}">`, `<d>${"<a/>".repeat(50_000)}</d>`],
  ])("%s", (_, subset, body) => {
    const result = parse(subset, body);
    expect(codes(result)).toBe("e:ENTITY_EXPANSION_LIMIT");
    expect(result.document.getText().length).toBeLessThan(3_000_000);
  });

  test("the limit counts every expansion", () => {
    const read = (entityExpansionLimit) =>
      parse(`<!ENTITY e0 "x">${levels(1, 3)}`, "<d>&e1;</d>", { entityExpansionLimit });
    expect([shape(read(4).document), shape(read(3).document)]).toEqual(['d["xxx"]', "d[]"]);
  });
});

test("the default limits leave room for a 5 MB code block", () => {
  const code = "let x = y;\n".repeat(500_000);
  expect(new LuciformXMLParser(`<code>${code}</code>`).parse().document.root.getTextContent()).toBe(code);
});

test("a bare < in each of many siblings nests nothing", () => {
  const { document, success } = parseXML(`<r>${"<s>a < b</s>".repeat(60)}</r>`);
  expect([success, document.root.findAllChildren("s").length]).toEqual([true, 60]);
});

test("each element says how it ended", () => {
  const { document } = parseXML("<a></a><b/><c><d>1</c><go><dest>San Fran");
  expect(
    document.getAllElements().map(({ name, ending, closed, selfClosing }) => [name, ending, closed, selfClosing]),
  ).toEqual([
    ["a", "tag", true, false],
    ["b", "self", true, true],
    ["c", "tag", true, false],
    ["d", "recovered", false, false],
    ["go", "eof", false, false],
    ["dest", "eof", false, false],
  ]);
});

test.each([
  ["<a>List<String> xs</a>", "List<String> xs"],
  ["<w><body>end it with </body> always</body></w>", "<body>end it with </body> always</body>"],
  ["<find>Q&amp;A\r\n</find>", "Q&amp;A\r\n"],
  ["<answer>x</ans", "x"],
  ['<r>x<a k="hello', 'x<a k="hello'],
  ["<a/>", ""],
])("the inner source of %j is kept", (text, inner) => {
  expect(parseXML(text).document.root.getInnerSource()).toBe(inner);
});

test("an element that comes from an entity gives its content as its inner source", () => {
  const { document } = parseXML('<!DOCTYPE a [<!ENTITY e "<b>x<c/></b>">]><a>&e;</a>', { allowDTD: true });
  expect(document.getAllElements().map((element) => element.getInnerSource())).toEqual(["&e;", "x<c/>", ""]);
});

test.each([
  ["<a>1 < 2 && x</a>", "<a>1 &lt; 2 &amp;&amp; x</a>"],
  ['<a id=5 on k=“v” x="1"y="2", t="a "b" c"/>', '<a id="5" on="" k="v" x="1" y="2" t="a &quot;b&quot; c"/>'],
  ['<a k="v>x</a>', '<a k="v">x</a>'],
  ["<t>if a<b and c>d stop</t>", "<t>if a&lt;b and c>d stop</t>"],
  ["<sh>cat <<END > out</sh>", "<sh>cat &lt;&lt;END > out</sh>"],
  ['<t a="&nbsp;" b="x&nbsp;&reg;">Caf&eacute;</t>', '<t a="&#160;" b="x&#160;&#174;">Caf&#233;</t>'],
  ["<f=ls>x</ f>", '<f name="ls">x</f>'],
  ["<r><a>1</b><C>2</c><p><q>3</r>", "<r><a>1</a><C>2</C><p><q>3</q></p></r>"],
  ["<r><a>x</a\n<b>y</", "<r><a>x</a>\n<b>y</b></r>"],
  ["<r><a><![CDATA[x", "<r><a><![CDATA[x]]></a></r>"],
  ['<r><a k="he', '<r>&lt;a k="he</r>'],
  ['<?xml version="1.0"><a><!-- a -- b --></a>', '<?xml version="1.0"?><a><!-- a - - b --></a>'],
])("the fixes make %j well-formed", (text, fixed) => {
  expect(applyFixes(text, parseXML(text).diagnostics)).toBe(fixed);
  expect(parseXML(fixed, STRICT).diagnostics).toEqual([]);
});

table("an apostrophe in single quotes", [
  ["<a t='it's fine'>x</a>", `a{t="it's fine"}["x"]`, "w:INVALID_ATTRIBUTE"],
  ["<a t='l'été d'Anne' k='v'/>", `a{t="l'été d'Anne" k="v"}[]`, "w:INVALID_ATTRIBUTE"],
  ["<a t='don't say 'hi' now'/>", `a{t="don't say 'hi' now"}[]`, "w:INVALID_ATTRIBUTE"],
  ["<a t='x'k='v'/>", 'a{t="x" k="v"}[]', "w:ATTR_MISSING_SPACE"],
]);

table("a comment that is never closed", [
  ["<a>use <!-- here</a><b>2</b>", 'a["use " comment:" here"] b["2"]', "e:INVALID_COMMENT"],
  ["<a><!-- </a> --></a>", 'a[comment:" </a> "]', ""],
]);

table("an unclosed instruction before a closed one", [
  ["<f><?php a</f><f><?php b ?></f>", 'f[pi:"php a"] f[pi:"php b "]', "e:INVALID_PI"],
  ["<f><?php a</f><f><?php b ?></f>", 'f[pi:"php a</f><f><?php b "]', "", { mode: "strict" }],
  ["<f><?php '</f>' ?><?php b ?></f>", `f[pi:"php '</f>' " pi:"php b "]`, ""],
]);

table("a start tag that repeats the prompt's", [
  ['<t k="a&amp;b">x</t>', 't{k="a&b"}["x"]', "", { startsInside: "t" }],
]);
