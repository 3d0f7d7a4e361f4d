import { runChecksums } from "../../lib/digest/checksums";
import { Sha1 } from "../../lib/digest/sha1";

const USAGE = `usage: sha1sum [OPTION...] [FILE...]
Print or check the SHA-1 digest of each FILE, or of stdin.`;

export function main(args: string[]): i32 {
  return runChecksums(args, USAGE, new Sha1());
}
