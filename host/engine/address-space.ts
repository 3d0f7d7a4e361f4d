import type { Guest } from "../abi/guest.js";
import { GuestMemory } from "../abi/memory.js";
import { NO_BYTES } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import { BoardIsFull } from "../kernel/image.js";
import type { Process } from "../kernel/process.js";
import type { Executable } from "./executable.js";
import { type MemoryPool, PAGE, type Slab, type Tenant } from "./memory-pool.js";

const TABLE_ENTRY_BYTES = 32;

/** A guest's memory: what it is charged for, and the pooled Wasm memory that it lives in while it runs. */
export class AddressSpace extends GuestMemory implements Tenant {
  private readonly pool: MemoryPool;
  private readonly executable: Executable;
  private readonly board: Process["kernel"];
  private dedicated = false;
  private charged = 0;
  private slab: Slab | undefined;
  /** Its bytes, while another tenant has the slab. The array is kept for next time. */
  private swapped = NO_BYTES;

  /** `overhead` is what else the image costs the board. */
  constructor(pool: MemoryPool, executable: Executable, process: Process, overhead: number) {
    super();
    const { initialPages, tableEntries } = executable.manifest;
    this.pool = pool;
    this.executable = executable;
    this.board = process.kernel;
    this.size = initialPages * PAGE;
    if (this.size > process.limits.addressSpace)
      fail("ENOMEM", `it needs ${this.size} bytes, more than RLIMIT_AS allows`);
    const cost = this.size + tableEntries * TABLE_ENTRY_BYTES + overhead;
    if (!this.charge(cost)) {
      const { limit, used } = this.board.memory;
      throw new BoardIsFull(`it needs ${cost} bytes of memory, and the board has ${limit - used} of its ${limit} left`);
    }
  }

  get pages(): number {
    return this.size / PAGE;
  }

  /** Before it first runs: has it use a memory that is never swapped out or reused, for when others hold on to it. */
  dedicate(): void {
    this.vacate();
    this.dedicated = true;
  }

  /** Puts its bytes in place. The guest may run, and the kernel touch its memory, until another tenant does the same. */
  occupy(): WebAssembly.Memory {
    this.slab ??= this.pool.acquire(this.pages, this.executable.likelyPages, this.dedicated);
    const { slab } = this;
    if (slab.resident !== this) {
      slab.handTo(this);
      slab.bytes.set(this.swapped);
      this.attach(slab.bytes, slab.view);
    }
    return slab.memory;
  }

  swapOut(bytes: Uint8Array): void {
    if (this.swapped.length !== this.size) this.swapped = new Uint8Array(this.size);
    this.swapped.set(bytes.subarray(0, this.size));
  }

  /** memory.grow: returns the old size in pages, or -1. */
  grow(delta: number, { process, gone }: Guest): number {
    const { slab, pages } = this;
    const wanted = pages + (delta >>> 0);
    const allowed = wanted <= this.executable.manifest.maximumPages && wanted * PAGE <= process.limits.addressSpace;
    if (!slab || gone || !allowed) return -1;
    if (!this.charge(wanted * PAGE - this.size)) {
      process.job.shortage = new BoardIsFull(`the board's ${this.board.memory.limit} bytes of memory are used up`);
      return -1;
    }
    try {
      slab.growTo(wanted);
    } catch {
      this.charge(this.size - wanted * PAGE);
      return -1;
    }
    this.size = wanted * PAGE;
    this.attach(slab.bytes, slab.view);
    process.usage.noteMemory(this.size);
    return pages;
  }

  /** Returns false if the board does not have that much. */
  charge(bytes: number): boolean {
    if (!this.board.memory.take(bytes)) return false;
    this.charged += bytes;
    return true;
  }

  /** Gives the board its memory back. */
  refund(): void {
    this.board.memory.give(this.charged);
    this.charged = 0;
    if (!this.board.deterministic) this.executable.likelyPages = Math.max(this.executable.likelyPages, this.pages);
  }

  /** Gives the pool its Wasm memory back, once no code of the guest can run. */
  vacate(reusable = true): void {
    if (this.slab) this.pool.release(this.slab, this, reusable && !this.dedicated);
    this.slab = undefined;
  }
}
