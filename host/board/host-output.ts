import { fail } from "../base/errno.js";
import { BLOCKED, WaitQueue } from "../base/wait-queue.js";
import { Inode, type Permissions } from "../fs/inode.js";
import { HUNG_UP, OpenFile, WRITABLE } from "../fs/open-file.js";
import type { Volume } from "../fs/volume.js";

const LARGEST_CHUNK = 65536;

/** Where a process's output goes. */
export interface Sink {
  /** While this holds, writers block. The owner calls `drained` when it may have changed. */
  readonly full: boolean;
  /** `bytes` is good only until this returns. */
  write(bytes: Uint8Array): void;
  close(): void;
}

/** A pipe whose reader is the host. It has no buffer of its own, so stdout and stderr arrive in the order written. */
export class HostOutput extends Inode {
  readonly kind = "fifo";
  readonly changes = new WaitQueue();
  readonly sink: Sink;
  /** The host has stopped reading. */
  broken = false;
  private opens = 0;

  constructor(volume: Volume, owner: Permissions, sink: Sink) {
    super(volume, owner);
    this.sink = sink;
  }

  override open(flags: number): OpenFile {
    return new OutputFile(this, flags);
  }

  override retain(): void {
    this.opens++;
  }

  override release(): void {
    if (--this.opens > 0 || this.broken) return;
    this.broken = true;
    this.sink.close();
  }

  drained(): void {
    this.changes.wakeAll();
  }

  abandon(): void {
    this.broken = true;
    this.changes.wakeAll();
  }
}

class OutputFile extends OpenFile<HostOutput> {
  override get changes(): WaitQueue {
    return this.inode.changes;
  }

  override readiness(): number {
    return this.inode.broken ? HUNG_UP : this.inode.sink.full ? 0 : WRITABLE;
  }

  override write(bytes: Uint8Array): number {
    const { sink, broken } = this.inode;
    if (broken) fail("EPIPE");
    if (sink.full) return BLOCKED;
    const chunk = bytes.length > LARGEST_CHUNK ? bytes.subarray(0, LARGEST_CHUNK) : bytes;
    sink.write(chunk);
    return chunk.length;
  }
}
