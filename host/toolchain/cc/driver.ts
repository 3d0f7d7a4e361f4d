// `forkless cc`: clang, with libc/ in front of wasi-libc, and `prepare` after the linker.

import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Failure, messageOf } from "../../base/errno.js";
import { ParsedModule, SECTION } from "../../engine/wasm/module.js";
import { prepare } from "../prepare.js";
import { type CommandLine, parseCommandLine } from "./arguments.js";
import { type Clang, findClang } from "./clang.js";
import { compiledLibrary, HEADER_OPTIONS } from "./library.js";
import { lower } from "./lower.js";
import { definedNames, hideSymbols } from "./symbols.js";

/** With the stack at the bottom of memory, overflowing it traps, and does not overwrite the program's data. */
const STACK = ["-Wl,--stack-first", `-Wl,-z,stack-size=${1 << 20}`];
const USUAL_MAIN = "__main_argc_argv";
/** The options that matter to the link. With -O, clang would run any wasm-opt that it finds, and lose the names. */
const AFFECTS_LINK = /^(-v|-flto.*|--sysroot=.*|-fuse-ld=.*)$/;
const ALLOCATOR = /^(dl(malloc|free|realloc|calloc|posix_memalign)|(prepend_alloc|dispose_chunk|internal_memalign))$/;
const LONG_DOUBLE_FORMAT = /%[-+ #'*$.\d]*L[aefg]/i;

/** Makes the output from the linker's inputs. */
type Finish = (clang: Clang, line: CommandLine, inputs: readonly string[], folder: string) => Promise<void>;

/** Clang has said why. */
class ClangFailed extends Error {
  constructor(readonly status: number) {
    super(`clang exited with ${status}`);
  }
}

/** Returns the exit status. */
export function runCc(args: readonly string[]): Promise<number> {
  return build(parseCommandLine(args), HEADER_OPTIONS, async (clang, line, inputs, folder) => {
    writeExecutable(line.output, await prepareLinked(await link(clang, line, inputs, folder), line));
  });
}

/** The same for a stock WASI binary, which has nothing of libc/ and is not prepared. */
export function runStockCc(args: readonly string[]): Promise<number> {
  return build(parseCommandLine(args), [], async (clang, line, inputs) => {
    mustRun(clang, [...STACK, ...inputs, "-o", line.output]);
  });
}

async function build(line: CommandLine, headers: readonly string[], finish: Finish): Promise<number> {
  const clang = await findClang();
  if (!line.links) return clang.run([...line.all, ...(line.inputs.length > 0 ? headers : [])]);
  const folder = mkdtempSync(join(tmpdir(), "forkless-cc-"));
  try {
    await finish(clang, line, compileSources(clang, line, headers, folder), folder);
    return 0;
  } catch (error) {
    if (error instanceof ClangFailed) return error.status;
    throw error;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function mustRun(clang: Clang, args: readonly string[]): void {
  const status = clang.run(args);
  if (status !== 0) throw new ClangFailed(status);
}

/** Returns the linker's inputs, with an object in the place of each source. */
function compileSources(clang: Clang, line: CommandLine, headers: readonly string[], folder: string): string[] {
  return line.inputs.flatMap(({ words, isSource }, index) => {
    if (!isSource) return words;
    const object = join(folder, `${index}-${basename(words.at(-1) as string)}.o`);
    const options = [...dependencyOptions(line), ...line.options, ...headers, "-Qunused-arguments"];
    mustRun(clang, [...options, "-c", ...words, "-o", object]);
    return object;
  });
}

/** -MD names its file and its target after the output, which must not be the temporary object. */
function dependencyOptions({ options, output }: CommandLine): string[] {
  const has = (pattern: RegExp): boolean => options.some((option) => pattern.test(option));
  if (!has(/^-MM?D$/)) return [];
  return ["-MF", `${output.replace(/\.[^./]*$/, "")}.d`, ...(has(/^-M[TQ]/) ? [] : ["-MQ", output])];
}

async function link(clang: Clang, line: CommandLine, inputs: readonly string[], folder: string): Promise<Uint8Array> {
  const library = await libraryFor(clang, new Set(filesAmong(inputs).flatMap(namesIn)), folder);
  const output = join(folder, "linked.wasm");
  // An early -lc would bring in what libc/ replaces.
  const own = inputs.filter((word) => word !== "-lc");
  const options = line.options.filter((option) => AFFECTS_LINK.test(option));
  const linkWith = (...more: string[]): Uint8Array => {
    mustRun(clang, [...options, ...STACK, ...own, ...library, ...more, "-o", output]);
    return readFileSync(output);
  };
  const linked = linkWith();
  return convertsLongDouble(new ParsedModule(linked)) ? linkWith("-lc-printscan-long-double") : linked;
}

/** The objects of libc/, fitted to a program that defines `names`. */
async function libraryFor(clang: Clang, names: ReadonlySet<string>, folder: string): Promise<string[]> {
  const { object, otherMain } = await compiledLibrary(clang);
  const bytes = readFileSync(object);
  hideSymbols(bytes, names);
  const fitted = join(folder, "forkless-libc.o");
  writeFileSync(fitted, bytes);
  return names.has(USUAL_MAIN) ? [fitted] : [fitted, otherMain];
}

/** The objects and archives that the linker will be offered. */
function filesAmong(inputs: readonly string[]): string[] {
  const valuesOf = (option: string): string[] =>
    inputs.flatMap((word, index) => (word.startsWith(option) ? word.slice(2) || (inputs[index + 1] ?? "") : []));
  const folders = valuesOf("-L");
  const archives = valuesOf("-l").flatMap((name) => folders.map((folder) => join(folder, `lib${name}.a`)));
  return [...inputs, ...archives].filter((path) => existsSync(path) && statSync(path).isFile());
}

function namesIn(path: string): string[] {
  try {
    return definedNames(readFileSync(path));
  } catch (error) {
    throw new Error(`cc: cannot read ${path}: ${reasonOf(error)}`);
  }
}

/** wasi-libc's usual printf, scanf and strtold abort on a long double. The full ones are larger and slower. */
function convertsLongDouble(module: ParsedModule): boolean {
  const data = Buffer.from(module.reader(SECTION.data)?.bytes ?? []).toString("latin1");
  return LONG_DOUBLE_FORMAT.test(data) || module.functionNames().some(([, name]) => /^(str|wcs)told$/.test(name));
}

async function prepareLinked(linked: Uint8Array, { output, keepNames }: CommandLine): Promise<Uint8Array> {
  try {
    return await prepare(linked, { keepNames, uninterruptible: ALLOCATOR, rewrite: lower });
  } catch (error) {
    throw new Error(`cc: cannot prepare ${output}: ${reasonOf(error)}`);
  }
}

/** As a linker does, it replaces an old file, whose mode might not let it run. */
function writeExecutable(path: string, binary: Uint8Array): void {
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) rmSync(path);
  writeFileSync(path, binary, { mode: 0o777 });
}

function reasonOf(error: unknown): string {
  return error instanceof Failure ? error.reason : messageOf(error);
}
