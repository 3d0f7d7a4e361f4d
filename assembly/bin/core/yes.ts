import { Bytes, stdout } from "forkless";
import { parseOptions } from "../../lib/options";

const HELP = `usage: yes [WORD...]
Print a line of the WORDs, or of "y", again and again.`;

const LARGEST_BATCH = 16384;

export function main(args: string[]): i32 {
  const words = parseOptions(args, HELP).operands;
  const batch = Bytes.from(words.length > 0 ? words.join(" ") : "y").append("\n");
  while (batch.length < LARGEST_BATCH) batch.append(batch.slice());
  do stdout.write(batch);
  while (stdout.flush());
  return 0;
}
