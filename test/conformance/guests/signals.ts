import * as os from "forkless";
import * as t from "./harness";
import { test } from "./harness";

const log: i32[] = [];

/** A child that signals its parent once that is blocked in a call, and writes to descriptor 4 when it is again. */
function interrupter(): i32 {
  return t.start(() => {
    t.untilAsleep(os.getppid());
    os.kill(os.getppid(), os.SIGUSR1);
    while (os.access("handled", os.F_OK) !== 0) os.usleep(1000);
    os.write(4, "r");
  });
}

function noteHandled(_signal: i32): void {
  t.writeFile("handled", "");
}

test("kill", () => {
  const attributes = t.withFlags(os.POSIX_SPAWN_SETPGROUP);
  const leader = t.start(t.idle, null, attributes);
  os.posix_spawnattr_setpgroup(attributes, leader);
  const member = t.start(t.idle, null, attributes);
  assert(os.kill(leader, 0) === 0 && t.fails(os.kill(leader, 65), os.EINVAL) && t.fails(os.kill(30000, 0), os.ESRCH));
  assert(
    os.setresuid(t.USER, t.USER, 0) === 0 && t.fails(os.kill(leader, os.SIGTERM), os.EPERM) && os.seteuid(0) === 0,
  );
  assert(os.kill(leader, os.SIGWINCH) === 0 && os.killpg(leader, os.SIGTERM) === 0);
  assert(t.killedBy(leader, os.SIGTERM) && t.killedBy(member, os.SIGTERM));
});

test("handlers", () => {
  assert(os.signal(os.SIGUSR1, t.count) === os.SIG_DFL && t.handlerOf(os.SIGUSR1) === t.count);
  assert(os.raise(os.SIGUSR1) === 0 && os.raise(os.SIGUSR1) === 0 && t.caught === 2);
  assert(os.signal(os.SIGKILL, t.count) === os.SIG_ERR && os.signal(os.SIGSTOP, os.SIG_IGN) === os.SIG_ERR);
});

test("handler-in-loop", () => {
  os.signal(os.SIGALRM, t.count);
  os.setitimer(os.ITIMER_REAL, { it_value: t.MILLISECOND });
  while (t.caught === 0);
  assert(t.caught === 1);
});

test("EINTR", () => {
  const ends = t.newPipe();
  os.sigaction(os.SIGUSR1, { sa_handler: noteHandled });
  const child = interrupter();
  assert(t.fails(t.readByte(ends[0]), os.EINTR) && t.passes(child));
});

test("SA_RESTART", () => {
  const ends = t.newPipe();
  os.sigaction(os.SIGUSR1, { sa_handler: noteHandled, sa_flags: os.SA_RESTART });
  let child = interrupter();
  assert(t.readByte(ends[0]) === 114 && t.passes(child));
  child = interrupter();
  assert(os.sleep(1000) > 900 && t.passes(child));
});

test("SA_SIGINFO", () => {
  const record = (signal: i32, info: os.SignalInfo): void => {
    assert(signal === info.si_signo && info.si_pid === os.getpid() && info.si_uid === t.USER);
    log.push(info.si_code);
    log.push(info.si_value);
  };
  t.becomeUser();
  os.sigaction(os.SIGUSR1, { sa_sigaction: record, sa_flags: os.SA_SIGINFO });
  assert(os.raise(os.SIGUSR1) === 0 && os.sigqueue(os.getpid(), os.SIGUSR1, 7) === 0);
  assert(log.join() === `${os.SI_USER},0,${os.SI_QUEUE},7`);
});

test("SA_RESETHAND", () => {
  os.sigaction(os.SIGUSR1, { sa_handler: t.count, sa_flags: os.SA_RESETHAND });
  assert(os.raise(os.SIGUSR1) === 0 && t.caught === 1 && t.handlerOf(os.SIGUSR1) === os.SIG_DFL);
});

function raiseOnceMore(signal: i32): void {
  log.push(1);
  if (log.length === 1) os.raise(signal);
  log.push(i32(t.isBlocked(os.SIGHUP)) + 2);
}

test("SA_NODEFER", () => {
  os.sigaction(os.SIGUSR1, { sa_handler: raiseOnceMore, sa_mask: os.SignalSet.of([os.SIGHUP]) });
  assert(os.raise(os.SIGUSR1) === 0 && log.join() === "1,3,1,3" && !t.isBlocked(os.SIGHUP));
  log.length = 0;
  os.sigaction(os.SIGUSR1, { sa_handler: raiseOnceMore, sa_flags: os.SA_NODEFER });
  assert(os.raise(os.SIGUSR1) === 0 && log.join() === "1,1,2,2");
});

