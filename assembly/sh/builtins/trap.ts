import { NSIG, SIGKILL, SIGSTOP } from "forkless";
import { signalNamed } from "../../lib/kill";
import { toCount } from "../characters";
import { abandonsSpeculation, bashOnly, complain, output } from "../report";
import { describeTrap, EXIT, listTraps, setTrap } from "../run/traps";
import { shell } from "../state";
import { Flags } from "./flags";

/** -1, after a complaint, if there is none. */
function conditionNamed(name: string): i32 {
  const condition = name === "EXIT" || name === "exit" ? EXIT : signalNamed(name);
  if (name === "ERR" || name === "DEBUG" || name === "RETURN") complain(bashOnly(`a trap on ${name}`));
  else if (condition < 0) complain(`invalid signal '${name}'`);
  return condition;
}

export function trap(args: string[]): i32 {
  const flags = Flags.parse(args, "p");
  if (!flags) return shell.status;
  const operands = flags.operands;
  const isQuery = flags.has("p");
  if (operands.length === 0) output.append(isQuery ? listAllTraps() : listTraps());
  if (operands.length === 0 || (!isQuery && abandonsSpeculation())) return 0;
  const hasAction = !isQuery && operands.length > 1 && toCount(operands[0]) < 0;
  const action: string | null = hasAction && operands[0] !== "-" ? operands[0] : null;
  let status = 0;
  for (let index = i32(hasAction); index < operands.length; index++) {
    const condition = conditionNamed(operands[index]);
    if (condition < 0) status = 1;
    else if (isQuery) output.append(describeTrap(condition, true));
    else setTrap(condition, action);
  }
  return status;
}

function listAllTraps(): string {
  let listing = "";
  for (let condition = 0; condition < NSIG; condition++) {
    if (condition !== SIGKILL && condition !== SIGSTOP) listing += describeTrap(condition, true);
  }
  return listing;
}
