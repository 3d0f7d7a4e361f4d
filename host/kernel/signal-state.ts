import { contains, FIRST_REALTIME, ignoredByDefault, type SignalSet, setOf, UNBLOCKABLE } from "./signal-numbers.js";

export const SA_NOCLDSTOP = 1;
export const SA_NOCLDWAIT = 2;
export const SA_SIGINFO = 4;
export const SA_RESTART = 0x10000000;
export const SA_NODEFER = 0x40000000;
export const SA_RESETHAND = 0x80000000;

export const SI_USER = 0;
export const SI_QUEUE = -1;
export const SI_KERNEL = 0x80;

export const DISPOSITIONS = ["default", "ignore", "catch"] as const;

export interface SignalAction {
  readonly disposition: (typeof DISPOSITIONS)[number];
  /** The guest's own name for its handler. */
  readonly handler: number;
  readonly flags: number;
  readonly mask: SignalSet;
}

export interface SignalInfo {
  readonly signal: number;
  readonly code: number;
  readonly pid: number;
  readonly uid: number;
  /** The value given to sigqueue, a child's status, or a descriptor that is ready. */
  readonly value: number;
}

/** A signal on its way into a handler, with the mask to put back afterwards. */
export interface Delivery {
  readonly info: SignalInfo;
  readonly action: SignalAction;
  readonly mask: SignalSet;
}

const DEFAULT: SignalAction = { disposition: "default", handler: 0, flags: 0, mask: 0n };
const IGNORE: SignalAction = { ...DEFAULT, disposition: "ignore" };
const NO_ACTIONS: ReadonlyMap<number, SignalAction> = new Map();
export const MAX_QUEUED_SIGNALS = 256;

/** One process's actions, mask and pending signals. `signals.ts` acts on them. */
export class SignalState {
  /** Whether a handler is due. Kept up to date because every call reads it. */
  due = false;
  /** The mask that sigsuspend has set aside. */
  suspendedMask: SignalSet | undefined;
  private blocked: SignalSet = 0n;
  /** Replaced, never changed, so that children can share it. */
  private actions = NO_ACTIONS;
  /** Lowest signal first, which is the order of delivery. */
  private queue: SignalInfo[] = [];

  /** The state that a spawned child starts with. */
  forChild(): SignalState {
    const child = new SignalState();
    child.blocked = this.blocked;
    child.actions = this.actions;
    child.forgetHandlers();
    return child;
  }

  /** For the child of vfork, which runs its parent's code. */
  inheritHandlers(parent: SignalState): void {
    this.actions = parent.actions;
  }

  get mask(): SignalSet {
    return this.blocked;
  }

  set mask(mask: SignalSet) {
    this.blocked = mask & ~UNBLOCKABLE;
    this.update();
  }

  get pending(): SignalSet {
    return setOf(...this.queue.map((info) => info.signal));
  }

  signalsWith(disposition: SignalAction["disposition"]): SignalSet {
    return setOf(...[...this.actions.keys()].filter((signal) => this.action(signal).disposition === disposition));
  }

  action(signal: number): SignalAction {
    return this.actions.get(signal) ?? DEFAULT;
  }

  setAction(signal: number, action: SignalAction): void {
    this.actions = new Map(this.actions).set(signal, action);
    if (this.discards(signal)) this.drop((pending) => pending === signal);
    else this.update();
  }

  resetActions(signals: SignalSet): void {
    this.actions = new Map([...this.actions].filter(([signal]) => !contains(signals, signal)));
  }

  /** Handlers belong to an image, so only "ignore" outlives it. */
  forgetHandlers(): void {
    if (this.actions.size === 0) return;
    const ignored = [...this.actions].filter(([, action]) => action.disposition === "ignore");
    this.actions = ignored.length > 0 ? new Map(ignored.map(([signal]) => [signal, IGNORE])) : NO_ACTIONS;
    this.update();
  }

  blocks(signal: number): boolean {
    return contains(this.blocked, signal);
  }

  /** Whether delivering the signal would do nothing. */
  discards(signal: number): boolean {
    const { disposition } = this.action(signal);
    return disposition === "ignore" || (disposition === "default" && ignoredByDefault(signal));
  }

  /** Returns false if there is no room to queue it. */
  post(info: SignalInfo): boolean {
    if (this.queue.some((pending) => pending.signal === info.signal)) {
      if (info.signal < FIRST_REALTIME) return true;
      if (this.queue.length >= MAX_QUEUED_SIGNALS) return false;
    }
    const later = this.queue.findIndex((pending) => pending.signal > info.signal);
    this.queue.splice(later < 0 ? this.queue.length : later, 0, info);
    this.update();
    return true;
  }

  take(wanted: (signal: number) => boolean): SignalInfo | undefined {
    const index = this.queue.findIndex((info) => wanted(info.signal));
    if (index < 0) return undefined;
    const [info] = this.queue.splice(index, 1);
    this.update();
    return info;
  }

  /** Whether that very signal is still pending. */
  holds(info: SignalInfo): boolean {
    return this.queue.includes(info);
  }

  get hasPending(): boolean {
    return this.queue.length > 0;
  }

  drop(unwanted: (signal: number) => boolean): void {
    this.queue = this.queue.filter((info) => !unwanted(info.signal));
    this.update();
  }

  /** Whether the handler that is due asks for the interrupted call to be made again. */
  restartsCalls(): boolean {
    const info = this.queue.find(({ signal }) => this.runsHandler(signal));
    return info !== undefined && (this.action(info.signal).flags & SA_RESTART) !== 0;
  }

  /** Takes the signal that is due, and blocks what its handler wants blocked. */
  beginDelivery(): Delivery | undefined {
    const info = this.take((signal) => this.runsHandler(signal));
    const mask = this.suspendedMask ?? this.blocked;
    this.suspendedMask = undefined;
    if (!info) {
      this.mask = mask;
      return undefined;
    }
    const action = this.action(info.signal);
    this.mask = this.blocked | action.mask | (action.flags & SA_NODEFER ? 0n : setOf(info.signal));
    if (action.flags & SA_RESETHAND) this.setAction(info.signal, { ...DEFAULT, flags: action.flags & ~SA_SIGINFO });
    return { info, action, mask };
  }

  private runsHandler(signal: number): boolean {
    return !this.blocks(signal) && this.action(signal).disposition === "catch";
  }

  private update(): void {
    this.due = this.queue.some(({ signal }) => this.runsHandler(signal));
  }
}
