import type { Blocked } from "../base/wait-queue.js";
import type { Guest } from "./guest.js";

/**
 * How an argument is passed and traced. `i64` is the only one that is not an i32.
 * `str` and `iovs` are pointers whose length is the next argument, a `len`. `out` points at a 32-bit result.
 */
export type ParameterKind =
  "int" | "i64" | "hex" | "oct" | "signal" | "ptr" | "out" | "str" | "iovs" | "len" | "cstr" | "argv";

export interface Parameter {
  readonly name: string;
  readonly kind: ParameterKind;
}

export type Argument = number | bigint;

type TypeOf<Word> = Word extends `${string}:i64` ? bigint : number;
type Arguments<Signature> = Signature extends ""
  ? []
  : Signature extends `${infer First} ${infer Rest}`
    ? [TypeOf<First>, ...Arguments<Rest>]
    : [TypeOf<Signature>];

/** A call succeeds by returning, and fails by throwing a Failure. */
// biome-ignore lint/suspicious/noConfusingVoidType: most handlers are a block with no return
export type Outcome = void | Blocked;

export interface Traits {
  /** What it leaves out, if it is only partly supported. */
  readonly partial?: string;
  /** Why it always answers ENOSYS. */
  readonly unsupported?: string;
  /** A handler ends it with EINTR, even one with SA_RESTART. */
  readonly neverRestarts?: boolean;
  /** It has no result, and ends the process. One that `traps` needs no help from the engine to stop. */
  readonly ends?: "parks" | "traps";
}

export interface CallDefinition extends Traits {
  readonly parameters: readonly Parameter[];
  readonly handler: (guest: Guest, ...values: never[]) => Outcome;
}

/** `signature` has one word for each Wasm parameter: `name`, or `name:kind`. The result is always an errno. */
export function call<Signature extends string>(
  signature: Signature,
  handler: (guest: Guest, ...values: Arguments<Signature>) => Outcome,
  traits: Traits = {},
): CallDefinition {
  const parameters = (signature.match(/\S+/g) ?? []).map((word) => {
    const [name = "", kind = "int"] = word.split(":");
    return { name, kind: kind as ParameterKind };
  });
  return { parameters, handler: handler as CallDefinition["handler"], ...traits };
}
