/** What `extract` and the tools use of XML beyond its public API. Nothing here is promised to users. */
export { MODES, resolveOptions, type Settings, WHOLE_TEXT } from "./options.ts";
export { Reader } from "./read/reader.ts";
export { wrongEncoding } from "./report/faults.ts";
export { ByteDecoder, declaredEncoding, findContradiction } from "./scan/bytes.ts";
export { isName } from "./scan/characters.ts";
export { createDecoder } from "./scan/encodings.ts";
export { decodeReferences } from "./scan/references.ts";
export { isElement, walk } from "./tree/walk.ts";
