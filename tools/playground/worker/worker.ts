import type { Outcome, Tasks } from "../sketch.ts";
import { tasks } from "./tasks.ts";

type Request = { task: keyof Tasks; input: Parameters<Tasks["draw"]>[0] };

addEventListener("message", async ({ data: { task, input } }: MessageEvent<Request>) => {
  const outcome: Outcome<unknown> = await tasks[task](input).then(
    (value) => ({ value }),
    (error: Error) => ({ failure: error.message }),
  );
  postMessage(outcome);
});
