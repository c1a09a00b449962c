export { LuciformXMLScanner } from "./compat/scanner.ts";
