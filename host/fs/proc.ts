// /proc, in Linux's layout. Its inodes are made anew at each lookup.
import { type ByteString, fromByteString } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import { type Caller, isRoot } from "./access.js";
import { GeneratedFile } from "./generated-file.js";
import { Directory, Inode, type Permissions } from "./inode.js";
import { joinPath, pathOf } from "./lookup.js";
import type { OpenFile } from "./open-file.js";
import type { Volume } from "./volume.js";

/** What /proc shows of a process. */
export interface ProcessView extends Caller {
  /** Set once it has changed identity: its files then belong to root. */
  readonly guarded: boolean;
  readonly name: ByteString;
  descriptorNumbers(): number[];
  file(fd: number): OpenFile | undefined;
  commandLine(): Uint8Array;
  environment(): Uint8Array;
  status(): ByteString;
  stat(): ByteString;
}

export interface ProcessList {
  pids(): number[];
  view(pid: number): ProcessView | undefined;
}

export interface MountEntry {
  readonly type: string;
  readonly top: Directory;
}

class ComputedDirectory extends Directory {
  protected readonly list: () => ByteString[];
  private readonly find: (name: ByteString) => Inode | undefined;

  constructor(volume: Volume, permissions: Permissions, list: () => ByteString[], find: ComputedDirectory["find"]) {
    super(volume, permissions);
    this.list = list;
    this.find = find;
  }

  protected lookup(name: ByteString): Inode | undefined {
    const inode = this.find(name);
    if (!inode) return undefined;
    this.adopt(name, inode);
    inode.number = stableNumber(this.number, name);
    return inode;
  }
}

/** The same for each lookup of a path, since tools such as find compare inode numbers. */
function stableNumber(parent: number, name: ByteString): number {
  let number = parent;
  for (let at = 0; at < name.length; at++) number = (number * 131 + name.charCodeAt(at)) % 2 ** 44;
  return number;
}

class ComputedLink extends Inode {
  readonly kind = "symlink";
  override readonly readLink: (caller: Caller) => ByteString;
  override readonly jump: (caller: Caller) => Inode | undefined;

  constructor(volume: Volume, readLink: ComputedLink["readLink"], jump: ComputedLink["jump"] = () => undefined) {
    super(volume, { mode: 0o777, uid: 0, gid: 0 });
    this.readLink = readLink;
    this.jump = jump;
  }
}

function numberIn(name: ByteString): number {
  return /^(0|[1-9]\d*)$/.test(name) ? Number(name) : -1;
}

export function procDirectory(volume: Volume, processes: ProcessList, mounts: readonly MountEntry[]): Directory {
  return new ComputedDirectory(
    volume,
    { mode: 0o555, uid: 0, gid: 0 },
    () => ["mounts", "self", ...processes.pids().map(String)],
    (name) => {
      if (name === "self") return new ComputedLink(volume, (caller) => String(caller.pid));
      if (name === "mounts")
        return new GeneratedFile(volume, { mode: 0o444, uid: 0, gid: 0 }, () => mountTable(mounts));
      const process = processes.view(numberIn(name));
      return process && processDirectory(volume, process);
    },
  );
}

/** The first entry is the root. */
function mountTable(mounts: readonly MountEntry[]): Uint8Array {
  const lines = mounts.map(({ type, top }) => {
    const path = pathOf(top, (mounts[0] as MountEntry).top);
    const point = path?.replace(/[ \t\n\\]/g, (sign) => `\\${sign.charCodeAt(0).toString(8).padStart(3, "0")}`);
    const options = (top.volume.readOnly ? "ro" : "rw") + (top.volume.nosuid ? ",nosuid" : "");
    return point ? `${type} ${point} ${type} ${options} 0 0\n` : "";
  });
  return fromByteString(lines.join(""));
}

function processDirectory(volume: Volume, process: ProcessView): Directory {
  const { user, group } = process.credentials;
  const owned = (mode: number): Permissions => ({ mode, uid: user.effective, gid: group.effective });
  const file = (generate: () => Uint8Array): Inode => new GeneratedFile(volume, owned(0o444), generate);
  const entries: Record<string, () => Inode> = {
    cmdline: () => file(() => process.commandLine()),
    comm: () => file(() => fromByteString(`${process.name}\n`)),
    cwd: () =>
      privateLink(volume, process, process.cwd, (caller) => pathOf(process.cwd, caller.root) ?? "(unreachable)"),
    environ: () =>
      new GeneratedFile(volume, process.guarded ? { mode: 0o400, uid: 0, gid: 0 } : owned(0o400), () =>
        process.environment(),
      ),
    fd: () =>
      new ComputedDirectory(
        volume,
        owned(0o500),
        () => process.descriptorNumbers().map(String),
        (name) => {
          const open = process.file(numberIn(name));
          return open && privateLink(volume, process, open.inode, (caller) => describeFile(open, caller.root));
        },
      ),
    stat: () => file(() => fromByteString(process.stat())),
    status: () => file(() => fromByteString(process.status())),
  };
  return new ComputedDirectory(
    volume,
    owned(0o555),
    () => Object.keys(entries),
    (name) => (Object.hasOwn(entries, name) ? entries[name]?.() : undefined),
  );
}

/** A link straight to one of a process's files, which only the process, its user and root may use. */
function privateLink(
  volume: Volume,
  owner: ProcessView,
  inode: Inode,
  describe: (caller: Caller) => ByteString,
): Inode {
  const admit = (caller: Caller): Caller => {
    const sameUser = !owner.guarded && caller.credentials.user.effective === owner.credentials.user.effective;
    return caller.pid === owner.pid || sameUser || isRoot(caller.credentials) ? caller : fail("EACCES");
  };
  return new ComputedLink(
    volume,
    (caller) => describe(admit(caller)),
    (caller) => admit(caller) && inode,
  );
}

export function describeFile({ inode, place }: OpenFile, root: Directory): ByteString {
  if (inode instanceof Directory) return pathOf(inode, root) ?? "(unreachable)";
  if (!place) return `pipe:[${inode.number}]`;
  const path = joinPath(pathOf(place.parent, root) ?? "(unreachable)", place.name);
  return inode.links === 0 ? `${path} (deleted)` : path;
}
