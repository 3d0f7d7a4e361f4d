// The code that stands between a guest and its imports. Every way of waiting goes through one import, `park`, so an
// engine has only that to suspend, and a call that does not block costs no more than a plain one.
import { DIE, ERRNO_MASK, PARK, RETRY, SIGNAL } from "../../abi/protocol.js";
import { findCall } from "../../abi/table.js";
import * as op from "./code.js";
import type { ModuleEditor } from "./editor.js";
import type { FunctionImport } from "./module.js";

/** The export through which a native guest runs its signal handlers. */
export const SIGNAL_EXPORT = "forkless_signal";

/** Wraps each import. Returns the function that acts on the flags of protocol.ts. */
export function addGlue(editor: ModuleEditor): number {
  const handlers = editor.module.exportedFunction(SIGNAL_EXPORT);
  const settle = editor.addFunction(
    { parameters: [op.I32], results: [] },
    op.sequence(
      ifFlag(0, PARK, op.sequence(op.call(editor.runtimeFunction("park")), op.set(0))),
      ifFlag(0, DIE, [op.UNREACHABLE]),
      handlers === undefined ? [] : ifFlag(0, SIGNAL, op.call(editor.renumber(handlers))),
    ),
  );
  for (const [index, entry] of editor.module.imports.entries()) {
    editor.redirect(index, editor.addFunction(entry.type, wrapper(editor, index, entry, settle), 1));
  }
  return settle;
}

function wrapper(editor: ModuleEditor, index: number, { module, name, type }: FunctionImport, settle: number): op.Code {
  const kernelCall = findCall(module, name);
  const attempt = op.sequence(...type.parameters.map((_, local) => op.get(local)), op.call(index));
  if (kernelCall?.ends === "traps") return op.sequence(attempt, op.UNREACHABLE);
  if (kernelCall?.ends === "parks") return op.sequence(attempt, op.constant(PARK), op.call(settle), op.UNREACHABLE);

  const flags = type.parameters.length;
  const obey = op.sequence(op.get(flags), op.call(settle), op.get(flags), op.constant(RETRY), op.I32_AND, op.REPEAT_IF);
  if (!kernelCall) {
    // A function of the embedder's has results of its own, so its flags come from a second call.
    const outcome = op.sequence(op.call(editor.runtimeFunction("outcome")), op.set(flags));
    return op.sequence(op.loop(attempt, outcome, obey, op.RETURN), op.UNREACHABLE);
  }
  const returnIfPlain = op.sequence(
    op.tee(flags),
    op.constant(ERRNO_MASK),
    op.I32_LE_U,
    op.when(op.get(flags), op.RETURN),
  );
  return op.sequence(op.loop(attempt, returnIfPlain, obey), op.get(flags), op.constant(ERRNO_MASK), op.I32_AND);
}

function ifFlag(local: number, flag: number, code: op.Code): op.Code {
  return op.sequence(op.get(local), op.constant(flag), op.I32_AND, op.when(code));
}
