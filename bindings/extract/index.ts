export { XMLConfigError, XMLFormatError, XMLParserError, XMLStructureError } from "./errors.ts";
export { extract } from "./extract.ts";
export type { ExtractConfig, ExtractOptions, ExtractResult, TagConfig, TagType, TagValue } from "./types.ts";
