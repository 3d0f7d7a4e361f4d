import * as os from "forkless";
import * as t from "./harness";
import { test } from "./harness";

test("alarm", () => {
  assert(os.alarm(100) === 0 && os.alarm(0) > 90 && os.alarm(0) === 0);
  const child = t.start(() => {
    os.alarm(1);
    t.idle();
  });
  assert(t.killedBy(child, os.SIGALRM));
});

test("interval-timers", () => {
  const signals = [os.SIGALRM, os.SIGVTALRM, os.SIGPROF];
  for (let which = 0; which < 3; which++) {
    const before = t.caught;
    const started = os.clock_gettime(os.CLOCK_MONOTONIC);
    os.signal(signals[which], t.count);
    os.setitimer(which, { it_value: 3 * t.MILLISECOND, it_interval: 3 * t.MILLISECOND });
    while (t.caught < before + 3);
    const old = new os.TimerValue();
    assert(os.setitimer(which, { it_value: 0 }, old) === 0 && old.it_interval === 3 * t.MILLISECOND);
    assert(os.clock_gettime(os.CLOCK_MONOTONIC) - started >= 9 * t.MILLISECOND);
  }
});

test("setrlimit", () => {
  const found = new os.ResourceLimit();
  t.becomeUser();
  t.limit(os.RLIMIT_NOFILE, 10, 20);
  assert(os.getrlimit(os.RLIMIT_NOFILE, found) === 0 && found.rlim_cur === 10 && found.rlim_max === 20);
  assert(t.fails(os.setrlimit(os.RLIMIT_NOFILE, { rlim_cur: 10, rlim_max: 21 }), os.EPERM));
  assert(t.fails(os.setrlimit(os.RLIMIT_NOFILE, { rlim_cur: 21, rlim_max: 20 }), os.EINVAL));
  assert(t.fails(os.setrlimit(os.RLIMIT_STACK, { rlim_cur: 1, rlim_max: 1 }), os.ENOSYS));
});

test("RLIMIT_NOFILE", () => {
  t.limit(os.RLIMIT_NOFILE, 4);
  assert(t.fails(os.pipe([0, 0]), os.EMFILE) && os.dup(0) === 3 && t.fails(os.open("/etc/passwd"), os.EMFILE));
});

test("RLIMIT_AS", () => {
  t.limit(os.RLIMIT_AS, (memory.size() + 2) << 16);
  assert(memory.grow(3) === -1 && memory.grow(2) > 0 && memory.grow(1) === -1);
});

test("RLIMIT_CPU", () => {
  const child = t.start(() => {
    os.signal(os.SIGXCPU, (_signal: i32): void => {
      t.writeFile("warned", "yes");
    });
    t.limit(os.RLIMIT_CPU, 0, 1);
    while (true);
  });
  assert(t.killedBy(child, os.SIGKILL) && t.readFile("warned") === "yes");
});

test("RLIMIT_FSIZE", () => {
  const fd = os.open("file", os.O_CREAT | os.O_WRONLY);
  t.limit(os.RLIMIT_FSIZE, 3);
  assert(
    os.write(fd, "12345") === 3 &&
      t.killedBy(
        t.start(() => {
          os.write(3, "6");
        }),
        os.SIGXFSZ,
      ),
  );
  os.signal(os.SIGXFSZ, os.SIG_IGN);
  assert(t.fails(os.write(fd, "6"), os.EFBIG) && t.fails(os.ftruncate(fd, 4), os.EFBIG));
});

test("usage", () => {
  const child = t.start(() => {
    memory.grow(100);
    t.burn(30 * t.MILLISECOND);
  });
  assert(os.waitid(os.P_PID, child, new os.SignalInfo(), os.WEXITED | os.WNOWAIT) === 0);
  assert(t.cpuTime(os.RUSAGE_CHILDREN) === 0 && t.passes(child));
  const usage = new os.ResourceUsage();
  const ticks = new os.ProcessTimes();
  assert(
    os.getrusage(os.RUSAGE_CHILDREN, usage) === 0 && usage.ru_utime >= 30 * t.MILLISECOND && usage.ru_maxrss > 6400,
  );
  assert(os.times(ticks) > 0 && ticks.tms_cutime >= 3);
});

/** A child that notes its priority in a file, once it has been let go and has used the CPU for several slices. */
function contender(policy: i32, priority: i32): i32 {
  const attributes = t.withFlags(os.POSIX_SPAWN_SETSCHEDULER);
  os.posix_spawnattr_setschedpolicy(attributes, policy);
  os.posix_spawnattr_setschedparam(attributes, { sched_priority: priority });
  return t.start(
    () => {
      os.write(3, `<${t.given()}`);
      t.burn(20 * t.MILLISECOND);
      os.write(3, `${t.given()}>`);
    },
    null,
    attributes,
    priority,
  );
}

function race(policy: i32, first: i32, second: i32): string {
  assert(os.sched_setscheduler(0, os.SCHED_FIFO, { sched_priority: 99 }) === 0);
  assert(os.dup2(os.open("log", os.O_CREAT | os.O_WRONLY | os.O_TRUNC), 3) === 3);
  const children = [contender(policy, first), contender(policy, second)];
  assert(t.passes(children[0]) && t.passes(children[1]));
  return t.readFile("log");
}

test("priorities", () => {
  assert(race(os.SCHED_RR, 1, 2) === "<22><11>" && race(os.SCHED_FIFO, 5, 5) === "<55><55>");
  assert(race(os.SCHED_RR, 5, 5).startsWith("<5<5"));
});

test("nice", () => {
  t.becomeUser();
  assert(os.nice(5) === 5 && t.fails(os.nice(-1), os.EPERM) && os.nice(100) === 19);
  assert(
    t.passes(
      t.start(() => {
        assert(os.getpriority(os.PRIO_PROCESS, 0) === 19);
      }),
    ),
  );
});
