import { Op, Program } from "./program";
import { setWord } from "./scratch";

/** Follows threads through the instructions that take no character. In one round, each instruction is reached once. */
export class Closure {
  /** The instructions that wait for a character, in the order in which they were reached. */
  readonly waiting: StaticArray<i32>;
  count: i32 = 0;
  private readonly program: Program;
  private readonly reachedIn: StaticArray<i32>;
  private readonly pending: StaticArray<i32>;
  private round: i32 = 0;
  private place: i32 = 0;

  constructor(program: Program) {
    this.waiting = new StaticArray<i32>(program.length);
    this.program = program;
    this.reachedIn = new StaticArray<i32>(program.length);
    this.pending = new StaticArray<i32>(program.length + 1);
  }

  /** `place` is the bit that assertions are tested for. */
  beginRound(place: i32): void {
    if (this.round === i32.MAX_VALUE) {
      this.reachedIn.fill(0);
      this.round = 0;
    }
    this.round++;
    this.place = place;
    this.count = 0;
  }

  /** Returns whether it got to `goal`, which it does not go past. A back-reference stands for any text at all. */
  follow(from: i32, goal: i32): bool {
    const program = this.program;
    const pending = this.pending;
    let arrived = false;
    setWord(pending, 0, from);
    for (let depth = 1; depth > 0; ) {
      for (let pc = unchecked(pending[--depth]); unchecked(this.reachedIn[pc]) !== this.round; pc++) {
        setWord(this.reachedIn, pc, this.round);
        if (pc === goal) {
          arrived = true;
          break;
        }
        const op = program.op(pc);
        if (op <= Op.Set || op === Op.BackReference) setWord(this.waiting, this.count++, pc);
        else if (op <= Op.Jump) setWord(pending, depth++, program.argument(pc));
        if (op <= Op.Set || op === Op.Jump || (op === Op.Assert && !(program.argument(pc) & this.place))) break;
      }
    }
    return arrived;
  }
}
