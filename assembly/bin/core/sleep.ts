import { nanosleep } from "forkless";
import { dieOfUsage } from "../../lib/diagnostics";
import { parseDuration } from "../../lib/duration";
import { parseOptions } from "../../lib/options";

const HELP = `usage: sleep DURATION...
Wait for the sum of the durations. Each is a number of seconds, or has a unit: s, m, h or d.`;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP);
  options.expectOperands(1);
  let total: i64 = 0;
  for (let index = 0; index < options.operands.length; index++) {
    const duration = parseDuration(options.operands[index]);
    if (duration < 0) dieOfUsage(`invalid time interval '${options.operands[index]}'`);
    total += min(duration, i64.MAX_VALUE - total);
  }
  nanosleep(total);
  return 0;
}
