// Starting, replacing and waiting for processes.
import { decodeName, fromByteString } from "../../base/bytes.js";
import { toNanoseconds } from "../../base/clock.js";
import { fail } from "../../base/errno.js";
import { BLOCKED } from "../../base/wait-queue.js";
import { MAX_PATH } from "../../fs/lookup.js";
import { MemoryFile } from "../../fs/memory.js";
import { execDescriptor, execPath, MAX_ARGUMENT_BYTES } from "../../kernel/exec.js";
import { terminate } from "../../kernel/exit.js";
import { SIGABRT } from "../../kernel/signal-numbers.js";
import { spawn } from "../../kernel/spawn.js";
import { waitForChild } from "../../kernel/wait.js";
import { call } from "../call.js";
import { readSpawnRequest } from "./spawn-request.js";

const LONGEST_MESSAGE = 4096;
const REPORT_SIZE = 32;
/** A spawn is much more work than a small call. */
const SPAWN_WORK = 16;

export const processCalls = {
  proc_spawn: call(
    "path:cstr search:cstr argv:argv envp:ptr attributes:ptr actions:ptr count pid:out",
    ({ memory, process }, path, search, argv, envp, attributes, actions, count, out) => {
      memory.check(out, 4);
      process.kernel.scheduler.charge(SPAWN_WORK);
      const pid = spawn(process, () =>
        readSpawnRequest(memory, { path, search, argv, envp, attributes, actions, count }),
      );
      return pid === BLOCKED ? BLOCKED : memory.setU32(out, pid);
    },
  ),

  proc_exec: call("path:cstr argv:argv envp:ptr", ({ memory, process }, path, argv, envp) => {
    process.kernel.scheduler.charge(SPAWN_WORK);
    const file = memory.cString(path, MAX_PATH);
    execPath(process, file, memory.stringList(argv, MAX_ARGUMENT_BYTES), memory.stringList(envp, MAX_ARGUMENT_BYTES));
  }),

  proc_fexec: call("fd argv:argv envp:ptr", ({ memory, process }, fd, argv, envp) => {
    process.kernel.scheduler.charge(SPAWN_WORK);
    execDescriptor(
      process,
      fd,
      memory.stringList(argv, MAX_ARGUMENT_BYTES),
      memory.stringList(envp, MAX_ARGUMENT_BYTES),
    );
  }),

  proc_fork: call("pid:out", () => fail("ENOSYS"), { unsupported: "The board has no MMU" }),

  proc_wait: call("pid options:hex report:out", ({ memory, process }, pid, options, out) => {
    memory.check(out, REPORT_SIZE);
    const report = waitForChild(process, pid, options);
    if (report === BLOCKED) return BLOCKED;
    if (!report) return memory.setWords(out, 0, 0, 0, 0, 0, 0, 0, 0);
    const { usage, credentials } = report.child;
    memory.setWords(out, report.child.pid, report.status, credentials.user.real, 0);
    memory.setU64(out + 16, toNanoseconds(usage.cpuTime + usage.childCpuTime));
    return memory.setU64(out + 24, Math.max(usage.peakMemory, usage.childPeakMemory));
  }),

  proc_abort: call(
    "message:str length:len",
    ({ memory, process }, pointer, length) => {
      const message = memory.string(pointer, length, LONGEST_MESSAGE);
      try {
        // The guest cannot wait, so this is one attempt: a full pipe loses the message, and the host still has it.
        const stderr = process.descriptors.find(2)?.file;
        if (stderr?.writable) stderr.write(fromByteString(`${message}\n`), process);
      } finally {
        terminate(process, SIGABRT, { code: "SIGABRT", message: decodeName(message) });
      }
    },
    { ends: "traps" },
  ),

  proc_entry: call("entry:out", ({ memory, entry }, out) => memory.setU32(out, entry)),

  proc_trace: call(
    "fd",
    (guest, fd) => {
      const { process } = guest;
      const file = fd === -1 ? undefined : guest.file(fd);
      if (file && !file.writable) fail("EBADF");
      if (file && !(file.inode instanceof MemoryFile)) fail("EINVAL");
      if (file && process.guarded) fail("EPERM");
      process.setTraceFile(file);
    },
    { partial: "The trace has to go to a regular file in memory" },
  ),
};
