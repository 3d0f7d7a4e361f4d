import { MemoryPool } from "../memory-pool.js";
import type { Platform, Thread } from "../platform.js";
import { classifyTrap, type Trap } from "../traps.js";
import { type Assignment, type Finished, RING } from "./messages.js";

const MOST_IDLE = 8;
const MOST_MEMORIES = 64;
/** A worker collects garbage only under pressure that dropped shared memories do not make, so it is replaced instead. */
const MOST_GARBAGE = 512 << 20;
/** How long a released guest has to get off its worker's stack, in milliseconds. */
const GRACE = 2000;

/** The image that a worker serves. */
export interface Client {
  /** Returns what the worker is to run, or undefined if it is no longer needed. */
  assigned(worker: PooledWorker): Assignment | undefined;
  rang(): void;
  /** `stopped` says whether its code is sure not to run any more. */
  finished(trap: Trap | undefined, stopped: boolean): void;
}

export class PooledWorker {
  readonly thread: Thread;
  client: Client | undefined;
  /** Bytes of memory that it has used and the pool has dropped. */
  garbage = 0;
  deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(platform: Platform, pool: WorkerPool) {
    this.thread = (platform.startThread as NonNullable<Platform["startThread"]>)({
      message: (message) => (message === RING ? this.client?.rang() : pool.takeBack(this, (message as Finished).trap)),
      error: (error) => pool.destroy(this, classifyTrap(error)),
    });
  }
}

/** Starting a worker takes as long as a thousand spawns, so they are kept. */
export class WorkerPool {
  readonly memories = new MemoryPool(true, MOST_MEMORIES);
  private readonly platform: Platform;
  private readonly idle: PooledWorker[] = [];
  /** Workers whose guests have been released, and which will be idle in a moment. */
  private readonly returning = new Set<PooledWorker>();
  private readonly waiting: Client[] = [];

  constructor(platform: Platform) {
    this.platform = platform;
  }

  /** Has a worker start while its module is still being compiled. */
  warmUp(): void {
    if (this.idle.length + this.returning.size > 0) return;
    try {
      const worker = new PooledWorker(this.platform, this);
      worker.thread.keepHostAlive(false);
      this.idle.push(worker);
    } catch {
      // The request that follows will fail in the same way, and has a process to tell.
    }
  }

  request(client: Client): void {
    this.waiting.push(client);
    this.serveWaiting();
  }

  /** The worker's guest has been told to leave. */
  expectBack(worker: PooledWorker): void {
    this.returning.add(worker);
    worker.thread.keepHostAlive(true);
    worker.deadline = setTimeout(() => this.destroy(worker, undefined), GRACE);
  }

  takeBack(worker: PooledWorker, trap: Trap | undefined): void {
    if (!this.detach(worker, trap, true)) return;
    worker.thread.keepHostAlive(false);
    if (worker.garbage > MOST_GARBAGE || this.idle.length >= MOST_IDLE) worker.thread.terminate();
    else this.idle.push(worker);
    this.serveWaiting();
  }

  /** The only way to stop a guest that is computing. */
  destroy(worker: PooledWorker, trap: Trap | undefined): void {
    worker.thread.terminate();
    if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
    this.detach(worker, trap, false);
    this.serveWaiting();
  }

  private detach(worker: PooledWorker, trap: Trap | undefined, stopped: boolean): boolean {
    const { client } = worker;
    clearTimeout(worker.deadline);
    this.returning.delete(worker);
    worker.client = undefined;
    client?.finished(trap, stopped);
    return client !== undefined;
  }

  private serveWaiting(): void {
    while (this.waiting.length > (this.idle.length > 0 ? 0 : this.returning.size)) {
      const client = this.waiting.shift() as Client;
      try {
        this.assign(this.idle.pop() ?? new PooledWorker(this.platform, this), client);
      } catch (error) {
        client.finished(classifyTrap(error), true);
      }
    }
  }

  private assign(worker: PooledWorker, client: Client): void {
    try {
      const assignment = client.assigned(worker);
      if (!assignment) return;
      worker.thread.post(assignment);
      worker.client = client;
    } finally {
      worker.thread.keepHostAlive(worker.client !== undefined);
      if (!worker.client) this.idle.push(worker);
    }
  }
}
