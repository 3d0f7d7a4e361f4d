// Web streams over the kernel's open files, for JavaScript that stands where a process would.
import { Failure, systemError } from "../base/errno.js";
import { untilAnswered } from "../base/journal.js";
import { BLOCKED, type WaitQueue } from "../base/wait-queue.js";
import { chunkToBytes } from "./streams.js";

const CHUNK = 65536;

/** One direction of a file. Its transfers return a count or BLOCKED, and throw a Failure. */
export interface Port {
  readonly name: string;
  transfer(bytes: Uint8Array): number;
  /** Woken when a blocked transfer is worth trying again. */
  changes(): readonly WaitQueue[];
  close(): void;
}

async function transfer(port: Port, bytes: Uint8Array): Promise<number> {
  for (;;) {
    let changed: Promise<void> | undefined;
    try {
      const count = await untilAnswered(() => {
        const moved = port.transfer(bytes);
        // In the same step as the attempt, or a change that came between the two would be missed.
        if (moved === BLOCKED) changed = firstWake(port.changes());
        return moved;
      });
      if (count !== BLOCKED) return count;
    } catch (error) {
      throw error instanceof Failure ? systemError(error.code, port.name, error.reason) : error;
    }
    await changed;
  }
}

function firstWake(queues: readonly WaitQueue[]): Promise<void> {
  return new Promise((resolve) => {
    const waiter = {
      wake() {
        for (const queue of queues) queue.remove(waiter);
        resolve();
      },
    };
    for (const queue of queues) queue.add(waiter);
  });
}

/** It reads nothing ahead, so what is not asked for stays in the file. */
export function readableStream(port: Port): ReadableStream<Uint8Array> {
  let buffer: Uint8Array | undefined;
  let cancelled = false;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    buffer ??= new Uint8Array(CHUNK);
    const count = await transfer(port, buffer);
    if (cancelled) return;
    if (count > 0) controller.enqueue(buffer.slice(0, count));
    else controller.close();
  };
  const cancel = (): void => {
    cancelled = true;
    port.close();
  };
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

export async function writeAll(port: Port, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length; ) done += await transfer(port, bytes.subarray(done));
}

export function writableStream(port: Port): WritableStream<Uint8Array | string> {
  return new WritableStream({ write: (chunk) => writeAll(port, chunkToBytes(chunk)), close: () => port.close() });
}
