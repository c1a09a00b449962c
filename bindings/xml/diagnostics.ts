export { XML_ERROR_CODES, XML_ERROR_MESSAGES, XML_ERROR_SUGGESTIONS } from "./report/codes.ts";
export { DiagnosticManager } from "./report/manager.ts";
