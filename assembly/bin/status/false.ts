import { showHelp } from "../../lib/options";

const HELP = `usage: false
Do nothing, and report failure.`;

export function main(args: string[]): i32 {
  if (args.length === 2 && args[1] === "--help") showHelp(HELP);
  return 1;
}