test("SA_NOCLDSTOP", () => {
  os.sigaction(os.SIGCHLD, { sa_handler: t.count, sa_flags: os.SA_NOCLDSTOP | os.SA_RESTART });
  const child = t.start(t.idle);
  assert(os.kill(child, os.SIGSTOP) === 0 && os.kill(child, os.SIGCONT) === 0 && t.caught === 0);
  os.signal(os.SIGCHLD, t.count);
  assert(os.kill(child, os.SIGSTOP) === 0 && t.caught === 1 && t.kills(child) && t.caught === 2);
});

test("SA_NOCLDWAIT", () => {
  os.sigaction(os.SIGCHLD, { sa_flags: os.SA_NOCLDWAIT });
  assert(t.fails(os.waitpid(t.spawn("/bin/true", ["true"])), os.ECHILD));
  os.signal(os.SIGCHLD, os.SIG_IGN);
  assert(t.fails(os.waitpid(t.spawn("/bin/true", ["true"])), os.ECHILD));
});

test("masks", () => {
  const both = os.SignalSet.of([os.SIGUSR1, os.SIGRTMIN]);
  os.signal(os.SIGUSR1, t.count);
  os.signal(os.SIGRTMIN, t.count);
  os.sigprocmask(os.SIG_SETMASK, both);
  for (let round = 0; round < 3; round++) assert(os.raise(os.SIGUSR1) === 0 && os.raise(os.SIGRTMIN) === 0);
  assert(t.caught === 0 && t.isPending(os.SIGUSR1) && t.fails(os.sigprocmask(9, both), os.EINVAL));
  assert(os.sigprocmask(os.SIG_UNBLOCK, both) === 0 && t.caught === 4 && !t.isPending(os.SIGUSR1));
});

test("sigsuspend", () => {
  os.signal(os.SIGUSR1, t.count);
  t.block(os.SIGUSR1);
  const child = t.start(() => {
    os.kill(os.getppid(), os.SIGUSR1);
  });
  assert(t.fails(os.sigsuspend(new os.SignalSet()), os.EINTR) && t.caught === 1);
  assert(t.isBlocked(os.SIGUSR1) && t.passes(child));
});

test("sigwait", () => {
  const set = os.SignalSet.of([os.SIGUSR1]);
  const taken = new os.Ref<i32>();
  t.block(os.SIGUSR1);
  assert(t.fails(os.sigtimedwait(set, null, t.MILLISECOND), os.EAGAIN));
  const child = t.start(() => {
    os.kill(os.getppid(), os.SIGUSR1);
  });
  assert(os.sigwait(set, taken) === 0 && taken.value === os.SIGUSR1 && !t.isPending(os.SIGUSR1) && t.passes(child));
});

test("stop-and-continue", () => {
  const ends = t.newPipe(os.O_NONBLOCK);
  const child = t.start(() => {
    while (true) os.write(4, "x");
  });
  assert(os.poll([{ fd: ends[0], events: os.POLLIN }], -1) === 1 && os.kill(child, os.SIGSTOP) === 0);
  while (t.readByte(ends[0]) > 0);
  assert(os.poll([{ fd: ends[0], events: os.POLLIN }], 30) === 0 && os.kill(child, os.SIGCONT) === 0);
  assert(os.poll([{ fd: ends[0], events: os.POLLIN }], -1) === 1);
  assert(
    os.kill(child, os.SIGSTOP) === 0 && os.kill(child, os.SIGTERM) === 0 && os.waitpid(child, null, os.WNOHANG) === 0,
  );
  assert(os.kill(child, os.SIGCONT) === 0 && t.killedBy(child, os.SIGTERM));
});

function recurse(depth: i32): i32 {
  return depth < 0 ? 0 : recurse(depth + 1) ^ recurse(depth + 2);
}

test("traps", () => {
  os.close(2);
  assert(
    t.killedBy(
      t.start(() => {
        unreachable();
      }),
      os.SIGABRT,
    ) &&
      t.killedBy(
        t.start(() => {
          abort();
        }),
        os.SIGABRT,
      ),
  );
  assert(
    t.killedBy(
      t.start(() => {
        store<i32>(0xfffffff0, 1);
      }),
      os.SIGSEGV,
    ),
  );
  assert(
    t.killedBy(
      t.start(() => {
        os.exit(recurse(0));
      }),
      os.SIGSEGV,
    ),
  );
  assert(
    t.killedBy(
      t.start(() => {
        os.exit(7 / t.given());
      }),
      os.SIGFPE,
    ),
  );
});
