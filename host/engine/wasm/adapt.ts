// The rewrite that fits a stock module to the board. It runs at load time, or as the first step of `forkless prepare`.
import { isKernelModule } from "../../abi/table.js";
import { refuse } from "./binary.js";
import * as op from "./code.js";
import { Confinement } from "./confine.js";
import { type Finishing, ModuleEditor, RUNTIME } from "./editor.js";
import { Fuel } from "./fuel.js";
import { addGlue, SIGNAL_EXPORT } from "./glue.js";
import { checkKernelImport, describeModule, type Manifest } from "./manifest.js";
import { FUNCTION, type FunctionType, type ParsedModule } from "./module.js";

export const COMMAND_EXPORT = "_start";
export const REACTOR_EXPORT = "_initialize";

export const GIVES_I32: FunctionType = { parameters: [], results: [op.I32] };
const PROCEDURE: FunctionType = { parameters: [], results: [] };

export interface AdaptOptions extends Finishing {
  /** Whether to add fuel checks, which code on a thread of its own can do without. */
  readonly fuel: boolean;
  /** Functions that get no checks even so. */
  readonly unchecked?: ReadonlySet<number>;
}

export interface Adapted {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly manifest: Manifest;
  readonly features: ReadonlySet<string>;
}

export async function adapt(module: ParsedModule, options: AdaptOptions): Promise<Adapted> {
  const description = describeModule(module);
  for (const entry of module.imports) {
    if (entry.module === RUNTIME)
      refuse(`it imports from ${RUNTIME}, but has lost the section that marks it as prepared`);
    checkKernelImport(entry);
  }
  const hasForeignImports = module.imports.some((entry) => !isKernelModule(entry.module));
  const editor = new ModuleEditor(module, {
    park: GIVES_I32,
    size: GIVES_I32,
    grow: { parameters: [op.I32], results: [op.I32] },
    ...(options.fuel ? { checkpoint: GIVES_I32 } : {}),
    ...(hasForeignImports ? { outcome: GIVES_I32 } : {}),
  });
  const settle = addGlue(editor);
  exportEntryPoints(editor);
  const checkpoint = op.sequence(op.call(editor.runtimeFunction("checkpoint")), op.call(settle));
  const confinement = new Confinement(
    editor,
    options.fuel ? new Fuel(editor, checkpoint, options.unchecked) : undefined,
  );
  const { bytes, tableEntries } = await confinement.apply(options);
  return { bytes, manifest: { ...description, tableEntries }, features: confinement.features };
}

/** A start function would run during instantiation, where it could not block. It goes in front of the entry point. */
function exportEntryPoints(editor: ModuleEditor): void {
  const { module } = editor;
  const entryPoints = [COMMAND_EXPORT, REACTOR_EXPORT];
  // Some programs export asyncify_* for their own use, and Asyncify adds exports by the same names.
  editor.keepFunctionExports(
    (name) => ![...entryPoints, SIGNAL_EXPORT].includes(name) && !name.startsWith("asyncify_"),
  );
  for (const name of entryPoints) {
    const entry = module.exportedFunction(name);
    if (entry === undefined) continue;
    const { parameters, results } = module.typeOf(entry);
    if (parameters.length + results.length > 0) refuse(`its ${name} takes arguments or returns a value`);
    const steps = module.start === undefined ? [entry] : [module.start, entry];
    const index = editor.addFunction(PROCEDURE, op.sequence(...steps.map((step) => op.call(editor.renumber(step)))));
    editor.exports.push({ name, kind: FUNCTION, index });
  }
}
