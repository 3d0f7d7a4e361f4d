import type { FileHandle, FileStatus } from "../../fs/file-system.js";
import { BLOCK_SIZE } from "./blocks.js";
import { now, type StoredNode } from "./nodes.js";
import type { Store } from "./store.js";

/** What a browser charges for a file besides its contents, and what recording it takes. */
export const RECORD_COST = 1024;

export class OpfsHandle implements FileHandle {
  private readonly store: Store;
  private readonly node: StoredNode;

  constructor(store: Store, node: StoredNode) {
    this.store = store;
    this.node = node;
    node.handles++;
  }

  stat(): FileStatus {
    return this.node.status();
  }

  read(length: number, position: number): Promise<Uint8Array> {
    return this.store.inTurn(async () => {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, this.node.size - position)));
      for (const { index, offset, part } of split(bytes, position)) {
        const block = this.node.blocks.get(index);
        if (block) part.set((await this.store.blocks.read(block)).subarray(offset, offset + part.length));
      }
      return bytes;
    });
  }

  write(bytes: Uint8Array, position: number): Promise<number> {
    return this.store.inTurn(async () => {
      let written = 0;
      try {
        for (const piece of split(bytes, position)) {
          await this.writePiece(piece);
          written += piece.part.length;
        }
      } catch (error) {
        // The next write will meet the error again, and report it.
        if (written === 0) throw error;
      }
      return written;
    });
  }

  truncate(size: number): Promise<void> {
    const { store, node } = this;
    return store.inTurn(() => {
      for (const index of indexesFrom(node, size)) {
        const block = node.blocks.get(index);
        if (!block) continue;
        const kept = size - index * BLOCK_SIZE;
        if (kept > 0) store.blocks.shorten(block, kept);
        else if (node.blocks.delete(index)) store.blocks.drop(block);
        store.noteChange(node, index);
      }
      this.resize(size);
    });
  }

  sync(): Promise<void> {
    return this.store.inTurn(() => this.store.commit());
  }

  close(): Promise<void> {
    return this.store.inTurn(() => {
      this.node.handles--;
      this.store.dropIfUnused(this.node);
    });
  }

  private async writePiece({ index, offset, part }: Piece): Promise<void> {
    const { store, node } = this;
    const old = node.blocks.get(index);
    const length = Math.max(old?.length ?? 0, offset + part.length);
    // A draft has been paid for as far as it goes, unless making room is about to store it.
    const growth = length - (old?.length ?? 0);
    const isPaidFor = old && store.blocks.isDraft(old) && !store.isBatchFull(growth);
    await store.makeRoom(isPaidFor ? growth : length + RECORD_COST);
    node.blocks.set(index, await store.blocks.write(old, part, offset));
    store.noteChange(node, index);
    this.resize(Math.max(node.size, index * BLOCK_SIZE + offset + part.length));
  }

  private resize(size: number): void {
    const { node } = this;
    node.size = size;
    node.modified = node.changed = now();
    this.store.noteChange(node);
  }
}

/** The part of a transfer that falls in one block. */
interface Piece {
  readonly index: number;
  readonly offset: number;
  readonly part: Uint8Array;
}

function* split(bytes: Uint8Array, position: number): Generator<Piece> {
  for (let done = 0; done < bytes.length; ) {
    const offset = (position + done) % BLOCK_SIZE;
    const part = bytes.subarray(done, done + BLOCK_SIZE - offset);
    yield { index: Math.floor((position + done) / BLOCK_SIZE), offset, part };
    done += part.length;
  }
}

/** The indexes of the blocks that may reach past `position`. A sparse file has far fewer blocks than places for them. */
function indexesFrom(node: StoredNode, position: number): number[] {
  const first = Math.floor(position / BLOCK_SIZE);
  const places = Math.max(0, Math.ceil(node.size / BLOCK_SIZE) - first);
  if (places <= node.blocks.size) return Array.from({ length: places }, (_, step) => first + step);
  return [...node.blocks.keys()].filter((index) => index >= first);
}
