import { errno, getpriority, PRIO_PROCESS, setpriority, stdout, strerror } from "forkless";
import { parseDigits } from "../../lib/counts";
import { die, dieOfUsage, setFailureStatus, warn } from "../../lib/diagnostics";
import { becomeCommand, OWN_FAILURE } from "../../lib/launch";
import { parseOptions } from "../../lib/options";

const HELP = `usage: nice [-n AMOUNT | -AMOUNT] [COMMAND [ARGUMENT...]]
Run COMMAND with a smaller share of the processor, or print the present niceness, which is from -20 to 19.

  -n, --adjustment AMOUNT  add this to the niceness, not 10; only root may lower it`;

const WHOLE_RANGE = 39;

export function main(args: string[]): i32 {
  setFailureStatus(OWN_FAILURE);
  const words = args.slice();
  if (words.length > 1 && words[1].startsWith("-") && sizeOf(words[1].substring(1)) >= 0)
    words[1] = `-n${words[1].substring(1)}`;
  const options = parseOptions(words, HELP, "+ n,adjustment:");
  const amount = options.value("n", "10");
  if (sizeOf(amount) < 0) die(`invalid adjustment '${amount}'`);
  const niceness = getpriority(PRIO_PROCESS, 0);
  if (options.operands.length > 0) {
    const wanted = niceness + (amount.startsWith("-") ? -sizeOf(amount) : sizeOf(amount));
    if (setpriority(PRIO_PROCESS, 0, wanted) < 0) warn(`cannot set niceness: ${strerror(errno)}`);
    becomeCommand(options.operands);
  }
  if (options.has("n")) dieOfUsage("an adjustment needs a command");
  stdout.writeLine(niceness.toString());
  return 0;
}

/** A number without its sign, or -1 if it is none. */
function sizeOf(amount: string): i32 {
  const isSigned = amount.startsWith("-") || amount.startsWith("+");
  return <i32>min<i64>(parseDigits(amount.substring(i32(isSigned))), WHOLE_RANGE);
}
