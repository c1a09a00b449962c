// The tree as `/xml/types` gives it: fields without methods, so that an object literal fits as well as a parsed node.

import type { NodeType } from "../tree/data.ts";
import type { Location } from "../tree/location.ts";

/** The fields of any node. */
export interface XMLNode {
  /** What kind of node it is. */
  type: NodeType;
  /** The text of anything but an element. */
  content?: string | undefined;
  /** Where the node starts. */
  location?: Location | undefined;
  /** The nodes directly inside it. */
  children?: XMLNode[];
  /** The element around it. Unset at the top level. */
  parent?: XMLNode | undefined;
}

/** The fields of an element. */
export interface XMLElement extends XMLNode {
  /** Always `"element"`. */
  type: "element";
  /** As written, with its prefix. */
  name: string;
  /** The attributes, without the namespace declarations. */
  attributes: Map<string, string>;
  /** The element's own namespace declarations, by prefix. */
  namespaces: Map<string, string>;
  /** The nodes directly inside it. */
  children: XMLNode[];
  /** Whether it is written as `<a/>`. */
  selfClosing: boolean;
  /** Whether the text itself closed the element. */
  closed: boolean;
}

/** The fields of a document. */
export interface XMLDocument {
  /** The `<?xml ...?>` at its start. */
  declaration?: XMLDeclaration | undefined;
  /** Its `<!DOCTYPE ...>`. */
  doctype?: XMLDoctype | undefined;
  /** The first top-level element. */
  root?: XMLElement | undefined;
  /** Every top-level node, prose included. */
  children: XMLNode[];
  /** For the caller's own use. The parsers leave it empty. */
  namespaces: Map<string, string>;
}

/** The fields of `<?xml ...?>`. */
export interface XMLDeclaration {
  /** Such as `"1.0"`. */
  version?: string | undefined;
  /** The name of the encoding, as written. */
  encoding?: string | undefined;
  /** True for `standalone="yes"`, and false for `"no"`. */
  standalone?: boolean | undefined;
  /** Where it starts. */
  location?: Location | undefined;
}

/** The fields of `<!DOCTYPE ...>`. */
export interface XMLDoctype {
  /** The name that it gives the root element. */
  name?: string | undefined;
  /** The identifier after `PUBLIC`. */
  publicId?: string | undefined;
  /** The address of the external DTD, which is never read. */
  systemId?: string | undefined;
  /** Where it starts. */
  location?: Location | undefined;
}

/** A name in its parts, for the caller's own use. No parser returns one. */
export interface QName {
  /** The name without its prefix. */
  localName: string;
  /** What stands before the colon. */
  prefix?: string;
  /** The URI that the prefix stands for. */
  namespace?: string;
}

/** An attribute with its place, for the caller's own use. No parser returns one. */
export interface Attribute {
  /** Its name. */
  name: QName;
  /** Its value. */
  value: string;
  /** Where it starts. */
  location: Location;
}
