import { concatBytes, copyBytes, NO_BYTES } from "../base/bytes.js";
import { fail, messageOf } from "../base/errno.js";
import { BLOCKED, WaitQueue } from "../base/wait-queue.js";
import { Inode, type Permissions } from "../fs/inode.js";
import { HUNG_UP, OpenFile, READABLE } from "../fs/open-file.js";
import type { Kernel } from "../kernel/kernel.js";

/** Where a process's input comes from. */
export interface Source {
  /** Undefined at the end. */
  next(): Promise<Uint8Array | undefined>;
  /** No process can read any more. */
  cancel(): void;
}

/** A pipe whose writer is the host. It asks for more only when a process wants it, so an unread stdin is not consumed. */
export class HostInput extends Inode {
  readonly kind = "fifo";
  readonly changes = new WaitQueue();
  private readonly kernel: Kernel;
  private source: Source | undefined;
  private chunk = NO_BYTES;
  private at = 0;
  private pulling = false;
  private failure: string | undefined;
  private opens = 0;

  constructor(kernel: Kernel, owner: Permissions, input: Uint8Array | Source) {
    super(kernel.unnamedFiles, owner);
    this.kernel = kernel;
    if (input instanceof Uint8Array) this.chunk = input;
    else this.source = kernel.deterministic ? allAtOnce(input) : input;
  }

  get available(): number {
    return this.chunk.length - this.at;
  }

  override open(flags: number): OpenFile {
    return new InputFile(this, flags);
  }

  override retain(): void {
    this.opens++;
  }

  override release(): void {
    if (--this.opens === 0) this.source?.cancel();
  }

  readiness(): number {
    if (this.available > 0) return READABLE;
    if (!this.source) return HUNG_UP;
    if (!this.pulling) void this.pull(this.source);
    return 0;
  }

  read(into: Uint8Array): number {
    if (this.readiness() === 0) return BLOCKED;
    if (this.failure !== undefined) fail("EIO", this.failure);
    const count = Math.min(into.length, this.available);
    copyBytes(this.chunk, this.at, into, 0, count);
    this.at += count;
    return count;
  }

  private async pull(source: Source): Promise<void> {
    this.pulling = true;
    this.kernel.scheduler.holdFor(this.changes);
    let chunk: Uint8Array | undefined;
    try {
      chunk = await source.next();
    } catch (error) {
      this.failure = messageOf(error);
    }
    if (!chunk) this.source = undefined;
    this.chunk = chunk ?? NO_BYTES;
    this.at = 0;
    this.pulling = false;
    this.changes.wakeAll();
  }
}

/** How a stream happens to be cut into chunks would otherwise show in a deterministic run. */
function allAtOnce(source: Source): Source {
  const next = async (): Promise<Uint8Array | undefined> => {
    const chunks: Uint8Array[] = [];
    for (let chunk = await source.next(); chunk; chunk = await source.next()) chunks.push(chunk);
    return chunks.length > 0 ? concatBytes(chunks) : undefined;
  };
  return { next, cancel: () => source.cancel() };
}

class InputFile extends OpenFile<HostInput> {
  override get changes(): WaitQueue {
    return this.inode.changes;
  }

  override readiness(): number {
    return this.inode.readiness();
  }

  override available(): number {
    return this.inode.available;
  }

  override read(into: Uint8Array): number {
    return this.inode.read(into);
  }
}
