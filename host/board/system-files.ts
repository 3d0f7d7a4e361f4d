// The tree that a board boots with, and how mounts join it.
import { encodeName, encodeUtf8 } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import type { Caller } from "../fs/access.js";
import { Directory, type Inode } from "../fs/inode.js";
import { locate } from "../fs/lookup.js";
import { MemoryDirectory, type MemoryFile } from "../fs/memory.js";

export const USER_ID = 1000;
export const HOME = "/home/user";
export const PROGRAMS = "/usr/local/bin";
export const DEFAULT_ENV = { PATH: `${PROGRAMS}:/bin`, HOME, USER: "user" };

const FILES = {
  passwd: `root:x:0:0:root:/root:/bin/sh\nuser:x:${USER_ID}:${USER_ID}:user:${HOME}:/bin/sh\n`,
  group: `root:x:0:\nuser:x:${USER_ID}:\n`,
};

export interface SystemFolders {
  readonly bin: MemoryDirectory;
  readonly programs: MemoryDirectory;
}

export function createSystemFiles(root: MemoryDirectory): SystemFolders {
  const folder = (parent: MemoryDirectory, name: string, mode = 0o755, owner = 0): MemoryDirectory => {
    return parent.add(name, new MemoryDirectory(root.volume, { mode, uid: owner, gid: owner }));
  };
  const etc = folder(root, "etc");
  for (const [name, text] of Object.entries(FILES)) {
    (etc.create(name, { kind: "file", mode: 0o644, uid: 0, gid: 0 }) as MemoryFile).data.write(encodeUtf8(text), 0);
  }
  folder(folder(root, "home"), "user", 0o755, USER_ID);
  folder(root, "root", 0o700);
  folder(root, "tmp", 0o1777);
  const usr = folder(root, "usr");
  usr.create("bin", { kind: "symlink", target: "../bin", mode: 0o777, uid: 0, gid: 0 });
  return { bin: folder(root, "bin"), programs: folder(folder(usr, "local"), "bin") };
}

/** Fills in what a mount on "/" lacks. The board's programs, /dev and /proc win over the mount's. */
export function graftSystemFiles(system: Directory, onto: Directory, programs: Directory): (() => void)[] {
  return system.childNames().flatMap((name) => {
    const ours = system.child(name) as Inode;
    const theirs = onto.child(name);
    const wins = ours.volume !== system.volume || ours === programs || (ours.kind !== "directory" && ours.mode & 0o100);
    if (!wins && ours instanceof Directory && theirs instanceof Directory)
      return graftSystemFiles(ours, theirs, programs);
    return wins || !theirs || ours.kind === "directory" ? [() => onto.graft(name, ours)] : [];
  });
}

/** Folders on the way that do not exist are made in memory, so that mounting changes no other mount. */
export function graftAt(caller: Caller, memory: MemoryDirectory, path: string, top: Directory): void {
  const names = encodeName(path)
    .split("/")
    .filter((name) => name !== "" && name !== ".");
  if (names.includes("..")) fail("EINVAL", 'a mount point cannot have ".." in it');
  let parent = caller.root;
  let depth = 0;
  for (; depth < names.length - 1; depth++) {
    const { inode } = locate(caller, { text: names[depth] as string, from: parent }, "always");
    if (!inode) break;
    parent = inode instanceof Directory ? inode : fail("ENOTDIR");
  }
  for (const name of names.slice(depth, -1)) {
    const folder = new MemoryDirectory(memory.volume, { mode: 0o755, uid: USER_ID, gid: USER_ID });
    parent.graft(name, folder);
    parent = folder;
  }
  parent.graft(names.at(-1) as string, top);
}
