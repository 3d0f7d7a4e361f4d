// Anyone can write the section that marks a binary as prepared, so one from a file is not taken at its word.
import { GIVES_I32 } from "./adapt.js";
import { refuse } from "./binary.js";
import * as op from "./code.js";
import { Confinement } from "./confine.js";
import { type Finishing, ModuleEditor, RUNTIME } from "./editor.js";
import { Fuel } from "./fuel.js";
import { checkKernelImport, describeModule, type Manifest } from "./manifest.js";
import type { ParsedModule } from "./module.js";

export interface GuardOptions extends Finishing {
  /** Whether to add a second set of fuel checks, which ends a guest that never gives up the thread. */
  readonly watchdog: boolean;
}

export async function guard(
  module: ParsedModule,
  claimed: Manifest,
  options: GuardOptions,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; manifest: Manifest }> {
  const { initialPages } = describeModule(module);
  for (const entry of module.imports) {
    checkKernelImport(entry);
    const isHook = entry.module === RUNTIME && !/^(load|store)_/.test(entry.name);
    if (isHook && entry.type.parameters.some((type) => type !== op.I32)) refuse(`it imports ${entry.name} wrongly`);
  }
  if (module.start !== undefined) refuse("it claims to be prepared, but has a start function");

  const editor = new ModuleEditor(module, options.watchdog ? { overdue: GIVES_I32 } : {});
  editor.keepFunctionExports();
  const stopIfOverdue = op.sequence(op.call(editor.runtimeFunction("overdue")), op.when(op.UNREACHABLE));
  const confinement = new Confinement(editor, options.watchdog ? new Fuel(editor, stopIfOverdue) : undefined);
  const { bytes, tableEntries } = await confinement.apply(options);
  return { bytes, manifest: { ...claimed, initialPages, tableEntries } };
}
