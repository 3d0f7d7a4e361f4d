// Paths as text. Nothing here looks at the file system.

import { Bytes } from "forkless";

const SLASH = 0x2f;
const FIRST_SURROGATE = 0xd800;

/** The root keeps its one. */
export function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path.charCodeAt(end - 1) === SLASH) end--;
  return path.substring(0, end);
}

export function basename(path: string): string {
  const trimmed = withoutTrailingSlashes(path);
  return trimmed === "/" ? trimmed : trimmed.substring(trimmed.lastIndexOf("/") + 1);
}

export function dirname(path: string): string {
  const slash = withoutTrailingSlashes(path).lastIndexOf("/");
  return slash < 0 ? "." : withoutTrailingSlashes(path.substring(0, slash + 1));
}

export function joinPath(directory: string, name: string): string {
  return directory === "" || directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}

export function componentsOf(path: string): string[] {
  return path.split("/").filter((name) => name !== "");
}

export function isDotOrDotDot(name: string): bool {
  return name === "." || name === "..";
}

/** Whether a path is the directory or lies below it. Both have to be canonical. */
export function isWithin(path: string, directory: string): bool {
  return path === directory || path.startsWith(joinPath(directory, ""));
}

/** The way to a path from a directory. Both have to be canonical. */
export function relativePath(path: string, directory: string): string {
  const to = componentsOf(path);
  const from = componentsOf(directory);
  let shared = 0;
  while (shared < to.length && shared < from.length && to[shared] === from[shared]) shared++;
  const way = "../".repeat(from.length - shared) + to.slice(shared).join("/");
  return way === "" ? "." : withoutTrailingSlashes(way);
}

/** In the order of their bytes, which is that of UTF-16 only below the surrogates. */
export function compareNames(first: string, second: string): i32 {
  let at = 0;
  while (at < first.length && first.charCodeAt(at) === second.charCodeAt(at)) at++;
  const left = first.charCodeAt(at);
  const right = second.charCodeAt(at);
  return max(left, right) < FIRST_SURROGATE ? left - right : Bytes.from(first).compare(Bytes.from(second));
}
