import { decodeName } from "../base/bytes.js";
import type { Observer } from "../kernel/kernel.js";
import type { Process } from "../kernel/process.js";
import { endingOf } from "./command.js";
import type { BoardEvents } from "./types.js";

export const EVENT_NAMES = ["spawn", "exec", "exit", "syscall"] as const;

type Listener<Name extends keyof BoardEvents> = (event: BoardEvents[Name]) => void;

export function argumentsOf(process: Process): string[] {
  return process.argv.toArray().map(decodeName);
}

/** Hooks the kernel only for the events that have a listener. */
export class Events {
  private readonly observer: Observer;
  private readonly listeners = new Map<keyof BoardEvents, Set<Listener<never>>>(
    EVENT_NAMES.map((name) => [name, new Set()]),
  );

  constructor(observer: Observer) {
    this.observer = observer;
  }

  on<Name extends keyof BoardEvents>(name: Name, listener: Listener<Name>): () => void {
    // A wrapper of its own, so that adding one function twice gives two subscriptions.
    const subscription: Listener<Name> = (event) => listener(event);
    this.listeners.get(name)?.add(subscription);
    this.hook();
    return () => {
      this.listeners.get(name)?.delete(subscription);
      this.hook();
    };
  }

  private hook(): void {
    const { observer } = this;
    const program = (process: Process): BoardEvents["exec"] => {
      return { pid: process.pid, path: decodeName(process.command), args: argumentsOf(process) };
    };
    observer.spawned = this.hookFor("spawn", (process: Process) => ({ ...program(process), ppid: process.parent.pid }));
    observer.executed = this.hookFor("exec", program);
    observer.exited = this.hookFor("exit", ({ pid, status, explanation }: Process) => ({
      pid,
      ...endingOf(status ?? 0, explanation),
    }));
    observer.called = this.hookFor<"syscall", Parameters<NonNullable<Observer["called"]>>>(
      "syscall",
      ({ pid }, call) => {
        return { pid, name: call.name, args: call.arguments, errno: call.errno ?? null };
      },
    );
  }

  private hookFor<Name extends keyof BoardEvents, Facts extends unknown[]>(
    name: Name,
    describe: (...facts: Facts) => BoardEvents[Name],
  ): ((...facts: Facts) => void) | undefined {
    const listeners = this.listeners.get(name) as Set<Listener<Name>>;
    if (listeners.size === 0) return undefined;
    return (...facts) => {
      const event = describe(...facts);
      // Later, and each by itself: a listener may throw, or call back into the board.
      for (const listener of listeners) queueMicrotask(() => listeners.has(listener) && listener(event));
    };
  }
}
