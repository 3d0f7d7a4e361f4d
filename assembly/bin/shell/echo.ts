import { Bytes, stdout } from "forkless";
import { appendEcho } from "../../lib/echo";
import { showHelp } from "../../lib/options";

const HELP = `usage: echo [-neE] [WORD...]
Print the words, with spaces between them.

  -n  leave out the final newline
  -e  read backslash escapes: \\a \\b \\e \\f \\n \\r \\t \\v \\\\ \\0OOO \\xHH \\uHHHH, and \\c to stop
  -E  do not (the default)`;

export function main(args: string[]): i32 {
  if (args.length === 2 && args[1] === "--help") showHelp(HELP);
  const line = new Bytes();
  appendEcho(line, args, false);
  stdout.write(line);
  return 0;
}
