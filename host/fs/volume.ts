import { Budget } from "../base/budget.js";
import { type Clock, toNanoseconds } from "../base/clock.js";
import { fail, LimitReached } from "../base/errno.js";

export interface VolumeOptions {
  readonly readOnly?: boolean | undefined;
  readonly nosuid?: boolean | undefined;
  readonly storage?: Budget;
}

/** One mounted file system: the reach of a rename or a hard link. */
export class Volume {
  readonly device: number;
  readonly readOnly: boolean;
  readonly nosuid: boolean;
  readonly storage: Budget;
  private readonly clock: Clock;
  private lastInodeNumber = 0;

  constructor(device: number, clock: Clock, options: VolumeOptions = {}) {
    this.device = device;
    this.clock = clock;
    this.readOnly = options.readOnly ?? false;
    this.nosuid = options.nosuid ?? false;
    this.storage = options.storage ?? new Budget(0);
  }

  nextInodeNumber(): number {
    return ++this.lastInodeNumber;
  }

  now(): bigint {
    return toNanoseconds(this.clock.wallTime());
  }

  checkWritable(): void {
    if (this.readOnly) fail("EROFS");
  }

  allocate(bytes: number): void {
    if (!this.storage.take(bytes)) this.refuseForSpace();
  }

  refuseForSpace(): never {
    throw new LimitReached("ENOSPC", `the board's ${this.storage.limit} bytes of storage are used up`);
  }
}
