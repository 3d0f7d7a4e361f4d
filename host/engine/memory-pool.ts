// Making a Wasm memory costs ten times what making an instance does, and a browser allows only about a hundred. So
// memories are reused, and when they run short, processes take turns in them.
import { MAX_PAGES } from "./wasm/editor.js";

export const PAGE = 65536;
/** A memory is worth reusing only if there is not much more to zero than the guest asks for. */
const MOST_SPARE_PAGES = 32;
const LARGEST_KEPT = 256;
const MOST_KEPT_PAGES = 1024;
/** How far the pool goes over its number of memories so that large ones need not be shared. */
const OVERDRAFT = 1.25;

export interface Tenant {
  /** Has it copy its bytes out, since another tenant is about to move in. */
  swapOut(bytes: Uint8Array): void;
}

/** One Wasm memory. It can grow but never shrink. */
export class Slab {
  readonly memory: WebAssembly.Memory;
  bytes!: Uint8Array;
  view!: DataView;
  pages = 0;
  tenants = 0;
  /** The tenant whose bytes it holds. */
  resident: Tenant | undefined;
  /** Whether its resident can never be swapped out. */
  pinned = false;
  private dirty = false;

  constructor(pages: number, shared: boolean) {
    this.memory = new WebAssembly.Memory(shared ? { initial: pages, maximum: MAX_PAGES, shared } : { initial: pages });
    this.refresh();
  }

  /** Gives the memory to a tenant, all zeros. A guest can reach past its own size, so that means all of it. */
  handTo(tenant: Tenant): void {
    this.resident?.swapOut(this.bytes);
    if (this.dirty) this.bytes.fill(0);
    this.resident = tenant;
    this.dirty = true;
  }

  /** Throws a RangeError if the host has no more. */
  growTo(pages: number): void {
    if (pages <= this.pages) return;
    this.memory.grow(pages - this.pages);
    this.refresh();
  }

  private refresh(): void {
    this.bytes = new Uint8Array(this.memory.buffer);
    this.view = new DataView(this.memory.buffer);
    this.pages = this.bytes.length / PAGE;
  }
}

export class MemoryPool {
  private readonly shared: boolean;
  private readonly mostLive: number;
  private readonly free: Slab[] = [];
  private freePages = 0;
  /** In the order in which they are offered to a second tenant. */
  private readonly occupied = new Set<Slab>();

  /** A shared memory is for one worker alone: nothing can swap out a guest that runs on another thread. */
  constructor(shared: boolean, mostLive: number) {
    this.shared = shared;
    this.mostLive = mostLive;
  }

  get occupiedCount(): number {
    return this.occupied.size;
  }

  /** A memory of at least `pages`. One of up to `likelyPages` is as good, since the guest would grow to that. */
  acquire(pages: number, likelyPages: number, pinned: boolean): Slab {
    const free = this.takeFree(pages, Math.min(likelyPages, pages + MOST_SPARE_PAGES));
    const slab = free ?? (pinned ? new Slab(pages, this.shared) : this.createOrShare(pages));
    slab.pinned = pinned;
    slab.growTo(pages);
    slab.tenants++;
    this.occupied.add(slab);
    return slab;
  }

  release(slab: Slab, tenant: Tenant, reusable: boolean): void {
    if (slab.resident === tenant) slab.resident = undefined;
    if (--slab.tenants > 0) return;
    this.occupied.delete(slab);
    slab.pinned = false;
    if (!reusable || slab.pages > LARGEST_KEPT) return;
    this.free.push(slab);
    this.freePages += slab.pages;
    while (this.freePages > MOST_KEPT_PAGES) this.removeFree(0);
  }

  private takeFree(least: number, most: number): Slab | undefined {
    // From the end: the last one freed is still in the processor's cache.
    for (let index = this.free.length - 1; index >= 0; index--) {
      const { pages } = this.free[index] as Slab;
      if (pages >= least && pages <= most) return this.removeFree(index);
    }
    return undefined;
  }

  private removeFree(index: number): Slab {
    const slab = index === this.free.length - 1 ? this.free.pop() : this.free.splice(index, 1)[0];
    this.freePages -= (slab as Slab).pages;
    return slab as Slab;
  }

  private createOrShare(pages: number): Slab {
    if (this.occupied.size + this.free.length >= this.mostLive) {
      const slab = this.free.length > 0 ? void this.removeFree(0) : this.share(pages);
      if (slab) return slab;
    }
    try {
      return new Slab(pages, this.shared);
    } catch (error) {
      const slab = this.leastBusy();
      if (slab) return slab;
      throw error;
    }
  }

  /** Goes round the memories. A large one is slow to swap, so it is passed over while there is room for another. */
  private share(pages: number): Slab | undefined {
    if (this.occupied.size >= this.mostLive * OVERDRAFT) return this.leastBusy();
    if (this.shared || pages > LARGEST_KEPT) return undefined;
    for (const slab of this.occupied) {
      if (slab.pinned || slab.pages > pages + MOST_SPARE_PAGES) continue;
      this.occupied.delete(slab);
      return slab;
    }
    return undefined;
  }

  /** The memory that has the fewest bytes to swap for its tenants to have a turn each. */
  private leastBusy(): Slab | undefined {
    let best: Slab | undefined;
    for (const slab of this.shared ? [] : this.occupied) {
      if (!slab.pinned && (!best || slab.pages * slab.tenants < best.pages * best.tenants)) best = slab;
    }
    return best;
  }
}
