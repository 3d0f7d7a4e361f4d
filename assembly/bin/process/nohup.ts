import {
  close,
  dup2,
  getenv,
  isatty,
  O_APPEND,
  O_CREAT,
  O_WRONLY,
  open,
  SIG_IGN,
  SIGHUP,
  STDERR_FILENO,
  STDIN_FILENO,
  STDOUT_FILENO,
  signal,
  umask,
} from "forkless";
import { dieErrno, setFailureStatus, warn } from "../../lib/diagnostics";
import { becomeCommand, OWN_FAILURE } from "../../lib/launch";
import { parseOptions } from "../../lib/options";

const HELP = `usage: nohup COMMAND [ARGUMENT...]
Run COMMAND with SIGHUP ignored, and away from the terminal: output meant for it is added to nohup.out, here or in HOME.`;

const LOG = "nohup.out";

export function main(args: string[]): i32 {
  setFailureStatus(OWN_FAILURE);
  const options = parseOptions(args, HELP, "+");
  options.expectOperands(1);
  // It is opened for writing, so that a command which needs input fails instead of taking it to be empty.
  if (isatty(STDIN_FILENO)) moveTo(open("/dev/null", O_WRONLY), STDIN_FILENO, "/dev/null");
  if (isatty(STDOUT_FILENO)) redirectToLog();
  if (isatty(STDERR_FILENO)) dup2(STDOUT_FILENO, STDERR_FILENO);
  signal(SIGHUP, SIG_IGN);
  becomeCommand(options.operands);
  return OWN_FAILURE;
}

function redirectToLog(): void {
  const home = getenv("HOME");
  let path = LOG;
  let fd = openLog(path);
  if (fd < 0 && home !== null) {
    path = `${<string>home}/${LOG}`;
    fd = openLog(path);
  }
  moveTo(fd, STDOUT_FILENO, path);
  warn(`appending output to '${path}'`);
}

function openLog(path: string): i32 {
  const mask = umask(0);
  const fd = open(path, O_WRONLY | O_CREAT | O_APPEND, 0o600);
  umask(mask);
  return fd;
}

function moveTo(fd: i32, target: i32, path: string): void {
  if (fd < 0 || dup2(fd, target) < 0) dieErrno(path);
  close(fd);
}
