// Advisory locks: flock(2), and the record locks of fcntl(2) that belong to a process or to an open file description.
import { fail } from "../base/errno.js";
import { type Blocked, WaitQueue } from "../base/wait-queue.js";
import type { Inode } from "../fs/inode.js";
import { OpenFile } from "../fs/open-file.js";
import type { Process } from "./process.js";

export type LockOwner = Process | OpenFile;

export interface Lock {
  readonly owner: LockOwner;
  /** flock and fcntl locks never conflict with each other. */
  readonly family: "flock" | "record";
  readonly type: "read" | "write" | "none";
  readonly start: number;
  /** Exclusive. Infinity reaches however far the file grows. */
  readonly end: number;
}

interface LockedFile {
  locks: Lock[];
  readonly changes: WaitQueue;
}

const MOST_LOCKS_ON_A_FILE = 1024;

export class LockTable {
  /** By device and inode number, since a mounted file can have an Inode for each of its names. */
  private readonly files = new Map<string, LockedFile>();
  private readonly watched = new WeakSet<OpenFile>();
  /** For finding deadlocks: whom each process last waited for. */
  private readonly waitsFor = new WeakMap<LockOwner, { readonly holder: LockOwner; readonly file: LockedFile }>();

  get count(): number {
    return this.files.size;
  }

  /** The first lock that stands in the way of `wanted`. */
  conflict(inode: Inode, wanted: Lock): Lock | undefined {
    return this.files.get(keyOf(inode))?.locks.find((held) => conflicts(held, wanted));
  }

  /** Takes, changes or gives up a lock. */
  set(process: Process, inode: Inode, wanted: Lock, wait: boolean): undefined | Blocked {
    const key = keyOf(inode);
    const file = this.files.get(key) ?? { locks: [], changes: new WaitQueue() };
    const obstacle = this.conflict(inode, wanted);
    this.waitsFor.delete(process);
    if (obstacle) {
      if (!wait) fail("EAGAIN");
      if (wanted.owner === process) this.noteWait(process, obstacle.owner, file);
      return process.waitOn(file.changes);
    }
    const locks = withLock(file.locks, wanted);
    if (locks.length > MOST_LOCKS_ON_A_FILE) fail("ENOLCK");
    const { owner } = wanted;
    if (owner instanceof OpenFile && !this.watched.has(owner)) {
      this.watched.add(owner);
      owner.whenClosed(() => this.release(inode, owner));
    }
    this.update(key, file, locks);
    return undefined;
  }

  release(inode: Inode, owner: LockOwner): void {
    if (this.files.size === 0) return;
    const key = keyOf(inode);
    const file = this.files.get(key);
    const others = file?.locks.filter((lock) => lock.owner !== owner) ?? [];
    if (file && others.length < file.locks.length) this.update(key, file, others);
  }

  private update(key: string, file: LockedFile, locks: Lock[]): void {
    file.locks = locks;
    if (locks.length > 0) this.files.set(key, file);
    else this.files.delete(key);
    file.changes.wakeAll();
  }

  private noteWait(process: Process, holder: LockOwner, file: LockedFile): void {
    const seen = new Set<LockOwner>();
    for (let at: LockOwner | undefined = holder; at && !seen.has(at); at = this.blockerOf(at)) {
      if (at === process) fail("EDEADLK");
      seen.add(at);
    }
    this.waitsFor.set(process, { holder, file });
  }

  private blockerOf(owner: LockOwner): LockOwner | undefined {
    const wait = this.waitsFor.get(owner);
    return wait && !(owner instanceof OpenFile) && wait.file.changes.has(owner) ? wait.holder : undefined;
  }
}

function keyOf(inode: Inode): string {
  return `${inode.volume.device}:${inode.number}`;
}

function conflicts(held: Lock, wanted: Lock): boolean {
  if (wanted.type === "none" || held.owner === wanted.owner || held.family !== wanted.family) return false;
  return held.start < wanted.end && wanted.start < held.end && (held.type === "write" || wanted.type === "write");
}

/** The owner's new lock replaces what it held in that range, and joins its neighbours of the same type. */
function withLock(locks: readonly Lock[], wanted: Lock): Lock[] {
  const result: Lock[] = [];
  let { start, end } = wanted;
  for (const held of locks) {
    if (
      held.owner !== wanted.owner ||
      held.family !== wanted.family ||
      held.end < wanted.start ||
      held.start > wanted.end
    ) {
      result.push(held);
    } else if (held.type === wanted.type) {
      start = Math.min(start, held.start);
      end = Math.max(end, held.end);
    } else {
      if (held.start < wanted.start) result.push({ ...held, end: wanted.start });
      if (held.end > wanted.end) result.push({ ...held, start: wanted.end });
    }
  }
  if (wanted.type !== "none") result.push({ ...wanted, start, end });
  return result.sort((first, second) => first.start - second.start);
}
