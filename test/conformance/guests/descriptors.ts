import * as os from "forkless";
import * as t from "./harness";
import { test } from "./harness";

const CAPACITY = 65536;

test("dup", () => {
  const fd = os.open(t.writeFile("file", "abc"), os.O_CLOEXEC);
  assert(os.dup(fd) === 4 && os.fcntl(4, os.F_GETFD) === 0 && os.fcntl(fd, os.F_DUPFD_CLOEXEC, 10) === 10);
  assert(t.readByte(4) === 97 && t.readByte(10) === 98 && os.fcntl(10, os.F_GETFD) === os.FD_CLOEXEC);
  assert(
    os.dup2(fd, fd) === fd && os.fcntl(fd, os.F_GETFD) === os.FD_CLOEXEC && t.fails(os.dup3(fd, fd, 0), os.EINVAL),
  );
  assert(t.fails(os.dup2(40, 4), os.EBADF) && t.isOpen(4) && t.fails(os.dup2(40, 40), os.EBADF));
  assert(t.fails(os.fcntl(fd, os.F_DUPFD, 1 << 20), os.EINVAL) && t.fails(os.fcntl(fd, 9999), os.EINVAL));
});

test("pipe-capacity", () => {
  const ends = t.newPipe(os.O_NONBLOCK);
  assert(t.fails(t.readByte(ends[0]), os.EAGAIN) && os.fcntl(ends[0], os.F_GETPIPE_SZ) === CAPACITY);
  assert(os.write(ends[1], new Uint8Array(2 * CAPACITY)) === CAPACITY && t.fails(os.write(ends[1], "x"), os.EAGAIN));
  assert(os.read(ends[0], new Uint8Array(100)) === 100 && t.fails(os.write(ends[1], new Uint8Array(101)), os.EAGAIN));
  assert(os.write(ends[1], new Uint8Array(os.PIPE_BUF + 1)) === 100 && t.fails(os.lseek(ends[0], 0, 0), os.ESPIPE));
});

test("pipe-atomic", () => {
  const ends = t.newPipe();
  const writeRecords = (): void => {
    const record = new Uint8Array(os.PIPE_BUF - 1).fill(t.given());
    for (let round = 0; round < 60; round++) os.write(4, record);
  };
  const writers = [t.start(writeRecords, null, null, 1), t.start(writeRecords, null, null, 2)];
  os.close(ends[1]);
  const all = new os.Reader(ends[0]).readAll();
  assert(all.length === 120 * (os.PIPE_BUF - 1) && t.passes(writers[0]) && t.passes(writers[1]));
  for (let at = 0; at < all.length; at++) assert(all.at(at) === all.at(at - (at % (os.PIPE_BUF - 1))));
});

test("pipe-ends", () => {
  const ends = t.newPipe();
  assert(
    os.write(ends[1], "a") === 1 && os.close(ends[1]) === 0 && t.readByte(ends[0]) === 97 && t.readByte(ends[0]) === 0,
  );
  const broken = t.newPipe();
  os.close(broken[0]);
  assert(
    t.killedBy(
      t.start(
        () => {
          os.write(t.given(), "x");
        },
        null,
        null,
        broken[1],
      ),
      os.SIGPIPE,
    ),
  );
  os.signal(os.SIGPIPE, os.SIG_IGN);
  assert(t.fails(os.write(broken[1], "x"), os.EPIPE));
});

function lockByte(at: i64, command: i32): i32 {
  return os.fcntl<os.RecordLock>(3, command, { l_type: os.F_WRLCK, l_start: at, l_len: 1 });
}

test("lock-waits", () => {
  assert(os.open("file", os.O_RDWR | os.O_CREAT) === 3 && lockByte(0, os.F_SETLK) === 0);
  const child = t.start(() => {
    assert(lockByte(1, os.F_SETLK) === 0);
    t.writeFile("locked", "");
    assert(lockByte(0, os.F_SETLKW) === 0);
  });
  while (os.access("locked", os.F_OK) !== 0) os.usleep(1000);
  t.untilAsleep(child);
  assert(t.fails(lockByte(1, os.F_SETLKW), os.EDEADLK));
  assert(os.close(os.open("file")) === 0 && t.passes(child));
});
