// The asyncify engine: a prepared guest waits by unwinding its own stack, and resumes by rewinding it.
import type { Invocation } from "./driver.js";
import { type ExportedFunction, type ImportObject, LocalImage, localImports, runningImage } from "./local-image.js";
import { STACK_LIMIT, STACK_START, stackStore } from "./stack-store.js";
import { classifyTrap } from "./traps.js";

/** The export that sets Asyncify's state. */
export const STATE_EXPORT = "forkless_state";
const RUNNING = 0;
const UNWINDING = 1;
const REWINDING = 2;

const FIRST_WORD = STACK_START / 4;
/** A stack of up to this many words comes with the process. More is charged for. */
const FREE_WORDS = 1024;

let imports: ImportObject | undefined;

export class AsyncifyImage extends LocalImage {
  private state = RUNNING;
  private setState: ExportedFunction | undefined;
  private invocation: Invocation | undefined;
  /** The unwound stack, which is `depth` words long. */
  private readonly stack: number[] = [];
  private depth = 0;

  resume(): boolean {
    try {
      this.enter();
      imports ??= localImports(() => (runningImage() as AsyncifyImage).park());
      if (this.exports || this.instantiate(imports)) this.run(this.exports as Record<string, ExportedFunction>);
    } catch (error) {
      this.die(classifyTrap(error));
    }
    return true;
  }

  override release(): void {
    super.release();
    if (!this.awaitsInstance) this.space.vacate();
  }

  private run(exports: Record<string, ExportedFunction>): void {
    this.setState ??= exports[STATE_EXPORT];
    this.invocation ??= this.driver.next();
    const { invocation } = this;
    if (!invocation) return void this.guest.process.park();
    const { words } = stackStore();
    let value: unknown;
    try {
      if (this.state === UNWINDING) this.startRewinding(words);
      value = (exports[invocation.name] as ExportedFunction)(...invocation.values);
    } finally {
      this.takeStack(words);
    }
    if (this.state === UNWINDING || this.guest.gone) return;
    this.invocation = undefined;
    this.driver.returned(this.guest.process, value);
  }

  /** Called once on the way out, and once more when rewinding has come back to the same place. */
  private park(): number {
    const resuming = this.state === REWINDING;
    if (!resuming) stackStore().words[0] = STACK_START;
    this.enterState(resuming ? RUNNING : UNWINDING);
    return resuming ? this.wakeFlags() : 0;
  }

  private enterState(state: number): void {
    this.state = state;
    this.setState?.(state);
  }

  private startRewinding(words: Int32Array): void {
    const { stack, depth } = this;
    for (let at = 0; at < depth; at++) words[FIRST_WORD + at] = stack[at] as number;
    words[0] = STACK_START + 4 * depth;
    this.enterState(REWINDING);
  }

  /** Moves an unwound stack out of the store, and leaves nothing there for the next guest to see. */
  private takeStack(words: Int32Array): void {
    const { stack, depth: rewound } = this;
    const unwound =
      this.state === UNWINDING ? (Math.min((words[0] as number) >>> 0, STACK_LIMIT) - STACK_START) >> 2 : 0;
    const more = unwound - Math.max(stack.length, FREE_WORDS);
    if (more > 0 && !this.guest.gone && !this.space.charge(8 * more)) {
      this.die({ signal: "SIGSEGV", message: "the board has no memory left for its stack" });
    }
    this.depth = this.guest.gone ? 0 : unwound;
    for (let at = 0; at < this.depth; at++) stack[at] = words[FIRST_WORD + at] as number;
    for (let at = Math.max(rewound, unwound) + FIRST_WORD - 1; at >= 0; at--) words[at] = 0;
  }
}
