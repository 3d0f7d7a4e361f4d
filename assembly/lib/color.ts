import { getenv, isatty, STDOUT_FILENO } from "forkless";
import { dieOfUsage } from "./diagnostics";

/** From the value of --color[=WHEN]. */
export function wantsColor(when: string): bool {
  if (when === "always" || when === "never") return when === "always";
  if (when !== "" && when !== "auto") dieOfUsage(`invalid argument '${when}' for '--color'`);
  return isatty(STDOUT_FILENO) && getenv("TERM") !== "dumb";
}
