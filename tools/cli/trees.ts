// Trees for people.

import { LineIndex } from "../../bindings/core/position.ts";
import type { CstNode } from "../../bindings/wasm/cst.ts";
import type { OutlineRow } from "../languages/language.ts";
import { escapeControls, type Output } from "./output.ts";

/** Deeper rows give their depth as a number, since indenting them would make the output quadratic. */
const MAX_INDENTED_DEPTH = 40;
const MAX_TOKEN_LENGTH = 60;

export function* outlineLines(output: Output, rows: readonly OutlineRow[]): Generator<string> {
  const isLast = findLastSiblings(rows);
  const rails: string[] = [];
  for (const [index, { depth, kind, text }] of rows.entries()) {
    let lead = "";
    if (depth > MAX_INDENTED_DEPTH) lead = `${rails.slice(1, MAX_INDENTED_DEPTH + 1).join("")}[${depth}] `;
    else if (depth > 0) {
      lead = rails.slice(1, depth).join("") + (isLast[index] ? "└─ " : "├─ ");
      rails[depth] = isLast[index] ? "   " : "│  ";
    }
    yield `${output.paint(lead, "dim")}${output.paint(kind, "cyan")}${text === "" ? "" : " "}${escapeControls(text)}\n`;
  }
}

function findLastSiblings(rows: readonly OutlineRow[]): boolean[] {
  const isLast: boolean[] = new Array(rows.length);
  const hasLaterRow: boolean[] = [];
  for (let index = rows.length - 1; index >= 0; index--) {
    const { depth } = rows[index];
    isLast[index] = !hasLaterRow[depth];
    hasLaterRow.length = depth;
    hasLaterRow[depth] = true;
  }
  return isLast;
}

export function* cstLines(output: Output, text: string, nodes: readonly CstNode[]): Generator<string> {
  const source = new LineIndex(text);
  for (const [index, { type, field, depth, isNamed, isMissing, start, end }] of nodes.entries()) {
    const indent = "  ".repeat(Math.min(depth, MAX_INDENTED_DEPTH)) + (depth > MAX_INDENTED_DEPTH ? `[${depth}] ` : "");
    const name = (isMissing ? "MISSING " : "") + (isNamed ? type : JSON.stringify(type));
    const span = source.spanAt(start, end);
    const place = `${span.start.line}:${span.start.column}-${span.end.line}:${span.end.column}`;
    const isLeaf = (nodes[index + 1]?.depth ?? 0) <= depth;
    const shown =
      text.slice(start, Math.min(end, start + MAX_TOKEN_LENGTH)) + (end - start > MAX_TOKEN_LENGTH ? "…" : "");
    const spelling = isLeaf && isNamed && shown !== "" ? ` ${escapeControls(shown)}` : "";
    const painted = output.paint(name, isMissing || type === "ERROR" ? "red" : "cyan");
    yield `${indent}${field ? `${field}: ` : ""}${painted} ${output.paint(place, "dim")}${spelling}\n`;
  }
}
