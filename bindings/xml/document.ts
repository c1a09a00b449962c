export { XMLDocument } from "./tree/document.ts";
export type { DocumentJSON, ElementJSON, LeafJSON, NodeJSON } from "./tree/json.ts";
export { XMLElement, XMLNode } from "./tree/nodes.ts";
export { XMLDeclaration, XMLDoctype } from "./tree/prolog.ts";
