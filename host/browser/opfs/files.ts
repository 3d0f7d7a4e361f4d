import { encodeName } from "../../base/bytes.js";
import { fail } from "../../base/errno.js";
import type { FileHandle, FileStatus, FileSystem } from "../../fs/file-system.js";
import { OpfsHandle, RECORD_COST } from "./handle.js";
import { now, type StoredNode } from "./nodes.js";
import { Store } from "./store.js";

/** JSON writes a character in at most this many. */
const COST_PER_CHARACTER = 6;

/** A place for an entry. */
interface Slot {
  readonly parent: StoredNode;
  readonly name: string;
}

/** Names and attributes are all in memory, so only what changes them has to wait. */
export class OpfsFiles implements FileSystem {
  private readonly folderName: string;
  private opened: Store | undefined;

  constructor(folderName: string) {
    this.folderName = folderName;
  }

  async mount(): Promise<void> {
    if (!globalThis.navigator?.locks || !globalThis.FileSystemFileHandle?.prototype.createWritable) {
      const message = "it needs a secure page (https or localhost) in a browser whose OPFS has createWritable";
      throw Object.assign(new Error(message), { code: "ENOTSUP" });
    }
    this.opened = await Store.open(this.folderName);
  }

  unmount(): Promise<void> {
    const { store } = this;
    this.opened = undefined;
    return store.inTurn(() => store.close());
  }

  stat(path: string): FileStatus | undefined {
    return this.find(path)?.status();
  }

  list(path: string): string[] {
    return [...this.existing(path).entries.keys()];
  }

  readlink(path: string): string {
    return this.existing(path).target;
  }

  open(path: string): FileHandle {
    return new OpfsHandle(this.store, this.existing(path));
  }

  createFile(path: string, mode: number): Promise<void> {
    return this.create(path, "file", mode, "");
  }

  createDirectory(path: string, mode: number): Promise<void> {
    return this.create(path, "directory", mode, "");
  }

  symlink(target: string, path: string): Promise<void> {
    return this.create(path, "symlink", 0o777, target);
  }

  link(existing: string, path: string): Promise<void> {
    return this.growing(path, () => this.setEntry(this.vacantSlot(path), this.existing(existing)));
  }

  removeFile(path: string): Promise<void> {
    return this.store.inTurn(() => this.setEntry(this.slot(path), undefined));
  }

  removeDirectory(path: string): Promise<void> {
    return this.removeFile(path);
  }

  rename(from: string, to: string): Promise<void> {
    return this.growing(to, () => {
      const node = this.existing(from);
      // Two names of one file both stay.
      if (node === this.find(to)) return;
      this.setEntry(this.slot(to), node);
      this.setEntry(this.slot(from), undefined);
    });
  }

  chmod(path: string, mode: number): Promise<void> {
    return this.changeAttributes(path, { mode });
  }

  setTimes(path: string, accessed: bigint, modified: bigint): Promise<void> {
    return this.changeAttributes(path, { accessed, modified });
  }

  syncDirectory(): Promise<void> {
    const { store } = this;
    return store.inTurn(() => store.commit());
  }

  private get store(): Store {
    return this.opened ?? fail("ENODEV");
  }

  private find(path: string): StoredNode | undefined {
    let node: StoredNode | undefined = this.store.root;
    for (const name of path.split("/")) if (name !== "") node = node?.entries.get(name);
    return node;
  }

  private existing(path: string): StoredNode {
    return this.find(path) ?? fail("ENOENT");
  }

  private slot(path: string): Slot {
    const slash = path.lastIndexOf("/");
    const parent = this.existing(path.slice(0, slash));
    return parent.kind === "directory" ? { parent, name: path.slice(slash + 1) } : fail("ENOTDIR");
  }

  private vacantSlot(path: string): Slot {
    return this.find(path) ? fail("EEXIST") : this.slot(path);
  }

  /** For a change that has to record `text`. */
  private growing(text: string, change: () => void): Promise<void> {
    const { store } = this;
    return store.inTurn(async () => {
      await store.makeRoom(RECORD_COST + COST_PER_CHARACTER * text.length);
      change();
    });
  }

  private create(path: string, kind: StoredNode["kind"], mode: number, target: string): Promise<void> {
    return this.growing(path + target, () => {
      const node = Object.assign(this.store.newNode(kind, mode), { target, size: encodeName(target).length });
      this.setEntry(this.vacantSlot(path), node);
    });
  }

  private changeAttributes(path: string, attributes: Partial<StoredNode>): Promise<void> {
    const { store } = this;
    return store.inTurn(() => store.noteChange(Object.assign(this.existing(path), attributes, { changed: now() })));
  }

  private setEntry({ parent, name }: Slot, node: StoredNode | undefined): void {
    const old = parent.entries.get(name);
    if (!old && !node) fail("ENOENT");
    if (old?.names === 1 && old.entries.size > 0) fail("ENOTEMPTY");
    if (node) parent.entries.set(name, node);
    else parent.entries.delete(name);
    parent.modified = parent.changed = now();
    this.store.noteChange(parent, name);
    if (node) this.recount(parent, node, 1);
    if (old) this.recount(parent, old, -1);
  }

  private recount(parent: StoredNode, child: StoredNode, step: number): void {
    parent.countEntry(child, step);
    child.changed = parent.changed;
    this.store.noteChange(child);
    this.store.dropIfUnused(child);
  }
}
