import * as os from "forkless";
import * as t from "./harness";
import { test } from "./harness";

function search(name: string, argv: string[], envp: string[] | null = null): i32 {
  const pid = new os.Ref<i32>();
  assert(os.posix_spawnp(pid, name, null, null, argv, envp) === 0);
  return pid.value;
}

function nothing(): void {}

test("spawn-pid", () => {
  const child = t.start(() => {
    t.writeFile("pid", os.getpid().toString());
  });
  assert(t.passes(child) && t.readFile("pid") === child.toString());
  assert(os.posix_spawn(null, "/bin/true", null, null, ["true"]) === 0 && os.wait() > 0);
});

test("spawn-path", () => {
  t.copySelf("local");
  assert(t.passes(t.spawn("local", t.argvFor(nothing))) && t.passes(t.spawn("/tmp/local", t.argvFor(nothing))));
  assert(t.exits(t.spawn("true", ["true"]), 127));
});

test("spawnp-search", () => {
  os.mkdir("denied");
  os.mkdir("allowed");
  t.copySelf("denied/program", 0o644);
  t.copySelf("allowed/program");
  t.copySelf("here");
  os.setenv("PATH", "/missing:/etc/passwd:denied:allowed");
  assert(t.passes(search("program", t.argvFor(nothing), ["PATH=/nowhere"])));
  assert(t.exits(search("here", ["here"], ["PATH=."]), 127) && t.passes(search("./here", t.argvFor(nothing))));
  os.setenv("PATH", "/bin:");
  assert(t.passes(search("here", t.argvFor(nothing))));
  os.unsetenv("PATH");
  assert(t.exits(search("true", ["true"]), 0));
});

test("spawn-arguments", () => {
  const argv = t.argvFor(() => {
    assert(os.args().slice(4).join("|") === "|a b|ñ漢🦀|\udcff" && os.environ().join("|") === "A=1|no equals|A=\udc80");
  });
  const pid = new os.Ref<i32>();
  os.posix_spawn(pid, t.SELF, null, null, argv.concat(["", "a b", "ñ漢🦀", "\udcff"]), [
    "A=1",
    "no equals",
    "A=\udc80",
  ]);
  assert(t.passes(pid.value));
});

test("spawn-exec-fails", () => {
  assert(t.exits(t.spawn("/missing", ["x"]), 127) && t.exits(t.spawn("/etc/passwd", ["x"]), 127));
  assert(t.exits(t.spawn(t.SELF, []), 127) && t.exits(search(t.writeFile("./text", "exit 0", 0o755), ["x"]), 127));
});

test("spawn-errors-option", () => {
  const actions = new os.SpawnFileActions();
  os.posix_spawn_file_actions_adddup2(actions, 40, 1);
  assert(os.posix_spawn(null, t.SELF, actions, null, ["x"]) === os.EBADF);
  assert(os.posix_spawnp(null, "missing", null, null, ["x"]) === os.ENOENT);
  t.writeFile("denied", "");
  os.setenv("PATH", "/tmp:/bin");
  assert(os.posix_spawnp(null, "denied", null, null, ["x"]) === os.EACCES && t.hasNoChild());
});

test("spawn-by-descriptor", () => {
  const fd = os.open(t.copySelf("gone"), os.O_RDONLY);
  os.unlink("gone");
  assert(t.passes(t.spawn(`/proc/self/fd/${fd}`, t.argvFor(nothing))));
});

test("spawn-inherits", () => {
  assert(os.dup2(0, 8) === 8 && os.dup3(0, 9, os.O_CLOEXEC) === 9 && os.chdir("/etc") === 0);
  os.umask(0o077);
  os.setgroups([4, 5]);
  t.limit(os.RLIMIT_NOFILE, 20);
  const child = t.start(() => {
    assert(t.isOpen(8) && !t.isOpen(9) && os.getcwd() === "/etc" && os.umask(0) === 0o077);
    assert(os.getgroups().join() === "0,4,5" && t.fails(os.dup2(0, 20), os.EBADF));
  });
  assert(t.passes(child));
});
