// The worker engine: a guest runs on a thread of its own, and waits there while the kernel answers its calls.
import type { Argument } from "../../abi/call.js";
import { dispatch, flagsFor } from "../../abi/dispatch.js";
import { PARK, RETRY, SIGNAL } from "../../abi/protocol.js";
import { type Call, findCall } from "../../abi/table.js";
import { BoardIsFull } from "../../kernel/image.js";
import type { Kernel } from "../../kernel/kernel.js";
import type { Process } from "../../kernel/process.js";
import type { Executable } from "../executable.js";
import { classifyTrap, type Trap } from "../traps.js";
import { type Task, WasmImage } from "../wasm-image.js";
import { CHECKPOINT, Channel, GROW, NEXT_INVOCATION, RETURNED, SIZE } from "./channel.js";
import { type Assignment, RELEASED } from "./messages.js";
import type { Client, PooledWorker, WorkerPool } from "./pool.js";

/** What the board is charged for a thread. */
const THREAD_BYTES = 2 << 20;
const MOST_THREADS_ON_A_BOARD = 128;
const LARGEST_POOLED_MEMORY = 16 << 20;

const threadCounts = new WeakMap<Kernel, number>();
/** For each import of a module: the kernel's call, or its place among the foreign imports. */
const routes = new WeakMap<Executable, readonly (Call | number)[]>();

function routesOf(executable: Executable): readonly (Call | number)[] {
  const { module, foreignImports } = executable;
  const known =
    routes.get(executable) ??
    WebAssembly.Module.imports(module).map(({ module, name }) => {
      return (
        findCall(module, name) ?? foreignImports.findIndex((entry) => entry.module === module && entry.name === name)
      );
    });
  routes.set(executable, known);
  return known;
}

export class WorkerImage extends WasmImage implements Client {
  runsElsewhere = false;
  private readonly pool: WorkerPool;
  private readonly channel = new Channel();
  private readonly routes: readonly (Call | number)[];
  private requested = false;
  private worker: PooledWorker | undefined;
  /** The answer to a call that finished just as the process was stopped. */
  private heldAnswer: number | undefined;

  constructor(task: Task, process: Process, pool: WorkerPool) {
    const threads = threadCounts.get(process.kernel) ?? 0;
    if (threads >= MOST_THREADS_ON_A_BOARD)
      throw new BoardIsFull(`the board already has ${threads} processes in workers`);
    super(task, process, pool.memories, THREAD_BYTES);
    threadCounts.set(process.kernel, threads + 1);
    this.pool = pool;
    this.routes = routesOf(task.executable);
  }

  resume(): boolean {
    if (!this.requested) {
      this.requested = true;
      this.pool.request(this);
    }
    try {
      const waitsInKernel = this.channel.hasRequest && this.serveRequests();
      if (this.guest.gone) return true;
      if (this.runsElsewhere === waitsInKernel) this.worker?.thread.keepHostAlive(!waitsInKernel);
      this.runsElsewhere = !waitsInKernel;
      // By now, vfork may have made it another process's image.
      if (this.runsElsewhere) this.guest.process.park();
    } catch (error) {
      this.die(classifyTrap(error));
    }
    return true;
  }

  override interrupt(): void {
    this.channel.attention = true;
  }

  override release(): void {
    const { worker, guest } = this;
    super.release();
    threadCounts.set(guest.process.kernel, (threadCounts.get(guest.process.kernel) ?? 1) - 1);
    if (!worker) {
      this.space.vacate();
    } else if (this.channel.hasRequest) {
      if (this.space.size > LARGEST_POOLED_MEMORY) worker.garbage += this.space.size;
      this.channel.answer(RELEASED, false);
      this.pool.expectBack(worker);
    } else {
      this.pool.destroy(worker, undefined);
    }
  }

  assigned(worker: PooledWorker): Assignment | undefined {
    if (this.guest.gone) return undefined;
    const memory = this.space.occupy();
    this.worker = worker;
    return { module: this.executable.module, memory, channel: this.channel.buffer };
  }

  rang(): void {
    if (this.runsElsewhere) this.guest.process.wake();
  }

  finished(trap: Trap | undefined, stopped: boolean): void {
    this.worker = undefined;
    this.space.vacate(stopped);
    if (trap) this.die(trap);
  }

  /** Answers for as long as requests keep coming. Returns true if it leaves one unanswered. */
  private serveRequests(): boolean {
    const { channel, guest } = this;
    const { scheduler } = guest.process.kernel;
    for (;;) {
      const request = channel.code;
      const answer = this.heldAnswer === undefined ? this.serve(request) : this.heldAnswer | flagsFor(guest, false);
      this.heldAnswer = undefined;
      if (answer === undefined || guest.gone) return true;
      const hasFlags = request >= 0 || request === CHECKPOINT;
      if (hasFlags && answer & PARK && answer & RETRY) return true;
      if (hasFlags && guest.process.stopped) {
        this.heldAnswer = answer & ~(PARK | SIGNAL);
        return true;
      }
      const listens = !(hasFlags && answer & PARK) && !scheduler.othersWaiting;
      channel.answer(hasFlags ? answer & ~PARK : answer, listens);
      if (!listens || !channel.awaitRequest()) return false;
      if (!hasFlags && scheduler.mustYield()) return true;
    }
  }

  /** Returns undefined if the process has parked. */
  private serve(request: number): number | undefined {
    const { channel, guest } = this;
    switch (request) {
      case NEXT_INVOCATION:
        return this.nextInvocation();
      case RETURNED: {
        const { values } = channel;
        this.driver.returned(guest.process, values.length > 1 ? values : values[0]);
        return 0;
      }
      case CHECKPOINT:
        channel.attention = false;
        return flagsFor(guest, guest.process.kernel.scheduler.mustYield());
      case GROW:
        return this.space.grow(Number(channel.value(0)), guest);
      case SIZE:
        return this.space.pages;
      default:
        return this.serveImport(this.routes[request] as Call | number);
    }
  }

  private nextInvocation(): number | undefined {
    const invocation = this.driver.next();
    if (!invocation) return void this.guest.process.park();
    this.channel.values = invocation.values;
    return this.executable.exports.indexOf(invocation.name);
  }

  private serveImport(route: Call | number): number {
    const { channel, guest } = this;
    if (typeof route !== "number") {
      const at = (index: number): Argument => channel.value(index);
      return dispatch(guest, route, at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7), at(8));
    }
    const { value, flags } = this.driver.callForeign(guest.process, route, channel.values);
    if (!(flags & RETRY))
      channel.values = [value].flat().map((item) => (typeof item === "bigint" ? item : Number(item)));
    return flags;
  }
}
