// What the tools use of DSEL beyond its public API. Nothing here is promised to users.

export { grammar, headerLength } from "./dialect.ts";
export { MISSING_LABEL } from "./labels.ts";
export { spliceTree } from "./live/splice.ts";
export { type Likeness, likenessToDsel } from "./recognize.ts";
export { walk, walkParsed } from "./walk.ts";
