import type { ByteString } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import { type Caller, EXECUTE, mayAccess } from "./access.js";
import { Directory, type Inode } from "./inode.js";

export const MAX_NAME = 255;
export const MAX_PATH = 1023;
const MAX_SYMLINKS = 40;

export interface Path {
  readonly text: ByteString;
  /** Where a relative path starts. The default is the working directory. */
  readonly from?: Directory | undefined;
  /** Whether `..` may not climb above `from`, as WASI has it. */
  readonly confined?: boolean;
}

/** Where a path ends. The entry itself may not exist. */
export interface Place {
  readonly parent: Directory;
  /** May be `.` or `..`, and is empty for the root. */
  readonly name: ByteString;
  readonly inode: Inode | undefined;
  readonly trailingSlash: boolean;
}

/** Whether a symlink in last place is followed. To look at a file, a trailing slash follows it too; to create one, it stops that. */
export type Follow = "always" | "if-slash" | "unless-slash" | "never";

export function locate(caller: Caller, path: Path, follow: Follow): Place {
  let { text, confined } = path;
  if (text === "") fail("ENOENT");
  if (text.length > MAX_PATH) fail("ENAMETOOLONG");
  let parent = text[0] === "/" ? caller.root : (path.from ?? caller.cwd);
  let symlinks = 0;

  for (let start = skipSlashes(text, 0); start < text.length; ) {
    const slash = text.indexOf("/", start);
    const end = slash < 0 ? text.length : slash;
    const name = text.slice(start, end);
    start = skipSlashes(text, end);
    const last = start === text.length;

    if (confined && name === ".." && parent === path.from) fail("ENOTCAPABLE");
    let inode = step(caller, parent, name);
    if (
      inode?.kind === "symlink" &&
      (!last || follow === "always" || follow === (slash >= 0 ? "if-slash" : "unless-slash"))
    ) {
      if (++symlinks > MAX_SYMLINKS) fail("ELOOP");
      const destination = inode.jump(caller);
      if (!destination) {
        text = (inode.readLink(caller) || fail("ENOENT")) + text.slice(end);
        if (text[0] === "/") parent = caller.root;
        start = skipSlashes(text, 0);
        confined = false;
        continue;
      }
      inode = destination;
    }
    if (last) return { parent, name, inode, trailingSlash: slash >= 0 };
    parent = asDirectory(inode ?? fail("ENOENT"));
  }
  return { parent, name: "", inode: parent, trailingSlash: true };
}

function skipSlashes(text: ByteString, start: number): number {
  let at = start;
  while (at < text.length && text[at] === "/") at++;
  return at;
}

function step(caller: Caller, directory: Directory, name: ByteString): Inode | undefined {
  if (!mayAccess(caller.credentials, directory, EXECUTE)) fail("EACCES");
  if (name === ".") return directory;
  if (name === "..") return directory === caller.root ? directory : directory.parent;
  if (name.length > MAX_NAME) fail("ENAMETOOLONG");
  return directory.removed ? undefined : directory.child(name);
}

export function existing({ inode, trailingSlash }: Place): Inode {
  if (!inode) fail("ENOENT");
  return trailingSlash ? asDirectory(inode) : inode;
}

export function resolve(caller: Caller, path: Path, follow = true): Inode {
  return existing(locate(caller, path, follow ? "always" : "if-slash"));
}

export function asDirectory(inode: Inode): Directory {
  return inode instanceof Directory ? inode : fail("ENOTDIR");
}

export function isWithin(directory: Directory, ancestor: Inode): boolean {
  let at = directory;
  while (at !== ancestor && at.parent !== at) at = at.parent;
  return at === ancestor;
}

/** The absolute path of a directory as seen from `root`, or undefined if it is gone or outside. */
export function pathOf(directory: Directory, root: Directory): ByteString | undefined {
  if (directory.removed || !isWithin(directory, root)) return undefined;
  let path = "";
  for (let at = directory; at !== root; at = at.parent) path = `/${at.name}${path}`;
  return path || "/";
}

export function joinPath(directory: ByteString, name: ByteString): ByteString {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}
