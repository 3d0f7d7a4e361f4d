import { environ, getenv, stdout } from "forkless";
import { lineEnd } from "../../lib/characters";
import { setFailureStatus } from "../../lib/diagnostics";
import { parseOptions } from "../../lib/options";

const HELP = `usage: printenv [-0] [NAME...]
Print the value of each NAME, or the whole environment. Exits with 1 if one is not set.

  -0, --null  end each with NUL`;

export function main(args: string[]): i32 {
  setFailureStatus(2);
  const options = parseOptions(args, HELP, "+ 0,null");
  const names = options.operands;
  const count = names.length > 0 ? names.length : environ().length;
  let status = 0;
  for (let index = 0; index < count; index++) {
    const text = names.length === 0 ? environ()[index] : names[index].includes("=") ? null : getenv(names[index]);
    if (text === null) status = 1;
    else stdout.writeLine(<string>text, lineEnd(options.has("0")));
  }
  return status;
}
