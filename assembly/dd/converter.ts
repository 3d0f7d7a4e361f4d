import { Bytes } from "forkless";
import { NEWLINE, SPACE } from "../lib/characters";
import { Plan } from "./plan";

const LETTERS: u32 = 26;
const CASE_BIT = 0x20;

/** The conversions that change bytes. Pairs and records run on from one block to the next. */
export class Converter {
  truncatedRecords: i64 = 0;
  private readonly swaps: bool;
  /** The first letter of the case that is changed, or -1. */
  private readonly firstLetter: i32;
  private readonly blocks: bool;
  /** 0 if there are no records. */
  private readonly recordSize: i32;
  private unpaired: i32 = -1;
  private column: i64 = 0;
  private heldSpaces: i32 = 0;

  constructor(plan: Plan) {
    this.swaps = plan.converts("swab");
    this.firstLetter = plan.converts("lcase") ? 0x41 : plan.converts("ucase") ? 0x61 : -1;
    this.blocks = plan.converts("block");
    this.recordSize = plan.converts("block") || plan.converts("unblock") ? plan.recordSize : 0;
  }

  get changesNothing(): bool {
    return !this.swaps && this.firstLetter < 0 && this.recordSize === 0;
  }

  get padding(): i32 {
    return this.recordSize > 0 ? SPACE : 0;
  }

  convert(block: Bytes, out: Bytes): void {
    if (this.changesNothing) {
      out.append(block);
      return;
    }
    for (let at = 0; at < block.length; at++) {
      if (this.swaps && this.unpaired < 0) {
        this.unpaired = block.at(at);
      } else {
        this.put(block.at(at), out);
        this.putUnpaired(out);
      }
    }
  }

  finish(out: Bytes): void {
    this.putUnpaired(out);
    if (this.column === 0) return;
    if (this.blocks) this.addToRecord(NEWLINE, out);
    else out.push(NEWLINE);
  }

  private putUnpaired(out: Bytes): void {
    if (this.unpaired >= 0) this.put(this.unpaired, out);
    this.unpaired = -1;
  }

  private put(original: i32, out: Bytes): void {
    const byte = this.firstLetter >= 0 && <u32>(original - this.firstLetter) < LETTERS ? original ^ CASE_BIT : original;
    if (this.recordSize === 0) out.push(byte);
    else if (this.blocks) this.addToRecord(byte, out);
    else this.addToLine(byte, out);
  }

  private addToRecord(byte: i32, out: Bytes): void {
    if (byte === NEWLINE) {
      for (; this.column < this.recordSize; this.column++) out.push(SPACE);
      this.column = 0;
      return;
    }
    if (this.column < this.recordSize) out.push(byte);
    if (this.column++ === this.recordSize) this.truncatedRecords++;
  }

  private addToLine(byte: i32, out: Bytes): void {
    if (byte === SPACE) {
      this.heldSpaces++;
    } else {
      for (; this.heldSpaces > 0; this.heldSpaces--) out.push(SPACE);
      out.push(byte);
    }
    if (++this.column < this.recordSize) return;
    out.push(NEWLINE);
    this.column = 0;
    this.heldSpaces = 0;
  }
}
