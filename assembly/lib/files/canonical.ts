import {
  ELOOP,
  ENOENT,
  ENOTDIR,
  errno,
  getcwd,
  lstat,
  readlink,
  S_ISDIR,
  S_ISLNK,
  Stat,
  setErrno,
  stat,
} from "forkless";
import { componentsOf, dirname, joinPath } from "./paths";

const MOST_LINKS = 256;

export enum MustExist {
  All = 0,
  AllButLast = 1,
  None = 2,
}

/** The absolute path with no ".", ".." or, if `followsLinks`, symbolic link in it. Null, with errno set, if there is none. */
export function canonicalPath(path: string, mustExist: MustExist, followsLinks: bool = true): string | null {
  if (path === "") return failWith(ENOENT);
  const start = path.startsWith("/") ? "/" : getcwd();
  if (start === null) return null;
  const status = new Stat();
  let resolved: string = start;
  let pending = componentsOf(path).reverse();
  let endsInSlash = path.endsWith("/");
  for (let links = 0; pending.length > 0; ) {
    const name = pending.pop();
    if (name === "..") resolved = dirname(resolved);
    if (name === "." || name === "..") continue;
    const next = joinPath(resolved, name);
    const exists = (followsLinks ? lstat(next, status) : stat(next, status)) === 0;
    if (exists && S_ISLNK(status.st_mode) && ++links <= MOST_LINKS) {
      const target = readlink(next);
      if (target === null) return null;
      if (target.startsWith("/")) resolved = "/";
      if (pending.length === 0 && target.endsWith("/")) endsInSlash = true;
      pending = pending.concat(componentsOf(target).reverse());
      continue;
    }
    resolved = next;
    if (mustExist === MustExist.None) continue;
    if (links > MOST_LINKS) return failWith(ELOOP);
    const mayBeMissing = mustExist === MustExist.AllButLast && (pending.length === 0 || !followsLinks);
    if (!exists && !(mayBeMissing && errno === ENOENT)) return null;
    if (exists && (pending.length > 0 || endsInSlash) && !S_ISDIR(status.st_mode)) return failWith(ENOTDIR);
  }
  return resolved;
}

function failWith(code: i32): string | null {
  setErrno(code);
  return null;
}
