import { LimitReached } from "../base/errno.js";
import type { Inode } from "../fs/inode.js";
import type { Process } from "./process.js";

/** The running half of a process, which exec replaces. The kernel does not know what kind of code it is. */
export interface Image {
  /** The size of its address space. */
  readonly memoryBytes: number;
  /** True while it computes on another thread. It wakes its process when it needs the kernel. */
  readonly runsElsewhere: boolean;
  /**
   * Runs until the process parks, ends or is preempted. Returns false if that comes after it has returned, and then
   * calls `scheduler.endSlice()`.
   */
  resume(): boolean;
  /** The process has a signal to look at, or has been stopped. */
  interrupt(): void;
  /** It will not be resumed again. This can happen while it runs. */
  release(): void;
}

export interface Program {
  /** Reserves all that the image needs, and changes nothing of the process. */
  createImage(process: Process): Image;
}

export interface Loader {
  /** Returns undefined if the file is in no format that it knows. */
  load(file: Inode, process: Process): Program | undefined;
}

/** The board, not the process, is out of memory: posix_spawn then fails rather than leave a child that exits 127. */
export class BoardIsFull extends LimitReached {
  constructor(reason: string) {
    super("ENOMEM", reason);
  }
}
