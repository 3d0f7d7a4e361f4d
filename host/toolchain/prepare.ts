// Making a *prepared* binary: one with fuel checks and Asyncify, which runs anywhere on the kernel's own thread.

import type Binaryen from "binaryen";
import { concatBytes } from "../base/bytes.js";
import { STATE_EXPORT } from "../engine/asyncify.js";
import { adapt } from "../engine/wasm/adapt.js";
import { refuse } from "../engine/wasm/binary.js";
import { RUNTIME } from "../engine/wasm/editor.js";
import { MANIFEST_SECTION, manifestSection } from "../engine/wasm/manifest.js";
import { ParsedModule } from "../engine/wasm/module.js";
import { briefFunctions } from "./brief-functions.js";
import { lowerStackAccesses } from "./lower-stack.js";
import { needing } from "./optional.js";

export interface PrepareOptions {
  readonly keepNames?: boolean;
  /** Matches the names of functions that a signal handler must never interrupt, such as an allocator's. */
  readonly uninterruptible?: RegExp;
  /** Edits the module once it has its glue and fuel checks, and before Asyncify. It is given the functions' names. */
  readonly rewrite?: (adapted: ParsedModule) => Uint8Array;
}

const ASYNCIFY_EXPORTS = ["start_unwind", "stop_unwind", "start_rewind", "stop_rewind", "get_state"];

/**
 * None of these inlines, which would move the rare path of a fuel check into every loop. Nor does any remove what is
 * unused: that can be the guest's memory, and Asyncify's would then take its place.
 */
const CLEAN_UP = [
  ...["dce", "remove-unused-brs", "remove-unused-names", "optimize-instructions", "precompute", "simplify-locals"],
  ...["vacuum", "reorder-locals", "coalesce-locals", "merge-blocks", "remove-unused-brs", "optimize-instructions"],
  ...["simplify-globals", "vacuum"],
];

export async function prepare(bytes: Uint8Array, options: PrepareOptions = {}): Promise<Uint8Array> {
  const { keepNames = false, uninterruptible, rewrite } = options;
  const original = new ParsedModule(bytes);
  if (original.custom.has(MANIFEST_SECTION)) return bytes;
  const exempt = uninterruptible ? original.functionNames().filter(([, name]) => uninterruptible.test(name)) : [];
  const unchecked = new Set([...exempt.map(([index]) => index), ...(await briefFunctions(original))]);
  const adapted = await adapt(original, { fuel: true, unchecked, keepNames: keepNames || rewrite !== undefined });
  if (adapted.features.size > 0) {
    const features = [...adapted.features].join(" and ");
    refuse(`it uses ${features}, which Asyncify cannot handle; it runs unprepared, under jspi or worker`);
  }
  if (!WebAssembly.validate(adapted.bytes)) await WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>);
  const { default: binaryen } = await needing("binaryen", import("binaryen"));
  const edited = rewrite?.(new ParsedModule(adapted.bytes)) ?? adapted.bytes;
  const unwindable = new ParsedModule(asyncify(binaryen, edited, keepNames));
  return concatBytes([await lowerStackAccesses(unwindable, keepNames), manifestSection(adapted.manifest)]);
}

function asyncify(binaryen: typeof Binaryen, bytes: Uint8Array, keepNames: boolean): Uint8Array {
  const module = binaryen.readBinary(bytes);
  try {
    module.setFeatures(supportedFeatures(binaryen));
    binaryen.setOptimizeLevel(2);
    binaryen.setShrinkLevel(0);
    binaryen.setDebugInfo(keepNames);
    binaryen.setPassArgument("asyncify-imports", `${RUNTIME}.park`);
    binaryen.setPassArgument("asyncify-in-secondary-memory", "1");
    module.runPasses(["asyncify"]);
    for (const name of ASYNCIFY_EXPORTS) {
      module.removeExport(`asyncify_${name}`);
      module.removeFunction(`asyncify_${name}`);
    }
    const setState = module.global.set("__asyncify_state", module.local.get(0, binaryen.i32));
    module.addFunction(STATE_EXPORT, binaryen.i32, binaryen.none, [], setState);
    module.addFunctionExport(STATE_EXPORT, STATE_EXPORT);
    module.runPasses(CLEAN_UP);
    return module.emitBinary();
  } finally {
    binaryen.clearPassArguments();
    module.dispose();
  }
}

/** Not all of them, or binaryen would write encodings that Node 20 cannot read. */
function supportedFeatures({ Features }: typeof Binaryen): Binaryen.Features {
  const scalar = Features.MutableGlobals | Features.NontrappingFPToInt | Features.SignExt | Features.ExtendedConst;
  const memory = Features.BulkMemory | Features.BulkMemoryOpt | Features.MultiMemory | Features.Atomics;
  return scalar | memory | Features.SIMD128 | Features.RelaxedSIMD | Features.Multivalue | Features.ReferenceTypes;
}
