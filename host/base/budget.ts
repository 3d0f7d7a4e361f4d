/** A counted resource with a ceiling, such as the board's memory or its storage. */
export class Budget {
  readonly limit: number;
  used = 0;
  /** Frees something that is only cached. Returns false if there is nothing left to free. */
  reclaim: (() => boolean) | undefined;

  constructor(limit: number) {
    this.limit = limit;
  }

  take(amount: number): boolean {
    if (!this.has(amount)) return false;
    this.used += amount;
    return true;
  }

  has(amount: number): boolean {
    while (amount > 0 && this.used + amount > this.limit) if (amount > this.limit || !this.reclaim?.()) return false;
    return true;
  }

  give(amount: number): void {
    this.used -= amount;
  }
}
