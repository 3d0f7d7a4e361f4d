/** What a call returns when it cannot finish yet. It is made again, with the same arguments, once its process wakes. */
export const BLOCKED = -1;
export type Blocked = typeof BLOCKED;

export interface Waiter {
  wake(): void;
}

/** Waiters for one condition. Waking only means "look again", so a needless wake is harmless. */
export class WaitQueue {
  private readonly waiters: Waiter[] = [];

  add(waiter: Waiter): void {
    this.waiters.push(waiter);
  }

  has(waiter: Waiter): boolean {
    return this.waiters.includes(waiter);
  }

  remove(waiter: Waiter): void {
    if (this.waiters.length === 0) return;
    const index = this.waiters.indexOf(waiter);
    if (index >= 0) this.waiters.splice(index, 1);
  }

  wakeAll(): void {
    const { waiters } = this;
    if (waiters.length === 1) waiters.pop()?.wake();
    else if (waiters.length > 1) for (const waiter of waiters.splice(0)) waiter.wake();
  }
}
