// The code that runs inside a worker.
import type { Argument } from "../../abi/call.js";
import { DIE, PARK } from "../../abi/protocol.js";
import { stackStore } from "../stack-store.js";
import { classifyTrap } from "../traps.js";
import { CHECKPOINT, Channel, GROW, NEXT_INVOCATION, RETURNED, SIZE } from "./channel.js";
import { type Assignment, type Finished, RELEASED, RING } from "./messages.js";

const RUNTIME = "forkless_rt";
const KERNEL_MODULE = /^(wasi_snapshot_preview1|wasi_unstable|forkless_v1)$/;

/** Runs an instance until the kernel releases it or it traps. */
export function runAssignment(assignment: Assignment, post: (message: unknown) => void): void {
  const guest = new RemoteGuest(assignment, () => post(RING));
  let finished: Finished = { trap: undefined };
  try {
    guest.run();
  } catch (error) {
    finished = { trap: classifyTrap(error) };
  }
  post(finished);
}

class RemoteGuest {
  private readonly assignment: Assignment;
  private readonly channel: Channel;
  private readonly ring: () => void;
  private released = false;
  private foreignFlags = 0;

  constructor(assignment: Assignment, ring: () => void) {
    this.assignment = assignment;
    this.channel = new Channel(assignment.channel);
    this.ring = ring;
  }

  run(): void {
    const { module } = this.assignment;
    const { exports } = new WebAssembly.Instance(module, this.imports());
    const names = WebAssembly.Module.exports(module).map(({ name }) => name);
    for (let index = this.request(NEXT_INVOCATION, []); !this.released; index = this.request(NEXT_INVOCATION, [])) {
      const result = (exports[names[index] as string] as (...values: Argument[]) => unknown)(...this.channel.values);
      this.request(RETURNED, result === undefined ? [] : ([result].flat() as Argument[]));
    }
  }

  /** Once the guest is released, the answer is always PARK, and `park` then has it trap. */
  private request(code: number, values: readonly Argument[]): number {
    if (this.released) return PARK;
    this.channel.values = values;
    const answer = this.channel.request(code, this.ring);
    this.released = answer === RELEASED;
    return this.released ? PARK : answer;
  }

  private imports(): WebAssembly.Imports {
    const imports: WebAssembly.Imports = Object.assign(Object.create(null), { [RUNTIME]: this.runtimeImports() });
    for (const [index, { module, name }] of WebAssembly.Module.imports(this.assignment.module).entries()) {
      if (module === RUNTIME) continue;
      const callKernel = (...values: Argument[]): number => this.request(index, values);
      const callEmbedder = (...values: Argument[]): unknown => {
        this.foreignFlags = this.request(index, values);
        const results = this.released ? [] : this.channel.values;
        // "0" is the one value that converts to every numeric type.
        return results.length > 1 ? results : (results[0] ?? "0");
      };
      imports[module] = { ...imports[module], [name]: KERNEL_MODULE.test(module) ? callKernel : callEmbedder };
    }
    return imports;
  }

  private runtimeImports(): WebAssembly.ModuleImports {
    const { memory, module } = this.assignment;
    // The store is a Wasm memory of its own, and a browser allows few. Only a prepared binary imports from it.
    const isPrepared = WebAssembly.Module.imports(module).some(({ name }) => /^(load|store)_/.test(name));
    let pages: number | undefined;
    return {
      ...(isPrepared ? stackStore().accessors : {}),
      memory,
      park: () => (this.released ? DIE : 0),
      checkpoint: () => (this.channel.attention ? this.request(CHECKPOINT, []) : 0),
      outcome: () => this.foreignFlags,
      size: () => (pages ??= this.request(SIZE, [])),
      grow: (delta: number) => {
        const before = this.request(GROW, [delta]);
        pages = undefined;
        // The kernel's thread grew it. This makes the new size known to this one.
        memory.grow(0);
        return this.released ? -1 : before;
      },
    };
  }
}
