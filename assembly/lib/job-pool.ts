// How xargs runs its commands, several at a time.

import {
  EAGAIN,
  EINTR,
  ENOMEM,
  errno,
  Ref,
  SpawnAttributes,
  SpawnFileActions,
  setenv,
  WEXITSTATUS,
  WIFSIGNALED,
  WNOHANG,
  WTERMSIG,
  waitpid,
} from "forkless";
import { warn } from "./diagnostics";
import { reportNotRun, startCommand } from "./launch";

const SOME_FAILED = 123;
const ASKED_TO_STOP = 124;
const KILLED = 125;
/** A command exits with this to stop xargs. */
const STOP = 255;
const FREE = 0;

export class JobPool {
  actions: SpawnFileActions | null = null;
  /** A variable to give each command the number of its slot in, or "". */
  slotVariable: string = "";
  status: i32 = 0;
  private readonly capacity: i32;
  /** The pid in each slot. */
  private readonly slots: i32[] = [];
  private running: i32 = 0;
  private name: string = "";

  constructor(capacity: i32) {
    this.capacity = capacity;
  }

  get isStopped(): bool {
    return this.status > SOME_FAILED;
  }

  /** Returns once there is room for another. */
  run(argv: string[]): void {
    while (this.running > 0 && this.collect(WNOHANG));
    this.name = argv[0];
    // If the board is full, one of its own commands will make room.
    while (!this.isStopped && !this.start(argv)) {
      if ((errno === EAGAIN || errno === ENOMEM) && this.running > 0) this.collect(0);
      else this.status = reportNotRun(argv[0]);
    }
    this.waitUntil(this.capacity - 1);
  }

  waitUntil(stillRunning: i32): void {
    while (this.running > stillRunning) this.collect(0);
  }

  private start(argv: string[]): bool {
    const slot = this.running < this.slots.length ? this.slots.indexOf(FREE) : this.slots.length;
    if (this.slotVariable !== "") setenv(this.slotVariable, slot.toString());
    const pid = startCommand(argv, this.actions, new SpawnAttributes());
    if (pid < 0) return false;
    this.slots[slot] = pid;
    this.running++;
    return true;
  }

  /** Returns whether a child had ended. */
  private collect(flags: i32): bool {
    const status = new Ref<i32>();
    const pid = waitpid(-1, status, flags);
    if (pid < 0 && errno !== EINTR) this.running = 0;
    if (pid <= 0) return false;
    // It may have had children before it became xargs.
    const slot = this.slots.indexOf(pid);
    if (slot < 0) return true;
    this.slots[slot] = FREE;
    this.running--;
    this.judge(status.value);
    return true;
  }

  private judge(status: i32): void {
    if (status === 0) return;
    const asksToStop = WEXITSTATUS(status) === STOP;
    if (WIFSIGNALED(status)) warn(`${this.name}: terminated by signal ${WTERMSIG(status)}`);
    else if (asksToStop) warn(`${this.name}: exited with status ${STOP}; aborting`);
    this.status = max(this.status, WIFSIGNALED(status) ? KILLED : asksToStop ? ASKED_TO_STOP : SOME_FAILED);
  }
}
