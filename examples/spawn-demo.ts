// Spawns a command, and reports each change in its state.
//
//   spawn-demo [-c] [-s] COMMAND [ARG...]
//     -c  close the child's stdout, with a file action
//     -s  block every signal in the child, with an attribute

import {
  args,
  exit,
  POSIX_SPAWN_SETSIGMASK,
  perror,
  posix_spawn_file_actions_addclose,
  posix_spawnattr_setflags,
  posix_spawnattr_setsigmask,
  posix_spawnp,
  Ref,
  SignalSet,
  SpawnAttributes,
  SpawnFileActions,
  STDOUT_FILENO,
  setErrno,
  sigfillset,
  WCONTINUED,
  WEXITSTATUS,
  WIFEXITED,
  WIFSIGNALED,
  WIFSTOPPED,
  WSTOPSIG,
  WTERMSIG,
  WUNTRACED,
  waitpid,
} from "forkless";

const actions = new SpawnFileActions();
const attributes = new SpawnAttributes();
const command = args().slice(1);

while (command.length > 0 && command[0].startsWith("-")) applyOptions(command.shift());
if (command.length === 0) showUsage();

const child = new Ref<i32>();
setErrno(posix_spawnp(child, command[0], actions, attributes, command));
if (child.value === 0) die("posix_spawn");
console.log(`PID of child: ${child.value}`);

const status = new Ref<i32>();
do {
  if (waitpid(child.value, status, WUNTRACED | WCONTINUED) < 0) die("waitpid");
  console.log(`Child status: ${describe(status.value)}`);
} while (!WIFEXITED(status.value) && !WIFSIGNALED(status.value));

function applyOptions(letters: string): void {
  for (let at = 1; at < letters.length; at++) {
    if (letters.charAt(at) === "c") posix_spawn_file_actions_addclose(actions, STDOUT_FILENO);
    else if (letters.charAt(at) === "s") blockAllSignals();
    else showUsage();
  }
}

function blockAllSignals(): void {
  const all = new SignalSet();
  sigfillset(all);
  posix_spawnattr_setsigmask(attributes, all);
  posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK);
}

function describe(status: i32): string {
  if (WIFEXITED(status)) return `exited, status=${WEXITSTATUS(status)}`;
  if (WIFSIGNALED(status)) return `killed by signal ${WTERMSIG(status)}`;
  return WIFSTOPPED(status) ? `stopped by signal ${WSTOPSIG(status)}` : "continued";
}

function showUsage(): void {
  console.error("usage: spawn-demo [-c] [-s] COMMAND [ARG...]");
  exit(2);
}

function die(call: string): void {
  perror(call);
  exit(1);
}
