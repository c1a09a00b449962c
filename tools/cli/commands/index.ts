import type { Command } from "../command.ts";

/** Each command is imported only when it is run. */
export const COMMANDS: readonly { name: string; summary: string; load(): Promise<Command> }[] = [
  { name: "parse", summary: "Print a file's tree and diagnostics", load: () => import("./parse.ts") },
  { name: "check", summary: "Show the faults in files and folders", load: () => import("./check.ts") },
  { name: "fix", summary: "Repair the faults that have a fix", load: () => import("./fix.ts") },
  { name: "fmt", summary: "Lay DSEL out in its canonical way", load: () => import("./fmt.ts") },
  { name: "highlight", summary: "Print a file in colour, or as HTML", load: () => import("./highlight.ts") },
  { name: "extract", summary: "Take tags out of a model's reply, as JSON", load: () => import("./extract.ts") },
  { name: "lsp", summary: "Run the language server", load: () => import("./lsp.ts") },
  { name: "draw", summary: "Draw a file as SVG, or export it as DOT or Mermaid", load: () => import("./draw.ts") },
  { name: "playground", summary: "Serve an editor with a live picture", load: () => import("./playground.ts") },
];
