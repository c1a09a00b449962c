// What the tools use of DSEL beyond its public API. Nothing here is promised to users.

export { MISSING_LABEL } from "./labels.ts";
export { type Likeness, likenessToDsel } from "./recognize.ts";
export { walk } from "./walk.ts";
