// The reader of tool calls that is handed its chunks one by one.

import type { StreamChunk } from "../../core/stream.ts";
import { GREATER_THAN, SLASH } from "../../xml/internal.ts";
import type { Follower } from "../read/follow.ts";
import type { ToolCall, ToolCallReader, ToolCallResult } from "../reply-types.ts";
import { keyOf } from "../schema/names.ts";
import type { CallPreview } from "./preview.ts";
import { CALL_WORDS, type Toolbox, WRAPPER_WORDS } from "./toolbox.ts";

const isSmallLetter = (code: number): boolean => code >= 0x61 && code <= 0x7a;

const takeEnded = (preview: CallPreview): ToolCall[] => preview.takeEnded();

export class PushedCalls implements ToolCallReader {
  readonly #follower: Follower<ToolCallResult, CallPreview>;
  /** The last character of each name that a call or a wrapper can have. */
  readonly #nameEndings: number[];
  #hasSlash = false;
  #lastCode = 0;

  constructor(follower: Follower<ToolCallResult, CallPreview>, toolbox: Toolbox) {
    this.#follower = follower;
    const names = [...WRAPPER_WORDS, ...CALL_WORDS, ...toolbox.tools.map(({ name }) => keyOf(name))];
    this.#nameEndings = names.map((name) => name.charCodeAt(name.length - 1));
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
        mayEnd ||= !isSmallLetter(this.#lastCode) || this.#nameEndings.includes(this.#lastCode);
        this.#hasSlash = false;
      }
      this.#lastCode = code;
    }
    return mayEnd;
  }
}
