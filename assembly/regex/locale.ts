import { getenv } from "forkless";
import { SINGLE_BYTES } from "./flags";

const VARIABLES: StaticArray<string> = ["LC_ALL", "LC_CTYPE", "LANG"];

/** Text is UTF-8, unless the environment asks for the C locale by name. */
export function localeFlags(): i32 {
  for (let index = 0; index < VARIABLES.length; index++) {
    const locale = getenv(VARIABLES[index]);
    if (locale !== null && locale !== "") return locale === "C" || locale === "POSIX" ? SINGLE_BYTES : 0;
  }
  return 0;
}
