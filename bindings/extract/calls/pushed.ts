// The reader of tool calls that is handed its chunks one by one.

import type { StreamChunk } from "../../core/stream.ts";
import type { Follower } from "../read/follow.ts";
import type { ToolCall, ToolCallReader, ToolCallResult } from "../reply-types.ts";
import type { CallPreview } from "./preview.ts";
import type { Toolbox } from "./toolbox.ts";

const SLASH = 0x2f;
const GREATER_THAN = 0x3e;

const takeEnded = (preview: CallPreview): ToolCall[] => preview.takeEnded();

export class PushedCalls implements ToolCallReader {
  readonly #follower: Follower<ToolCallResult, CallPreview>;
  readonly #toolbox: Toolbox;
  #hasSlash = false;
  #lastCode = 0;

  constructor(follower: Follower<ToolCallResult, CallPreview>, toolbox: Toolbox) {
    this.#follower = follower;
    this.#toolbox = toolbox;
  }

  get current(): ToolCallResult {
    return this.#follower.current;
  }

  // These two are bound, so that they can be handed to an event emitter as they are.
  readonly write = (chunk: StreamChunk): ToolCall[] => {
    const follower = this.#follower;
    const isDue = this.#mayEndCall(follower.write(chunk)) || follower.isUndecided;
    return (isDue && follower.look(takeEnded)) || [];
  };

  readonly end = (): ToolCallResult => this.#follower.end();

  /** A call ends at a tag that has a `/`, and ends as a call's name does. Reading only then saves a fifth of the time. */
  #mayEndCall(text: string): boolean {
    let mayEnd = false;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === SLASH) this.#hasSlash = true;
      else if (code === GREATER_THAN && this.#hasSlash) {
        mayEnd ||= this.#toolbox.mayEndName(this.#lastCode);
        this.#hasSlash = false;
      }
      this.#lastCode = code;
    }
    return mayEnd;
  }
}
