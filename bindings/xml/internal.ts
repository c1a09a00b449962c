/** What `extract` and the tools use of XML beyond its public API. Nothing here is promised to users. */

export { decodeFile, encodeFile } from "./file.ts";
export { Reader } from "./read/reader.ts";
export { readWhole } from "./read/stream.ts";
export { check, repair } from "./repair.ts";
export { toMap } from "./scan/attributes.ts";
export { GREATER_THAN, isName, LINE_FEED, SLASH, SPACE, skipMatch } from "./scan/characters.ts";
export { Input } from "./scan/input.ts";
export { decodeReferences } from "./scan/references.ts";
export { scanStartTag } from "./scan/start-tag.ts";
export type { Token } from "./scan/token.ts";
export { MODES, resolveOptions, type Settings, WHOLE_TEXT } from "./settings.ts";
export type { Builder } from "./tree/builder.ts";
export { isElement } from "./tree/nodes.ts";
export { walk } from "./tree/walk.ts";
