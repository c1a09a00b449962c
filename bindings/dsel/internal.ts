// What the tools use of DSEL beyond its public API. Nothing here is promised to users.

export { type Likeness, likenessToDsel } from "./recognize.ts";
