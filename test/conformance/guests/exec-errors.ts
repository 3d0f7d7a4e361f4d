import * as os from "forkless";
import { cString, cStrings } from "forkless/posix/marshal";
import { proc_exec } from "forkless/sys/forkless_v1";
import * as t from "./harness";
import { test } from "./harness";

function refuses(path: string, code: i32, argv: string[] = ["x"]): bool {
  return t.fails(os.execve(path, argv, []), code);
}

function nothing(): void {}

test("failed-exec", () => {
  const fd = os.open("/etc/passwd", os.O_CLOEXEC);
  const argv = ["x", "y".repeat(3 << 20)];
  os.signal(os.SIGUSR1, t.count);
  assert(refuses(t.copySelf("privileged", 0o4755, 77), os.E2BIG, argv));
  t.limit(os.RLIMIT_AS, 65536, os.RLIM_INFINITY);
  const refused = refuses("privileged", os.ENOMEM);
  t.limit(os.RLIMIT_AS, os.RLIM_INFINITY);
  assert(refused && t.isOpen(fd) && os.geteuid() === 0 && os.raise(os.SIGUSR1) === 0 && t.caught === 1);
  assert(t.readFile("/proc/self/cmdline").includes("failed-exec"));
});

test("ENOTDIR", () => {
  assert(refuses("/etc/passwd/x", os.ENOTDIR));
});

test("ENAMETOOLONG", () => {
  assert(refuses("n".repeat(256), os.ENAMETOOLONG) && refuses("n".repeat(255), os.ENOENT));
  assert(refuses(`${"/".repeat(1023)}n`, os.ENAMETOOLONG) && refuses(`${"/".repeat(1022)}n`, os.ENOENT));
});

test("ENOEXEC-line", () => {
  assert(refuses(t.writeFile("long", `${`#!${t.SELF}`.padEnd(4096)}\n`, 0o755), os.ENOEXEC));
  t.exec(nothing, t.writeFile("fits", `${`#!${t.SELF}`.padEnd(4095)}\n`, 0o755));
});

test("ENOENT", () => {
  assert(refuses("/missing", os.ENOENT) && refuses("", os.ENOENT));
  assert(refuses(t.writeFile("script", "#!/missing\n", 0o755), os.ENOENT));
});

test("ELOOP", () => {
  assert(os.symlink("loop", "loop") === 0 && refuses("loop", os.ELOOP));
});

test("EACCES-search", () => {
  os.mkdir("private", 0o744);
  t.copySelf("private/program");
  t.becomeUser();
  assert(refuses("private/program", os.EACCES));
});

test("EACCES-kind", () => {
  assert(os.mkfifo("fifo", 0o777) === 0 && refuses("fifo", os.EACCES));
  assert(refuses("/tmp", os.EACCES) && refuses("/dev/null", os.EACCES));
});

test("EACCES-mode", () => {
  assert(refuses(t.copySelf("nobody", 0o644), os.EACCES));
  t.copySelf("owner", 0o744);
  t.becomeUser();
  assert(refuses("owner", os.EACCES));
});

test("EINVAL", () => {
  assert(refuses(t.SELF, os.EINVAL, []));
});

test("ENOEXEC-magic", () => {
  assert(
    refuses(t.writeFile("text", "echo\n", 0o755), os.ENOEXEC) && refuses(t.writeFile("empty", "", 0o755), os.ENOEXEC),
  );
  assert(refuses(t.writeFile("invalid", "\0asm\x01\0\0\0\x63\0", 0o755), os.ENOEXEC));
  t.writeFile("inner", `#!${t.SELF}\n`, 0o755);
  assert(refuses(t.writeFile("outer", "#!/tmp/inner\n", 0o755), os.ENOEXEC));
});

test("ETXTBSY", () => {
  const fd = os.open(t.copySelf("busy"), os.O_RDWR);
  assert(refuses("busy", os.ETXTBSY) && t.fails(os.fexecve(fd, ["x"], null), os.ETXTBSY));
  os.close(fd);
  t.exec(() => {
    assert(t.fails(os.open("busy", os.O_WRONLY), os.ETXTBSY));
  }, "busy");
});

test("ENOMEM", () => {
  t.limit(os.RLIMIT_AS, 65536);
  assert(refuses(t.SELF, os.ENOMEM));
});

test("E2BIG", () => {
  const half = "a".repeat((1 << 20) - 1);
  assert(t.fails(os.execve("/bin/true", [half], [`${half}a`]), os.E2BIG));
  const pid = new os.Ref<i32>();
  assert(os.posix_spawn(pid, "/bin/true", null, null, [half], [half]) === 0 && t.exits(pid.value, 0));
});

test("EFAULT-file", () => {
  assert(refuses(t.copySelf("cut", 0o755, 0, 5000), os.EFAULT));
});

test("EFAULT-pointer", () => {
  const wild = changetype<ArrayBuffer>(0xfffffff0);
  const pointsWild = new ArrayBuffer(8);
  store<u32>(changetype<usize>(pointsWild), 0xfffffff0);
  const path = cString(t.SELF);
  const list = cStrings(["x"]);
  assert(proc_exec(wild, list, list) === os.EFAULT && proc_exec(path, wild, list) === os.EFAULT);
  assert(proc_exec(path, list, wild) === os.EFAULT && proc_exec(path, pointsWild, list) === os.EFAULT);
});

test("EIO", () => {
  assert(refuses("/broken/program", os.EIO));
});

test("EINTEGRITY", () => {
  const pinned = "/usr/local/bin/pinned";
  assert(t.passes(t.spawn(pinned, t.argvFor(nothing))));
  const fd = os.open(pinned, os.O_WRONLY);
  assert(os.pwrite(fd, "?", 3000) === 1 && os.close(fd) === 0 && refuses(pinned, os.EINTEGRITY));
});

test("EBADF", () => {
  assert(t.fails(os.fexecve(40, ["x"], null), os.EBADF));
  assert(t.fails(os.fexecve(os.open(t.copySelf("program"), os.O_WRONLY), ["x"], null), os.EBADF));
});
