// Variables and functions, and which variables are arrays.

import { Bytes } from "forkless";
import * as specials from "../data/specials";
import { newTable } from "../data/table";
import { CELL_SIZE, Cell, newCell } from "../data/value";
import { fail, setLine } from "../errors";

export enum Kind {
  /** Only ever passed on or measured, so it can be either. */
  Unknown,
  Scalar,
  Array,
}

export class Variable {
  name: string = "";
  /** What an instruction's `operand` has for it. */
  address: i32 = 0;
  kind: Kind = Kind.Unknown;
  /** The arguments that are given for it, if it is a parameter. */
  arguments: Argument[] = [];

  /** A global's. */
  get cell(): Cell {
    return changetype<Cell>(this.address);
  }

  useAs(kind: Kind): Variable {
    if (this.kind === kind) return this;
    if (this.kind !== Kind.Unknown) fail(`'${this.name}' is used both as an array and as a scalar`);
    this.kind = kind;
    if (kind === Kind.Array && this.address > 0) this.cell.value = newTable();
    return this;
  }
}

export class Argument {
  /** Null unless it is a bare name. */
  variable: Variable | null = null;
  position: i32 = 0;
  line: i32 = 0;
}

export class Routine {
  name: string = "";
  index: i32 = 0;
  /** Where it is first named. */
  line: i32 = 0;
  readonly parameters: Variable[] = [];
  readonly arguments: Argument[] = [];
  /** Empty until it is defined. */
  readonly code: Bytes = new Bytes();
}

export const routines: Routine[] = [];
const routinesByName = new Map<string, Routine>();
const globals = new Map<string, Variable>();
const locals = new Map<string, Variable>();

export function declareSpecials(): void {
  addGlobal("ARGC", specials.ARGC);
  addGlobal("CONVFMT", specials.CONVFMT);
  addGlobal("FILENAME", specials.FILENAME);
  addGlobal("FNR", specials.FNR);
  addGlobal("FS", specials.FS);
  addGlobal("NR", specials.NR);
  addGlobal("OFMT", specials.OFMT);
  addGlobal("OFS", specials.OFS);
  addGlobal("ORS", specials.ORS);
  addGlobal("RLENGTH", specials.RLENGTH);
  addGlobal("RS", specials.RS);
  addGlobal("RSTART", specials.RSTART);
  addGlobal("SUBSEP", specials.SUBSEP);
  addGlobal("ARGV", specials.ARGV, Kind.Array);
}

function addGlobal(name: string, cell: Cell, kind: Kind = Kind.Scalar): Variable {
  const variable = new Variable();
  variable.name = name;
  variable.address = changetype<i32>(cell);
  globals.set(name, variable.useAs(kind));
  return variable;
}

export function globalNamed(name: string): Variable | null {
  return globals.has(name) ? globals.get(name) : null;
}

export function variableNamed(name: string): Variable {
  if (locals.has(name)) return locals.get(name);
  if (globals.has(name)) return globals.get(name);
  if (routinesByName.has(name)) fail(`'${name}' is used both as a function and as a variable`);
  if (name === "NF") fail("'NF' is not an array");
  return addGlobal(name, newCell(), name === "ENVIRON" ? Kind.Array : Kind.Unknown);
}

export function routineNamed(name: string, line: i32): Routine {
  if (routinesByName.has(name)) return routinesByName.get(name);
  const routine = new Routine();
  routine.name = name;
  routine.line = line;
  routine.index = routines.push(routine) - 1;
  routinesByName.set(name, routine);
  return routine;
}

export function openScope(routine: Routine, names: string[]): void {
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    if (locals.has(name) || name === routine.name || name === "NF") fail(`'${name}' cannot name this parameter`);
    const parameter = new Variable();
    parameter.name = name;
    parameter.address = CELL_SIZE * (index - names.length);
    locals.set(name, parameter);
    routine.parameters.push(parameter);
  }
}

export function closeScope(): void {
  locals.clear();
}

/** Checks the calls, now that every function is known. A variable has the kind of any parameter that it is given for. */
export function link(): void {
  const settled: Variable[] = [];
  for (let index = 0; index < routines.length; index++) {
    const parameters = matchArguments(routines[index]);
    for (let at = 0; at < parameters.length; at++)
      if (parameters[at].kind !== Kind.Unknown) settled.push(parameters[at]);
  }
  while (settled.length > 0) {
    const parameter = settled.pop();
    for (let index = 0; index < parameter.arguments.length; index++) {
      const variable = parameter.arguments[index].variable;
      setLine(parameter.arguments[index].line);
      if (!variable && parameter.kind === Kind.Array) fail(`the argument for '${parameter.name}' has to be an array`);
      if (variable && variable.kind !== parameter.kind) settled.push(variable.useAs(parameter.kind));
    }
  }
}

function matchArguments(routine: Routine): Variable[] {
  setLine(routine.line);
  if (routine.code.length === 0) fail(`the function '${routine.name}' is not defined`);
  if (globals.has(routine.name)) fail(`'${routine.name}' is used both as a function and as a variable`);
  for (let index = 0; index < routine.arguments.length; index++) {
    const argument = routine.arguments[index];
    setLine(argument.line);
    if (argument.position >= routine.parameters.length) fail(`too many arguments for '${routine.name}'`);
    routine.parameters[argument.position].arguments.push(argument);
  }
  return routine.parameters;
}
