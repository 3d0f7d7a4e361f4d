import * as os from "forkless";
import * as t from "./harness";
import { test } from "./harness";

test("fork", () => {
  assert(t.fails(os.fork(), os.ENOSYS) && t.hasNoChild());
});

test("unique-pid", () => {
  // The group outlives its leader, and the pids then go all the way round.
  const attributes = t.withFlags(os.POSIX_SPAWN_SETPGROUP);
  const leader = t.start(t.idle, null, attributes);
  os.posix_spawnattr_setpgroup(attributes, leader);
  const member = t.start(t.idle, null, attributes);
  assert(t.kills(leader));
  let pid = member;
  for (let previous = 0; pid > previous; ) {
    previous = pid;
    pid = t.spawn("", ["fails at once"]);
    assert(t.exits(pid, 127));
  }
  assert(pid === member + 1 && t.kills(member));
});

test("parent-pid", () => {
  assert(
    t.passes(
      t.start(
        () => {
          assert(os.getppid() === t.given());
        },
        null,
        null,
        os.getpid(),
      ),
    ),
  );
});

test("usage-starts-empty", () => {
  assert(
    t.passes(
      t.start(() => {
        t.burn(20 * t.MILLISECOND);
      }),
    ),
  );
  t.burn(20 * t.MILLISECOND);
  assert(
    t.passes(
      t.start(() => {
        assert(t.cpuTime(os.RUSAGE_CHILDREN) === 0);
      }),
    ),
  );
  const usage = new os.ResourceUsage();
  assert(os.wait4(t.spawn("", ["never runs"]), null, 0, usage) > 0 && usage.ru_utime === 0);
});

test("pending-starts-empty", () => {
  t.block(os.SIGUSR1);
  os.raise(os.SIGUSR1);
  assert(
    t.passes(
      t.start(() => {
        assert(t.isBlocked(os.SIGUSR1) && !t.isPending(os.SIGUSR1));
      }),
    ),
  );
  assert(t.isPending(os.SIGUSR1));
});

test("timers-start-empty", () => {
  for (let which = 0; which < 3; which++) os.setitimer(which, { it_value: 1_000_000 * t.MILLISECOND });
  const child = t.start(() => {
    const timer: os.TimerValue = { it_value: 1 };
    for (let which = 0; which < 3; which++) assert(os.getitimer(which, timer) === 0 && timer.it_value === 0);
  });
  assert(t.passes(child) && os.alarm(0) > 0);
});

function lock(fd: i32, command: i32, type: i32 = os.F_WRLCK): i32 {
  return os.fcntl<os.RecordLock>(fd, command, { l_type: type });
}

test("record-locks-stay", () => {
  assert(lock(os.open("file", os.O_RDWR | os.O_CREAT), os.F_SETLK) === 0);
  const check = (): void => {
    const holder: os.RecordLock = { l_type: os.F_RDLCK };
    assert(t.fails(lock(3, os.F_SETLK), os.EAGAIN));
    assert(os.fcntl(3, os.F_GETLK, holder) === 0 && holder.l_type === os.F_WRLCK && holder.l_pid === os.getppid());
  };
  assert(t.passes(t.start(check)) && t.passes(t.start(check)));
});

test("description-locks-shared", () => {
  const fd = os.open("file", os.O_RDWR | os.O_CREAT);
  const other = os.open("file", os.O_RDWR);
  assert(os.flock(fd, os.LOCK_EX) === 0 && lock(fd, os.F_OFD_SETLK) === 0);
  assert(
    t.fails(os.flock(other, os.LOCK_SH | os.LOCK_NB), os.EAGAIN) && t.fails(lock(other, os.F_OFD_SETLK), os.EAGAIN),
  );
  const child = t.start(() => {
    assert(os.flock(3, os.LOCK_EX | os.LOCK_NB) === 0 && lock(3, os.F_OFD_SETLK) === 0);
    assert(os.flock(3, os.LOCK_UN) === 0 && lock(3, os.F_OFD_SETLK, os.F_UNLCK) === 0);
  });
  assert(t.passes(child) && os.flock(other, os.LOCK_EX | os.LOCK_NB) === 0 && lock(other, os.F_OFD_SETLK) === 0);
});

test("sigchld", () => {
  t.block(os.SIGCHLD);
  const child = t.spawn("/bin/false", ["false"]);
  const info = new os.SignalInfo();
  assert(os.sigwaitinfo(os.SignalSet.of([os.SIGCHLD]), info) === os.SIGCHLD && t.exits(child, 1));
  assert(info.si_pid === child && info.si_code === os.CLD_EXITED && info.si_status === 1);
});

test("description-shared", () => {
  const fd = os.open(t.writeFile("file", "abc"));
  const child = t.start(() => {
    assert(t.readByte(3) === 97 && os.fcntl(3, os.F_SETFL, os.O_NONBLOCK) === 0);
    os.fcntl(3, os.F_SETFD, os.FD_CLOEXEC);
  });
  assert(t.passes(child) && t.readByte(fd) === 98);
  assert(os.fcntl(fd, os.F_GETFL) === os.O_NONBLOCK && os.fcntl(fd, os.F_GETFD) === 0);
});

test("signal-driven-io-shared", () => {
  const ends = t.newPipe();
  t.block(os.SIGUSR2);
  const child = t.start(() => {
    os.fcntl(3, os.F_SETOWN, os.getppid());
    os.fcntl(3, os.F_SETSIG, os.SIGUSR2);
    os.fcntl(3, os.F_SETFL, os.O_ASYNC);
  });
  assert(t.passes(child) && os.fcntl(ends[0], os.F_GETOWN) === os.getpid() && !t.isPending(os.SIGUSR2));
  assert(os.write(ends[1], "x") === 1 && t.isPending(os.SIGUSR2));
});

test("directory-streams", () => {
  const stream = os.fdopendir(os.open("/etc"));
  assert(os.readdir(stream) !== null);
  const child = t.start(() => {
    const first = <os.DirectoryEntry>os.readdir(os.fdopendir(3));
    assert(first.d_name === ".");
  });
  assert(t.passes(child) && (<os.DirectoryEntry>os.readdir(stream)).d_name === "..");
});

/** Spawns until that fails, and ends the children. Returns how many there were. */
function spawnUntil(code: i32): i32 {
  const children: i32[] = [];
  const pid = new os.Ref<i32>();
  let result = 0;
  while (result === 0) {
    result = os.posix_spawn(pid, "/bin/sleep", null, null, ["sleep", "1000"]);
    if (result === 0) children.push(pid.value);
  }
  for (let index = 0; index < children.length; index++) assert(t.kills(children[index]));
  assert(result === code && t.hasNoChild() && t.exits(t.spawn("/bin/sleep", ["sleep", "0"]), 0));
  return children.length;
}

test("EAGAIN-nproc", () => {
  t.becomeUser();
  t.limit(os.RLIMIT_NPROC, 3);
  assert(spawnUntil(os.EAGAIN) === 2);
});

test("EAGAIN-board", () => {
  assert(spawnUntil(os.EAGAIN) === 3);
});

test("ENOMEM-board", () => {
  assert(spawnUntil(os.ENOMEM) > 0);
});
