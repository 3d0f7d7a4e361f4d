// The instructions of the stack machine that programs are compiled for.

import { Value } from "./data/value";

export enum Op {
  /** Pushes `constant`. */
  Constant,
  Pop,
  /** Pushes the variable at `operand`. */
  Variable,
  /** Replaces a number with that field. */
  Field,
  FieldCount,
  /** These replace or pop a subscript. The array is the variable at `operand`. */
  Element,
  Has,
  Delete,
  DeleteAll,
  /** These change `place`, whose subscript or field number lies under their other operands. */
  Assign,
  /** As Concatenate and then Assign, but `s = s t` extends s where it is. */
  AssignJoined,
  /** Applies the Arithmetic in `mode`. */
  Update,
  /** Adds `count`. If `mode` is set, the result is the old value. */
  Increment,
  /** `mode` is an Arithmetic. */
  Calculate,
  Negate,
  ToNumber,
  Not,
  /** Joins `count` values. */
  Concatenate,
  /** Joins `count` values with SUBSEP. */
  JoinSubscripts,
  /** `mode` is a set of Orders. */
  Compare,
  Match,
  /** Tests $0 against the pattern in `constant`. */
  MatchRecord,
  /** These go `count` instructions on. */
  Jump,
  /** Pops, and jumps if the value's truth is `mode`. */
  JumpIf,
  JumpIfOrder,
  /** Pushes an array's keys and their number. */
  Keys,
  /** Takes one of those keys, or jumps if there is none. */
  NextKey,
  DropKeys,
  /** Reads a record, or ends the code. */
  NextRecord,
  /** Calls function number `operand` with `count` arguments. */
  Call,
  Return,
  /** `mode` is a Builtin, which has `count` arguments. */
  Builtin,
  /** Acts on `place`, and replaces every match if `mode` is set. */
  Substitute,
  /** For these, `mode` is a Redirection. */
  Getline,
  Print,
  Printf,
  Next,
  NextFile,
  /** Pops a status if `count` is 1. */
  Exit,
  Halt,
}

export enum Arithmetic {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Power,
}

export enum Redirection {
  None,
  File,
  Append,
  Command,
}

/** What is assigned to. From Field on, it has one value on the stack. */
export enum Place {
  Record,
  Variable,
  FieldCount,
  Field,
  Element,
  /** Not a place but a value, as sub() allows. */
  Temporary,
}

export enum Builtin {
  Atan2,
  Close,
  Cos,
  Exp,
  Fflush,
  Index,
  Int,
  Length,
  Log,
  Match,
  Rand,
  Sin,
  Split,
  Sprintf,
  Sqrt,
  Srand,
  Substr,
  System,
  Tolower,
  Toupper,
  Sub,
  Gsub,
}

@unmanaged
export class Instruction {
  op: u8;
  mode: u8;
  place: u8;
  /** Whether an assignment's result is not wanted. */
  discards: bool;
  line: i32;
  /** A global variable's address, or a local's negative distance from the frame. */
  operand: i32;
  count: i32;

  /** It takes the room of `operand` and `count`. */
  @inline get constant(): Value {
    return load<Value>(changetype<usize>(this), offsetof<Instruction>("operand"));
  }

  @inline set constant(value: Value) {
    store<Value>(changetype<usize>(this), value, offsetof<Instruction>("operand"));
  }

  /** How many values its place has on the stack. */
  @inline get placeSize(): i32 {
    return i32(<i32>this.place >= Place.Field);
  }

  @inline plus(count: i32): Instruction {
    return changetype<Instruction>(changetype<usize>(this) + offsetof<Instruction>() * count);
  }
}
