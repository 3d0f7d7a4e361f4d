import { isName } from "../characters";
import { print, refuse } from "../report";
import { commandEntry } from "../run/commands";
import { functionScope, makeOptionsLocal } from "../run/simple";
import { shell } from "../state";
import { quote, sorted } from "../text";
import { Attribute, shadow, Variable, variable, variables } from "../variables";
import { Flags } from "./flags";

/** Null, and failing, if it is not a name. */
export function namedVariable(name: string): Variable | null {
  if (isName(name)) return variable(name);
  refuse(`invalid variable name '${name}'`);
  return null;
}

/** Prints the variables that have an attribute or, for none, a value, as commands that set them again. */
export function listVariables(prefix: string, attribute: i32): i32 {
  for (let names = sorted(variables.keys()), index = 0; index < names.length; index++) {
    const each = variable(names[index]);
    const value = each.value;
    if (!isName(each.name) || (attribute ? !(each.attributes & attribute) : value === null)) continue;
    print(value === null ? prefix + each.name : `${prefix}${each.name}=${quote(value)}`);
  }
  return 0;
}

/** For NAME or NAME=VALUE. With no attribute, it makes the variable local. */
function declare(operand: string, attribute: i32): void {
  const equals = operand.indexOf("=");
  const target = namedVariable(equals < 0 ? operand : operand.substring(0, equals));
  if (!target) return;
  if (!attribute) shadow(target, functionScope);
  if (equals >= 0) target.assign(operand.substring(equals + 1));
  if (attribute && !shell.unwinding) target.mark(attribute);
}

function declareAll(args: string[], attribute: Attribute): i32 {
  const flags = Flags.parse(args, "p");
  if (!flags) return shell.status;
  for (let index = 0; index < flags.operands.length; index++) declare(flags.operands[index], attribute);
  return flags.operands.length > 0 ? 0 : listVariables(`${args[0]} `, attribute);
}

export function exportVariables(args: string[]): i32 {
  return declareAll(args, Attribute.Exported);
}

export function readonly(args: string[]): i32 {
  return declareAll(args, Attribute.ReadOnly);
}

export function local(args: string[]): i32 {
  if (shell.callDepth === 0) return refuse("not in a function");
  const flags = Flags.parse(args, "");
  for (let index = 0; flags && index < flags.operands.length; index++) {
    if (flags.operands[index] === "-") makeOptionsLocal();
    else declare(flags.operands[index], 0);
  }
  return 0;
}

export function unset(args: string[]): i32 {
  const flags = Flags.parse(args, "fv");
  for (let index = 0; flags && index < flags.operands.length; index++) {
    if (flags.prefers("f", "v")) {
      commandEntry(flags.operands[index]).definition = null;
    } else {
      const target = namedVariable(flags.operands[index]);
      if (target) target.unset();
    }
  }
  return 0;
}
