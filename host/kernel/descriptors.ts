import { fail } from "../base/errno.js";
import type { OpenFile } from "../fs/open-file.js";
import type { Process } from "./process.js";
import { RLIMIT_NOFILE } from "./resource-limits.js";

/** Immutable, so that a child's table can share its parent's entries. */
export interface Descriptor {
  readonly file: OpenFile;
  readonly closeOnExec: boolean;
}

/** A process's descriptors. Each entry holds one reference to its file, and `add` and `put` take over the caller's. */
export class DescriptorTable {
  private readonly owner: Process;
  private entries: (Descriptor | undefined)[] = [];

  constructor(owner: Process) {
    this.owner = owner;
  }

  inherit(parent: DescriptorTable): void {
    this.entries = parent.entries.slice();
    for (const entry of this.entries) entry?.file.retain();
  }

  numbers(): number[] {
    return [...this.entries.keys()].filter((fd) => this.entries[fd]);
  }

  find(fd: number): Descriptor | undefined {
    return fd >= 0 && fd < this.entries.length ? this.entries[fd] : undefined;
  }

  get(fd: number): Descriptor {
    return this.find(fd) ?? fail("EBADF");
  }

  file(fd: number): OpenFile {
    return this.get(fd).file;
  }

  inRange(fd: number): boolean {
    return fd >= 0 && fd < this.owner.limits.soft(RLIMIT_NOFILE);
  }

  lowestFree(from = 0): number {
    let fd = from;
    while (this.find(fd)) fd++;
    return this.inRange(fd) ? fd : fail("EMFILE");
  }

  put(fd: number, entry: Descriptor): void {
    while (this.entries.length <= fd) this.entries.push(undefined);
    const old = this.entries[fd];
    this.entries[fd] = entry;
    if (old) this.drop(old);
  }

  /** dup(2) and F_DUPFD. */
  duplicate(fd: number, lowest: number, closeOnExec: boolean): number {
    const file = this.file(fd);
    if (lowest !== 0 && !this.inRange(lowest)) fail("EINVAL");
    const copy = this.lowestFree(lowest);
    this.put(copy, { file: file.retain(), closeOnExec });
    return copy;
  }

  /** dup2(2), which leaves a descriptor alone when asked to copy it onto itself. */
  duplicateOnto(fd: number, target: number, closeOnExec: boolean): void {
    const file = this.file(fd);
    if (fd === target) return;
    if (!this.inRange(target)) fail("EBADF");
    this.put(target, { file: file.retain(), closeOnExec });
  }

  /** Gives an entry another number, closing what had it. */
  move(fd: number, target: number): void {
    const entry = this.get(fd);
    this.entries[fd] = undefined;
    this.put(target, entry);
  }

  setCloseOnExec(fd: number, closeOnExec: boolean): void {
    this.entries[fd] = { file: this.file(fd), closeOnExec };
  }

  close(fd: number): void {
    const entry = this.get(fd);
    this.entries[fd] = undefined;
    this.drop(entry);
  }

  closeFrom(lowest: number): void {
    for (let fd = lowest; fd < this.entries.length; fd++) if (this.entries[fd]) this.close(fd);
  }

  closeAll(): void {
    this.closeFrom(0);
  }

  closeForExec(): void {
    for (let fd = 0; fd < this.entries.length; fd++) if (this.entries[fd]?.closeOnExec) this.close(fd);
  }

  private drop({ file }: Descriptor): void {
    // Closing any descriptor for a file gives up the process's record locks on it.
    this.owner.kernel.locks.release(file.inode, this.owner);
    file.release();
  }
}
