import { chdir, ENOENT, ENOTDIR, errno, getcwd, S_ISDIR, setErrno, strerror } from "forkless";
import { print, refuse } from "../report";
import { modeOf } from "../run/redirections";
import { shell } from "../state";
import { Attribute, assign, settingOf, variable } from "../variables";
import { Flags } from "./flags";

export function pwd(args: string[]): i32 {
  const flags = Flags.parse(args, "LP");
  if (!flags) return shell.status;
  const directory = flags.prefers("P", "L") || shell.directory === "" ? getcwd() : shell.directory;
  if (directory === null) return refuse(strerror(errno), 1);
  print(directory);
  return 0;
}

export function cd(args: string[]): i32 {
  const flags = Flags.parse(args, "LPe");
  if (!flags) return shell.status;
  if (flags.operands.length > 1) return refuse("too many arguments");
  const setting = flags.operands.length === 0 ? "HOME" : flags.operands[0] === "-" ? "OLDPWD" : "";
  const operand = setting === "" ? flags.operands[0] : settingOf(setting);
  if (operand === "") return setting === "" ? 0 : refuse(`${setting} is not set`);
  const path = throughCdpath(operand);
  const isPhysical = flags.prefers("P", "L") || shell.directory === "";
  const target = isPhysical ? path : withoutDots(path.startsWith("/") ? path : `${shell.directory}/${path}`);
  if (target === null || chdir(shortened(target)) < 0) return refuse(`${operand}: ${strerror(errno)}`);
  const arrived = isPhysical ? getcwd() : target;
  const previous = shell.directory;
  shell.directory = arrived === null ? "" : arrived;
  publish("OLDPWD", previous);
  publish("PWD", shell.directory);
  if (setting === "OLDPWD" || path !== operand) print(shell.directory);
  return i32(arrived === null && flags.has("e"));
}

function publish(name: string, value: string): void {
  assign(name, value);
  variable(name).mark(Attribute.Exported);
}

function throughCdpath(operand: string): string {
  const first = operand.split("/")[0];
  if (first === "" || first === "." || first === "..") return operand;
  for (let bases = settingOf("CDPATH").split(":"), index = 0; index < bases.length; index++) {
    const path = bases[index] === "" ? operand : `${bases[index]}/${operand}`;
    if (S_ISDIR(modeOf(path))) return path;
  }
  return operand;
}

/** Null, with errno set, if what comes before a ".." is no directory. */
function withoutDots(path: string): string | null {
  const kept: string[] = [];
  for (let names = path.split("/"), index = 0; index < names.length; index++) {
    const name = names[index];
    if (name !== "" && name !== "." && name !== "..") kept.push(name);
    if (name !== ".." || kept.length === 0) continue;
    const parent = `/${kept.join("/")}`;
    // The way out of a working directory that has been removed stays open.
    const mode = `${shell.directory}/`.startsWith(`${parent}/`) ? -1 : modeOf(shortened(parent));
    if (mode !== -1 && !S_ISDIR(mode)) {
      setErrno(mode ? ENOTDIR : ENOENT);
      return null;
    }
    kept.pop();
  }
  return `/${kept.join("/")}`;
}

/** Relative where it can be, since the whole may be too long a path. */
function shortened(path: string): string {
  const isBelow = shell.directory !== "" && path.startsWith(`${shell.directory}/`);
  return isBelow ? `.${path.substring(shell.directory.length)}` : path;
}
