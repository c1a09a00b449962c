// Real replies, and what a careful reader takes from each. The expectations are model-labelled.

import { expect, test } from "vitest";
import { extract } from "../../bindings/extract/index.ts";
import { parseXML } from "../../bindings/xml/index.ts";
import { listData, readData, skipWithoutData } from "../support/data.ts";

/** Text that starts and ends so. */
const text = (start, end) =>
  expect.toSatisfy((value) => value.startsWith(start) && value.endsWith(end), `runs from "${start}" to "${end}"`);
const json = (expected) => expect.toSatisfy((value) => expected(JSON.parse(value)));

/** For each file: how its top-level elements end, the values of its tags, and which of those are cut off. */
const REPLIES = {
  "json-in-tags": [
    `athlete_sports:tag${" athlete_name:tag".repeat(5)}`,
    {
      athlete_sports: json((sports) => sports["Usain Bolt"] === "Track and Field"),
      athlete_name: Array(5).fill(json((name) => name.last.length === 3)),
    },
  ],
  "nested-verdict": [
    "content:tag",
    { explanation: text("The generated answer, while", "from the generated answer."), is_correct: "false" },
  ],
  "prose-and-code": ["code:tag", { code: text("import matplotlib", "plt.show()") }],
  "scratchpad-email": [
    "scratchpad:tag email_response:tag",
    { scratchpad: text("The customer's", "follow-up"), email_response: text("Dear [Customer],", "TestCompany") },
  ],
  "spaces-in-names": [
    "parties:tag property:tag term:tag responsibilities:tag consent:tag special:tag",
    {
      "parties involved": text("- Sublessor: Cohen Brothers, LLC (d/b/a Cohen & Company)", "holder)"),
      "term and rent": text("- Start Date", "Not specified"),
      special: text("- Furniture", "accelerated rent"),
    },
  ],
  "think-answer-inside-think": ["think:tag", { think: text("First,", "</answer>"), answer: "29 - (53 - 2) / 3" }],
  "think-bad-angle": ["think:recovered", { think: text("First, we have", "[87, 80, 59, 69]"), answer: undefined }],
  "think-mismatched": ["think:tag", { think: text("Starting with", "operations.,"), answer: undefined }],
  "think-ok": ["think:tag answer:tag", { think: text("Using", "equation:"), answer: "84 + 2 - 41 ÷ 1" }],
  "think-two-answers": ["think:tag answer:tag answer:tag answer:tag", { answer: "(52 + 7) + 42" }],
  "think-unclosed": [
    "think:eof",
    { think: text("To create", "is 15."), answer: "57 = (31 + 5 + 2) + (36 / 6)" },
    ["think"],
  ],
  "thinking-calculator": ["thinking:tag", { thinking: text("The calculator", "calculator tool.") }],
  "thought-sql": ["thought_process:tag sql:tag", { sql: text("SELECT e.name", "ORDER BY e.salary;") }],
  "three-sections": [
    "kindergarten_abstract:tag moosewood_methods:tag homer_results:tag",
    {
      moosewood_methods: text("Constitutional", "the process"),
      homer_results: expect.stringMatching(/^O Muse! [^<]*$/),
    },
  ],
  "truncated-stories": [
    "story_1:tag story_2:tag story_3:tag story_4:tag story_5:eof",
    { story_1: text("1. Once upon", "."), story_5: text("1. ", "the rest of the flock") },
    ["story_5"],
  ],
};

for (const [name, [endings, values, incomplete = []]] of Object.entries(REPLIES)) {
  test(name, (context) => {
    skipWithoutData(context);
    const reply = readData(`replies/${name}.txt`);
    const elements = parseXML(reply).document.children.filter((node) => node.type === "element");
    expect(elements.map((element) => `${element.name}:${element.ending}`).join(" ")).toBe(endings);

    const types = Object.entries(values).map(([tag, value]) => [tag, Array.isArray(value) ? "list" : "single"]);
    expect(extract(reply, Object.fromEntries(types), { recover: true })).toMatchObject({ ...values, incomplete });
  });
}

test("tags that a reply only mentions stay in the value", (context) => {
  skipWithoutData(context);
  const result = extract(
    readData("replies/nested-verdict.txt"),
    { explanation: "single", answer: "single" },
    { recover: true },
  );
  expect(result).toMatchObject({
    explanation: expect.stringContaining("like <thinking> and <answer> in"),
    answer: undefined,
  });
});

test("every reply is covered", (context) => {
  skipWithoutData(context);
  expect(listData("replies")).toEqual(Object.keys(REPLIES).map((name) => `replies/${name}.txt`));
});
