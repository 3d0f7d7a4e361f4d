import { complain, print } from "../report";
import { shell } from "../state";
import { aliases } from "../syntax/lexer";
import { quote, sorted } from "../text";
import { Flags, operandsOf } from "./flags";

export function describeAlias(name: string): string {
  return `${name}=${quote(aliases.get(name))}`;
}

function notFound(name: string): i32 {
  complain(`${name}: not found`);
  return 1;
}

export function alias(args: string[]): i32 {
  const given = operandsOf(args);
  const operands = given.length > 0 ? given : sorted(aliases.keys());
  let status = 0;
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    const equals = operand.indexOf("=");
    if (equals > 0) aliases.set(operand.substring(0, equals), operand.substring(equals + 1));
    else if (aliases.has(operand)) print(describeAlias(operand));
    else status = notFound(operand);
  }
  return status;
}

export function unalias(args: string[]): i32 {
  const flags = Flags.parse(args, "a");
  if (!flags) return shell.status;
  if (flags.has("a")) aliases.clear();
  let status = 0;
  for (let index = 0; index < flags.operands.length; index++) {
    if (!aliases.delete(flags.operands[index])) status = notFound(flags.operands[index]);
  }
  return status;
}
