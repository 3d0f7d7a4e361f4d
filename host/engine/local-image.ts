// What the engines that run guests on the kernel's own thread share.
import type { Argument } from "../abi/call.js";
import { dispatch, flagsFor } from "../abi/dispatch.js";
import { DIE, PARK } from "../abi/protocol.js";
import { CALLS, type Call } from "../abi/table.js";
import { realClock } from "../base/clock.js";
import { headroomCheck } from "./headroom.js";
import { stackStore } from "./stack-store.js";
import { classifyTrap } from "./traps.js";
import { RUNTIME } from "./wasm/editor.js";
import { WasmImage } from "./wasm-image.js";

export type ExportedFunction = (...values: Argument[]) => unknown;
export type ImportObject = Record<string, Record<string, unknown>>;

/** A guest that has held the thread for this many milliseconds, and burnt this many tanks of fuel, is not prepared. */
const WATCHDOG_TIME = 1000;
const WATCHDOG_TANKS = 200;

/** The image whose code is on the stack. With it, one import object can serve every instance. */
let running: LocalImage;
let checkHeadroom: () => void;

/** The imports of every guest of one engine. */
export function localImports(park: unknown): ImportObject {
  checkHeadroom ??= headroomCheck();
  const imports: ImportObject = {
    [RUNTIME]: {
      ...stackStore().accessors,
      memory: undefined,
      park,
      checkpoint: () => running.checkpoint(),
      size: () => running.space.pages,
      grow: (delta: number) => {
        checkHeadroom();
        return running.space.grow(delta, running.guest);
      },
      outcome: () => running.foreignFlags,
      overdue: () => running.isOverdue(),
    },
  };
  for (const call of CALLS) {
    const module = imports[call.module] ?? {};
    imports[call.module] = module;
    module[call.name] = importFor(call);
  }
  return imports;
}

/** Wasm calls a function more slowly if that declares more parameters than it is given. Most calls have four or fewer. */
function importFor(call: Call): (...values: Argument[]) => number {
  if (call.parameters.length <= 4) {
    return (a, b, c, d) => {
      checkHeadroom();
      return dispatch(running.guest, call, a, b, c, d);
    };
  }
  return (a, b, c, d, e, f, g, h, i) => {
    checkHeadroom();
    return dispatch(running.guest, call, a, b, c, d, e, f, g, h, i);
  };
}

export function runningImage(): LocalImage {
  return running;
}

export abstract class LocalImage extends WasmImage {
  readonly runsElsewhere = false;
  foreignFlags = 0;
  protected exports: Record<string, ExportedFunction> | undefined;
  private instantiating = false;
  private tanksBurnt = 0;
  private firstTankAt = 0;

  /** Called when a tank of fuel is empty. */
  checkpoint(): number {
    const { guest } = this;
    return guest.gone ? PARK : flagsFor(guest, guest.process.kernel.scheduler.sliceIsOver());
  }

  isOverdue(): boolean {
    if (this.tanksBurnt++ === 0) this.firstTankAt = realClock.now();
    if (this.tanksBurnt < WATCHDOG_TANKS || realClock.now() - this.firstTankAt < WATCHDOG_TIME) return false;
    this.die({ signal: "SIGKILL", message: "it claims to be prepared, but would not give up the CPU" });
    return true;
  }

  /** What `park` returns. */
  protected wakeFlags(): number {
    return this.guest.gone ? DIE : flagsFor(this.guest, false);
  }

  /** Has to come right before any of the guest's code runs. */
  protected enter(): void {
    running = this;
    this.tanksBurnt = 0;
    this.space.occupy();
  }

  /** Returns false if the process has to wait for its instance. */
  protected instantiate(shared: ImportObject): boolean {
    const { module } = this.executable;
    if (!this.instantiating) {
      const imports = this.withForeignImports(shared) as WebAssembly.Imports;
      const runtime = imports[RUNTIME] as Record<string, unknown>;
      runtime.memory = this.space.occupy();
      try {
        this.exports = new WebAssembly.Instance(module, imports).exports as LocalImage["exports"];
        return true;
      } catch (error) {
        // A browser's main thread refuses to instantiate a large module synchronously.
        if (!(error instanceof RangeError) || !/main thread/i.test(error.message)) throw error;
        void this.instantiateLater(imports);
      } finally {
        runtime.memory = undefined;
      }
    }
    this.guest.process.park();
    return false;
  }

  /** While this holds, the memory cannot be given back. */
  protected get awaitsInstance(): boolean {
    return this.instantiating;
  }

  private async instantiateLater(shared: WebAssembly.Imports): Promise<void> {
    this.instantiating = true;
    // Instantiation writes to the memory at a time of its own choosing.
    this.space.dedicate();
    try {
      const imports = { ...shared, [RUNTIME]: { ...shared[RUNTIME], memory: this.space.occupy() } };
      this.exports = (await WebAssembly.instantiate(this.executable.module, imports)).exports as LocalImage["exports"];
    } catch (error) {
      this.die(classifyTrap(error));
    }
    this.instantiating = false;
    if (this.guest.gone) this.space.vacate();
    else this.guest.process.wake();
  }

  private withForeignImports(shared: ImportObject): ImportObject {
    const { foreignImports } = this.executable;
    if (foreignImports.length === 0) return shared;
    const imports: ImportObject = Object.assign(Object.create(null), shared);
    for (const [index, { module, name }] of foreignImports.entries()) {
      const callForeign = (...values: Argument[]): unknown => {
        checkHeadroom();
        const { guest } = this;
        const outcome = guest.gone
          ? { value: "0", flags: PARK }
          : this.driver.callForeign(guest.process, index, values);
        this.foreignFlags = outcome.flags;
        return outcome.value;
      };
      imports[module] = { ...imports[module], [name]: callForeign };
    }
    return imports;
  }
}
