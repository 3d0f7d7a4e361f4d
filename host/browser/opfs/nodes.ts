// The tree as it is held in memory, and the records that store it.
import { realClock, toNanoseconds } from "../../base/clock.js";
import type { FileStatus } from "../../fs/file-system.js";

export const ROOT_ID = 1;

/** A piece of a file. What lies beyond its length, up to the next piece, is zeros. */
export interface Block {
  /** The name of the file that stores it. */
  readonly number: number;
  length: number;
}

/** A node's attributes, and those of its entries or blocks that have changed. A key alone is one that has gone. */
export interface NodeRecord {
  readonly id: number;
  readonly kind: FileStatus["kind"];
  readonly mode: number;
  readonly size: number;
  /** Accessed, modified and changed: nanoseconds since the epoch, in decimal. */
  readonly times: readonly [string, string, string];
  readonly target?: string;
  readonly entries?: readonly (readonly [name: string, id?: number])[];
  readonly blocks?: readonly (readonly [index: number, number?: number, length?: number])[];
}

/** A directory's entry by its name, or a file's block by its index. */
export type Part = string | number;

export const now = (): bigint => toNanoseconds(realClock.wallTime());

export class StoredNode {
  readonly id: number;
  readonly kind: FileStatus["kind"];
  mode: number;
  size = 0;
  accessed = now();
  modified = this.accessed;
  changed = this.accessed;
  target = "";
  readonly entries = new Map<string, StoredNode>();
  readonly blocks = new Map<number, Block>();
  /** How many entries lead to it, and how many of its own lead to directories. */
  names = 0;
  subdirectories = 0;
  handles = 0;

  constructor(id: number, kind: FileStatus["kind"], mode: number) {
    this.id = id;
    this.kind = kind;
    this.mode = mode;
  }

  status(): FileStatus {
    const { kind, size, mode, accessed, modified, changed, id } = this;
    const links = kind === "directory" ? 2 + this.subdirectories : this.names;
    return { kind, size, mode, accessed, modified, changed, id, links };
  }

  /** Adds `step` to the counts that an entry of this directory for `child` is part of. */
  countEntry(child: StoredNode, step: number): void {
    child.names += step;
    if (child.kind === "directory") this.subdirectories += step;
  }

  record(parts: Iterable<Part> = [...this.entries.keys(), ...this.blocks.keys()]): NodeRecord {
    const { id, kind, mode, size, target } = this;
    const times = [String(this.accessed), String(this.modified), String(this.changed)] as const;
    const common = { id, kind, mode, size, times };
    if (kind === "symlink") return { ...common, target };
    if (kind === "directory") return { ...common, entries: Array.from(parts, (name) => this.entryAt(name as string)) };
    return { ...common, blocks: Array.from(parts, (index) => this.blockAt(index as number)) };
  }

  /** `nodes` has every node that the record names. */
  apply(record: NodeRecord, nodes: ReadonlyMap<number, StoredNode>): void {
    this.mode = record.mode;
    this.size = record.size;
    this.target = record.target ?? "";
    [this.accessed, this.modified, this.changed] = record.times.map(BigInt) as [bigint, bigint, bigint];
    for (const [name, id] of record.entries ?? []) {
      if (id === undefined) this.entries.delete(name);
      else this.entries.set(name, nodeWithId(nodes, id));
    }
    for (const [index, number, length = 0] of record.blocks ?? []) {
      if (number === undefined) this.blocks.delete(index);
      else this.blocks.set(index, { number, length });
    }
  }

  private entryAt(name: string): [string, number?] {
    const child = this.entries.get(name);
    return child ? [name, child.id] : [name];
  }

  private blockAt(index: number): [number, number?, number?] {
    const block = this.blocks.get(index);
    return block ? [index, block.number, block.length] : [index];
  }
}

function nodeWithId(nodes: ReadonlyMap<number, StoredNode>, id: number): StoredNode {
  const node = nodes.get(id);
  if (!node) throw new Error(`node ${id} is missing`);
  return node;
}

export function reachableFrom(root: StoredNode): Set<StoredNode> {
  const nodes = new Set([root]);
  for (const node of nodes) for (const child of node.entries.values()) nodes.add(child);
  return nodes;
}

/** Replays commits, oldest first, and returns the root. Nodes that have lost their last name are left out. */
export function restoreTree(commits: readonly (readonly NodeRecord[])[]): StoredNode {
  const nodes = new Map<number, StoredNode>();
  for (const records of commits) {
    for (const { id, kind, mode } of records) if (!nodes.has(id)) nodes.set(id, new StoredNode(id, kind, mode));
    for (const record of records) nodeWithId(nodes, record.id).apply(record, nodes);
  }
  const root = nodeWithId(nodes, ROOT_ID);
  root.names = 1;
  for (const node of reachableFrom(root)) for (const child of node.entries.values()) node.countEntry(child, 1);
  return root;
}
