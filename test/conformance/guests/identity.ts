import * as os from "forkless";
import * as t from "./harness";
import { test } from "./harness";

test("permissions", () => {
  assert(os.chown(t.writeFile("ours", "", 0o640), 0, 9) === 0 && os.setgroups([9]) === 0);
  assert(os.chown(t.writeFile("owned", "", 0o077), t.USER, 0) === 0);
  t.writeFile("theirs", "", 0o640);
  t.becomeUser();
  assert(os.open("ours") >= 0 && t.fails(os.open("ours", os.O_WRONLY), os.EACCES));
  assert(t.fails(os.open("theirs"), os.EACCES) && t.fails(os.open("owned"), os.EACCES));
  assert(t.fails(os.mkdir("/etc/new"), os.EACCES) && t.fails(os.unlink("theirs"), os.EPERM));
  assert(t.fails(os.chmod("theirs", 0o777), os.EPERM) && t.fails(os.chown("owned", 0, -1), os.EPERM));
  assert(os.chown("owned", -1, 9) === 0 && t.fails(os.chown("owned", -1, 8), os.EPERM));
});

test("changing-ids", () => {
  t.writeFile("secret", "", 0o600);
  assert(os.setreuid(t.USER, -1) === 0 && t.fails(os.access("secret", os.R_OK), os.EACCES));
  assert(os.faccessat(os.AT_FDCWD, "secret", os.R_OK, os.AT_EACCESS) === 0);
  assert(os.seteuid(t.USER) === 0 && t.fails(os.setgroups([1]), os.EPERM) && t.fails(os.setgid(5), os.EPERM));
  assert(os.seteuid(0) === 0 && os.setuid(t.USER) === 0 && t.fails(os.seteuid(0), os.EPERM));
  assert(
    (<os.User>os.getpwuid(os.getuid())).pw_dir === "/home/user" && (<os.Group>os.getgrnam("user")).gr_gid === t.USER,
  );
});

test("umask", () => {
  const found = new os.Stat();
  assert(os.umask(0o137) === 0o022 && os.mkdir("folder") === 0 && os.open("file", os.O_CREAT) >= 0);
  assert(os.stat("folder", found) === 0 && found.st_mode === (os.S_IFDIR | 0o640));
  assert(os.stat("file", found) === 0 && found.st_mode === (os.S_IFREG | 0o640));
});

test("chdir", () => {
  assert(os.mkdir("a") === 0 && os.symlink("a", "link") === 0 && os.chdir("link") === 0 && os.getcwd() === "/tmp/a");
  assert(
    os.rename("/tmp/a", "/tmp/b") === 0 && os.getcwd() === "/tmp/b" && t.fails(os.chdir("/etc/group"), os.ENOTDIR),
  );
  assert(os.rmdir("/tmp/b") === 0 && os.getcwd() === null && t.fails(os.open("x", os.O_CREAT), os.ENOENT));
});

test("chroot", () => {
  assert(os.mkdir("jail") === 0 && os.symlink("/../inside", "jail/link") === 0);
  t.writeFile("jail/inside", "here");
  assert(os.chroot("jail") === 0 && os.chdir("/..") === 0 && os.getcwd() === "/" && t.readFile("link") === "here");
  t.becomeUser();
  assert(t.fails(os.chroot("/"), os.EPERM));
});

test("groups-and-sessions", () => {
  assert(t.fails(os.setsid(), os.EPERM) && t.fails(os.setpgid(0, 0), os.EPERM));
  const running = t.start(t.idle);
  assert(t.fails(os.setpgid(running, 0), os.EACCES) && t.kills(running) && t.fails(os.getpgid(running), os.ESRCH));
  const child = t.start(() => {
    assert(os.setpgid(0, 0) === 0 && os.getpgrp() === os.getpid() && t.fails(os.setsid(), os.EPERM));
    assert(os.setpgid(0, os.getppid()) === 0 && os.setsid() === os.getpid() && os.getsid(0) === os.getpid());
  });
  assert(t.passes(child));
});

test("orphans", () => {
  const ends = t.newPipe();
  const parent = t.start(() => {
    t.start(() => {
      while (os.getppid() !== 1) os.usleep(1000);
      os.write(4, "o");
    });
  });
  assert(t.passes(parent) && t.readByte(ends[0]) === 111 && t.hasNoChild());
});

test("orphaned-group", () => {
  const ends = t.newPipe();
  const parent = t.start(
    () => {
      const stopper = t.start(() => {
        os.signal(os.SIGHUP, t.count);
        os.raise(os.SIGSTOP);
        if (t.caught === 1) os.write(4, "h");
      });
      assert(os.WIFSTOPPED(t.statusOf(stopper, os.WUNTRACED)));
    },
    null,
    t.withFlags(os.POSIX_SPAWN_SETPGROUP),
  );
  os.close(ends[1]);
  assert(t.passes(parent) && t.readByte(ends[0]) === 104);
});

test("background-terminal", () => {
  const terminal = t.acquireTerminal();
  const reader = t.start(
    () => {
      t.readByte(t.given());
    },
    null,
    t.withFlags(os.POSIX_SPAWN_SETPGROUP),
    terminal,
  );
  assert(os.WSTOPSIG(t.statusOf(reader, os.WUNTRACED)) === os.SIGTTIN);
  assert(os.tcsetpgrp(terminal, reader) === 0 && os.kill(reader, os.SIGCONT) === 0);
  assert(os.write(terminal - 1, "\x03") === 1 && t.killedBy(reader, os.SIGINT));
});
