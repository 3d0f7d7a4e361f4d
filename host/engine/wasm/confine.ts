import { malformed, refuse } from "./binary.js";
import type { Additions, Body, Instrumenter } from "./bodies.js";
import * as op from "./code.js";
import type { Finishing, ModuleEditor } from "./editor.js";
import { type Fuel, TABLE_GROW } from "./fuel.js";
import type { Instructions } from "./instructions.js";

const MOST_TABLE_ENTRIES = 1 << 20;
/** How far a table that sets itself no smaller bound can grow. */
const TABLE_HEADROOM = 1 << 14;
const REFERENCE_TYPES = [0x70, 0x6f, 0x69];
const FEATURES: Readonly<Record<number, string>> = {
  6: "exceptions",
  8: "exceptions",
  31: "exceptions",
  [op.RETURN_CALL]: "tail calls",
  [op.RETURN_CALL_INDIRECT]: "tail calls",
};

/** Keeps a module within the board's limits: its memory grows only through the host, and its tables only so far. */
export class Confinement implements Instrumenter {
  /** Those that Asyncify cannot handle. */
  readonly features = new Set<string>();
  private readonly editor: ModuleEditor;
  private readonly fuel: Fuel | undefined;
  private growsTables = false;

  constructor(editor: ModuleEditor, fuel: Fuel | undefined) {
    this.editor = editor;
    this.fuel = fuel;
    editor.tables = editor.tables.map(({ type, initial, maximum = Infinity }) => {
      if (initial > MOST_TABLE_ENTRIES)
        refuse(`it has a table of ${initial} entries, and the most is ${MOST_TABLE_ENTRIES}`);
      return { type, initial, maximum: Math.min(maximum, initial + TABLE_HEADROOM) };
    });
  }

  async apply(options: Finishing): Promise<{ bytes: Uint8Array<ArrayBuffer>; tableEntries: number }> {
    const bytes = await this.editor.finish(this, options);
    const sizes = this.editor.tables.map((table) => (this.growsTables ? Number(table.maximum) : table.initial));
    return { bytes, tableEntries: sizes.reduce((sum, size) => sum + size, 0) };
  }

  begin(body: Body): void {
    const types = [...this.editor.module.typeOf(body.index).parameters, ...body.localTypes];
    if (types.some((type) => REFERENCE_TYPES.includes(type))) this.features.add("reference types");
    this.fuel?.begin(body);
  }

  visit(instruction: Instructions): op.Code | undefined {
    const { opcode } = instruction;
    if (opcode === op.MEMORY_SIZE || opcode === op.MEMORY_GROW) {
      const hook = this.editor.runtimeFunction(opcode === op.MEMORY_SIZE ? "size" : "grow");
      if (instruction.index !== 0) malformed("there is no second memory");
      return hook >= 0 ? op.call(hook) : refuse("it claims to be prepared, but manages its own memory");
    }
    if (opcode === TABLE_GROW) this.growsTables = true;
    const feature = opcode === op.CALL ? undefined : FEATURES[opcode];
    if (feature) this.features.add(feature);
    return this.fuel?.visit(instruction);
  }

  end(): Additions {
    return this.fuel?.end() ?? { i32Locals: 0, prologue: [] };
  }
}
