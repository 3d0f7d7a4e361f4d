// vfork(2). There is only one image: the parent lends it to the child, and gets it back when the child execs or ends.
import type { Image } from "./image.js";
import type { Process } from "./process.js";
import { createChild } from "./spawn.js";

/** Returns the child. `returned` is called once the image is the parent's again, which is never if that has ended. */
export function vfork(parent: Process, returned: (child: Process) => void): Process {
  const image = parent.image as Image;
  const child = createChild(parent);
  const standIn = new StandIn(parent, image);
  const giveBack = (): void => {
    parent.image = image;
    returned(child);
    image.interrupt();
    parent.wake();
  };
  child.signals.inheritHandlers(parent.signals);
  child.command = parent.command;
  child.argv = parent.argv;
  child.envp = parent.envp;
  child.setImage(new Loan(image, () => (standIn.released ? image.release() : giveBack())), parent.executable);
  parent.image = standIn;
  child.kernel.observer.spawned?.(child);
  child.kernel.scheduler.admit(child);
  return child;
}

/** What the parent has meanwhile. A signal can kill it, but its handlers have to wait. */
class StandIn implements Image {
  readonly runsElsewhere = false;
  released = false;

  constructor(
    private readonly parent: Process,
    private readonly lent: Image,
  ) {}

  get memoryBytes(): number {
    return this.lent.memoryBytes;
  }

  resume(): boolean {
    this.parent.park();
    return true;
  }

  interrupt(): void {}

  release(): void {
    this.released = true;
  }
}

/** What the child has: the parent's image, which releasing gives back. */
class Loan implements Image {
  constructor(
    private readonly lent: Image,
    readonly release: () => void,
  ) {}

  get memoryBytes(): number {
    return this.lent.memoryBytes;
  }

  get runsElsewhere(): boolean {
    return this.lent.runsElsewhere;
  }

  resume(): boolean {
    return this.lent.resume();
  }

  interrupt(): void {
    this.lent.interrupt();
  }
}
