// setjmp and longjmp without exceptions, which Asyncify cannot handle. vfork is built on them.
//
// setjmp calls `mark`, and that call gets a ticket, which is unique to its place in its frame and goes into the
// jmp_buf. longjmp calls `unwind` with the ticket, which sets a flag. Every call is followed by a test of the flag, so
// each function returns at once, until one holds the ticket. That one starts again from its top, skips everything up to
// its call of `mark`, and puts its locals back as they were then.
//
// This runs after the glue and the fuel checks are added, so a signal handler can jump out through those too.

import { Reader, Writer } from "../../engine/wasm/binary.js";
import * as op from "../../engine/wasm/code.js";
import { Instructions } from "../../engine/wasm/instructions.js";
import type { ParsedModule } from "../../engine/wasm/module.js";
import {
  BLOCK,
  BR,
  BR_IF,
  BR_TABLE,
  DROP,
  EMPTY,
  I32_GE_U,
  I64_ADD,
  I64_CONST,
  I64_EQ,
  I64_EQZ,
  IF,
} from "./opcodes.js";
import { FUNCTION_BODY, type Survey, survey } from "./survey.js";

export interface JumpingProgram {
  readonly module: ParsedModule;
  readonly mark: number;
  readonly unwind: number;
}

/** The locals of one call of `mark`. */
interface Site {
  readonly ticket: number;
  readonly copies: readonly (readonly [local: number, copy: number])[];
}

const MUTABLE = 1;
const JUMPING = 0;
const TARGET = 1;
const LAST_TICKET = 2;
/** Declares those three. A ticket has 64 bits, so that it never comes round again. */
export const JUMP_GLOBALS: readonly op.Code[] = [
  [op.I32, MUTABLE, op.I32_CONST, 0, op.END],
  [op.I64, MUTABLE, I64_CONST, 0, op.END],
  [op.I64, MUTABLE, I64_CONST, 0, op.END],
];

export function lowerJumps(program: JumpingProgram, index: number, body: Uint8Array): Uint8Array {
  return new JumpLowering(program, index, survey(program.module.typeOf(index), body, program.mark)).rewrite();
}

class JumpLowering {
  private readonly out = new Writer();
  private readonly newLocals: number[] = [];
  private readonly sites: Site[];
  /** Holds the number of the site that a jump is on its way to, from 1, or else 0. */
  private readonly landing: number;
  /** How many labels are open, and the place among them of each of the old code's. */
  private depth = 1;
  private readonly oldLabels = [0];
  private unwindLabel = 0;
  private sitesDone = 0;

  constructor(
    private readonly program: JumpingProgram,
    private readonly index: number,
    private readonly facts: Survey,
  ) {
    this.landing = this.addLocal(op.I32);
    this.sites = Array.from({ length: facts.siteCount }, () => ({
      ticket: this.addLocal(op.I64),
      copies: facts.reassigned.map((local) => [local, this.addLocal(facts.localTypes[local] as number)] as const),
    }));
  }

  rewrite(): Uint8Array {
    const { out, facts } = this;
    if (this.sites.length > 0) this.open(op.LOOP);
    this.unwindLabel = this.depth;
    this.open(BLOCK);
    this.openSkips(FUNCTION_BODY);
    const code = new Instructions(facts.code);
    for (code.next(); !code.done; code.next()) this.copy(code);
    out.bytes([op.RETURN, op.END]);
    if (this.sites.length > 0) this.catchJumps();
    this.passJumpOn();
    const { parameters } = this.program.module.typeOf(this.index);
    const locals = [...facts.localTypes.slice(parameters.length), ...this.newLocals];
    const head = new Writer(out.length);
    return head.list(locals, (type) => head.u32(1).byte(type)).bytes(out.written).written;
  }

  private copy(code: Instructions): void {
    const { opcode, index, start } = code;
    const { module, mark, unwind } = this.program;
    if (opcode === BR || opcode === BR_IF) this.branch(opcode, this.oldLabel(index));
    else if (opcode === BR_TABLE) this.copyTable(new Reader(code.bytes.subarray(start + 1)));
    else if (opcode === BLOCK || opcode === op.LOOP || opcode === IF) this.enter(code);
    else if (opcode === op.CALL && index === mark) this.markSite();
    else if (opcode === op.CALL && index === unwind) this.startJump();
    else this.out.range(code.bytes, start, code.at);

    if (opcode === op.END) this.depth = this.oldLabels.pop() as number;
    const callsOwnCode = opcode === op.CALL && index >= module.imports.length && index !== mark && index !== unwind;
    if (callsOwnCode || opcode === op.CALL_INDIRECT) this.leaveIfJumping();
  }

