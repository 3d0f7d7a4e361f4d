import { isatty, STDIN_FILENO, stdout, ttyname } from "forkless";
import { setFailureStatus } from "../../lib/diagnostics";
import { parseOptions } from "../../lib/options";

const HELP = `usage: tty [-s]
Print the name of the terminal that is stdin. Exits with 1 if it is none.

  -s, --silent  print nothing`;

export function main(args: string[]): i32 {
  setFailureStatus(2);
  const options = parseOptions(args, HELP, "s,silent,quiet");
  options.expectOperands(0, 0);
  const name = ttyname(STDIN_FILENO);
  if (!options.has("s")) stdout.writeLine(name === null ? "not a tty" : <string>name);
  return isatty(STDIN_FILENO) ? 0 : 1;
}
