import { characterOf, repairComment, replaceReferences } from "../scan/references.ts";
import type { XMLDeclaration, XMLDoctype, XMLDocument } from "./document.ts";
import type { XMLElement, XMLNode } from "./nodes.ts";
import { isElement, walk } from "./walk.ts";

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

const escapeAll = (text: string, pattern: RegExp): string => text.replace(pattern, (character) => ESCAPES[character]);

/** Text that was never decoded keeps the references that it has, and its line ends. */
function escapeBareAmpersands(written: string): string {
  return replaceReferences(written, (reference) => {
    if (reference === undefined) return "&amp;";
    return characterOf(reference) ? undefined : `&amp;${reference};`;
  });
}

function escapeText({ content = "", undecoded }: XMLNode): string {
  if (undecoded === "text") return escapeAll(escapeBareAmpersands(content), /<|(?<=\]\])>/g);
  return escapeAll(content, undecoded === "literal" ? /[&<>]/g : /[&<>\r]/g);
}

function escapeValue(value: string, { undecoded }: XMLElement): string {
  return undecoded ? escapeAll(escapeBareAmpersands(value), /[<"]/g) : escapeAll(value, /[&<"\t\n\r]/g);
}

/** `top` is the node being printed alone: it takes along the declarations that it inherits. */
export function serialize(nodes: readonly XMLNode[], top?: XMLNode): string {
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
      write(isElement(node) ? startTag(node, node === top) : leaf(node));
      return undefined;
    },
    (element) => {
      write(element.spaceAtEnd);
      if (!isEmptyTag(element)) write(`</${element.name}>`);
    },
  );
  // At the very start, U+FEFF would be read back as a byte-order mark.
  return parts.join("").replace(/^\uFEFF/, "&#xFEFF;");
}

const isEmptyTag = (element: XMLElement): boolean => element.selfClosing && element.children.length === 0;

function startTag(element: XMLElement, isTop: boolean): string {
  let tag = `<${element.name}`;
  for (const [prefix, uri] of (isTop ? namespacesInScope(element) : element.ownNamespaces) ?? []) {
    tag += ` xmlns${prefix && `:${prefix}`}="${escapeValue(uri, element)}"`;
  }
  for (const [name, value] of element.ownAttributes ?? []) tag += ` ${name}="${escapeValue(value, element)}"`;
  return tag + (isEmptyTag(element) ? "/>" : ">");
}

function namespacesInScope(element: XMLElement): Map<string, string> {
  const inScope = new Map<string, string>();
  for (let node: XMLNode | undefined = element; node && isElement(node); node = node.parent) {
    for (const [prefix, uri] of node.ownNamespaces ?? []) if (!inScope.has(prefix)) inScope.set(prefix, uri);
  }
  return inScope;
}

function leaf(node: XMLNode): string {
  const { type, content = "" } = node;
  if (type === "text") return escapeText(node);
  if (type === "cdata") return `<![CDATA[${content.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
  if (type === "comment") return `<!--${repairComment(content)}-->`;
  return type === "pi" ? `<?${content.replaceAll("?>", "? >")}?>` : `<!${content}>`;
}

export function serializeProlog({ declaration, doctype }: XMLDocument): string {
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
