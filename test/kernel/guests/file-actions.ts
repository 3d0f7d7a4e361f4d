// Spawns itself with the file actions that its arguments spell, and has the child write its descriptors to "report".
// An argument is "open,FD,PATH,FLAGS", "close,FD", "dup2,FD,TARGET" or "closefrom,FD".

import * as os from "forkless";

const DESCRIPTORS = 10;

if (os.args()[0] === "child") report();
else spawnChild(os.args().slice(1));

function spawnChild(steps: string[]): void {
  for (let fd = 0; fd < 5; fd++) {
    os.close(fd);
    os.open("a", fd === 4 ? os.O_CLOEXEC : 0);
  }
  const actions = new os.SpawnFileActions();
  for (let index = 0; index < steps.length; index++) {
    const words = steps[index].split(",");
    const fd = i32.parse(words[1]);
    if (words[0] === "open") os.posix_spawn_file_actions_addopen(actions, fd, words[2], i32.parse(words[3]));
    else if (words[0] === "close") os.posix_spawn_file_actions_addclose(actions, fd);
    else if (words[0] === "dup2") os.posix_spawn_file_actions_adddup2(actions, fd, i32.parse(words[2]));
    else os.posix_spawn_file_actions_addclosefrom_np(actions, fd);
  }
  const status = new os.Ref<i32>();
  assert(os.posix_spawnp(null, "file-actions", actions, null, ["child"]) === 0 && os.wait(status) > 0);
  os.exit(os.WEXITSTATUS(status.value));
}

/** Reading a byte from each shows which file it is, and which descriptors share an offset. */
function report(): void {
  const byte = new Uint8Array(1);
  let seen = "";
  for (let fd = 0; fd < DESCRIPTORS; fd++) seen += os.read(fd, byte) === 1 ? String.fromCharCode(byte[0]) : "-";
  os.write(os.open("report", os.O_WRONLY | os.O_CREAT), seen);
}
