import * as os from "forkless";
import * as t from "./harness";
import { test } from "./harness";

test("attribute-accessors", () => {
  const attributes = t.withFlags(os.POSIX_SPAWN_SETSID);
  const number = new os.Ref<i32>();
  const set = new os.SignalSet();
  const parameters = new os.SchedulingParameters();
  assert(os.posix_spawnattr_setflags(attributes, 0x100) === os.EINVAL);
  assert(os.posix_spawnattr_setschedpolicy(attributes, 9) === os.EINVAL);
  os.posix_spawnattr_setpgroup(attributes, 7);
  os.posix_spawnattr_setschedpolicy(attributes, os.SCHED_RR);
  os.posix_spawnattr_setschedparam(attributes, { sched_priority: 5 });
  os.posix_spawnattr_setsigmask(attributes, os.SignalSet.of([os.SIGHUP]));
  os.posix_spawnattr_setsigdefault(attributes, os.SignalSet.of([os.SIGINT]));
  assert(os.posix_spawnattr_getflags(attributes, number) === 0 && number.value === os.POSIX_SPAWN_SETSID);
  assert(os.posix_spawnattr_getpgroup(attributes, number) === 0 && number.value === 7);
  assert(os.posix_spawnattr_getschedpolicy(attributes, number) === 0 && number.value === os.SCHED_RR);
  assert(os.posix_spawnattr_getschedparam(attributes, parameters) === 0 && parameters.sched_priority === 5);
  assert(os.posix_spawnattr_getsigmask(attributes, set) === 0 && set.bits === 1);
  assert(os.posix_spawnattr_getsigdefault(attributes, set) === 0 && set.bits === 2);
  assert(os.posix_spawnattr_destroy(attributes) === 0 && os.posix_spawnattr_init(attributes) === 0);
  assert(os.posix_spawnattr_getflags(attributes, number) === 0 && number.value === 0);
});

test("setsigmask", () => {
  t.block(os.SIGUSR1);
  const attributes = t.withFlags(0);
  os.posix_spawnattr_setsigmask(attributes, os.SignalSet.of([os.SIGTERM, os.SIGKILL]));
  assert(
    t.passes(
      t.start(
        () => {
          assert(t.isBlocked(os.SIGUSR1) && !t.isBlocked(os.SIGTERM));
        },
        null,
        attributes,
      ),
    ),
  );
  os.posix_spawnattr_setflags(attributes, os.POSIX_SPAWN_SETSIGMASK);
  const child = t.start(
    () => {
      assert(t.isBlocked(os.SIGTERM) && !t.isBlocked(os.SIGUSR1) && !t.isBlocked(os.SIGKILL));
    },
    null,
    attributes,
  );
  assert(t.passes(child));
});

test("setsigdef", () => {
  os.signal(os.SIGINT, os.SIG_IGN);
  os.signal(os.SIGHUP, os.SIG_IGN);
  os.signal(os.SIGTERM, t.count);
  const attributes = t.withFlags(0);
  os.posix_spawnattr_setsigdefault(attributes, os.SignalSet.of([os.SIGINT]));
  assert(
    t.passes(
      t.start(
        () => {
          assert(t.handlerOf(os.SIGINT) === os.SIG_IGN);
        },
        null,
        attributes,
      ),
    ),
  );
  os.posix_spawnattr_setflags(attributes, os.POSIX_SPAWN_SETSIGDEF);
  const child = t.start(
    () => {
      assert(t.handlerOf(os.SIGINT) === os.SIG_DFL && t.handlerOf(os.SIGTERM) === os.SIG_DFL);
      assert(t.handlerOf(os.SIGHUP) === os.SIG_IGN);
    },
    null,
    attributes,
  );
  assert(t.passes(child));
});

