export { LuciformXMLParserCompat } from "./compat/migration.ts";
