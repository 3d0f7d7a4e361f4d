import { getcwd, Stat, stat } from "forkless";

export function isSameFile(left: string, right: string): bool {
  const first = new Stat();
  const second = new Stat();
  if (stat(left, first) < 0 || stat(right, second) < 0) return false;
  return first.st_dev === second.st_dev && first.st_ino === second.st_ino;
}

/** `claimed`, if that is a plain absolute name of the working directory. Otherwise as getcwd. */
export function logicalDirectory(claimed: string): string | null {
  const isPlain = claimed.startsWith("/") && !`${claimed}/`.includes("/./") && !`${claimed}/`.includes("/../");
  return isPlain && isSameFile(claimed, ".") ? claimed : getcwd();
}
