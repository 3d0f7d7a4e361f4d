// From a binary to something that an engine can instantiate.
import { isKernelModule } from "../abi/table.js";
import { fail, messageOf } from "../base/errno.js";
import type { Platform } from "./platform.js";
import { adapt } from "./wasm/adapt.js";
import { malformed, refuse } from "./wasm/binary.js";
import { RUNTIME } from "./wasm/editor.js";
import { guard } from "./wasm/guard.js";
import { ENTRY_SECTION, MANIFEST_SECTION, type Manifest, readManifest } from "./wasm/manifest.js";
import { ParsedModule } from "./wasm/module.js";

export const ENGINE_NAMES = ["asyncify", "jspi", "worker"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

export const hasJspi = (): boolean => "Suspending" in WebAssembly && "promising" in WebAssembly;

const TWO_HEADERS = "Cross-Origin-Opener-Policy: same-origin and Cross-Origin-Embedder-Policy: require-corp";

/** A module compiled for one engine. */
export class Executable {
  readonly engine: EngineName;
  readonly module: WebAssembly.Module;
  readonly manifest: Manifest;
  /** The program that its own bytes select. */
  readonly entry: number;
  readonly exports: readonly string[];
  /** The imports that only an embedder could provide. */
  readonly foreignImports: readonly WebAssembly.ModuleImportDescriptor[];
  readonly usesFolders: boolean;
  /** The most memory that it has been seen to use. */
  likelyPages: number;

  constructor(engine: EngineName, module: WebAssembly.Module, manifest: Manifest, entry = 0) {
    this.engine = engine;
    this.module = module;
    this.manifest = manifest;
    this.entry = entry;
    this.exports = WebAssembly.Module.exports(module).map(({ name }) => name);
    const imports = WebAssembly.Module.imports(module);
    this.foreignImports = imports.filter((entry) => entry.module !== RUNTIME && !isKernelModule(entry.module));
    this.usesFolders = imports.some(({ name }) => /^(path_|fd_prestat_|fd_readdir)/.test(name));
    this.likelyPages = manifest.initialPages;
  }
}

export interface Target {
  readonly platform: Platform;
  /** An engine's name, or "auto". */
  readonly engine: string;
  readonly deterministic: boolean;
  readonly workers: { warmUp(): void };
}

/** `trusted` is for the package's own guests, which are known to be as `forkless prepare` made them. */
export async function compileBytes(bytes: Uint8Array, target: Target, trusted: boolean): Promise<Executable> {
  const parsed = new ParsedModule(bytes);
  const section = parsed.custom.get(MANIFEST_SECTION);
  const engine = chooseEngine(section !== undefined, target);
  const shared = engine === "worker";
  if (shared) target.workers.warmUp();
  const options = { shared, pause: () => new Promise<void>((resume) => target.platform.afterHostTurn(resume)) };
  let ready: { bytes: Uint8Array; manifest: Manifest };
  if (!section) ready = await adapt(parsed, { ...options, fuel: !shared });
  else if (trusted && !shared) ready = { bytes, manifest: readManifest(section) };
  else ready = await guard(parsed, readManifest(section), { ...options, watchdog: !shared });
  return new Executable(
    engine,
    await compile(ready.bytes, bytes),
    ready.manifest,
    parsed.custom.get(ENTRY_SECTION)?.[0],
  );
}

/** A compiled module cannot be rewritten, so it has to be a prepared one, and whoever compiled it vouches for it. */
export function adoptModule(module: WebAssembly.Module, target: Target): Executable {
  const section = (name: string): Uint8Array | undefined => {
    const [contents] = WebAssembly.Module.customSections(module, name);
    return contents && new Uint8Array(contents);
  };
  const manifest =
    section(MANIFEST_SECTION) ??
    refuse("a compiled module has to be prepared first; pass its bytes, or use `forkless prepare`");
  const engine = chooseEngine(true, target);
  if (engine === "worker") refuse("the worker engine needs a module's bytes, not a compiled WebAssembly.Module");
  return new Executable(engine, module, readManifest(manifest), section(ENTRY_SECTION)?.[0]);
}

function chooseEngine(prepared: boolean, { engine, platform, deterministic }: Target): EngineName {
  const hasWorkers = platform.startThread !== undefined;
  const choice = engine !== "auto" ? (engine as EngineName) : prepared ? "asyncify" : hasJspi() ? "jspi" : "worker";
  const prepareIt = "run `forkless prepare` on it";
  if (choice === "asyncify" && !prepared) refuse(`the asyncify engine runs only prepared binaries; ${prepareIt}`);
  if (choice === "jspi" && !hasJspi()) refuse("the jspi engine needs a JavaScript runtime with JSPI, such as Node 25");
  if (choice === "worker" && deterministic) {
    refuse(`it would run in a worker, whose timing cannot be repeated; ${prepareIt}, or use a runtime with JSPI`);
  }
  if (choice === "worker" && !hasWorkers) {
    refuse(
      `running it here needs ${engine === "auto" ? "JSPI or " : ""}shared memory; ${prepareIt}, or serve the page with ${TWO_HEADERS}`,
    );
  }
  return choice;
}

async function compile(bytes: Uint8Array, original: Uint8Array): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>);
  } catch (error) {
    if (!(error instanceof WebAssembly.CompileError)) return fail("ENOMEM", messageOf(error));
    // The complaint about the original has the offsets that its author would recognise.
    const cause = await WebAssembly.compile(original as Uint8Array<ArrayBuffer>).then(
      () => error,
      (first: unknown) => first,
    );
    return malformed(messageOf(cause).replace(/^WebAssembly\.\w+\(\): /, ""));
  }
}
