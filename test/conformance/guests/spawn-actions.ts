import * as os from "forkless";
import * as t from "./harness";
import { test } from "./harness";

test("addopen", () => {
  os.umask(0o027);
  const actions = new os.SpawnFileActions();
  os.posix_spawn_file_actions_addopen(actions, 1, "out", os.O_WRONLY | os.O_CREAT, 0o666);
  os.posix_spawn_file_actions_addopen(actions, 9, t.writeFile("in", "x"), os.O_RDONLY);
  assert(
    t.passes(
      t.start(() => {
        os.write(1, `${t.readByte(9)} ${t.isOpen(3)}`);
      }, actions),
    ),
  );
  const found = new os.Stat();
  assert(t.readFile("out") === "120 false" && os.stat("out", found) === 0 && found.st_mode === (os.S_IFREG | 0o640));
  assert(!t.isOpen(9));
});

test("addclose", () => {
  const actions = new os.SpawnFileActions();
  os.posix_spawn_file_actions_addclose(actions, 0);
  os.posix_spawn_file_actions_addclose(actions, 50);
  assert(
    t.passes(
      t.start(() => {
        assert(!t.isOpen(0) && t.isOpen(1));
      }, actions),
    ) && t.isOpen(0),
  );
});

test("adddup2", () => {
  const ends = t.newPipe(os.O_CLOEXEC);
  const actions = new os.SpawnFileActions();
  os.posix_spawn_file_actions_adddup2(actions, ends[1], 7);
  os.posix_spawn_file_actions_adddup2(actions, ends[0], ends[0]);
  const child = t.start(() => {
    assert(os.write(7, "a") === 1 && t.readByte(3) === 97 && !t.isOpen(4));
  }, actions);
  assert(t.passes(child) && os.fcntl(ends[0], os.F_GETFD) === os.FD_CLOEXEC);
});

test("addchdir", () => {
  os.mkdir("a");
  os.mkdir("a/b");
  t.copySelf("a/b/program");
  const actions = new os.SpawnFileActions();
  os.posix_spawn_file_actions_addfchdir(actions, os.open("a", os.O_CLOEXEC));
  os.posix_spawn_file_actions_addchdir(actions, "b");
  os.posix_spawn_file_actions_addopen(actions, 5, "made", os.O_CREAT);
  assert(
    t.passes(
      t.spawn(
        "./program",
        t.argvFor(() => {
          assert(os.getcwd() === "/tmp/a/b");
        }),
        actions,
      ),
    ),
  );
  assert(os.getcwd() === "/tmp" && os.access("a/b/made", os.F_OK) === 0);
});

test("addclosefrom", () => {
  for (let fd = 3; fd < 8; fd++) os.dup2(0, fd);
  const actions = new os.SpawnFileActions();
  os.posix_spawn_file_actions_addclosefrom_np(actions, 5);
  assert(
    t.passes(
      t.start(() => {
        assert(t.isOpen(4) && !t.isOpen(5) && !t.isOpen(7));
      }, actions),
    ),
  );
});

test("addtcsetpgrp", () => {
  const terminal = t.acquireTerminal();
  const actions = new os.SpawnFileActions();
  os.posix_spawn_file_actions_addtcsetpgrp_np(actions, terminal);
  const child = t.start(t.idle, actions, t.withFlags(os.POSIX_SPAWN_SETPGROUP));
  assert(os.tcgetpgrp(terminal) === child && t.kills(child));
});

test("action-objects", () => {
  const actions = new os.SpawnFileActions();
  assert(os.posix_spawn_file_actions_addclose(actions, -1) === os.EBADF);
  assert(os.posix_spawn_file_actions_adddup2(actions, 0, 1 << 20) === os.EBADF);
  assert(os.posix_spawn_file_actions_addopen(actions, -1, "x", 0) === os.EBADF);
  os.posix_spawn_file_actions_addclose(actions, 0);
  for (let use = 0; use < 2; use++)
    assert(
      t.passes(
        t.start(() => {
          assert(!t.isOpen(0));
        }, actions),
      ),
    );
  assert(os.posix_spawn_file_actions_destroy(actions) === 0 && os.posix_spawn_file_actions_init(actions) === 0);
  assert(
    t.passes(
      t.start(() => {
        assert(t.isOpen(0));
      }, actions),
    ),
  );
});

test("step-order", () => {
  const actions = new os.SpawnFileActions();
  os.posix_spawn_file_actions_addopen(actions, 5, "made", os.O_CREAT | os.O_WRONLY | os.O_CLOEXEC);
  os.posix_spawn_file_actions_adddup2(actions, 5, 6);
  os.posix_spawn_file_actions_addclose(actions, 6);
  os.posix_spawn_file_actions_adddup2(actions, 5, 7);
  assert(os.setresuid(t.USER, 0, 0) === 0);
  const reset = t.withFlags(os.POSIX_SPAWN_RESETIDS);
  assert(
    t.passes(
      t.start(
        () => {
          assert(!t.isOpen(5) && !t.isOpen(6) && t.isOpen(7));
        },
        actions,
        reset,
      ),
    ),
  );
  const found = new os.Stat();
  assert(os.stat("made", found) === 0 && found.st_uid === t.USER);
});

test("action-fails", () => {
  const actions = new os.SpawnFileActions();
  os.posix_spawn_file_actions_addopen(actions, 5, "before", os.O_CREAT);
  os.posix_spawn_file_actions_adddup2(actions, 40, 1);
  os.posix_spawn_file_actions_addopen(actions, 5, "after", os.O_CREAT);
  assert(t.exits(t.start(t.idle, actions), 127));
  assert(os.access("before", os.F_OK) === 0 && t.fails(os.access("after", os.F_OK), os.ENOENT));
});

test("action-blocks", () => {
  os.mkfifo("fifo");
  const writer = t.start(() => {
    assert(os.write(os.open("fifo", os.O_WRONLY), "z") === 1);
  });
  const actions = new os.SpawnFileActions();
  os.posix_spawn_file_actions_addopen(actions, 0, "fifo", os.O_RDONLY);
  assert(
    t.passes(
      t.start(() => {
        assert(t.readByte(0) === 122);
      }, actions),
    ) && t.passes(writer),
  );
});
