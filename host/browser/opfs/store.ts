// Changes are made in memory, and committed in batches. To be sure that a batch will fit in the quota, a file holds
// that much in reserve, and is given up when a commit needs the room. Without it, whatever takes up space is ENOSPC.
import { Blocks } from "./blocks.js";
import { Folder, isOutOfSpace } from "./folder.js";
import { takeLock } from "./lock.js";
import { Log } from "./log.js";
import { type Part, reachableFrom, StoredNode } from "./nodes.js";

const RESERVE = "reserve";
const LARGEST_BATCH = 2 << 20;
/** The extra is for recording removals, which have to work on a full quota. */
const RESERVE_SIZE = LARGEST_BATCH + (1 << 20);
/** Milliseconds from a change to its commit. After a failure, to the next try. */
const COMMIT_DELAY = 20;
const RETRY_DELAY = 1000;

export class Store {
  readonly root: StoredNode;
  readonly blocks: Blocks;
  private readonly top: Folder;
  private readonly log: Log;
  private readonly unlock: () => Promise<void>;
  private hasReserve = false;
  private readonly changes = new Map<StoredNode, Set<Part>>();
  /** At least the bytes that committing `changes` will take up. */
  private batchSize = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private closed = false;

  private constructor(top: Folder, log: Log, blocks: Blocks, unlock: () => Promise<void>) {
    this.top = top;
    this.log = log;
    this.root = log.root;
    this.blocks = blocks;
    this.unlock = unlock;
  }

  static async open(name: string): Promise<Store> {
    const unlock = await takeLock(name);
    try {
      const top = await (await Folder.root()).folder(name);
      const log = await Log.open(top);
      const inUse = [...reachableFrom(log.root)].flatMap((node) => [...node.blocks.values()]);
      const store = new Store(top, log, await Blocks.open(await top.folder("blocks"), inUse), unlock);
      store.hasReserve = (await top.sizeOf(RESERVE)) === RESERVE_SIZE;
      return store;
    } catch (error) {
      await unlock();
      throw error;
    }
  }

  /** Runs `work` when no commit is under way, and lets none begin meanwhile. The methods below need a turn. */
  inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const turn = this.lastTurn.then(() => (this.closed ? Promise.reject(new Error("it has been unmounted")) : work()));
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  /** Comes before a change that takes up space. Throws ENOSPC unless it is sure to fit. */
  async makeRoom(bytes: number): Promise<void> {
    if (this.isBatchFull(bytes)) await this.commit();
    if (!this.hasReserve) await this.top.allocate(RESERVE, RESERVE_SIZE);
    this.hasReserve = true;
    this.batchSize += bytes;
  }

  /** Whether `makeRoom` would commit first. */
  isBatchFull(bytes: number): boolean {
    return !this.hasReserve || this.batchSize + bytes > LARGEST_BATCH;
  }

  newNode(kind: StoredNode["kind"], mode: number): StoredNode {
    return new StoredNode(++this.log.highestId, kind, mode);
  }

  noteChange(node: StoredNode, part?: Part): void {
    const parts = this.changes.get(node) ?? new Set();
    this.changes.set(node, part === undefined ? parts : parts.add(part));
    this.commitAfter(COMMIT_DELAY);
  }

  /** Frees a node's contents once it has neither a name nor a handle. */
  dropIfUnused(node: StoredNode): void {
    if (node.names > 0 || node.handles > 0) return;
    for (const block of node.blocks.values()) this.blocks.drop(block);
    node.blocks.clear();
    this.noteChange(node);
  }

  /** If it fails, the changes stay in memory for the next try. */
  async commit(): Promise<void> {
    if (this.changes.size === 0) return;
    try {
      await this.writeBatch();
    } catch (error) {
      if (!isOutOfSpace(error)) throw error;
      this.hasReserve = false;
      await this.top.discard([RESERVE]);
      await this.writeBatch();
    }
    this.changes.clear();
    this.batchSize = 0;
    await this.blocks.collectGarbage();
    await this.log.foldIfWorthwhile();
  }

  async close(): Promise<void> {
    try {
      await this.commit();
    } finally {
      this.closed = true;
      clearTimeout(this.timer);
      await this.unlock();
    }
  }

  private async writeBatch(): Promise<void> {
    await this.blocks.storeDrafts();
    const records = [...this.changes].flatMap(([node, parts]) => (node.names > 0 ? [node.record(parts)] : []));
    if (records.length > 0) await this.log.append(records);
  }

  private commitAfter(delay: number): void {
    if (this.closed) return;
    this.timer ??= setTimeout(() => {
      const committing = this.inTurn(() => this.commit().finally(() => (this.timer = undefined)));
      committing.catch(() => this.commitAfter(RETRY_DELAY));
    }, delay);
  }
}
