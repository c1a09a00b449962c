import { init } from "./index.ts";

export * from "./index.ts";
export { default } from "./index.ts";

await init();
