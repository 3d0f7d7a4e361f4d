// The workloads that time the kernel. workloads.c has the same ones for Linux.
//
//   workloads NAME COUNT [PROGRAM]     prints the nanoseconds that COUNT rounds took

import * as posix from "forkless";

const CHUNK = 65536;
const args = posix.args();
const count = i32.parse(args[2]);
const status = new posix.Ref<i32>();
let started = now();

if (args[1] === "spawn") spawnAndWait(args[3]);
else if (args[1] === "ping") ping();
else if (args[1] === "pong") pong();
else if (args[1] === "stream") stream();
else if (args[1] === "source") source();
else if (args[1] === "crowd") crowd();
else if (args[1] === "folder") fillFolder();
else abort(`there is no workload ${args[1]}`);

function now(): i64 {
  return posix.clock_gettime(posix.CLOCK_MONOTONIC);
}

function report(): void {
  console.log((now() - started).toString());
}

function spawnAndWait(path: string): void {
  const pid = new posix.Ref<i32>();
  const argv = [path];
  const envp: string[] = [];
  for (let round = 0; round < count; round++) {
    assert(posix.posix_spawn(pid, path, null, null, argv, envp) === 0);
    assert(posix.waitpid(pid.value, status) === pid.value && status.value === 0);
  }
  report();
}

/** Returns the descriptors of the child's stdout and stdin. */
function startPartner(role: string): i32[] {
  const down = [0, 0];
  const up = [0, 0];
  posix.pipe2(down, posix.O_CLOEXEC);
  posix.pipe2(up, posix.O_CLOEXEC);
  const actions = new posix.SpawnFileActions();
  posix.posix_spawn_file_actions_adddup2(actions, down[0], 0);
  posix.posix_spawn_file_actions_adddup2(actions, up[1], 1);
  assert(posix.posix_spawnp(null, args[0], actions, null, [args[0], role, args[2]]) === 0);
  posix.close(down[0]);
  posix.close(up[1]);
  return [up[0], down[1]];
}

function ping(): void {
  const ends = startPartner("pong");
  const byte = new Uint8Array(1);
  started = now();
  for (let round = 0; round < count; round++) {
    assert(posix.write(ends[1], byte) === 1 && posix.read(ends[0], byte) === 1);
  }
  assert(byte[0] === <u8>count);
  report();
  posix.wait();
}

function pong(): void {
  const byte = new Uint8Array(1);
  for (let round = 0; round < count; round++) {
    posix.read(0, byte);
    byte[0]++;
    posix.write(1, byte);
  }
}

function stream(): void {
  const from = startPartner("source")[0];
  const buffer = new Uint8Array(CHUNK);
  let total: i64 = 0;
  started = now();
  for (let got = posix.read(from, buffer); got > 0; got = posix.read(from, buffer)) total += got;
  assert(total === <i64>count * CHUNK);
  report();
  posix.wait();
}

function source(): void {
  const buffer = new Uint8Array(CHUNK);
  for (let round = 0; round < count; round++) posix.write(1, buffer);
}

/** Has them all alive at once, and then ends them. */
function crowd(): void {
  const ends = [0, 0];
  posix.pipe2(ends, posix.O_CLOEXEC);
  const actions = new posix.SpawnFileActions();
  posix.posix_spawn_file_actions_adddup2(actions, ends[0], 0);
  for (let round = 0; round < count; round++) assert(posix.posix_spawn(null, "/bin/cat", actions, null, ["cat"]) === 0);
  posix.sched_yield();
  posix.close(ends[1]);
  for (let round = 0; round < count; round++) assert(posix.wait(status) > 0 && status.value === 0);
  report();
}

function fillFolder(): void {
  const found = new posix.Stat();
  for (let round = 0; round < count; round++) assert(posix.close(posix.open(`f${round}`, posix.O_CREAT)) === 0);
  for (let round = 0; round < count; round++) assert(posix.stat(`f${round}`, found) === 0);
  const listing = <posix.Directory>posix.opendir(".");
  let removed = 0;
  for (let entry = posix.readdir(listing); entry; entry = posix.readdir(listing)) {
    if (posix.unlink(entry.d_name) === 0) removed++;
  }
  assert(removed === count);
  report();
}
