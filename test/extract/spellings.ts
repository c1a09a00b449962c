// One call, written in each spelling.

import { array, number, object, string } from "./support.ts";

export const TOOLS = [
  { name: "write", parameters: object({ path: string, content: string, "lines?": array(number) }) },
  { name: "list", parameters: object({ "depth?": number }) },
];
export const ARGUMENTS = { path: "a.ts", content: "if (a<b && c) {\n  <p>&amp;</p>\n}", lines: [1, 2] };
const each = (write) =>
  Object.entries(ARGUMENTS)
    .map(([key, value]) => write(key, typeof value === "string" ? value : JSON.stringify(value)))
    .join("\n");
const inFunction = `<function=write>\n${each((key, value) => `<parameter=${key}>\n${value}\n</parameter>`)}\n</function>`;
const invoke = (prefix) =>
  `<${prefix}invoke name="write">${each((key, value) => `<${prefix}parameter name="${key}" string="${key !== "lines"}">${value}</${prefix}parameter>`)}</${prefix}invoke>`;

export const SPELLINGS = {
  function: `<tool_call>\n${inFunction}\n</tool_call>`,
  "function, prefixed": `<seed:tool_call>${inFunction}</seed:tool_call>`,
  "function, bare": inFunction,
  invoke: `<minimax:tool_call>${invoke("")}</minimax:tool_call>`,
  DSML: `<｜DSML｜function_calls>\n${invoke("｜DSML｜")}\n</｜DSML｜function_calls>`,
  "DSML in ASCII": `<|DSML|tool_calls>${invoke("|DSML|")}</|DSML|tool_calls>`,
  "DSML with a JSON body": `<｜DSML｜invoke name="write">\n${JSON.stringify(ARGUMENTS)}\n</｜DSML｜invoke>`,
  "arg-pairs": `<tool_call>write\n${each((key, value) => `<arg_key>${key}</arg_key>\n<arg_value>${value}</arg_value>`)}\n</tool_call>`,
  json: `<tool_call>\n${JSON.stringify({ name: "write", arguments: ARGUMENTS })}\n</tool_call>`,
  tags: `<write>\n${each((key, value) => `<${key}>${value}</${key}>`)}\n</write>`,
};
