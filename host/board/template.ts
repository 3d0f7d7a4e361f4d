import type { ShellValue } from "./types.js";

/** The arguments for `sh` that run a tagged template. */
export function shellArguments(script: TemplateStringsArray, values: readonly ShellValue[]): string[] {
  const words = values.map((value) => [value].flat().map(String));
  const names = words.flat().map((_, index) => `_forkless_${index}`);
  const prelude = names.map((name, index) => `${name}=\${${index + 1}};`).join(" ");
  let next = 0;
  const body = script.map((part, index) => part + (words[index] ?? []).map(() => `"\${${names[next++]}}"`).join(" "));
  return ["-c", `${prelude}set --;${body.join("")}`, "sh", ...words.flat()];
}
