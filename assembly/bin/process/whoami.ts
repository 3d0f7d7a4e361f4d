import { geteuid, getpwuid, stdout } from "forkless";
import { die } from "../../lib/diagnostics";
import { parseOptions } from "../../lib/options";

const HELP = `usage: whoami
Print the name of the effective user.`;

export function main(args: string[]): i32 {
  parseOptions(args, HELP).expectOperands(0, 0);
  const user = getpwuid(geteuid());
  if (user) stdout.writeLine(user.pw_name);
  else die(`cannot find a name for user ID ${<u32>geteuid()}`);
  return 0;
}
