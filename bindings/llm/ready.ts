import { init } from "./index.ts";

export * from "./index.ts";

await init();
