// Writes trees back as text. Whether a node shares a line with its neighbour changes how the line is read, so that is
// taken from the locations. Nodes without locations get lines of their own.

import { BYTE_ORDER_MARK } from "../core/position.ts";
import { attributesOf, writeAttributes } from "./attributes.ts";
import { indentationOf } from "./indentation.ts";
import type { CodeFenceNode, ContentNode, DocumentNode, Node, TagNode } from "./types.ts";
import { expectNode, walkContent } from "./walk.ts";

const MIN_FENCE_LENGTH = 3;

/**
 * A node as .llm text, which parses back to the same tree apart from locations.
 *
 * @example
 * const { ast } = parse('<Task title="Draft">Write it.</Task>');
 * findTags(ast, "Task")[0].title = "Final";
 * stringify(ast); // '<Task title="Final">Write it.</Task>\n'
 * @throws TypeError if an attribute cannot be written.
 */
export function stringify(node: Node): string {
  expectNode(node);
  const text = write(node.type === "Document" ? node : { type: "Document", content: [node], location: node.location });
  // A byte-order mark that belongs to the text is written twice, because `parse` skips the first.
  return `${text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : ""}${text}${text && "\n"}`;
}

/**
 * A node's content as one string, dedented. Tags and fences inside it keep their markup.
 *
 * @example
 * textOf(parse("<Task>\n  Write it.\n</Task>").ast.content[0]); // "Write it."
 */
export function textOf(node: Node): string {
  expectNode(node);
  return node.type === "Document" || node.type === "Tag" ? write(node) : node.content;
}

function write(root: DocumentNode | TagNode): string {
  const output = new Output();
  walkContent(root, {
    enter(node, previous, depth) {
      if (depth === 0 && root.type === "Document") {
        if (previous && !continuesLine(node, previous)) output.add("\n\n");
      } else if (previous?.type === "Text" && node.type !== "Text") {
        if (!output.isLineBlank && !continuesLine(node, previous)) output.add("\n");
      } else if ((previous || depth > 0) && !continuesLine(node, previous)) {
        output.add("\n");
      }

      if (node.type === "Tag") output.add(writeOpener(node));
      else if (node.type === "CodeFence") output.add(writeFence(node, indentationOf(output.line)));
      else output.add(node.content);
    },
    leave({ tagName, content, unclosed }) {
      const last = content.at(-1);
      if (!last || unclosed) return;
      const sharesLine = last.type === "Text" && last.location?.end.column > 1;
      output.add(`${sharesLine ? "" : "\n"}</${tagName}>`);
    },
  });
  return output.text;
}

/** Without a previous sibling, the line in question is the parent's opener. */
function continuesLine({ type, location }: ContentNode, previous: ContentNode | undefined): boolean {
  if (type === "Tag" || !(location?.start.column > 1)) return false;
  if (!previous) return type === "Text";
  const end = previous.location?.end;
  return end?.line === location.start.line && end.column > 1;
}

function writeOpener(tag: TagNode): string {
  const opener = `<${tag.tagName}${writeAttributes(attributesOf(tag))}`;
  if (tag.content.length > 0 || tag.unclosed) return `${opener}>`;
  // Only an end tag makes several words one name.
  return tag.tagName.includes(" ") ? `${opener}></${tag.tagName}>` : `${opener}/>`;
}

function writeFence({ language, meta, content }: CodeFenceNode, pad: string): string {
  const info = [language, meta].filter(Boolean).join(" ");
  const character = info.includes("`") ? "~" : "`";
  let length = MIN_FENCE_LENGTH;
  for (const [run] of content.matchAll(character === "`" ? /`{3,}/g : /~{3,}/g))
    length = Math.max(length, run.length + 1);
  const marker = character.repeat(length);
  const lines = content === "" ? [] : content.split("\n").map((line) => line && pad + line);
  return [marker + (info.startsWith(character) ? " " : "") + info, ...lines, pad + marker].join("\n");
}

/** Keeps the last line apart, since reading the end of a string that is still growing would copy all of it. */
class Output {
  #finished = "";
  line = "";

  get text(): string {
    return this.#finished + this.line;
  }

  get isLineBlank(): boolean {
    return /^[ \t]*$/.test(this.line);
  }

  add(text: string): void {
    const lineStart = text.lastIndexOf("\n") + 1;
    if (lineStart > 0) {
      this.#finished += this.line + text.slice(0, lineStart);
      this.line = "";
    }
    this.line += text.slice(lineStart);
  }
}
