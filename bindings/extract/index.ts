export type { Diagnostic, Fix, Severity, TextEdit } from "../core/diagnostic.ts";
export { applyFixes } from "../core/fixes.ts";
export type { Position, Span } from "../core/position.ts";
export { createToolCallReader, extractToolCallStream, extractToolCalls } from "./calls/tool-calls.ts";
export { XMLConfigError, XMLFormatError, XMLParserError, XMLStructureError } from "./errors.ts";
export { extract } from "./extract.ts";
export { createObjectReader, extractObject, extractObjectStream } from "./object.ts";
export type {
  ObjectReader,
  ObjectResult,
  PartialValue,
  ReplyCode,
  ReplyDiagnostic,
  ReplyOptions,
  ReplySchema,
  Tool,
  ToolCall,
  ToolCallReader,
  ToolCallResult,
} from "./reply-types.ts";
export type {
  ExtractCode,
  ExtractConfig,
  ExtractOptions,
  ExtractResult,
  TagConfig,
  TagType,
  TagValue,
} from "./types.ts";
export { formatInstructions } from "./write/instructions.ts";
export { toTags } from "./write/to-tags.ts";