  private enter(code: Instructions): void {
    if (this.facts.stops.has(code.start)) this.close();
    this.out.range(code.bytes, code.start, code.at);
    this.oldLabels.push(this.depth++);
    this.openSkips(code.start);
  }

  /** Opens a block that ends at each stop on the way to a site, and leaves by the right one if a jump is landing. */
  private openSkips(construct: number): void {
    const firstSites = this.facts.stops.get(construct) ?? [];
    const outermost = this.depth;
    for (const _ of firstSites) this.open(BLOCK);
    for (const [place, site] of firstSites.toReversed().entries()) {
      this.emit(op.get(this.landing), op.constant(site), I32_GE_U);
      this.branch(BR_IF, outermost + place);
    }
  }

  private markSite(): void {
    const { ticket, copies } = this.sites[this.sitesDone++] as Site;
    const lastTicket = this.global(LAST_TICKET);
    const draw = op.when(op.getGlobal(lastTicket), I64_CONST, 1, I64_ADD, op.tee(ticket), op.setGlobal(lastTicket));
    this.emit(...copies.flatMap(([local, copy]) => [op.get(local), op.set(copy)]));
    // The last argument only keeps a place for the ticket.
    this.emit(DROP, op.get(ticket), I64_EQZ, draw, op.get(ticket), op.call(this.program.mark));
    this.leaveIfJumping();
    this.close();
    const restore = copies.flatMap(([local, copy]) => [op.get(copy), op.set(local)]);
    this.emit(op.get(this.landing), op.when(...restore, op.constant(0), op.set(this.landing)));
  }

  private startJump(): void {
    this.emit(op.setGlobal(this.global(TARGET)), op.constant(1), op.setGlobal(this.global(JUMPING)));
    this.branch(BR, this.unwindLabel);
  }

  private leaveIfJumping(): void {
    this.emit(op.getGlobal(this.global(JUMPING)));
    this.branch(BR_IF, this.unwindLabel);
  }

  private catchJumps(): void {
    const endJump = op.sequence(op.constant(0), op.setGlobal(this.global(JUMPING)));
    const startAgain = [BR, 1];
    for (const [place, { ticket }] of this.sites.entries()) {
      const land = op.when(endJump, op.constant(place + 1), op.set(this.landing), startAgain);
      this.emit(op.getGlobal(this.global(TARGET)), op.get(ticket), I64_EQ, land);
    }
    this.emit(op.END);
  }

  /** A jump that gets as far as an export was to a frame that had returned. */
  private passJumpOn(): void {
    const { module } = this.program;
    if (module.exports.some(({ index }) => index === this.index)) this.emit(op.UNREACHABLE);
    else for (const type of module.typeOf(this.index).results) this.emit(op.get(this.addLocal(type)));
    this.emit(op.END);
  }

  private copyTable(labels: Reader): void {
    const count = labels.u32();
    this.out.byte(BR_TABLE).u32(count);
    for (let done = 0; done <= count; done++) this.out.u32(this.depth - 1 - this.oldLabel(labels.u32()));
  }

  private oldLabel(distance: number): number {
    return this.oldLabels.at(-1 - distance) as number;
  }

  private branch(opcode: number, label: number): void {
    this.out.byte(opcode).u32(this.depth - 1 - label);
  }

  private open(opcode: number): void {
    this.emit(opcode, EMPTY);
    this.depth++;
  }

  private close(): void {
    this.emit(op.END);
    this.depth--;
  }

  private emit(...parts: (op.Code | number)[]): void {
    this.out.bytes(op.sequence(...parts));
  }

  private addLocal(type: number): number {
    return this.facts.localTypes.length + this.newLocals.push(type) - 1;
  }

  private global(which: number): number {
    return this.program.module.globalCount + which;
  }
}
