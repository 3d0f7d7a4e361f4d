import * as os from "forkless";
import * as t from "./harness";
import { test } from "./harness";

function idsAre(real: i32, effective: i32, saved: i32): bool {
  const ids = [new os.Ref<i32>(), new os.Ref<i32>(), new os.Ref<i32>()];
  os.getresuid(ids[0], ids[1], ids[2]);
  const user = `${ids[0].value} ${ids[1].value} ${ids[2].value}`;
  os.getresgid(ids[0], ids[1], ids[2]);
  return user === `${real} ${effective} ${saved}` && user === `${ids[0].value} ${ids[1].value} ${ids[2].value}`;
}

function nothing(): void {}

let marker = 0;

test("exec-replaces", () => {
  marker = 1;
  t.exec(
    () => {
      assert(marker === 0 && os.getpid() === t.given());
    },
    t.SELF,
    os.getpid(),
  );
});

test("exec-arguments", () => {
  const argv = t.argvFor(() => {
    assert(os.args()[0] === "any name" && os.environ().join() === "ONLY=this");
  });
  argv[0] = "any name";
  assert(os.execve(t.SELF, argv, ["ONLY=this"]) === 0);
});

test("interpreter", () => {
  t.writeFile("script", `#!${t.SELF}\nrest`, 0o755);
  t.exec(() => {
    assert(os.args().slice(0, 3).join() === `${t.SELF},./script,--body`);
  }, "./script");
});

test("interpreter-argument", () => {
  t.writeFile("script", `#! \t${t.SELF}  one  two \t\n`, 0o755);
  t.exec(() => {
    assert(os.args().slice(0, 4).join() === `${t.SELF},one  two,script,--body`);
  }, "script");
});

test("interpreter-windows", () => {
  t.writeFile("script", `\ufeff#!${t.SELF} -x\r\n`, 0o755);
  t.exec(() => {
    assert(os.args()[1] === "-x");
  }, "script");
});

test("exec-descriptors", () => {
  const fd = os.open(t.writeFile("file", "abc"), os.O_RDWR | os.O_APPEND);
  assert(fd === 3 && t.readByte(fd) === 97 && os.dup3(fd, 4, os.O_CLOEXEC) === 4);
  os.close(0);
  t.exec(() => {
    assert(t.readByte(3) === 98 && os.fcntl(3, os.F_GETFL) === (os.O_RDWR | os.O_APPEND));
    assert(!t.isOpen(4) && !t.isOpen(0));
  });
});

test("exec-keeps-locks", () => {
  assert(os.fcntl<os.RecordLock>(os.open("file", os.O_RDWR | os.O_CREAT), os.F_SETLK, { l_type: os.F_WRLCK }) === 0);
  t.exec(() => {
    const rival = t.start(() => {
      assert(t.fails(os.fcntl<os.RecordLock>(3, os.F_SETLK, { l_type: os.F_RDLCK }), os.EAGAIN));
    });
    assert(t.passes(rival));
  });
});

test("standard-descriptors", () => {
  t.copySelf("privileged", 0o4755);
  t.becomeUser();
  for (let fd = 0; fd <= 2; fd++) os.close(fd);
  t.exec(() => {
    assert(t.readByte(0) === 0 && os.write(1, "x") === 1 && os.open("/etc/passwd") === 3);
  }, "privileged");
});

test("exec-signals", () => {
  os.signal(os.SIGINT, os.SIG_IGN);
  os.signal(os.SIGUSR1, t.count);
  t.block(os.SIGUSR1);
  os.raise(os.SIGUSR1);
  t.exec(() => {
    assert(t.handlerOf(os.SIGINT) === os.SIG_IGN && t.handlerOf(os.SIGUSR1) === os.SIG_DFL);
    assert(t.isBlocked(os.SIGUSR1) && t.isPending(os.SIGUSR1));
  });
});

test("set-id", () => {
  t.copySelf("privileged", 0o6755, 77);
  os.setgroups([9]);
  t.becomeUser();
  t.exec(() => {
    assert(idsAre(t.USER, 77, 77) && os.getgroups().join() === "77,9");
  }, "privileged");
});

test("saved-id", () => {
  t.copySelf("privileged", 0o6755, 77);
  t.becomeUser();
  t.exec(() => {
    assert(os.seteuid(t.USER) === 0 && os.setegid(t.USER) === 0 && idsAre(t.USER, t.USER, 77));
    assert(os.setuid(77) === 0 && os.geteuid() === 77 && t.fails(os.setuid(78), os.EPERM));
    os.seteuid(t.USER);
    t.exec(() => {
      assert(idsAre(t.USER, t.USER, t.USER));
    });
  }, "privileged");
});

