import { escapeMarkup, numericReference } from "../../core/escape.ts";
import { toList } from "../scan/attributes.ts";
import { GrowingText } from "../scan/growing-text.ts";
import { characterOf, repairComment, replaceReferences } from "../scan/references.ts";
import { type ElementData, isElementData, type NodeData, type Origin } from "./data.ts";
import type { XMLDeclaration, XMLDoctype } from "./prolog.ts";
import { walk } from "./walk.ts";

/** A replacement holds all of its matches in memory at once, so a long text is escaped in slices of this length. */
const SLICE_LENGTH = 65_536;

function escapeInSlices(text: string, unsafe: RegExp): string {
  let escaped = "";
  for (let at = 0; at < text.length; at += SLICE_LENGTH)
    escaped += escapeMarkup(text.slice(at, at + SLICE_LENGTH), unsafe);
  return escaped;
}

/** Text that was never decoded keeps the references that it has, and its line ends. */
function escapeBareAmpersands(written: string, { source }: Origin): string {
  return replaceReferences(written, (reference) => {
    if (reference === undefined) return "&amp;";
    if (characterOf(reference)) return undefined;
    const character = source.namedCharacters.get(reference);
    return character ? numericReference(character) : `&amp;${reference};`;
  });
}

function escapeText({ content = "", origin }: NodeData): string {
  if (origin?.undecoded !== "text") return escapeInSlices(content, origin?.undecoded ? /[&<>]/g : /[&<>\r]/g);
  return escapeInSlices(escapeBareAmpersands(content, origin), /</g).replaceAll("]]>", "]]&gt;");
}

function escapeValue(value: string, { origin }: ElementData): string {
  if (!origin?.undecoded) return escapeInSlices(value, /[&<"\t\n\r]/g);
  return escapeInSlices(escapeBareAmpersands(value, origin), /[<"]/g);
}

/** `top` is the node being printed alone: it takes along the declarations that it inherits. */
export function serialize(nodes: readonly NodeData[], top?: NodeData): string {
  const xml = new GrowingText();
  let [lastButOne, last] = ["", ""];
  const write = (part: string): void => {
    if (part === "") return;
    // A tag between two backticks would be read back as prose.
    const endsCodeSpan = part[0] === "`" && lastButOne.endsWith("`");
    lastButOne = last;
    last = endsCodeSpan ? `&#96;${part.slice(1)}` : part;
    xml.add(last);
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
  return xml.take().replace(/^\uFEFF/, "&#xFEFF;");
}

const isEmptyTag = (element: ElementData): boolean => element.selfClosing && element.children.length === 0;

function startTag(element: ElementData, isTop: boolean): string {
  let tag = `<${element.name}`;
  for (const [prefix, uri] of (isTop ? namespacesInScope(element) : element.ownNamespaces) ?? []) {
    tag += ` xmlns${prefix && `:${prefix}`}="${escapeValue(uri, element)}"`;
  }
  const list = toList(element.ownAttributes ?? []);
  for (let at = 0; at < list.length; at += 2) tag += ` ${list[at]}="${escapeValue(list[at + 1], element)}"`;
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
