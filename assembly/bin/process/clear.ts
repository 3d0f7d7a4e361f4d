import { stdout } from "forkless";
import { parseOptions } from "../../lib/options";

const HELP = `usage: clear [-x]
Clear the terminal's screen, and what has scrolled off it.

  -x  keep what has scrolled off`;

const GO_HOME = "\x1b[H";
const ERASE_SCREEN = "\x1b[2J";
const ERASE_SCROLLBACK = "\x1b[3J";

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "x");
  options.expectOperands(0, 0);
  stdout.write(GO_HOME + ERASE_SCREEN + (options.has("x") ? "" : ERASE_SCROLLBACK));
  return 0;
}
