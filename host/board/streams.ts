// Web streams as the sinks and sources of a process.
import { encodeUtf8 } from "../base/bytes.js";
import { systemError } from "../base/errno.js";
import type { Source } from "./host-input.js";
import type { Sink } from "./host-output.js";
import { contents } from "./options.js";
import type { FileContents, ProcessOptions } from "./types.js";

/** As much as a pipe holds. */
const CAPACITY = 65536;

export function toBytes(data: FileContents): Uint8Array {
  return typeof data === "string" ? encodeUtf8(data) : data;
}

export function chunkToBytes(chunk: unknown): Uint8Array {
  contents(chunk, "a chunk");
  return typeof chunk === "string" ? encodeUtf8(chunk) : new Uint8Array(chunk as Uint8Array);
}

export function toSource(input: NonNullable<ProcessOptions["input"]>): Uint8Array | Source {
  if (typeof input === "string" || input instanceof Uint8Array) return toBytes(input);
  const reader = input.getReader();
  return {
    async next() {
      const { done, value } = await reader.read();
      return done ? undefined : chunkToBytes(value);
    },
    cancel: () => void reader.cancel().catch(() => {}),
  };
}

export function unwritableStream(reason: string): WritableStream<Uint8Array | string> {
  return new WritableStream({ write: () => Promise.reject(new TypeError(reason)) });
}

/** A source that the host writes to. Like a pipe, it takes some data before anyone reads. */
export class WrittenSource implements Source {
  readonly stream = new WritableStream<Uint8Array | string>({
    write: (chunk) => this.write(chunkToBytes(chunk)),
    close: () => this.end(),
    abort: () => this.end(),
  });
  private readonly chunks: Uint8Array[] = [];
  private buffered = 0;
  private ended = false;
  private cancelled = false;
  private waiting: (() => void)[] = [];

  async next(): Promise<Uint8Array | undefined> {
    while (this.chunks.length === 0 && !this.ended) await this.change();
    const chunk = this.chunks.shift();
    this.buffered -= chunk?.length ?? 0;
    this.notify();
    return chunk;
  }

  cancel(): void {
    this.cancelled = true;
    this.end();
  }

  private async write(bytes: Uint8Array): Promise<void> {
    while (this.buffered >= CAPACITY && !this.cancelled) await this.change();
    if (this.cancelled) throw systemError("EPIPE", "writing to stdin", "no process is reading");
    this.chunks.push(bytes);
    this.buffered += bytes.length;
    this.notify();
  }

  private end(): void {
    this.ended = true;
    this.notify();
  }

  private change(): Promise<void> {
    return new Promise((wake) => this.waiting.push(wake));
  }

  private notify(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }
}

export interface SinkEvents {
  drained(): void;
  abandon(): void;
}

/** A sink that the host reads from. */
export class StreamSink implements Sink {
  readonly stream: ReadableStream<Uint8Array>;
  events: SinkEvents | undefined;
  private controller!: ReadableStreamDefaultController<Uint8Array>;

  constructor() {
    const start = (controller: StreamSink["controller"]): void => {
      this.controller = controller;
    };
    this.stream = new ReadableStream<Uint8Array>(
      { start, pull: () => this.events?.drained(), cancel: () => this.events?.abandon() },
      { highWaterMark: CAPACITY, size: (chunk) => chunk.length },
    );
  }

  get full(): boolean {
    return (this.controller.desiredSize ?? 0) <= 0;
  }

  write(bytes: Uint8Array): void {
    this.controller.enqueue(new Uint8Array(bytes));
  }

  close(): void {
    this.controller.close();
  }
}

/** A sink that keeps everything. */
export class Collector implements Sink {
  readonly full = false;
  close!: () => void;
  readonly closed = new Promise<void>((resolve) => {
    this.close = resolve;
  });
  private buffer = new Uint8Array(0);
  private length = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  write(bytes: Uint8Array): void {
    if (this.length + bytes.length > this.buffer.length) {
      const larger = new Uint8Array(Math.max(this.length + bytes.length, 2 * this.length));
      larger.set(this.bytes);
      this.buffer = larger;
    }
    if (bytes.length === 1) this.buffer[this.length] = bytes[0] as number;
    else this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }
}
