// Terminals. Settings and constants are Linux's.
import { fail } from "../../base/errno.js";
import { SIGTTOU } from "../../kernel/signal-numbers.js";
import { alterTerminal, foregroundGroup, setForegroundGroup, terminalOf } from "../../kernel/terminal/control.js";
import { createTerminal } from "../../kernel/terminal/files.js";
import { CONTROL_CHARACTER_COUNT } from "../../kernel/terminal/settings.js";
import { call } from "../call.js";

const TCSAFLUSH = 2;
const TCIFLUSH = 0;
const TCOFLUSH = 1;
const TCIOFLUSH = 2;

export const terminalCalls = {
  tty_get: call("fd settings:ptr", (guest, fd, out) => {
    const { input, output, control, local, characters } = terminalOf(guest.file(fd)).discipline.settings;
    guest.memory.setWords(out, input, output, control, local);
    guest.memory.slice(out + 16, CONTROL_CHARACTER_COUNT).set(characters);
  }),

  tty_set: call("fd when settings:ptr", (guest, fd, when, at) => {
    const { memory } = guest;
    if (when >>> 0 > TCSAFLUSH) fail("EINVAL");
    const flags = {
      input: memory.u32(at),
      output: memory.u32(at + 4),
      control: memory.u32(at + 8),
      local: memory.u32(at + 12),
    };
    const characters = Uint8Array.from(memory.slice(at + 16, CONTROL_CHARACTER_COUNT));
    return alterTerminal(guest.process, guest.file(fd), ({ discipline }) => {
      if (when === TCSAFLUSH) discipline.discardInput();
      discipline.settings = { ...flags, characters };
    });
  }),

  tty_flush: call("fd queue", (guest, fd, queue) => {
    if (queue >>> 0 > TCIOFLUSH) fail("EINVAL");
    return alterTerminal(guest.process, guest.file(fd), ({ discipline }) => {
      if (queue !== TCOFLUSH) discipline.discardInput();
      if (queue !== TCIFLUSH) discipline.screen.clear();
    });
  }),

  tty_size: call("fd new:ptr old:ptr", (guest, fd, wanted, out) => {
    const { memory } = guest;
    const terminal = terminalOf(guest.file(fd));
    const { rows, cols } = terminal.size;
    if (wanted !== 0) terminal.resize({ rows: memory.u16(wanted), cols: memory.u16(wanted + 2) });
    if (out !== 0) memory.setWords(out, rows | (cols << 16), 0);
  }),

  tty_getgroup: call("fd group:out", (guest, fd, out) => {
    guest.memory.setU32(out, foregroundGroup(guest.process, guest.file(fd)));
  }),

  tty_setgroup: call("fd group", (guest, fd, group) => {
    const { process } = guest;
    const file = guest.file(fd);
    return terminalOf(file).admits(process, SIGTTOU) ? setForegroundGroup(process, file, group) : process.park();
  }),

  tty_open: call("fds:out", ({ memory, process }, out) => {
    const { kernel, descriptors } = process;
    const masterFd = descriptors.lowestFree();
    const otherFd = descriptors.lowestFree(masterFd + 1);
    kernel.checkRoomForFiles(2);
    memory.setWords(out, masterFd, otherFd);
    const [master, programSide] = createTerminal(kernel, process);
    descriptors.put(masterFd, { file: kernel.count(master), closeOnExec: false });
    descriptors.put(otherFd, { file: kernel.count(programSide), closeOnExec: false });
  }),

  tty_acquire: call("fd", (guest, fd) => {
    if (!terminalOf(guest.file(fd)).attach(guest.process)) fail("EPERM");
  }),
};
