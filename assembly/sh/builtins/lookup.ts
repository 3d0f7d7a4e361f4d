// The built-ins that ask what a name stands for.

import { S_ISREG, X_OK } from "forkless";
import { complain, isTooDeep, NOT_FOUND, print } from "../report";
import { Command, commands, findCommand, mayAccess, standardProgram } from "../run/commands";
import { modeOf } from "../run/redirections";
import { runBuiltin, runProgram } from "../run/simple";
import { shell } from "../state";
import { aliases, isReserved } from "../syntax/lexer";
import { sorted } from "../text";
import { describeAlias } from "./aliases";
import { Flags, operandsOf } from "./flags";

function programFor(name: string, usesDefaultPath: bool): Command {
  return usesDefaultPath ? standardProgram(name) : findCommand(name).locate();
}

/** "" if there is nothing to run by that name. */
function pathFor(name: string, usesDefaultPath: bool): string {
  const program = programFor(name, usesDefaultPath);
  if (!program.exists) program.hasMoved();
  const path = program.path;
  if (!S_ISREG(modeOf(path)) || !mayAccess(path, X_OK)) return "";
  if (path.startsWith("/") || name.includes("/")) return path;
  return `${shell.directory}/${path.startsWith("./") ? path.substring(2) : path}`;
}

/** "" for a program. */
function kindOf(name: string): string {
  const found = findCommand(name);
  if (isReserved(name)) return "a shell keyword";
  if (aliases.has(name)) return `an alias for ${aliases.get(name)}`;
  if (found.definition) return "a shell function";
  return found.isSpecial ? "a special shell builtin" : found.builtin ? "a shell builtin" : "";
}

function describe(names: string[], isVerbose: bool, usesDefaultPath: bool): i32 {
  let status = 0;
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    const kind = kindOf(name);
    const path = kind === "" ? pathFor(name, usesDefaultPath) : name;
    if (path === "") status = NOT_FOUND;
    if (isVerbose) print(path === "" ? `${name}: not found` : `${name} is ${kind === "" ? path : kind}`);
    else if (path !== "") print(aliases.has(name) ? `alias ${describeAlias(name)}` : path);
  }
  return status;
}

export function type(args: string[]): i32 {
  return describe(operandsOf(args), true, false);
}

export function command(args: string[]): i32 {
  const flags = Flags.parse(args, "pvV");
  if (!flags || flags.operands.length === 0 || isTooDeep()) return 0;
  const operands = flags.operands;
  if (flags.has("v") || flags.has("V")) return describe(operands, flags.has("V"), flags.has("p"));
  const builtin = findCommand(operands[0]).builtin;
  if (builtin) return runBuiltin(builtin, operands);
  return runProgram(programFor(operands[0], flags.has("p")), operands, false);
}

export function hash(args: string[]): i32 {
  const flags = Flags.parse(args, "r");
  if (!flags) return shell.status;
  for (let names = sorted(commands.keys()), index = 0; index < names.length; index++) {
    const each = commands.get(names[index]);
    if (flags.has("r")) each.pathVersion = -1;
    else if (flags.operands.length === 0 && each.isHashed) print(each.path);
  }
  let status = 0;
  for (let index = 0; index < flags.operands.length; index++) {
    const name = flags.operands[index];
    if (kindOf(name) !== "" || pathFor(name, false) !== "") continue;
    complain(`${name}: not found`);
    status = 1;
  }
  return status;
}
