// What the board has to know of a module before it runs. A prepared binary carries it in a custom section.
import type { Dialect } from "../../abi/guest.js";
import { findCall, isKernelModule } from "../../abi/table.js";
import { decodeUtf8, encodeUtf8 } from "../../base/bytes.js";
import { malformed, refuse } from "./binary.js";
import { I32, I64 } from "./code.js";
import { customSection, MAX_PAGES } from "./editor.js";
import { SIGNAL_EXPORT } from "./glue.js";
import type { FunctionImport, ParsedModule } from "./module.js";

export const MANIFEST_SECTION = "forkless";
/** Holds one byte: which program to run, of a binary that has several. */
export const ENTRY_SECTION = "forkless.entry";
const FORMAT_VERSION = 1;
const DIALECTS: readonly unknown[] = ["native", "wasi", "go", "unstable"] satisfies Dialect[];

export interface Manifest {
  readonly dialect: Dialect;
  readonly initialPages: number;
  readonly maximumPages: number;
  /** The most that its tables can come to hold. */
  readonly tableEntries: number;
}

export function describeModule(module: ParsedModule): Omit<Manifest, "tableEntries"> {
  if (module.memories.length > 1) refuse("it has more than one memory, which is not supported");
  const { initial, maximum = MAX_PAGES } = module.memories[0] ?? { initial: 0, maximum: 0 };
  if (initial > maximum || maximum > MAX_PAGES) malformed("the bounds of its memory are out of range");
  return { dialect: dialectOf(module), initialPages: initial, maximumPages: maximum };
}

function dialectOf(module: ParsedModule): Dialect {
  if (module.exportedFunction(SIGNAL_EXPORT) !== undefined) return "native";
  if (module.custom.has("go:buildid") || module.custom.has("go.buildid")) return "go";
  return module.imports.some((entry) => entry.module === "wasi_unstable") ? "unstable" : "wasi";
}

export function manifestSection(manifest: Manifest): Uint8Array {
  return customSection(MANIFEST_SECTION, encodeUtf8(JSON.stringify({ version: FORMAT_VERSION, ...manifest })));
}

export function readManifest(section: Uint8Array): Manifest {
  let fields: Partial<Manifest & { version: unknown }>;
  try {
    fields = { ...JSON.parse(decodeUtf8(section)) };
  } catch {
    return malformed(`its "${MANIFEST_SECTION}" section is not JSON`);
  }
  const { version, dialect, initialPages, maximumPages, tableEntries } = fields;
  if (version !== FORMAT_VERSION)
    refuse(`it was prepared in format ${version}, and this release reads ${FORMAT_VERSION}; upgrade forkless`);
  const counts = [initialPages, maximumPages, tableEntries];
  if (!DIALECTS.includes(dialect) || !counts.every((count) => Number.isInteger(count) && Number(count) >= 0)) {
    malformed(`its "${MANIFEST_SECTION}" section is damaged`);
  }
  return { dialect, initialPages, maximumPages, tableEntries } as Manifest;
}

/** Refuses an import from one of the kernel's modules that the kernel lacks, or has with another type. */
export function checkKernelImport({ module, name, type }: FunctionImport): void {
  if (module === "wasi" && name === "thread-spawn") refuse("it is built for threads, which the board does not have");
  if (!isKernelModule(module)) return;
  const call = findCall(module, name) ?? refuse(`it imports ${module}.${name}, which the board does not provide`);
  const parameters = call.parameters.map(({ kind }) => (kind === "i64" ? I64 : I32));
  if (`${type.parameters}>${type.results}` !== `${parameters}>${call.ends ? "" : I32}`) {
    refuse(`it imports ${module}.${name} with the wrong signature`);
  }
}
