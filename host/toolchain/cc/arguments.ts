// Sorting the arguments of `cc` into those for the compiler and those for the linker.

export interface Input {
  /** A file, "-" for stdin, or an option whose place among the files matters. */
  readonly words: readonly string[];
  readonly isSource: boolean;
}

export interface CommandLine {
  /** False if it stops short of linking, or has nothing to link. */
  readonly links: boolean;
  /** Every argument that means something on the board, in order. */
  readonly all: readonly string[];
  /** Those that are neither inputs nor the output. */
  readonly options: readonly string[];
  readonly inputs: readonly Input[];
  readonly output: string;
  readonly keepNames: boolean;
}

const TAKES_VALUE = new Set([
  ...["-o", "-x", "-I", "-D", "-U", "-L", "-l", "-u", "-z", "-B", "-MF", "-MT", "-MQ", "-MJ", "-include", "-imacros"],
  ...["-isystem", "-iquote", "-idirafter", "-isysroot", "--sysroot", "-target", "--param", "-mllvm"],
  ...["-Xlinker", "-Xclang", "-Xpreprocessor", "-Xassembler"],
]);
const STOPS_EARLY = /^(-[cSE]|-MM?|-fsyntax-only|-###)$/;
const FOR_LINKER = /^(-[lLuz]|-Wl,|-Xlinker$|-nostdlib$|-nostartfiles$|-nodefaultlibs$)/;
const SOURCE = /^-$|\.([cisS]|cc|cpp|cxx)$/;
const DEBUGS = /^-g(?!0$|no-)/;
/** A guest is one static executable with one thread. Names are stripped later, once `prepare` has used them. */
const MEANINGLESS =
  /^(-f(no-)?(pic|pie|PIC|PIE)|-(no-)?pie|-pthread|-rdynamic|-s|-Wl,(-s|--strip-all|-E|--(no-)?as-needed))$/;

export function parseCommandLine(args: readonly string[]): CommandLine {
  const groups = groupWithValues(args).filter(([first]) => !MEANINGLESS.test(first));
  const options: string[] = [];
  const inputs: Input[] = [];
  let output = "a.out";
  let language = "none";
  for (const words of groups) {
    const [first] = words;
    const value = words[1] ?? first.slice(2);
    if (first === "-shared") throw new Error("cc: the board has no shared libraries; make an archive with ar instead");
    if (first.startsWith("-o")) output = value;
    else if (first.startsWith("-x")) language = value;
    else if (FOR_LINKER.test(first) && first !== "-undef") inputs.push({ words, isSource: false });
    else if (isOption(first)) options.push(...words);
    else if (language !== "none") inputs.push({ words: ["-x", language, first], isSource: true });
    else inputs.push({ words, isSource: SOURCE.test(first) });
  }
  const hasFiles = groups.some(([first]) => !isOption(first) || first.startsWith("-l"));
  const links = hasFiles && !options.some((option) => STOPS_EARLY.test(option));
  return { links, all: groups.flat(), options, inputs, output, keepNames: options.some((word) => DEBUGS.test(word)) };
}

function isOption(word: string): boolean {
  return word.startsWith("-") && word !== "-";
}

function groupWithValues(args: readonly string[]): [option: string, ...value: string[]][] {
  const groups: [string, ...string[]][] = [];
  for (let at = 0; at < args.length; at++) {
    const word = args[at] as string;
    if (!TAKES_VALUE.has(word)) groups.push([word]);
    else if (++at < args.length) groups.push([word, args[at] as string]);
    else throw new Error(`cc: ${word} needs a value`);
  }
  return groups;
}
