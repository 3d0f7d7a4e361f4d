import { access, getenv, S_ISREG, X_OK } from "forkless";
import { joinPath } from "./paths";
import { statusOf } from "./status";

/** Every program that a command's name may stand for, in the order of PATH. */
export function programsNamed(name: string): string[] {
  return candidates(name).filter((path) => isProgram(path));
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
