// Asyncify keeps an unwound stack in a second memory, which Node 20 does not allow. This replaces each access to that
// memory with a call to the engine's stack store.

import { STACK_ACCESSORS } from "../engine/stack-store.js";
import type { Instrumenter } from "../engine/wasm/bodies.js";
import * as op from "../engine/wasm/code.js";
import { ModuleEditor } from "../engine/wasm/editor.js";
import type { Instructions } from "../engine/wasm/instructions.js";
import type { ParsedModule } from "../engine/wasm/module.js";

type Accessor = (typeof STACK_ACCESSORS)[number];

export async function lowerStackAccesses(module: ParsedModule, keepNames: boolean): Promise<Uint8Array> {
  // Each import makes every spawn slower, so a first pass finds those that are needed.
  const used = new Set<Accessor>();
  await new ModuleEditor(module, {}).finish(
    replacingAccesses((accessor) => void used.add(accessor)),
    {},
  );
  const editor = new ModuleEditor(module, Object.fromEntries([...used].map(({ name, type }) => [name, type])));
  editor.keepFunctionExports();
  const callAccessor = ({ name }: Accessor, offset: number): op.Code => {
    return op.sequence(op.constant(offset), op.call(editor.runtimeFunction(name)));
  };
  return editor.finish(replacingAccesses(callAccessor), { keepNames });
}

function replacingAccesses(replace: (accessor: Accessor, offset: number) => op.Code | undefined): Instrumenter {
  return {
    begin() {},
    visit({ opcode, memory, index }: Instructions) {
      if (memory === 0) return undefined;
      const accessor = STACK_ACCESSORS.find((candidate) => candidate.opcode === opcode);
      if (!accessor) throw new Error(`Asyncify used the opcode 0x${opcode.toString(16)} on its stack`);
      return replace(accessor, index);
    },
    end: () => ({ i32Locals: 0, prologue: [] }),
  };
}
