import { type ByteString, decodeName, encodeName } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import { andThen, type MaybePromise } from "../base/journal.js";
import type { FileStatus } from "./file-system.js";
import { type Changes, Directory, type Inode, type NewEntry } from "./inode.js";
import { copyStatus, type Mount, type MountedNode, required } from "./mount.js";
import { MountedFile, MountedSymlink } from "./mounted-file.js";

/** A directory of a mounted file system. It caches nothing but identity, so it sees what others change. */
export class MountedDirectory extends Directory implements MountedNode {
  readonly mount: Mount;
  /** The children that something still refers to, so that a name keeps its inode. */
  private readonly known = new Map<ByteString, WeakRef<MountedNode>>();
  private sweepAt = 64;
  /** Children that lead to grafts, which must outlive every other reference. */
  private readonly kept = new Set<Inode>();

  constructor(mount: Mount) {
    super(mount.volume, { mode: 0o755, ...mount.owner });
    this.mount = mount;
  }

  update(status: FileStatus): void {
    copyStatus(this, status);
  }

  override refresh(): void {
    this.mount.refresh(this);
  }

  override change(changes: Changes): void {
    this.mount.change(this, changes);
  }

  override sync(): void {
    const { mount } = this;
    if (!this.removed) mount.ask("sync", this, () => mount.files.syncDirectory?.(mount.pathOf(this)));
  }

  override graft(name: ByteString, inode: Inode): void {
    super.graft(name, inode);
    for (let at: Directory = this; at.parent instanceof MountedDirectory && at.parent !== at; at = at.parent)
      at.parent.kept.add(at);
  }

  protected lookup(name: ByteString): Inode | undefined {
    return this.mount.ask(`lookup ${name}`, this, () => this.find(name));
  }

  protected list(): ByteString[] {
    return this.mount.ask("list", this, () => this.mount.files.list(this.mount.pathOf(this))).map(encodeName);
  }

  override create(name: ByteString, { kind, mode, target = "" }: NewEntry): Inode {
    const { files } = this.mount;
    if (kind === "fifo") fail("EPERM");
    const created = this.mount.ask(`create ${name}`, this, () => {
      const path = this.mount.pathOf(this, name);
      const making =
        kind === "symlink"
          ? required(files.symlink).call(files, decodeName(target), path)
          : required(kind === "file" ? files.createFile : files.createDirectory).call(files, path, mode);
      return andThen(making, () => this.find(name));
    });
    return created ?? fail("ENOENT");
  }

  override link(name: ByteString, inode: Inode): void {
    const { mount } = this;
    mount.ask(`link ${name}`, this, () => {
      return required(mount.files.link).call(mount.files, mount.pathOf(inode as MountedNode), mount.pathOf(this, name));
    });
  }

  override remove(name: ByteString, inode: Inode): void {
    const { files } = this.mount;
    const remove = required(inode.kind === "directory" ? files.removeDirectory : files.removeFile);
    this.mount.conclude(`remove ${name}`, this, () =>
      andThen(remove.call(files, this.mount.pathOf(this, name)), () => this.forget(name)),
    );
  }

  override rename(name: ByteString, _inode: Inode, to: MountedDirectory, newName: ByteString): void {
    const { mount } = this;
    mount.conclude(`rename ${name}`, this, () => {
      const renaming = required(mount.files.rename).call(
        mount.files,
        mount.pathOf(this, name),
        mount.pathOf(to, newName),
      );
      return andThen(renaming, () => {
        const moved = this.known.get(name)?.deref();
        this.known.delete(name);
        to.forget(newName);
        if (moved) to.remember(newName, moved);
      });
    });
  }

  private find(name: ByteString): MaybePromise<MountedNode | undefined> {
    return andThen(this.mount.files.stat(this.mount.pathOf(this, name)), (status) => {
      let node = this.known.get(name)?.deref();
      if (node && (node.kind !== status?.kind || node.number !== (status.id ?? node.number))) {
        this.forget(name);
        node = undefined;
      }
      if (!status) return undefined;
      node ??= this.remember(name, this.newNode(name, status));
      node.update(status);
      return node;
    });
  }

  private newNode(name: ByteString, { kind }: FileStatus): MountedNode {
    if (kind === "directory") return new MountedDirectory(this.mount);
    return kind === "symlink" ? new MountedSymlink(this.mount, this, name) : new MountedFile(this.mount, this, name);
  }

  private remember(name: ByteString, node: MountedNode): MountedNode {
    node.parent = this;
    node.name = name;
    this.known.set(name, new WeakRef(node));
    if (this.known.size < this.sweepAt) return node;
    for (const [key, reference] of this.known) if (!reference.deref()) this.known.delete(key);
    this.sweepAt = 2 * this.known.size + 64;
    return node;
  }

  private forget(name: ByteString): void {
    const node = this.known.get(name)?.deref();
    if (node) node.links = 0;
    this.known.delete(name);
  }
}
