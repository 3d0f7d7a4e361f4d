import { Failure } from "../base/errno.js";
import type { Thread, ThreadEvents } from "../engine/platform.js";
import { LOADED } from "./worker-greeting.js";

const NO_SCRIPT =
  "its worker could not be started; serve forkless-worker.js beside the bundle, " +
  "or allow `worker-src 'self' blob:` in the page's Content Security Policy";

/** Set once the worker's file has proved to be out of reach. */
let sourceUrl: string | undefined;

/** Resolves once the script runs. */
function loaded(worker: Worker): Promise<Worker> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      worker.terminate();
      reject(new Failure("ENOEXEC", NO_SCRIPT));
    };
    worker.onmessage = ({ data }) => (data === LOADED ? resolve(worker) : giveUp());
    worker.onerror = (event) => {
      event.preventDefault();
      giveUp();
    };
  });
}

async function startWorker(): Promise<Worker> {
  if (sourceUrl) return loaded(new Worker(sourceUrl));
  try {
    // Vite and webpack know this exact form, and emit the file.
    return await loaded(new Worker(new URL("./forkless-worker.js", import.meta.url), { type: "module" }));
  } catch {
    // esbuild leaves the file behind, and a package served from another origin may not start it.
    const { WORKER_SOURCE } = await import("./worker-source.js");
    sourceUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    return startWorker();
  }
}

export class WebThread implements Thread {
  private readonly events: ThreadEvents;
  private worker: Worker | undefined;
  /** What was posted while the worker was starting. */
  private readonly held: unknown[] = [];
  private terminated = false;

  constructor(events: ThreadEvents) {
    this.events = events;
    startWorker()
      .then((worker) => this.adopt(worker))
      .catch(events.error);
  }

  post(message: unknown): void {
    if (this.worker) this.worker.postMessage(message);
    else this.held.push(message);
  }

  terminate(): void {
    this.terminated = true;
    this.worker?.terminate();
  }

  /** A page does not exit when it runs out of work. */
  keepHostAlive(): void {}

  private adopt(worker: Worker): void {
    this.worker = worker;
    if (this.terminated) return void worker.terminate();
    worker.onmessage = ({ data }) => this.events.message(data);
    worker.onmessageerror = () => this.events.error(new Error("a worker's message could not be read"));
    worker.onerror = (event) => {
      event.preventDefault();
      this.events.error(new Error(event.message));
    };
    for (const message of this.held.splice(0)) worker.postMessage(message);
  }
}
