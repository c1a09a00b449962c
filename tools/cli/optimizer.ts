// V8 optimizes code on other threads, and Node does not exit until they are done. On a short text that wait can take
// three times as long as the work, so the optimizers are held back until enough input has come to gain from them.

import { setFlagsFromString } from "node:v8";

/** A file of this size was still checked sooner without the optimizers. */
const SHORT_INPUT_BYTES = 128_000;

/** The WebAssembly is our own, so each function of it can be validated when it is first called. */
const HELD = "--no-turbofan --wasm-tiering-budget=2000000000 --wasm-lazy-validation";
const RELEASED = "--turbofan --wasm-tiering-budget=90000000";

export class Optimizer {
  isHeld = false;
  #inputBytes = 0;

  hold(): void {
    this.isHeld = true;
    setFlagsFromString(HELD);
  }

  noteInput(bytes: number): void {
    this.#inputBytes += bytes;
    if (!this.isHeld || this.#inputBytes <= SHORT_INPUT_BYTES) return;
    this.isHeld = false;
    setFlagsFromString(RELEASED);
  }
}
