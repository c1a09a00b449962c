import type { Outcome, Tasks } from "../sketch.ts";
import { readData } from "./dom.ts";

type Input<Task extends keyof Tasks> = Parameters<Tasks[Task]>[0];
type Listener<Task extends keyof Tasks> = (
  outcome: Outcome<Awaited<ReturnType<Tasks[Task]>>>,
  input: Input<Task>,
) => void;

/** Milliseconds that a request waits for an outdated one. After that, a fresh worker is the quicker way. */
const PATIENCE = 4000;

// From a blob, because a page opened as a file may not start a worker from another file.
const WORKER_URL = URL.createObjectURL(new Blob([readData<string>("worker")], { type: "text/javascript" }));

/** Runs one task in a worker of its own. While it is busy, only the newest request is kept. */
export class Channel<Task extends keyof Tasks> {
  readonly #task: Task;
  readonly #listener: Listener<Task>;
  #worker = this.#start();
  #running: Input<Task> | undefined;
  #waiting: Input<Task> | undefined;
  #patience: ReturnType<typeof setTimeout> | undefined;

  constructor(task: Task, listener: Listener<Task>) {
    this.#task = task;
    this.#listener = listener;
  }

  get isBusy(): boolean {
    return this.#running !== undefined;
  }

  request(input: Input<Task>): void {
    this.#waiting = input;
    if (!this.isBusy) this.#next();
    else this.#patience ??= setTimeout(() => this.#restart(), PATIENCE);
  }

  #next(): void {
    clearTimeout(this.#patience);
    [this.#running, this.#waiting, this.#patience] = [this.#waiting, undefined, undefined];
    if (this.#running) this.#worker.postMessage({ task: this.#task, input: this.#running });
  }

  #finish(outcome: Parameters<Listener<Task>>[0]): void {
    const input = this.#running;
    this.#next();
    if (input) this.#listener(outcome, input);
  }

  #start(): Worker {
    const worker = new Worker(WORKER_URL);
    worker.onmessage = ({ data }) => this.#finish(data);
    worker.onerror = ({ message }) => this.#finish({ failure: message });
    return worker;
  }

  #restart(): void {
    this.#worker.terminate();
    this.#worker = this.#start();
    this.#next();
  }
}
