import type { Additions, Body } from "./bodies.js";
import * as op from "./code.js";
import type { ModuleEditor } from "./editor.js";
import type { Instructions } from "./instructions.js";
import { type LoopCheck, rewriteTightLoop } from "./tight-loop.js";

/** A unit of fuel is about one turn of a small loop, or one call. */
const TANK = 20_000;
/** A function counts its loops' turns in a local, and pays for them this many at a time. */
const TURNS = 512;
/** What a function with loops pays on entry, for the turns that never add up to a payment. */
const LOOP_DEPOSIT = 16;
/** A function this small, with no loop and no call, is too quick to be worth a check. */
const TRIVIAL_SIZE = 256;
/** Copies and fills pay by their length, from this many bytes or entries. */
const LARGE_LENGTH = 2048;

export const TABLE_GROW = op.prefixed(0xfc, 0x0f);
/** memory.init, .copy and .fill, and table.init, .copy, .grow and .fill. The length is the last operand of each. */
const BULK = new Set([0x08, 0x0a, 0x0b, 0x0c, 0x0e, 0x0f, 0x11].map((opcode) => op.prefixed(0xfc, opcode)));
const NO_ADDITIONS: Additions = { i32Locals: 0, prologue: [] };

/** Makes code run `whenEmpty` every so often, whatever it does: loops, recursion and bulk operations all burn fuel. */
export class Fuel {
  private readonly exempt: ReadonlySet<number>;
  private readonly globals: number;
  private readonly tank: number;
  private readonly refuel: number;
  private readonly burn: number;
  private body: Body | undefined;
  private checked = false;
  private loopCheck: LoopCheck | undefined;
  private usesLength = false;
  private calls = false;

  constructor(editor: ModuleEditor, whenEmpty: op.Code, exempt: ReadonlySet<number> = new Set()) {
    this.exempt = exempt;
    this.globals = editor.module.globalCount;
    this.tank = editor.addGlobal(TANK);
    const refill = op.sequence(op.constant(TANK), op.setGlobal(this.tank), whenEmpty);
    this.refuel = editor.addFunction({ parameters: [], results: [] }, refill);
    this.burn = editor.addFunction({ parameters: [op.I32], results: [] }, this.pay(op.get(0)));
  }

  begin(body: Body): void {
    this.body = body;
    this.checked = !this.exempt.has(body.index);
    this.loopCheck = undefined;
    this.usesLength = this.calls = false;
  }

  visit(instruction: Instructions): op.Code | undefined {
    const { opcode, bytes, start, at } = instruction;
    const { body } = this;
    if (!body) return undefined;
    if (opcode === op.LOOP && this.checked) {
      this.loopCheck ??= this.countTurn(body);
      const { isDue, settle } = this.loopCheck;
      const tight = rewriteTightLoop(instruction, this.loopCheck, {
        locals: body.firstFreeLocal,
        globals: this.globals,
      });
      return tight ?? [...bytes.subarray(start, at), ...isDue, ...op.when(settle)];
    }
    if (opcode >= op.CALL && opcode <= op.RETURN_CALL_INDIRECT) this.calls = true;
    if (opcode <= 0xff || !BULK.has(opcode)) return undefined;
    this.usesLength = true;
    return [...this.payForLength(body.firstFreeLocal + 1), ...bytes.subarray(start, at)];
  }

  end(): Additions {
    const { body, loopCheck, usesLength, calls } = this;
    if (!body || (!loopCheck && !usesLength && !calls && body.size <= TRIVIAL_SIZE)) return NO_ADDITIONS;
    if (!this.checked) return { i32Locals: usesLength ? 2 : 0, prologue: [] };
    const price = (loopCheck ? LOOP_DEPOSIT : 1) * weightOf(body);
    return { i32Locals: usesLength ? 2 : loopCheck ? 1 : 0, prologue: this.pay(op.constant(price)) };
  }

  private spend(amount: op.Code): op.Code {
    return op.sequence(op.getGlobal(this.tank), amount, op.I32_SUB, op.setGlobal(this.tank));
  }

  private pay(amount: op.Code): op.Code {
    return op.sequence(
      this.spend(amount),
      op.getGlobal(this.tank),
      op.constant(0),
      op.I32_LT_S,
      op.when(op.call(this.refuel)),
    );
  }

  private countTurn(body: Body): LoopCheck {
    const turns = body.firstFreeLocal;
    const count = op.sequence(op.get(turns), op.constant(weightOf(body)), op.I32_ADD, op.tee(turns));
    return {
      isDue: op.sequence(count, op.constant(Math.max(TURNS, weightOf(body))), op.I32_GT_U),
      settle: op.sequence(op.constant(TURNS), op.call(this.burn), op.constant(0), op.set(turns)),
    };
  }

  private payForLength(length: number): op.Code {
    const amount = op.sequence(op.get(length), op.constant(5), op.I32_SHR_U);
    // An exempt function leaves a debt, which the next check settles.
    const pay = this.checked ? op.when(amount, op.call(this.burn)) : op.when(this.spend(amount));
    return op.sequence(op.tee(length), op.constant(LARGE_LENGTH), op.I32_GT_U, pay, op.get(length));
  }
}

/** In a long function, more can happen between two checks. */
function weightOf({ size }: Body): number {
  return 1 + (size >> 12);
}
