import { ENOENT, environ, errno, getpid, getppid, strerror } from "forkless";
import { logicalDirectory } from "../lib/directories";
import { OptionReader } from "./builtins/set";
import { toCount } from "./characters";
import { DEFAULT_IFS } from "./expand/separators";
import { isAtTerminal, prepareSession, runSession } from "./interactive/session";
import { CANNOT_EXECUTE, fail, flushOutput, NOT_FOUND } from "./report";
import { DEFAULT_PATH } from "./run/commands";
import { runFileIfPresent, runSource } from "./run/scripts";
import { initializeSignals } from "./run/signals";
import { runAsSubshell, SUBSHELL_OPTION } from "./run/subshells";
import { updateJobControl } from "./run/terminal";
import { Option, Parameters, shell } from "./state";
import { asSavedOnUnix, FileSource } from "./syntax/file-source";
import { Source, StringSource } from "./syntax/source";
import { joinTemplate, TEMPLATE_OPTION } from "./syntax/template";
import { Attribute, settingOf, variable } from "./variables";

/** Returns when the shell has nothing left to do but exit. */
export function startShell(args: string[]): void {
  if (args.length === 3 && args[1] === SUBSHELL_OPTION) {
    runAsSubshell(toCount(args[2]));
    return;
  }
  const isTemplate = args.length > 2 && args[1] === TEMPLATE_OPTION;
  startFromCommandLine(isTemplate ? ["sh", "-c", "--", joinTemplate(args, 2)] : args);
}

function startFromCommandLine(args: string[]): void {
  shell.name = shell.origin = args[0];
  const options = new OptionReader(args, "cl");
  flushOutput();
  if (shell.unwinding) return;
  const hasScript = options.found.includes("c");
  const source = chooseSource(args, options.next, hasScript);
  if (shell.unwinding) return;
  shell.isInteractive = shell.has(Option.Interactive) || (!source && isAtTerminal());
  initializeVariables();
  initializeSignals();
  if (shell.isInteractive) prepareSession(!options.turnedOff(Option.Monitor));
  if (shell.isInteractive || shell.has(Option.Monitor)) updateJobControl();
  if (options.found.includes("l") || args[0].startsWith("-")) readProfiles();
  if (shell.isInteractive) runSession(source);
  else runSource(source ? source : new FileSource(null), true);
}

/** Also sets the parameters. Null for stdin. */
function chooseSource(args: string[], first: i32, hasScript: bool): Source | null {
  if (!hasScript && (first === args.length || shell.has(Option.Stdin))) {
    shell.setOption(Option.Stdin, true);
    shell.parameters = new Parameters(args, first);
    return null;
  }
  if (first === args.length) {
    fail("-c needs a script");
    return null;
  }
  const source = hasScript ? new StringSource(asSavedOnUnix(args[first]), 1) : openScript(args[first]);
  const name = first + i32(hasScript);
  if (name < args.length) shell.name = shell.origin = args[name];
  shell.parameters = new Parameters(args, name + 1);
  return source;
}

function openScript(path: string): Source | null {
  const source = FileSource.open(path);
  const code = errno;
  if (!source) fail(`cannot open ${path}: ${strerror(code)}`, code === ENOENT ? NOT_FOUND : CANNOT_EXECUTE);
  return source;
}

function initializeVariables(): void {
  variable("PATH").set(DEFAULT_PATH, 0);
  variable("PS4").set("+ ", 0);
  for (let entries = environ(), index = 0; index < entries.length; index++) {
    const entry = entries[index];
    const equals = entry.indexOf("=");
    if (equals > 0) variable(entry.substring(0, equals)).set(entry.substring(equals + 1), Attribute.Exported);
  }
  const directory = logicalDirectory(settingOf("PWD"));
  shell.directory = directory === null ? "" : directory;
  shell.pid = getpid();
  variable("PWD").set(directory, Attribute.Exported);
  variable("PPID").set(`${getppid()}`, 0);
  variable("IFS").set(DEFAULT_IFS, 0);
  variable("OPTIND").set("1", 0);
  variable("LINENO").set(null, 0);
}

function readProfiles(): void {
  runFileIfPresent("/etc/profile");
  runFileIfPresent(`${settingOf("HOME")}/.profile`);
}
