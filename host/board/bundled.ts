// The shell and utilities that come with the package. Each binary is fetched and compiled when it is first used.
import { concatBytes } from "../base/bytes.js";
import { ask } from "../base/journal.js";
import { compileBytes, type Executable, type Target } from "../engine/executable.js";
import type { Engines, WasmLoader } from "../engine/loader.js";
import { Compilation } from "../engine/module-cache.js";
import { customSection } from "../engine/wasm/editor.js";
import { ENTRY_SECTION } from "../engine/wasm/manifest.js";
import { GeneratedFile } from "../fs/generated-file.js";
import type { MemoryDirectory } from "../fs/memory.js";
import { type BundledBinary, CATALOG } from "../guests/catalog.js";

/** Turns deflated bytes in base64 back into the bytes. */
export type Unpack = (packed: string) => Promise<Uint8Array>;

const PROGRAM = { mode: 0o755, uid: 0, gid: 0 };
const entrySection = (entry: number): Uint8Array => customSection(ENTRY_SECTION, Uint8Array.of(entry));
const ENTRY_SECTION_SIZE = entrySection(0).length;

/** Keeps a promise's value, but not its failure, which may have been the network's. */
function remember<Key, Value>(cache: Map<Key, Promise<Value>>, key: Key, make: () => Promise<Value>): Promise<Value> {
  const known = cache.get(key);
  if (known) return known;
  const made = make();
  cache.set(key, made);
  made.catch(() => cache.delete(key));
  return made;
}

/** Compiled code is all that boards have in common. */
export class BundledPrograms {
  private readonly engines: Engines;
  private readonly unpack: Unpack;
  private readonly bytes = new Map<BundledBinary, Promise<Uint8Array>>();
  private readonly executables = new Map<string, Promise<Executable>>();

  constructor(engines: Engines, unpack: Unpack) {
    this.engines = engines;
    this.unpack = unpack;
  }

  install(bin: MemoryDirectory, loader: WasmLoader): void {
    for (const [number, binary] of CATALOG.entries()) {
      // The board's own, so that a first use takes the same steps whether or not another board came before.
      const compilations = new Map<string, Compilation>();
      const compiled = (target: Target): Executable => {
        const compilation = compilations.get(target.engine) ?? new Compilation(this.compile(binary, number, target));
        compilations.set(target.engine, compilation);
        if (compilation.failure) compilations.delete(target.engine);
        return compilation.result();
      };
      for (const [name, entry] of Object.entries(binary.programs)) {
        // The section that names the entry makes the file a program by itself, so that a copy runs under any name.
        const contents = (): Uint8Array =>
          concatBytes([ask(`fetch ${number}`, () => this.fetch(binary)), entrySection(entry)]);
        const file = bin.add(name, new GeneratedFile(bin.volume, PROGRAM, contents, binary.size + ENTRY_SECTION_SIZE));
        loader.attach(file, (process) => this.engines.command(compiled(this.engines.targetFor(process)), entry));
      }
    }
  }

  private fetch(binary: BundledBinary): Promise<Uint8Array> {
    return remember(this.bytes, binary, async () => this.unpack((await binary.fetch()).default));
  }

  private compile(binary: BundledBinary, number: number, target: Target): Promise<Executable> {
    const key = `${number} ${target.engine === "auto" ? "asyncify" : target.engine}`;
    return remember(this.executables, key, async () => compileBytes(await this.fetch(binary), target, true));
  }
}
