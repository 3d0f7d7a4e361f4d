// Tests that run inside a guest. A child is the same binary, told by argv which function to run.

import * as os from "forkless";

export const SELF = "/usr/local/bin/conformance";
export const USER = 1000;
export const MILLISECOND: i64 = 1_000_000;
/** The exit code of a body that ran to its end. It is not 0, so that a body which never ran cannot pass. */
const FINISHED = 42;

type Body = () => void;

const tests = new Map<string, Body>();

export function test(name: string, body: Body): void {
  assert(!tests.has(name), name);
  tests.set(name, body);
}

export function main(): void {
  const args = os.args();
  const marker = args.indexOf("--body");
  if (marker >= 0) changetype<Body>(<usize>i32.parse(args[marker + 1]))();
  else if (args.length === 1) console.log(tests.keys().join("\n"));
  else tests.get(args[1])();
  os.exit(FINISHED);
}

/** The argv that has a child run `body`. A function that captures nothing has the same address in every instance. */
export function argvFor(body: Body, value: i32 = 0): string[] {
  return ["conformance", "--body", changetype<usize>(body).toString(), value.toString()];
}

/** The value that was passed along with this process's body. */
export function given(): i32 {
  return i32.parse(os.args()[os.args().length - 1]);
}

export function start(
  body: Body,
  actions: os.SpawnFileActions | null = null,
  attributes: os.SpawnAttributes | null = null,
  value: i32 = 0,
): i32 {
  return spawn(SELF, argvFor(body, value), actions, attributes);
}

export function spawn(
  path: string,
  argv: string[],
  actions: os.SpawnFileActions | null = null,
  attributes: os.SpawnAttributes | null = null,
): i32 {
  const pid = new os.Ref<i32>();
  assert(os.posix_spawn(pid, path, actions, attributes, argv) === 0);
  return pid.value;
}

/** Goes on with `body` in a new image. */
export function exec(body: Body, path: string = SELF, value: i32 = 0): void {
  os.execv(path, argvFor(body, value));
  abort(`exec: ${os.strerror(os.errno)}`);
}

export function statusOf(pid: i32, options: i32 = 0): i32 {
  const status = new os.Ref<i32>();
  assert(os.waitpid(pid, status, options) === pid);
  return status.value;
}

export function exits(pid: i32, code: i32): bool {
  const status = statusOf(pid);
  return os.WIFEXITED(status) && os.WEXITSTATUS(status) === code;
}

export function passes(pid: i32): bool {
  return exits(pid, FINISHED);
}

export function killedBy(pid: i32, signal: i32): bool {
  const status = statusOf(pid);
  return os.WIFSIGNALED(status) && os.WTERMSIG(status) === signal;
}

export function kills(pid: i32): bool {
  return os.kill(pid, os.SIGKILL) === 0 && killedBy(pid, os.SIGKILL);
}

export function fails(result: i64, code: i32): bool {
  return result === -1 && os.errno === code;
}

export function hasNoChild(): bool {
  return fails(os.waitpid(-1, null, os.WNOHANG), os.ECHILD);
}

export function withFlags(flags: i32): os.SpawnAttributes {
  const attributes = new os.SpawnAttributes();
  assert(os.posix_spawnattr_setflags(attributes, flags) === 0);
  return attributes;
}

export function idle(): void {
  while (true) os.pause();
}

/** Tests start as root. */
export function becomeUser(): void {
  assert(os.setgid(USER) === 0 && os.setuid(USER) === 0);
}

export function writeFile(path: string, contents: string, mode: i32 = 0o644): string {
  const fd = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC);
  assert(os.write(fd, contents) >= 0 && os.fchmod(fd, mode) === 0 && os.close(fd) === 0);
  return path;
}

export function readFile(path: string): string {
  const reader = <os.Reader>os.Reader.open(path);
  const contents = reader.readAll().toString();
  reader.close();
  return contents;
}

/** Copies this program, or its first `length` bytes. */
export function copySelf(path: string, mode: i32 = 0o755, owner: i32 = 0, length: i32 = i32.MAX_VALUE): string {
  const reader = <os.Reader>os.Reader.open(SELF);
  const fd = os.open(path, os.O_WRONLY | os.O_CREAT);
  assert(os.write(fd, reader.readAll().subarray(0, length)) > 0);
  assert(owner === 0 || os.fchown(fd, owner, owner) === 0);
  assert(os.fchmod(fd, mode) === 0 && os.close(fd) === 0);
  reader.close();
  return path;
}

export function isOpen(fd: i32): bool {
  return os.fcntl(fd, os.F_GETFD) >= 0;
}

export function newPipe(flags: i32 = 0): i32[] {
  const ends = [0, 0];
  assert(os.pipe2(ends, flags) === 0);
  return ends;
}

export function readByte(fd: i32): i32 {
  const byte = new Uint8Array(1);
  const count = os.read(fd, byte);
  return count === 1 ? byte[0] : count;
}

export function block(signal: i32): void {
  assert(os.sigprocmask(os.SIG_BLOCK, os.SignalSet.of([signal])) === 0);
}

export function isBlocked(signal: i32): bool {
  const mask = new os.SignalSet();
  return os.sigprocmask(os.SIG_BLOCK, null, mask) === 0 && os.sigismember(mask, signal) === 1;
}

export function isPending(signal: i32): bool {
  const pending = new os.SignalSet();
  return os.sigpending(pending) === 0 && os.sigismember(pending, signal) === 1;
}

export function handlerOf(signal: i32): os.SignalHandler {
  const action = new os.SignalAction();
  assert(os.sigaction(signal, null, action) === 0);
  return action.sa_handler;
}

/** How often `count` has run. */
export let caught = 0;

export function count(_signal: i32): void {
  caught++;
}

export function limit(resource: i32, soft: u64, hard: u64 = soft): void {
  assert(os.setrlimit(resource, { rlim_cur: soft, rlim_max: hard }) === 0);
}

export function cpuTime(who: i32 = os.RUSAGE_SELF): i64 {
  const usage = new os.ResourceUsage();
  assert(os.getrusage(who, usage) === 0);
  return usage.ru_utime;
}

export function burn(nanoseconds: i64): void {
  for (const end = cpuTime() + nanoseconds; cpuTime() < end; );
}

/** Returns once the process is blocked in a call. */
export function untilAsleep(pid: i32): void {
  while (!readFile(`/proc/${pid}/status`).includes("State:\tS")) os.usleep(1000);
}

/** Has this process lead a session whose terminal is the descriptor returned. */
export function acquireTerminal(): i32 {
  const ends = [0, 0];
  os.signal(os.SIGHUP, os.SIG_IGN);
  assert(os.openpty(ends) === 0 && os.tcsetsid(ends[1]) === 0);
  return ends[1];
}