test("set-id-ignored", () => {
  t.copySelf("/nosuid/privileged", 0o6755);
  t.writeFile("script", `#!${t.SELF}\n`, 0o6755);
  const argv = t.argvFor(() => {
    assert(idsAre(5, 5, 5));
  });
  const found = new os.Stat();
  assert(os.stat("/nosuid/privileged", found) === 0 && found.st_mode & os.S_ISUID && found.st_uid !== 5);
  assert(os.setgid(5) === 0 && os.setuid(5) === 0);
  assert(t.passes(t.spawn("/nosuid/privileged", argv)) && t.passes(t.spawn("script", argv)));
});

test("set-id-from-root", () => {
  t.exec(
    () => {
      assert(os.geteuid() === 77 && os.seteuid(0) === 0);
    },
    t.copySelf("lesser", 0o4755, 77),
  );
});

test("set-id-ends-tracing", () => {
  t.copySelf("privileged", 0o4755);
  t.becomeUser();
  assert(t.fails(os.ktrace(os.open("trace", os.O_WRONLY | os.O_CREAT)), os.EPERM));
  t.exec(() => {
    assert(os.ktrace(os.open("trace", os.O_WRONLY | os.O_CREAT | os.O_APPEND)) === 0);
    assert(
      t.passes(
        t.start(() => {
          os.access("/plain", 0);
        }),
      ),
    );
    assert(
      t.passes(
        t.spawn(
          "privileged",
          t.argvFor(() => {
            os.access("/secret", 0);
          }),
        ),
      ),
    );
    os.ktrace(-1);
    assert(t.readFile("trace").includes("/plain") && !t.readFile("trace").includes("/secret"));
  });
});

test("exec-keeps", () => {
  t.acquireTerminal();
  const child = t.start(
    () => {
      os.setgroups([4]);
      os.chdir("/etc");
      os.umask(0o027);
      os.alarm(1000);
      t.limit(os.RLIMIT_FSIZE, 5);
      t.burn(20 * t.MILLISECOND);
      t.exec(
        () => {
          assert(os.getppid() === t.given() && os.getpgrp() === os.getpid() && os.getgroups().join() === "0,4");
          assert(
            os.getcwd() === "/etc" && os.umask(0) === 0o027 && os.alarm(0) > 900 && os.isatty(os.open("/dev/tty")),
          );
          assert(
            t.cpuTime() >= 20 * t.MILLISECOND && os.write(os.open("big", os.O_CREAT | os.O_WRONLY), "123456") === 5,
          );
        },
        t.SELF,
        os.getppid(),
      );
    },
    null,
    t.withFlags(os.POSIX_SPAWN_SETPGROUP),
  );
  assert(t.passes(child));
});

test("exec-keeps-root", () => {
  t.copySelf("inside");
  assert(os.chroot("/tmp") === 0);
  t.exec(() => {
    assert(os.access("/../inside", os.X_OK) === 0 && t.fails(os.open("/etc"), os.ENOENT));
  }, "/inside");
});

test("fexecve", () => {
  const fd = os.open(t.SELF, os.O_RDONLY | os.O_CLOEXEC);
  os.lseek(fd, 1000, os.SEEK_SET);
  assert(os.fexecve(fd, t.argvFor(nothing), null) === 0);
});

test("fexecve-o-exec", () => {
  t.copySelf("unreadable", 0o711);
  t.becomeUser();
  assert(t.fails(os.open("unreadable"), os.EACCES) && t.fails(os.open("/etc/passwd", os.O_EXEC), os.EACCES));
  assert(t.fails(os.fexecve(os.open("/etc/passwd"), ["x"], null), os.EACCES));
  const fd = os.open("unreadable", os.O_EXEC);
  assert(t.fails(t.readByte(fd), os.EBADF));
  assert(os.fexecve(fd, t.argvFor(nothing), null) === 0);
});

test("fexecve-script", () => {
  const fd = os.open(t.writeFile("script", `#!${t.SELF}\nbody`, 0o755));
  const argv = t.argvFor(() => {
    assert(os.args()[1] === "/dev/fd/3" && t.readFile("/dev/fd/3").endsWith("body"));
  });
  assert(os.fexecve(fd, argv, null) === 0);
});

test("execvp", () => {
  t.writeFile("denied", "");
  t.writeFile("plain", "exit $1", 0o755);
  os.setenv("PATH", "/tmp:/bin");
  assert(t.fails(os.execvp("denied", ["x"]), os.EACCES) && t.fails(os.execvp("missing", ["x"]), os.ENOENT));
  assert(
    t.exits(
      t.start(() => {
        os.execvp("false", ["false"]);
      }),
      1,
    ),
  );
  assert(
    t.exits(
      t.start(() => {
        os.execvp("plain", ["plain", "9"]);
      }),
      9,
    ),
  );
});
