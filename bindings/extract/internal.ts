/** What the tools use of `extract` beyond its public API. Nothing here is promised to users. */

export { locateObject } from "./object.ts";
