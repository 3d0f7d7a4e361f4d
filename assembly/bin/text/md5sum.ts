import { runChecksums } from "../../lib/digest/checksums";
import { Md5 } from "../../lib/digest/md5";

const USAGE = `usage: md5sum [OPTION...] [FILE...]
Print or check the MD5 digest of each FILE, or of stdin.`;

export function main(args: string[]): i32 {
  return runChecksums(args, USAGE, new Md5());
}
