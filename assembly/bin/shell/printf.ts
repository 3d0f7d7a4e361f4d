import { Bytes, stdout } from "forkless";
import { warn } from "../../lib/diagnostics";
import { showHelp } from "../../lib/options";
import { runPrintf } from "../../lib/printf";

const HELP = `usage: printf FORMAT [ARGUMENT...]
Print the arguments as FORMAT says, using it again for as long as some are left.

  %s %c              text, or its first byte
  %b                 text with backslash escapes
  %d %i %o %u %x %X  an integer; 'A stands for the code of A
  %a %e %f %g        a floating-point number, and in capitals
  %%                 a percent sign

Flags (- + space # 0), a width and a precision go after the %. A * takes a number from the arguments.
Escapes: \\a \\b \\e \\f \\n \\r \\t \\v \\\\ \\OOO \\xHH \\uHHHH \\UHHHHHHHH, and \\c to stop.`;

export function main(args: string[]): i32 {
  if (args.length === 2 && args[1] === "--help") showHelp(HELP);
  const text = new Bytes();
  const status = runPrintf(args, text, warn);
  stdout.write(text);
  return min(status, 1);
}
