// vfork. The guest goes on as the child. When that is over, it is told so through sig_next, as if by a signal, and has
// to unwind its own stack to where it made the call.
import { fail } from "../../base/errno.js";
import { terminate } from "../../kernel/exit.js";
import type { Process } from "../../kernel/process.js";
import { vfork } from "../../kernel/vfork.js";
import { exitedWith } from "../../kernel/wait.js";
import { call } from "../call.js";
import type { Guest } from "../guest.js";

export const vforkCalls = {
  proc_vfork: call("ticket:i64 stack:ptr", (guest, ticket, stack) => {
    const parent = guest.process;
    if (guest.dialect !== "native") fail("ENOSYS");
    const child = vfork(parent, ({ pid }) => {
      become(guest, parent);
      guest.recall = { pid, ticket, stack };
    });
    become(guest, child);
  }),

  // As proc_exit, but the guest can come back from it, as the parent.
  proc_quit: call("code", ({ process }, code) => terminate(process, exitedWith(code))),
};

function become(guest: Guest, process: Process): void {
  process.kernel.scheduler.preempt(guest.process);
  guest.process = process;
  guest.midCall = false;
}
