import { escapeMarkup } from "../../core/escape.ts";
import { characterOf, repairComment, replaceReferences } from "../scan/references.ts";
import { type ElementData, isElementData, type NodeData } from "./data.ts";
import type { XMLDeclaration, XMLDoctype } from "./prolog.ts";
import { walk } from "./walk.ts";

/** Text that was never decoded keeps the references that it has, and its line ends. */
function escapeBareAmpersands(written: string): string {
  return replaceReferences(written, (reference) => {
    if (reference === undefined) return "&amp;";
    return characterOf(reference) ? undefined : `&amp;${reference};`;
  });
}

function escapeText({ content = "", undecoded }: NodeData): string {
  if (undecoded === "text") return escapeMarkup(escapeBareAmpersands(content), /<|(?<=\]\])>/g);
  return escapeMarkup(content, undecoded === "literal" ? /[&<>]/g : /[&<>\r]/g);
}

function escapeValue(value: string, { undecoded }: ElementData): string {
  return undecoded ? escapeMarkup(escapeBareAmpersands(value), /[<"]/g) : escapeMarkup(value, /[&<"\t\n\r]/g);
}

/** `top` is the node being printed alone: it takes along the declarations that it inherits. */
export function serialize(nodes: readonly NodeData[], top?: NodeData): string {
  const parts: string[] = [];
  const write = (part: string): void => {
    // A tag between two backticks would be read back as prose.
    const endsCodeSpan = part[0] === "`" && parts.at(-2)?.endsWith("`");
    if (part !== "") parts.push(endsCodeSpan ? `&#96;${part.slice(1)}` : part);
  };
  walk(
    nodes,
    (node) => {
      if (node !== top) write(node.spaceBefore);
      write(isElementData(node) ? startTag(node, node === top) : leaf(node));
      return undefined;
    },
    (element: ElementData) => {
      write(element.spaceAtEnd);
      if (!isEmptyTag(element)) write(`</${element.name}>`);
    },
  );
  // At the very start, U+FEFF would be read back as a byte-order mark.
  return parts.join("").replace(/^\uFEFF/, "&#xFEFF;");
}

const isEmptyTag = (element: ElementData): boolean => element.selfClosing && element.children.length === 0;

function startTag(element: ElementData, isTop: boolean): string {
  let tag = `<${element.name}`;
  for (const [prefix, uri] of (isTop ? namespacesInScope(element) : element.ownNamespaces) ?? []) {
    tag += ` xmlns${prefix && `:${prefix}`}="${escapeValue(uri, element)}"`;
  }
  for (const [name, value] of element.ownAttributes ?? []) tag += ` ${name}="${escapeValue(value, element)}"`;
  return tag + (isEmptyTag(element) ? "/>" : ">");
}

function namespacesInScope(element: ElementData): Map<string, string> {
  const inScope = new Map<string, string>();
  for (let node: NodeData | undefined = element; node && isElementData(node); node = node.parent) {
    for (const [prefix, uri] of node.ownNamespaces ?? []) if (!inScope.has(prefix)) inScope.set(prefix, uri);
  }
  return inScope;
}

function leaf(node: NodeData): string {
  const { type, content = "" } = node;
  if (type === "text") return escapeText(node);
  if (type === "cdata") return `<![CDATA[${content.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
  if (type === "comment") return `<!--${repairComment(content)}-->`;
  return type === "pi" ? `<?${content.replaceAll("?>", "? >")}?>` : `<!${content}>`;
}

export function serializeProlog(declaration: XMLDeclaration | undefined, doctype: XMLDoctype | undefined): string {
  return (declaration ? serializeDeclaration(declaration) : "") + (doctype?.name ? serializeDoctype(doctype) : "");
}

function serializeDeclaration({ version = "1.0", encoding, standalone }: XMLDeclaration): string {
  const encodingField = encoding === undefined ? "" : ` encoding="${encoding}"`;
  const standaloneField = standalone === undefined ? "" : ` standalone="${standalone ? "yes" : "no"}"`;
  return `<?xml version="${version}"${encodingField}${standaloneField}?>`;
}

function serializeDoctype({ name, publicId, systemId, internalSubset }: XMLDoctype): string {
  const parts = ["<!DOCTYPE", name];
  if (systemId !== undefined) {
    parts.push(publicId === undefined ? "SYSTEM" : `PUBLIC "${publicId}"`);
    parts.push(systemId.includes('"') ? `'${systemId}'` : `"${systemId}"`);
  }
  if (internalSubset !== undefined) parts.push(`[${internalSubset}]`);
  return `${parts.join(" ")}>`;
}
