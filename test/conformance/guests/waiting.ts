import * as os from "forkless";
import * as t from "./harness";
import { test } from "./harness";

test("waitpid", () => {
  const inGroup = t.start(t.idle, null, t.withFlags(os.POSIX_SPAWN_SETPGROUP));
  const quick = t.start(() => {
    os.exit(0x1ff);
  });
  const status = new os.Ref<i32>();
  assert(os.waitpid(inGroup, null, os.WNOHANG) === 0 && t.fails(os.waitpid(1), os.ECHILD));
  assert(t.fails(os.waitpid(-1, null, 0x40), os.EINVAL));
  assert(os.waitpid(0, status) === quick && os.WEXITSTATUS(status.value) === 255 && t.fails(os.waitpid(0), os.ECHILD));
  assert(os.kill(inGroup, os.SIGTERM) === 0 && os.waitpid(-inGroup) === inGroup && t.hasNoChild());
});

test("waitpid-stops", () => {
  const child = t.start(t.idle, null, t.withFlags(os.POSIX_SPAWN_SETPGROUP));
  assert(os.kill(child, os.SIGTSTP) === 0 && os.waitpid(child, null, os.WNOHANG) === 0);
  const stopped = t.statusOf(child, os.WUNTRACED);
  assert(os.WIFSTOPPED(stopped) && os.WSTOPSIG(stopped) === os.SIGTSTP);
  assert(os.waitpid(child, null, os.WNOHANG | os.WUNTRACED) === 0 && os.kill(child, os.SIGCONT) === 0);
  assert(os.WIFCONTINUED(t.statusOf(child, os.WCONTINUED)) && t.kills(child));
});

test("waitid", () => {
  const info = new os.SignalInfo();
  const child = t.start(t.idle);
  assert(os.waitid(os.P_ALL, 0, info, os.WEXITED | os.WNOHANG) === 0 && info.si_pid === 0);
  assert(t.fails(os.waitid(os.P_ALL, 0, info, os.WNOHANG), os.EINVAL));
  os.kill(child, os.SIGSTOP);
  assert(os.waitid(os.P_PGID, os.getpgrp(), info, os.WSTOPPED) === 0 && info.si_code === os.CLD_STOPPED);
  os.kill(child, os.SIGCONT);
  assert(os.waitid(os.P_PID, child, info, os.WCONTINUED) === 0 && info.si_status === os.SIGCONT);
  os.kill(child, os.SIGHUP);
  assert(os.waitid(os.P_PID, child, info, os.WEXITED | os.WNOWAIT) === 0 && info.si_pid === child);
  assert(info.si_code === os.CLD_KILLED && info.si_status === os.SIGHUP && t.killedBy(child, os.SIGHUP));
});
