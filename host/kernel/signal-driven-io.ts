import type { Waiter } from "../base/wait-queue.js";
import { O_ASYNC } from "../fs/flags.js";
import { HUNG_UP, type OpenFile, READABLE, WRITABLE } from "../fs/open-file.js";
import type { Process } from "./process.js";
import { SIGIO } from "./signal-numbers.js";
import { SI_KERNEL } from "./signal-state.js";
import { send, signalTargets } from "./signals.js";

const POLL_IN = 1;
const POLL_OUT = 2;

const states = new WeakMap<OpenFile, SignalDrivenIo>();

/** F_SETOWN and F_SETSIG of one open file description: with O_ASYNC, it signals its owner on becoming ready. */
export class SignalDrivenIo implements Waiter {
  /** A pid, a negated group ID, or 0 for nobody. */
  owner = 0;
  /** 0 means SIGIO. */
  signal = 0;
  private readonly file: OpenFile;
  /** The process that named the owner, whose permission the signals need. */
  private sender: Process | undefined;
  private fd = 0;

  private constructor(file: OpenFile) {
    this.file = file;
    file.changes?.add(this);
    file.whenClosed(() => file.changes?.remove(this));
  }

  static of(file: OpenFile): SignalDrivenIo {
    const state = states.get(file) ?? new SignalDrivenIo(file);
    states.set(file, state);
    return state;
  }

  setOwner(sender: Process, fd: number, owner: number): void {
    this.sender = sender;
    this.fd = fd;
    this.owner = owner;
  }

  wake(): void {
    const { file, sender } = this;
    file.changes?.add(this);
    const ready = file.readiness() & (HUNG_UP | (file.readable ? READABLE : WRITABLE));
    if (!(file.flags & O_ASYNC) || !ready || !sender || this.owner === 0) return;
    const signal = this.signal || SIGIO;
    const code = this.signal === 0 ? SI_KERNEL : file.readable ? POLL_IN : POLL_OUT;
    for (const target of signalTargets(sender, this.owner, signal)) {
      send(target, { signal, code, pid: 0, uid: 0, value: this.fd });
    }
  }
}
