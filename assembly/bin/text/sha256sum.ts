import { runChecksums } from "../../lib/digest/checksums";
import { Sha256 } from "../../lib/digest/sha256";

const USAGE = `usage: sha256sum [OPTION...] [FILE...]
Print or check the SHA-256 digest of each FILE, or of stdin.`;

export function main(args: string[]): i32 {
  return runChecksums(args, USAGE, new Sha256());
}
