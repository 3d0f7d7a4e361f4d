import { Guest } from "../abi/guest.js";
import { terminate } from "../kernel/exit.js";
import type { Image } from "../kernel/image.js";
import type { Process } from "../kernel/process.js";
import { signalNumber } from "../kernel/signal-numbers.js";
import { AddressSpace } from "./address-space.js";
import type { Driver } from "./driver.js";
import type { Executable } from "./executable.js";
import type { MemoryPool } from "./memory-pool.js";
import type { Trap } from "./traps.js";

/** What to run, and how. */
export interface Task {
  readonly executable: Executable;
  readonly entry: number;
  readonly driver: Driver;
}

/** What the three engines have in common. They differ in how a guest waits. */
export abstract class WasmImage implements Image {
  readonly executable: Executable;
  readonly driver: Driver;
  readonly space: AddressSpace;
  readonly guest: Guest;
  abstract readonly runsElsewhere: boolean;

  constructor({ executable, entry, driver }: Task, process: Process, pool: MemoryPool, overhead: number) {
    this.executable = executable;
    this.driver = driver;
    this.space = new AddressSpace(pool, executable, process, overhead);
    this.guest = new Guest(process, this.space, executable.manifest.dialect, executable.usesFolders, entry);
  }

  get memoryBytes(): number {
    return this.space.size;
  }

  abstract resume(): boolean;

  interrupt(): void {}

  release(): void {
    this.guest.gone = true;
    this.space.refund();
  }

  protected die({ signal, message }: Trap): void {
    // The child of vfork shares its parent's stack, so both are lost.
    while (!this.guest.gone) terminate(this.guest.process, signalNumber(signal) as number, { code: signal, message });
  }
}
