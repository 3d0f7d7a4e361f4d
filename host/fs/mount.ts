import { type ByteString, decodeName } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import { andThen, ask, conclude, isPromise, type MaybePromise } from "../base/journal.js";
import type { FileStatus, FileSystem } from "./file-system.js";
import type { Changes, Directory, Inode, Permissions } from "./inode.js";
import type { Volume } from "./volume.js";

/** An inode that stands for one name in a mounted file system. */
export interface MountedNode extends Inode {
  readonly mount: Mount;
  parent: Directory;
  name: ByteString;
  /** Takes on what the file system has said of it. */
  update(status: FileStatus): void;
}

/** One FileSystem on one board. */
export class Mount {
  readonly files: FileSystem;
  readonly volume: Volume;
  /** A mount keeps no owners, so every file shows as this user's. */
  readonly owner: Omit<Permissions, "mode">;
  top: Directory | undefined;
  private busy: Promise<unknown> | undefined;

  constructor(files: FileSystem, volume: Volume, owner: Mount["owner"]) {
    this.files = files;
    this.volume = volume;
    this.owner = owner;
  }

  /**
   * Runs operations one at a time, in order. So no file system has to cope with overlapping calls, and a path that one
   * operation works out cannot be changed under it by another's rename.
   */
  inTurn<T>(operation: () => MaybePromise<T>): MaybePromise<T> {
    const result = this.busy ? this.busy.then(operation) : operation();
    if (!isPromise(result)) return result;
    const settled = (): void => {
      if (this.busy === turn) this.busy = undefined;
    };
    const turn: Promise<void> = result.then(settled, settled);
    this.busy = turn;
    return result;
  }

  ask<T>(what: string, node: Inode, operation: () => MaybePromise<T>, discard?: (value: T) => void): T {
    return ask(`${what} ${this.volume.device}:${node.number}`, () => this.inTurn(operation), discard);
  }

  /** As `ask`, for the last step of a call, which changes what the steps before it would find. */
  conclude(what: string, node: Inode, operation: () => MaybePromise<void>): void {
    conclude(`${what} ${this.volume.device}:${node.number}`, () => this.inTurn(operation));
  }

  /** Waits for what is under way, such as the closing of files. */
  async drain(): Promise<void> {
    while (this.busy) await this.busy;
  }

  pathOf(node: MountedNode, name?: ByteString): string {
    let path = name === undefined ? "" : `/${name}`;
    for (let at = node; (at as Inode) !== this.top; at = at.parent as Inode as MountedNode) {
      if (at.links === 0) fail("ENOENT");
      path = `/${at.name}${path}`;
    }
    return decodeName(path) || "/";
  }

  refresh(node: MountedNode): void {
    if (node.links === 0) return;
    const status = this.ask("stat", node, () => this.files.stat(this.pathOf(node)));
    if (status?.kind === node.kind) node.update(status);
  }

  change(node: MountedNode, { mode, uid, gid, accessed, modified }: Changes): void {
    const { files } = this;
    if ((uid ?? node.uid) !== node.uid || (gid ?? node.gid) !== node.gid) fail("EPERM");
    const status = this.ask("change", node, () => {
      const path = this.pathOf(node);
      let done: MaybePromise<void> | undefined;
      if (accessed !== undefined && modified !== undefined)
        done = required(files.setTimes).call(files, path, accessed, modified);
      else if (mode !== undefined && mode !== node.mode) done = required(files.chmod).call(files, path, mode);
      return andThen(done, () => files.stat(path));
    });
    if (status) node.update(status);
  }
}

export function required<T>(method: T | undefined): T {
  return method ?? fail("EPERM");
}

export function copyStatus(node: Inode, status: FileStatus): void {
  node.mode = (status.mode ?? (status.kind === "file" ? 0o644 : status.kind === "directory" ? 0o755 : 0o777)) & 0o7777;
  node.number = status.id ?? node.number;
  if (node.links > 0) node.links = status.links ?? node.links;
  node.modified = status.modified ?? node.modified;
  node.accessed = status.accessed ?? node.modified;
  node.changed = status.changed ?? node.modified;
}
