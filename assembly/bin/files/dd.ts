import { raise, SIG_DFL, SIG_IGN, SIGINT, SIGUSR1, signal } from "forkless";
import { Plan } from "../../dd/plan";
import { Transfer } from "../../dd/transfer";
import { exitStatus } from "../../lib/diagnostics";
import { parseOptions } from "../../lib/options";

const HELP = `usage: dd [NAME=VALUE...]
Copy in blocks, and report how many on stderr. SIGUSR1 asks for a report on the way.

  if=FILE, of=FILE    read and write these, not stdin and stdout
  ibs=N, obs=N        the sizes of reads and writes, 512 if not given
  bs=N                both sizes; each block is written as it is read
  count=N             copy this many input blocks
  skip=N, seek=N      start this many blocks into the input; into the output
  status=LEVEL        none, noxfer (no speed) or progress
  conv=LIST           lcase ucase swab; block unblock, between lines and records of cbs=N bytes;
                      sync (pad short blocks); sparse (seek over zeros);
                      noerror notrunc nocreat excl fsync fdatasync
  iflag=, oflag=LIST  fullblock count_bytes skip_bytes seek_bytes append directory dsync sync nonblock noctty nofollow

N may be a product such as 2x3, and have a unit: c (1), w (2), b (512), K, M, G (1,024s), KB, MB, GB (1,000s).
A count, skip or seek that ends in B is in bytes.`;

let transfer: Transfer | null = null;

export function main(args: string[]): i32 {
  transfer = new Transfer(new Plan(parseOptions(args, HELP).operands));
  signal(SIGUSR1, report);
  if (signal(SIGINT, SIG_IGN) !== SIG_IGN) signal(SIGINT, report);
  (<Transfer>transfer).run();
  return exitStatus();
}

function report(number: i32): void {
  (<Transfer>transfer).report();
  if (number !== SIGINT) return;
  signal(SIGINT, SIG_DFL);
  raise(SIGINT);
}
