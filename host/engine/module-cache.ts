import type { Budget } from "../base/budget.js";
import { type Failure, toFailure } from "../base/errno.js";
import { ask } from "../base/journal.js";
import type { Inode } from "../fs/inode.js";
import { BoardIsFull } from "../kernel/image.js";
import type { Executable } from "./executable.js";

/** A module's bytes and its machine code, for each byte of the file. */
const COST_PER_BYTE = 2;
const LEAST_COST = 65536;
const MOST_IDLE_ENTRIES = 256;

/** The outcome of compiling something, which any number of processes may be waiting for. */
export class Compilation {
  private readonly finished: Promise<void>;
  private executable: Executable | undefined;
  failure: Failure | undefined;

  constructor(work: Promise<Executable>) {
    this.finished = work.then(
      (executable) => {
        this.executable = executable;
      },
      (error) => {
        this.failure = toFailure(error);
      },
    );
  }

  get pending(): boolean {
    return !this.executable && !this.failure;
  }

  result(): Executable {
    if (this.pending) ask("compile", () => this.finished);
    if (this.failure) throw this.failure;
    return this.executable as Executable;
  }
}

interface Entry {
  readonly key: string;
  readonly file: Inode;
  readonly version: number;
  readonly cost: number;
  readonly compilation: Compilation;
}

/** A board's compiled files. They count against its memory, and those that nobody runs make way when it is short. */
export class ModuleCache {
  private readonly memory: Budget;
  /** Least recently used first. */
  private readonly entries = new Set<Entry>();
  private readonly byKey = new Map<string, Entry>();

  constructor(memory: Budget) {
    this.memory = memory;
    memory.reclaim = () => this.evictOne();
  }

  find(file: Inode, engine: string): Compilation | undefined {
    const entry = this.byKey.get(keyOf(file, engine));
    if (entry?.file !== file || entry.version !== file.version) return undefined;
    this.entries.delete(entry);
    this.entries.add(entry);
    return entry.compilation;
  }

  /** Fails if the file could not fit even on an empty board, which is worth knowing before it is read. */
  checkFits(file: Inode): void {
    if (costOf(file) > this.memory.limit) this.refuse(file);
  }

  add(file: Inode, engine: string, compile: () => Promise<Executable>): Compilation {
    const key = keyOf(file, engine);
    const stale = this.byKey.get(key);
    if (stale && !stale.compilation.pending) this.evict(stale);
    if (this.entries.size >= MOST_IDLE_ENTRIES) this.evictOne();
    const cost = costOf(file);
    if (!this.memory.take(cost)) this.refuse(file);
    const entry = { key, file, version: file.version, cost, compilation: new Compilation(compile()) };
    this.entries.add(entry);
    this.byKey.set(key, entry);
    return entry.compilation;
  }

  clear(): void {
    for (const entry of this.entries) this.evict(entry);
  }

  private refuse(file: Inode): never {
    throw new BoardIsFull(
      `compiling it takes ${costOf(file)} bytes, which the board's ${this.memory.limit} cannot spare`,
    );
  }

  private evictOne(): boolean {
    for (const entry of this.entries) {
      if (entry.file.runners > 0 || entry.compilation.pending) continue;
      this.evict(entry);
      return true;
    }
    return false;
  }

  private evict(entry: Entry): void {
    this.entries.delete(entry);
    if (this.byKey.get(entry.key) === entry) this.byKey.delete(entry.key);
    this.memory.give(entry.cost);
  }
}

function keyOf(file: Inode, engine: string): string {
  return `${file.volume.device}:${file.number}:${engine}`;
}

function costOf(file: Inode): number {
  return Math.max(LEAST_COST, COST_PER_BYTE * file.size);
}
