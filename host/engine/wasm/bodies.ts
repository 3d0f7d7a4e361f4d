// Copying code from one module into its edited successor.
import { malformed, type Reader, Writer } from "./binary.js";
import * as op from "./code.js";
import { Instructions, readValueType } from "./instructions.js";
import type { ParsedModule } from "./module.js";

/** The function whose body is being copied. */
export interface Body {
  readonly index: number;
  readonly size: number;
  readonly localTypes: readonly number[];
  /** The number that its first new local gets. */
  readonly firstFreeLocal: number;
}

export interface Additions {
  readonly i32Locals: number;
  readonly prologue: op.Code;
}

/** Changes the instructions of each function as they go by. */
export interface Instrumenter {
  begin(body: Body): void;
  /** Sees all but plain arithmetic, branches, variables and the main memory's loads and stores. May return a replacement. */
  visit(instruction: Instructions): op.Code | undefined;
  end(): Additions;
}

/** The one-byte opcodes that an Instrumenter sees. */
const NOTABLE = new Uint8Array(256);
for (const opcode of [op.LOOP, 0x06, 0x08, 0x1f, op.MEMORY_SIZE, op.MEMORY_GROW, op.REF_FUNC]) NOTABLE[opcode] = 1;
NOTABLE.fill(1, op.CALL, op.RETURN_CALL_INDIRECT + 1);

const MOST_LOCALS = 50_000;

/** Renumbers functions, and checks each index: an invalid module must not reach the locals and globals that are added. */
export class CodeCopier {
  private readonly module: ParsedModule;
  private readonly renumber: (functionIndex: number) => number;
  private readonly head = new Writer();
  private readonly scratch = new Writer(1 << 16);

  constructor(module: ParsedModule, renumber: CodeCopier["renumber"]) {
    this.module = module;
    this.renumber = renumber;
  }

  /** A constant expression, up to and including its `end`. */
  copyExpression(reader: Reader, out: Writer): void {
    const code = new Instructions(reader.bytes);
    code.at = reader.at;
    do {
      if (code.next() === op.REF_FUNC) out.byte(op.REF_FUNC).u32(this.renumber(code.index));
      else out.range(code.bytes, code.start, code.at);
    } while (code.opcode !== op.END);
    reader.at = code.at;
  }

  copyBody(index: number, bytes: Uint8Array, instrumenter: Instrumenter, out: Writer): void {
    const code = new Instructions(bytes);
    let localCount = this.module.typeOf(index).parameters.length;
    const groups = code.list(() => ({ count: code.u32(), type: readValueType(code) }), MOST_LOCALS);
    for (const { count } of groups) localCount += count;
    if (localCount > MOST_LOCALS) malformed(`function ${index} has ${localCount} locals`);

    instrumenter.begin({
      index,
      size: bytes.length,
      localTypes: groups.map(({ type }) => type),
      firstFreeLocal: localCount,
    });
    this.copyInstructions(code, localCount, instrumenter);
    const { i32Locals, prologue } = instrumenter.end();
    if (i32Locals > 0) groups.push({ count: i32Locals, type: op.I32 });
    const { head } = this;
    head.length = 0;
    head.list(groups, ({ count, type }) => head.u32(count).byte(type)).bytes(prologue);
    out.u32(head.length + this.scratch.length);
    out.bytes(head.written).bytes(this.scratch.written);
  }

  private copyInstructions(code: Instructions, localCount: number, instrumenter: Instrumenter): void {
    const { scratch } = this;
    const { bytes } = code;
    const { globalCount } = this.module;
    let copied = code.at;
    scratch.length = 0;
    while (!code.done) {
      const opcode = code.next();
      if (opcode >= op.LOCAL_GET && opcode <= op.GLOBAL_SET) {
        if (code.index >= (opcode < op.GLOBAL_GET ? localCount : globalCount)) malformed("a variable is out of range");
      } else if (opcode > 0xff || NOTABLE[opcode] || code.memory !== 0) {
        const replacement = instrumenter.visit(code);
        if (!replacement && opcode !== op.CALL && opcode !== op.RETURN_CALL && opcode !== op.REF_FUNC) continue;
        scratch.range(bytes, copied, code.start);
        if (replacement) scratch.bytes(replacement);
        else scratch.byte(opcode).u32(this.renumber(code.index));
        copied = code.at;
      }
    }
    scratch.range(bytes, copied, bytes.length);
  }
}
