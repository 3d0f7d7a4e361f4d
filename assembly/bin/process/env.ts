import { chdir, environ, stdout, unsetenv } from "forkless";
import { lineEnd } from "../../lib/characters";
import { dieErrno, dieOfUsage, setFailureStatus } from "../../lib/diagnostics";
import { becomeCommand, OWN_FAILURE } from "../../lib/launch";
import { parseOptions } from "../../lib/options";
import { splitWords } from "../../lib/split-words";

const HELP = `usage: env [-0i] [-u NAME]... [-C FOLDER] [-S TEXT] [NAME=VALUE]... [COMMAND [ARGUMENT...]]
Run COMMAND in a changed environment, or print that environment.

  -i, -, --ignore-environment  start with no variables
  -u, --unset NAME             remove a variable
  -C, --chdir FOLDER           run COMMAND there
  -S, --split-string TEXT      split TEXT into arguments, for a "#!" line; it comes first, or after -i
  -0, --null                   end each printed variable with NUL`;

export function main(args: string[]): i32 {
  setFailureStatus(OWN_FAILURE);
  const options = parseOptions(withSplitString(args), HELP, "+ i,ignore-environment u,unset: C,chdir: 0,null");
  const words = options.operands;
  let next = words.length > 0 && words[0] === "-" ? 1 : 0;
  if (options.has("i") || next > 0) environ().length = 0;
  for (let names = options.values("u"), index = 0; index < names.length; index++) {
    if (unsetenv(names[index]) < 0) dieErrno(`cannot unset '${names[index]}'`);
  }
  while (next < words.length && words[next].includes("=")) assign(words[next++]);

  if (next < words.length) {
    if (options.has("0")) dieOfUsage("-0 cannot be used with a command");
    if (options.has("C") && chdir(options.value("C")) < 0)
      dieErrno(`cannot change directory to '${options.value("C")}'`);
    becomeCommand(words.slice(next));
  }
  if (options.has("C")) dieOfUsage("-C needs a command");
  for (let index = 0; index < environ().length; index++) stdout.writeLine(environ()[index], lineEnd(options.has("0")));
  return 0;
}

/** Replaces -S and its text by the words of that, which may be options themselves. */
function withSplitString(args: string[]): string[] {
  const index = args.length > 1 && args[1] === "-i" ? 2 : 1;
  const spellings = ["-S", "-iS", "--split-string=", "--split-string"];
  for (let which = 0; which < spellings.length && index < args.length; which++) {
    if (!args[index].startsWith(spellings[which])) continue;
    const isApart = args[index] === spellings[which] && !args[index].endsWith("=");
    if (isApart && index + 1 === args.length) dieOfUsage("option '-S' requires an argument");
    const text = isApart ? args[index + 1] : args[index].substring(spellings[which].length);
    const before = args.slice(0, index);
    if (spellings[which] === "-iS") before.push("-i");
    return before.concat(splitWords(text)).concat(args.slice(index + 1 + i32(isApart)));
  }
  return args;
}

/** Unlike setenv, it allows an empty name. */
function assign(assignment: string): void {
  const prefix = assignment.substring(0, assignment.indexOf("=") + 1);
  const variables = environ();
  let index = 0;
  while (index < variables.length && !variables[index].startsWith(prefix)) index++;
  variables[index] = assignment;
}
