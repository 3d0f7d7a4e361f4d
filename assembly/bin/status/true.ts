import { showHelp } from "../../lib/options";

const HELP = `usage: true
Do nothing, and report success.`;

export function main(args: string[]): i32 {
  if (args.length === 2 && args[1] === "--help") showHelp(HELP);
  return 0;
}
