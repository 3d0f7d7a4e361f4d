// Runs a pipeline with no shell and no fork: only pipe, posix_spawnp and file actions.
//
//   pipeline 'cat notes.txt | tr a-z A-Z | wc -c'
//
// Words are split at spaces. The exit status is that of the last stage to fail.

import {
  args,
  close,
  exit,
  O_CLOEXEC,
  perror,
  pipe2,
  posix_spawn_file_actions_adddup2,
  posix_spawnp,
  Ref,
  SpawnFileActions,
  STDIN_FILENO,
  STDOUT_FILENO,
  setErrno,
  WEXITSTATUS,
  WIFEXITED,
  WTERMSIG,
  waitpid,
} from "forkless";

const stages = args().slice(1).join(" ").split("|");
const children: i32[] = [];
let input = STDIN_FILENO;

for (let index = 0; index < stages.length; index++) {
  // Close-on-exec, so that no stage holds a stray end that would keep another from seeing the end of its input.
  const ends = [-1, STDOUT_FILENO];
  if (index < stages.length - 1 && pipe2(ends, O_CLOEXEC) < 0) die("pipe");
  children.push(start(stages[index], input, ends[1]));
  if (input !== STDIN_FILENO) close(input);
  if (ends[1] !== STDOUT_FILENO) close(ends[1]);
  input = ends[0];
}

let exitCode = 0;
for (let index = 0; index < children.length; index++) {
  const status = new Ref<i32>();
  if (waitpid(children[index], status) < 0) die("waitpid");
  if (status.value !== 0) exitCode = WIFEXITED(status.value) ? WEXITSTATUS(status.value) : 128 + WTERMSIG(status.value);
}
exit(exitCode);

function start(stage: string, from: i32, to: i32): i32 {
  const argv = stage.split(" ").filter((word) => word !== "");
  if (argv.length === 0) {
    console.error("usage: pipeline 'COMMAND | COMMAND ...'");
    exit(2);
  }
  const actions = new SpawnFileActions();
  posix_spawn_file_actions_adddup2(actions, from, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(actions, to, STDOUT_FILENO);
  const pid = new Ref<i32>();
  setErrno(posix_spawnp(pid, argv[0], actions, null, argv));
  if (pid.value === 0) die(argv[0]);
  return pid.value;
}

function die(subject: string): void {
  perror(subject);
  exit(1);
}
