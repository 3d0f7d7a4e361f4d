import { fail, LimitReached } from "../base/errno.js";
import { BLOCKED, WaitQueue } from "../base/wait-queue.js";
import { O_NONBLOCK, O_RDONLY, O_WRONLY } from "../fs/flags.js";
import { Fifo, type Inode } from "../fs/inode.js";
import { HUNG_UP, OpenFile, READABLE, WRITABLE } from "../fs/open-file.js";
import type { Kernel } from "./kernel.js";
import type { Process } from "./process.js";
import { RING_CAPACITY, RingBuffer } from "./ring-buffer.js";

/** A write of at most this many bytes is never split, so it cannot mix with another's. */
export const PIPE_BUF = 4096;

class Pipe {
  readonly buffer = new RingBuffer();
  readonly changes = new WaitQueue();
  readers = 0;
  writers = 0;
  /** How often each end has been opened: a FIFO's open returns even if its peer came and went. */
  readerOpens = 0;
  writerOpens = 0;
}

/** The pipes that have an end open. */
const pipes = new WeakMap<Inode, Pipe>();

export class PipeEnd extends OpenFile {
  private readonly kernel: Kernel;
  private readonly pipe: Pipe;
  private readonly peerOpensBefore: number;

  constructor(kernel: Kernel, inode: Inode, flags: number) {
    const pipe = pipes.get(inode) ?? newPipe(kernel, inode);
    super(inode, flags);
    this.kernel = kernel;
    this.pipe = pipe;
    this.peerOpensBefore = this.readable ? pipe.writerOpens - pipe.writers : pipe.readerOpens - pipe.readers;
    if (this.readable) {
      pipe.readers++;
      pipe.readerOpens++;
    }
    if (this.writable) {
      pipe.writers++;
      pipe.writerOpens++;
    }
    pipe.changes.wakeAll();
  }

  /** Whether the other end has been open at any time since this one was. */
  get hasMetPeer(): boolean {
    return (this.readable ? this.pipe.writerOpens : this.pipe.readerOpens) > this.peerOpensBefore;
  }

  override get changes(): WaitQueue {
    return this.pipe.changes;
  }

  override readiness(): number {
    const { buffer, readers, writers } = this.pipe;
    const hungUp = this.hasMetPeer && (readers === 0 || writers === 0);
    return (buffer.length > 0 ? READABLE : 0) | (buffer.room >= PIPE_BUF ? WRITABLE : 0) | (hungUp ? HUNG_UP : 0);
  }

  override available(): number {
    return this.pipe.buffer.length;
  }

  override read(into: Uint8Array): number {
    const { buffer, writers, changes } = this.pipe;
    if (buffer.length === 0) return writers > 0 ? BLOCKED : 0;
    const wasFull = buffer.room < PIPE_BUF;
    const count = buffer.read(into);
    if (wasFull) changes.wakeAll();
    return count;
  }

  override write(bytes: Uint8Array): number {
    const { buffer, readers, changes } = this.pipe;
    if (readers === 0) fail("EPIPE");
    if (buffer.room < (bytes.length <= PIPE_BUF ? bytes.length : 1)) return BLOCKED;
    const count = buffer.write(bytes);
    changes.wakeAll();
    return count;
  }

  protected override close(): void {
    const { pipe } = this;
    if (this.readable) pipe.readers--;
    if (this.writable) pipe.writers--;
    pipe.changes.wakeAll();
    if (pipe.readers + pipe.writers > 0) return;
    pipe.buffer.clear();
    pipes.delete(this.inode);
    this.kernel.memory.give(RING_CAPACITY);
  }
}

function newPipe(kernel: Kernel, inode: Inode): Pipe {
  if (!kernel.memory.take(RING_CAPACITY)) throw new LimitReached("ENFILE", "the board has no memory left for a pipe");
  const pipe = new Pipe();
  pipes.set(inode, pipe);
  return pipe;
}

/** An inode for something that is in no directory. */
export function unnamedFifo(kernel: Kernel, uid: number, gid: number): Inode {
  return new Fifo(kernel.unnamedFiles, { mode: 0o600, uid, gid });
}

/** pipe2(2). Returns the descriptor to read from, then the one to write to. */
export function createPipe(process: Process, flags: number, closeOnExec: boolean): [number, number] {
  const { kernel, descriptors, credentials } = process;
  const readFd = descriptors.lowestFree();
  const writeFd = descriptors.lowestFree(readFd + 1);
  kernel.checkRoomForFiles(2);
  const inode = unnamedFifo(kernel, credentials.user.effective, credentials.group.effective);
  const end = (mode: number): OpenFile => kernel.count(new PipeEnd(kernel, inode, mode | (flags & O_NONBLOCK)));
  descriptors.put(readFd, { file: end(O_RDONLY), closeOnExec });
  descriptors.put(writeFd, { file: end(O_WRONLY), closeOnExec });
  return [readFd, writeFd];
}
