export { LuciformSAX } from "./compat/sax.ts";
export type { SAXHandlers } from "./options.ts";