/** Whether a child of a SCHED_RR parent at priority 3, spawned with SCHED_FIFO at 7 in its attributes, gets these. */
function schedules(flags: i32, policy: i32, priority: i32): bool {
  assert(os.sched_setscheduler(0, os.SCHED_RR, { sched_priority: 3 }) === 0);
  const attributes = t.withFlags(flags);
  os.posix_spawnattr_setschedpolicy(attributes, os.SCHED_FIFO);
  os.posix_spawnattr_setschedparam(attributes, { sched_priority: 7 });
  const child = t.start(t.idle, null, attributes);
  const parameters = new os.SchedulingParameters();
  os.sched_getparam(child, parameters);
  return os.sched_getscheduler(child) === policy && parameters.sched_priority === priority && t.kills(child);
}

test("setschedparam", () => {
  assert(schedules(os.POSIX_SPAWN_SETSCHEDPARAM, os.SCHED_RR, 7));
});

test("setscheduler", () => {
  assert(schedules(os.POSIX_SPAWN_SETSCHEDULER, os.SCHED_FIFO, 7));
  assert(schedules(os.POSIX_SPAWN_SETSCHEDULER | os.POSIX_SPAWN_SETSCHEDPARAM, os.SCHED_FIFO, 7));
});

test("scheduling-inherited", () => {
  assert(schedules(0, os.SCHED_RR, 3));
});

test("resetids", () => {
  const privileged = t.copySelf("privileged", 0o6755, 77);
  assert(os.setresgid(5, 6, 6) === 0 && os.setresuid(3, 4, 4) === 0);
  const reset = t.withFlags(os.POSIX_SPAWN_RESETIDS);
  assert(
    t.passes(
      t.start(() => {
        assert(os.geteuid() === 4 && os.getegid() === 6);
      }),
    ),
  );
  assert(
    t.passes(
      t.start(
        () => {
          assert(os.geteuid() === 3 && os.getegid() === 5);
        },
        null,
        reset,
      ),
    ),
  );
  const argv = t.argvFor(() => {
    assert(os.geteuid() === 77 && os.getegid() === 77 && os.getuid() === 3);
  });
  assert(t.passes(t.spawn(privileged, argv, null, reset)));
});

test("setpgroup", () => {
  const attributes = t.withFlags(os.POSIX_SPAWN_SETPGROUP);
  const leader = t.start(t.idle, null, attributes);
  os.posix_spawnattr_setpgroup(attributes, leader);
  const member = t.start(t.idle, null, attributes);
  const plain = t.start(t.idle);
  assert(os.getpgid(leader) === leader && os.getpgid(member) === leader && os.getpgid(plain) === os.getpgrp());
  assert(t.kills(leader) && t.kills(member) && t.kills(plain));
});

test("setsid", () => {
  t.acquireTerminal();
  const child = t.start(
    () => {
      assert(os.getsid(0) === os.getpid() && os.getpgrp() === os.getpid());
      assert(t.fails(os.open("/dev/tty"), os.ENXIO));
    },
    null,
    t.withFlags(os.POSIX_SPAWN_SETSID),
  );
  assert(t.passes(child));
});

test("usevfork", () => {
  assert(
    t.passes(
      t.start(
        () => {
          assert(os.getpgrp() === os.getppid());
        },
        null,
        t.withFlags(os.POSIX_SPAWN_USEVFORK),
      ),
    ),
  );
});

test("attribute-fails", () => {
  const group = t.withFlags(os.POSIX_SPAWN_SETPGROUP);
  os.posix_spawnattr_setpgroup(group, 30000);
  assert(t.exits(t.start(t.idle, null, group), 127));
  const realTime = t.withFlags(os.POSIX_SPAWN_SETSCHEDULER);
  os.posix_spawnattr_setschedpolicy(realTime, os.SCHED_FIFO);
  assert(t.exits(t.start(t.idle, null, realTime), 127));
  os.posix_spawnattr_setschedparam(realTime, { sched_priority: 1 });
  t.becomeUser();
  assert(t.exits(t.start(t.idle, null, realTime), 127));
});
