import { access, getenv, S_ISREG, stdout, X_OK } from "forkless";
import { setFailureStatus } from "../../lib/diagnostics";
import { joinPath } from "../../lib/files/paths";
import { statusOf } from "../../lib/files/status";
import { parseOptions } from "../../lib/options";

const HELP = `usage: which [-as] NAME...
Print the path of the program that each NAME would run. The status is 1 if one is not found.

  -a  every match in PATH, not just the first
  -s  print nothing`;

export function main(args: string[]): i32 {
  setFailureStatus(2);
  const options = parseOptions(args, HELP, "+ a,all s");
  let status = i32(options.operands.length === 0);
  for (let index = 0; index < options.operands.length; index++) {
    const paths = candidates(options.operands[index]).filter((path) => isProgram(path));
    if (paths.length === 0) status = 1;
    else if (!options.has("s")) stdout.writeLine(options.has("a") ? paths.join("\n") : paths[0]);
  }
  return status;
}

function candidates(name: string): string[] {
  if (name.includes("/")) return [name];
  const variable = getenv("PATH");
  const paths = (variable === null ? "/bin:/usr/bin" : variable).split(":");
  for (let index = 0; index < paths.length; index++)
    paths[index] = joinPath(paths[index] === "" ? "." : paths[index], name);
  return paths;
}

function isProgram(path: string): bool {
  const status = statusOf(path);
  return status !== null && S_ISREG(status.st_mode) && access(path, X_OK) === 0;
}
