// The examples and rules of llm-ast's README.

import { expect, test } from "vitest";
import { findTags, parse, textOf } from "../../bindings/llm/ready.ts";
import { lines, read } from "./support.ts";

test("the opening example", () => {
  const text = lines(
    "<System>",
    "  Here's your role and context...",
    "</System>",
    "<Context>",
    "  <CodeBase>",
    "    Current implementation:",
    "    ```typescript",
    "    function example() {",
    "      // This code block is preserved exactly",
    "    }",
    "    ```",
    "  </CodeBase>",
    "  <TestOutput>",
    "    ✓ 16 tests passed",
    "    <details>Failed tests...",
    "  </TestOutput>",
    "</Context>",
    "<Task>",
    "What improvements would you suggest?",
    "</Task>",
  );
  const code = "function example() {\n  // This code block is preserved exactly\n}";
  expect(read(text)).toEqual([
    { System: ["Here's your role and context..."] },
    {
      Context: [
        { CodeBase: ["Current implementation:\n", { code }] },
        { TestOutput: ["✓ 16 tests passed\n<details>Failed tests..."] },
      ],
    },
    { Task: ["What improvements would you suggest?"] },
  ]);
});

test("the usage example", () => {
  const { ast, errors } = parse(`
<Message>
  <System>You are a helpful assistant.</System>
  <User title="Question">What is 2+2?</User>
  <Assistant title="Response">
    The answer is 4.
    \`\`\`python
    result = 2 + 2
    \`\`\`
  </Assistant>
</Message>
`);
  expect(errors).toEqual([]);
  expect(ast.content).toMatchObject([
    {
      type: "Tag",
      tagName: "Message",
      content: [
        { tagName: "System", content: [{ type: "Text", content: "You are a helpful assistant." }] },
        { tagName: "User", title: "Question" },
        { title: "Response", content: [{}, { type: "CodeFence", language: "python", content: "result = 2 + 2" }] },
      ],
    },
  ]);
});

test.each([
  ["<User>Hello</User>", [{ User: ["Hello"] }]],
  [
    "<Message>\n<User>Look at this <link>http://example.com</link></User>\n</Message>",
    [{ Message: [{ User: ["Look at this <link>http://example.com</link>"] }] }],
  ],
  ["<Message>Text with <random>unclosed tag</Message>", [{ Message: ["Text with <random>unclosed tag"] }]],
  ["text <User>Hello</User>", ["text ", { error: "<User>Hello</User>" }, "MID_LINE_TAG"]],
  ["<user>Invalid</user>", [{ error: "<user>Invalid</user>" }, "LOWERCASE_TAG"]],
  ["<Message title=Hello>Content</Message>", [{ Message: ["Content"] }, "UNQUOTED_ATTRIBUTE"]],
  ["<Message>\nHello\n", [{ Message: ["Hello"] }, "UNCLOSED_TAG"]],
])("%j", (text, expected) => expect(read(text)).toEqual(expected));

test("a lower-case name is reported as the README says", () => {
  expect(parse("<user>Invalid</user>").errors[0].message).toMatch(/^Expected \[A-Z\]/);
});

test("titles", () => {
  const text = '<Section title="Main Content">\n  <SubSection title="Details">\n    Here\n  </SubSection>\n</Section>';
  expect(findTags(parse(text).ast).map(({ title }) => title)).toEqual(["Main Content", "Details"]);
});

test("common indentation goes and relative indentation stays", () => {
  const { ast } = parse("<Message>\n    All lines\n      Extra indent\n    Back\n</Message>");
  expect(textOf(ast.content[0])).toBe("All lines\n  Extra indent\nBack");
});

test("locations are llm-ast's", () => {
  const at = (offset, line, column) => ({ offset, line, column });
  const whole = { start: at(0, 1, 1), end: at(19, 2, 1) };
  const inner = { start: at(13, 1, 14), end: at(14, 1, 15), source: "a.llm" };
  expect(parse('<A title="t">x</A>\n', { filename: "a.llm" }).ast).toEqual({
    type: "Document",
    location: whole,
    content: [
      {
        type: "Tag",
        tagName: "A",
        title: "t",
        attributes: { title: "t" },
        location: { ...whole, source: "a.llm" },
        content: [{ type: "Text", content: "x", location: inner }],
      },
    ],
  });
});
