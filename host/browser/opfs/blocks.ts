// The contents of files. A stored block is never changed: a write makes a new one, and a commit switches to it.
import { NO_BYTES } from "../../base/bytes.js";
import type { Folder } from "./folder.js";
import type { Block } from "./nodes.js";

export const BLOCK_SIZE = 256 << 10;
const MOST_CACHED = 32;

export class Blocks {
  private readonly folder: Folder;
  private lastNumber = 0;
  /** Those that are not stored yet. Each array is zeros beyond its block's length. */
  private readonly drafts = new Map<Block, Uint8Array>();
  /** Least recently used first. */
  private readonly cache = new Map<Block, Uint8Array>();
  /** Files that the next commit makes needless. */
  private readonly garbage: string[] = [];

  private constructor(folder: Folder) {
    this.folder = folder;
  }

  /** Removes what a closed page left behind. */
  static async open(folder: Folder, inUse: readonly Block[]): Promise<Blocks> {
    const blocks = new Blocks(folder);
    const wanted = new Set(inUse.map(({ number }) => String(number)));
    for (const { number } of inUse) blocks.lastNumber = Math.max(blocks.lastNumber, number);
    await folder.discard((await folder.names()).filter((name) => !wanted.has(name)));
    return blocks;
  }

  isDraft(block: Block): boolean {
    return this.drafts.has(block);
  }

  async read(block: Block): Promise<Uint8Array> {
    const bytes = this.drafts.get(block) ?? this.cache.get(block) ?? (await this.folder.read(String(block.number)));
    if (!bytes || bytes.length < block.length) throw new Error(`block ${block.number} is missing or cut short`);
    if (!this.isDraft(block)) this.keep(block, bytes);
    return bytes.subarray(0, block.length);
  }

  /** Returns the block that takes the place of `old`. */
  async write(old: Block | undefined, bytes: Uint8Array, offset: number): Promise<Block> {
    const block = old && this.isDraft(old) ? old : await this.draftFrom(old);
    let draft = this.drafts.get(block) as Uint8Array;
    block.length = Math.max(block.length, offset + bytes.length);
    if (block.length > draft.length) {
      const larger = new Uint8Array(Math.min(BLOCK_SIZE, Math.max(block.length, 2 * draft.length)));
      larger.set(draft);
      draft = larger;
      this.drafts.set(block, draft);
    }
    draft.set(bytes, offset);
    return block;
  }

  shorten(block: Block, length: number): void {
    this.drafts.get(block)?.fill(0, length);
    block.length = Math.min(block.length, length);
  }

  drop(block: Block): void {
    this.cache.delete(block);
    if (!this.drafts.delete(block)) this.garbage.push(String(block.number));
  }

  /** Those that cannot be stored stay drafts. */
  async storeDrafts(): Promise<void> {
    const outcomes = await Promise.allSettled(Array.from(this.drafts, ([block, draft]) => this.store(block, draft)));
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }

  /** Only right after a commit. */
  collectGarbage(): Promise<void> {
    return this.folder.discard(this.garbage.splice(0));
  }

  private async store(block: Block, draft: Uint8Array): Promise<void> {
    await this.folder.write(String(block.number), draft.subarray(0, block.length) as Uint8Array<ArrayBuffer>);
    this.drafts.delete(block);
    this.keep(block, draft);
  }

  private async draftFrom(old: Block | undefined): Promise<Block> {
    const draft = old ? (await this.read(old)).slice() : NO_BYTES;
    const block = { number: ++this.lastNumber, length: draft.length };
    if (old) this.drop(old);
    this.drafts.set(block, draft);
    return block;
  }

  private keep(block: Block, bytes: Uint8Array): void {
    this.cache.delete(block);
    this.cache.set(block, bytes);
    if (this.cache.size > MOST_CACHED) this.cache.delete(this.cache.keys().next().value as Block);
  }
}
