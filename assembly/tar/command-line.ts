import { chdir } from "forkless";
import { lineEnd } from "../lib/characters";
import { dieErrno, exitStatus, finish } from "../lib/diagnostics";
import { quote } from "../lib/files/quoting";
import { Inputs } from "../lib/inputs";
import { Options, parseOptions } from "../lib/options";

/** The name that an operand has among the options. */
export const OPERAND = "operand";

const OPTIONS = `+ c,create x,extract,get t,list f,file: C,directory: v,verbose O,to-stdout p,preserve-permissions,same-permissions \
no-same-permissions same-owner no-same-owner,o T,files-from: X,exclude-from: null exclude: exclude-vcs wildcards no-wildcards \
strip-components: transform,xform: show-transformed-names P,absolute-names h,dereference k,keep-old-files skip-old-files overwrite \
m,touch no-recursion one-file-system sort: owner: group: numeric-owner mode: mtime: full-time H,format: a,auto-compress \
gzip,z bzip2,j xz,J zstd compress,Z I,use-compress-program:`;
const TAKE_VALUES = "fCTXHI";

/** Operands are kept among the options, since -C bears on those after it. The lists of -T and -X are read in. */
export function parseCommandLine(args: string[], help: string): Options {
  const all = new Options();
  for (let words = withDashes(args); words.length > 1; ) {
    const some = parseOptions(words, help, OPTIONS);
    const rest = some.operands;
    for (let index = 0; index < some.given.length; index++) add(all, some.given[index].name, some.given[index].value);
    const areAllOperands = words[words.length - rest.length - 1] === "--";
    let count = 0;
    while (count < rest.length && (areAllOperands || count === 0 || !rest[count].startsWith("-")))
      add(all, OPERAND, rest[count++]);
    words = [args[0]].concat(rest.slice(count));
  }
  return all;
}

export function changeDirectory(path: string): void {
  if (chdir(path) < 0) dieErrno(`cannot change to ${quote(path)}`);
}

/** From the old style, in which "xfC a b" is "-x -f a -C b". */
function withDashes(args: string[]): string[] {
  if (args.length < 2 || args[1].startsWith("-")) return args;
  const words = [args[0]];
  let next = 2;
  for (let at = 0; at < args[1].length; at++) {
    const letter = args[1].charAt(at);
    words.push(`-${letter}`);
    if (TAKE_VALUES.includes(letter) && next < args.length) words.push(args[next++]);
  }
  return words.concat(args.slice(next));
}

function add(options: Options, name: string, value: string): void {
  options.given.push({ name, value });
  if (name !== "T" && name !== "X") return;
  const delimiter = lineEnd(name === "T" && options.has("null"));
  const inputs = new Inputs([value]);
  for (let input = inputs.next(); input; input = inputs.next()) {
    for (let line = input.readLine(delimiter); line; line = input.readLine(delimiter)) {
      if (line.length > 0) add(options, name === "T" ? OPERAND : "exclude", line.toString());
    }
  }
  if (exitStatus() !== 0) finish(exitStatus());
}
