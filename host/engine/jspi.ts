// The jspi engine: a guest has a stack of its own, which the JavaScript engine suspends on a promise.
import { DIE } from "../abi/protocol.js";
import type { Invocation } from "./driver.js";
import { type ExportedFunction, type ImportObject, LocalImage, localImports, runningImage } from "./local-image.js";
import { classifyTrap } from "./traps.js";

interface Jspi {
  Suspending: new (work: () => unknown) => unknown;
  promising(exported: ExportedFunction): (...values: Parameters<ExportedFunction>) => Promise<unknown>;
}

const jspi = WebAssembly as unknown as Jspi;
const resolved = Promise.resolve();

let imports: ImportObject | undefined;

export class JspiImage extends LocalImage {
  /** Set while it is suspended. */
  private wake: ((flags: number) => void) | undefined;
  /** Whether an export has been called and has not settled. */
  private invoked = false;
  /** Whether the scheduler is waiting for it to stop. */
  private holdsSlice = false;

  resume(): boolean {
    if (!this.wake) return this.invoke();
    this.holdsSlice = true;
    this.goOn(this.wake);
    return false;
  }

  override release(): void {
    super.release();
    if (!this.invoked && !this.awaitsInstance) this.space.vacate();
    // A stack that stays suspended is never collected, so the guest is woken to trap.
    if (this.wake) this.goOn(this.wake);
  }

  private goOn(wake: (flags: number) => void): void {
    this.wake = undefined;
    // The guest goes on in a microtask. This one is queued just before it, so no other guest can come between them.
    void resolved.then(this.enterAgain);
    wake(this.wakeFlags());
  }

  private invoke(): boolean {
    try {
      this.enter();
      imports ??= localImports(new jspi.Suspending(() => (runningImage() as JspiImage).park()));
      if (!this.exports && !this.instantiate(imports)) return true;
      const invocation = this.driver.next();
      if (invocation) return this.start(invocation);
      this.guest.process.park();
    } catch (error) {
      this.die(classifyTrap(error));
    }
    return true;
  }

  private start({ name, values }: Invocation): false {
    const run = jspi.promising(this.exports?.[name] as ExportedFunction);
    this.invoked = this.holdsSlice = true;
    run(...values).then(
      (value) => this.settled(() => this.driver.returned(this.guest.process, value)),
      (error) => this.settled(() => this.die(classifyTrap(error))),
    );
    return false;
  }

  private readonly enterAgain = (): void => this.enter();

  private park(): Promise<number> | number {
    if (this.guest.gone) return DIE;
    this.endSlice();
    return new Promise((wake) => {
      this.wake = wake;
    });
  }

  private settled(report: () => void): void {
    this.invoked = false;
    if (this.guest.gone) this.space.vacate();
    else report();
    this.endSlice();
  }

  private endSlice(): void {
    if (!this.holdsSlice) return;
    this.holdsSlice = false;
    this.guest.process.kernel.scheduler.endSlice();
  }
}
