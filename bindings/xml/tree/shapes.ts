// The tree as `/xml/types` gives it: fields without methods, so that an object literal fits as well as a parsed node.

import type { Location } from "../types.ts";
import type { NodeType } from "./nodes.ts";

export interface XMLNode {
  type: NodeType;
  content?: string | undefined;
  location?: Location | undefined;
  children?: XMLNode[];
  parent?: XMLNode | undefined;
}

export interface XMLElement extends XMLNode {
  type: "element";
  name: string;
  attributes: Map<string, string>;
  namespaces: Map<string, string>;
  children: XMLNode[];
  selfClosing: boolean;
  closed: boolean;
}

export interface XMLDocument {
  declaration?: XMLDeclaration | undefined;
  doctype?: XMLDoctype | undefined;
  root?: XMLElement | undefined;
  children: XMLNode[];
  namespaces: Map<string, string>;
}

export interface XMLDeclaration {
  version?: string | undefined;
  encoding?: string | undefined;
  standalone?: boolean | undefined;
  location?: Location | undefined;
}

export interface XMLDoctype {
  name?: string | undefined;
  publicId?: string | undefined;
  systemId?: string | undefined;
  location?: Location | undefined;
}
