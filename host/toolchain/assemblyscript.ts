// From AssemblyScript source to a prepared binary.

import { readFile } from "node:fs/promises";
import { relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { COMMAND_EXPORT, REACTOR_EXPORT } from "../engine/wasm/adapt.js";
import { mergeDataSegments } from "./merge-data.js";
import { needing, PACKAGE_ROOT } from "./optional.js";
import { prepare } from "./prepare.js";

export interface BuildOptions {
  /** Makes a module for `board.load`, whose exports the host calls. */
  readonly reactor?: boolean;
  /** Keeps function names, and optimises less. */
  readonly debug?: boolean;
  /** The entry file's text, if it is not to be read from disk. */
  readonly source?: string;
}

export const LIBRARY = fileURLToPath(new URL("assembly", PACKAGE_ROOT));
const STANDARD_LIBRARY_OVERRIDES = ["bindings/dom.ts"];
/** The garbage collector, and what it calls. A handler that allocated in the middle of these would corrupt the heap. */
const UNINTERRUPTIBLE = /^~lib\/rt\/|__visit|~visit|\/runtime\/hooks\/(abort|append)|\/io\/utf8\/encodeUnits$/;

export async function buildAssemblyScript(file: string, options: BuildOptions = {}): Promise<Uint8Array> {
  const { default: asc } = await needing("assemblyscript", import("assemblyscript/asc"));
  repairReplaceAll(asc.libraryFiles);
  const entry = relative(".", file).split(sep).join("/");
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([entry, ...compilerFlags(options)], {
    listFiles: () => STANDARD_LIBRARY_OVERRIDES,
    readFile: async (name, base) => {
      const path = resolve(base, name);
      if (options.source !== undefined && path === resolve(file)) return options.source;
      return readSource(path);
    },
    writeFile: (_name, contents) => {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw new Error(`cannot build ${file}: ${error?.message}\n${stderr.toString()}`.trimEnd());
  return prepare(mergeDataSegments(binary), { keepNames: options.debug ?? false, uninterruptible: UNINTERRUPTIBLE });
}

/** The standard library's replaceAll doubles its buffer only once, so a long replacement overruns it. */
function repairReplaceAll(library: Record<string, string>): void {
  const isTooSmall = "(offset + chunk + replaceLen > outSize)";
  library.string = `${library.string}`.replace(`if ${isTooSmall}`, `while ${isTooSmall}`);
}

function compilerFlags({ reactor, debug }: BuildOptions): string[] {
  const hooks = {
    abort: "hooks/abortProcess",
    trace: "hooks/traceValues",
    seed: "hooks/randomSeed",
    process: "process/Process",
  };
  return [
    START_UP,
    ...["--config", resolve(LIBRARY, "../asconfig.json"), "--target", debug ? "debug" : "release"],
    ...["--lib", resolve(LIBRARY, "std"), "--outFile", "guest.wasm"],
    ...["--exportStart", reactor ? REACTOR_EXPORT : COMMAND_EXPORT],
    ...Object.entries(hooks).flatMap(([name, hook]) => ["--use", `${name}=~lib/forkless/runtime/${hook}`]),
  ];
}

/** A second entry file. It exists only here, since an entry's path would give the library a second identity. */
const START_UP = "forkless-start-up.ts";
const START_UP_SOURCE = 'export { forkless_signal } from "forkless/runtime/start-up";';

/** The compiler looks for "forkless" in its library folder, and is given the one that came with this package. */
async function readSource(path: string): Promise<string | null> {
  if (path === resolve(START_UP)) return START_UP_SOURCE;
  const actual = path.replace(resolve(LIBRARY, "std/forkless") + sep, LIBRARY + sep);
  try {
    return (await readFile(actual, "utf8")).replace(/^\ufeff/, "");
  } catch {
    return null;
  }
}
