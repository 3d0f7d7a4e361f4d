import { Bytes, Reader } from "forkless";
import { appendUnescaped, Dialect } from "../escapes";
import { canonicalPath, MustExist } from "./canonical";
import { isWithin } from "./paths";

/** A line of /proc/mounts. */
export class Mount {
  source: string = "-";
  point: string = "/";
  type: string = "-";
}

/** None if the list cannot be read. */
export function readMounts(): Mount[] {
  const mounts: Mount[] = [];
  const list = Reader.open("/proc/mounts");
  if (!list) return mounts;
  for (let line = list.readLine(); line; line = list.readLine()) {
    const fields = line.toString().split(" ");
    const point = new Bytes();
    appendUnescaped(point, Bytes.from(fields[1]), Dialect.Format);
    mounts.push({ source: fields[0], point: point.toString(), type: fields[2] });
  }
  list.close();
  return mounts;
}

/** The one that a file is on. */
export function mountOf(path: string): Mount {
  const resolved = canonicalPath(path, MustExist.None);
  let found = new Mount();
  for (let mounts = readMounts(), index = 0; resolved !== null && index < mounts.length; index++) {
    if (isWithin(resolved, mounts[index].point) && mounts[index].point.length >= found.point.length)
      found = mounts[index];
  }
  return found;
}
