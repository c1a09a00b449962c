export { XML_ERROR_CODES, XML_ERROR_MESSAGES, XML_ERROR_SUGGESTIONS } from "./compat/codes.ts";
export { DiagnosticManager } from "./compat/manager.ts";
