import * as posix from "forkless";

const everySignal = new posix.SignalSet();
posix.sigfillset(everySignal);
posix.sigprocmask(posix.SIG_BLOCK, everySignal);

if (posix.args()[1] === "leave") {
  const attributes = new posix.SpawnAttributes();
  posix.posix_spawnattr_setflags(attributes, posix.POSIX_SPAWN_SETSID);
  posix.posix_spawnp(null, "sleep", null, attributes, ["sleep", "600"]);
} else {
  const parameters = new posix.SchedulingParameters();
  parameters.sched_priority = posix.sched_get_priority_max(posix.SCHED_FIFO);
  assert(posix.sched_setscheduler(0, posix.SCHED_FIFO, parameters) === 0);
  posix.write(posix.STDOUT_FILENO, "spinning\n");
  while (true) posix.sched_yield();
}
