// The two sides of a pseudo-terminal, as files.
import { fail } from "../../base/errno.js";
import { BLOCKED, type WaitQueue } from "../../base/wait-queue.js";
import type { Caller } from "../../fs/access.js";
import { Device, TERMINAL_MASTER_ID, terminalId } from "../../fs/devices.js";
import { O_NOCTTY, O_RDWR } from "../../fs/flags.js";
import type { Inode } from "../../fs/inode.js";
import { HUNG_UP, OpenFile, READABLE, WRITABLE } from "../../fs/open-file.js";
import type { Kernel } from "../kernel.js";
import type { Process } from "../process.js";
import { RING_CAPACITY } from "../ring-buffer.js";
import { SIGTTIN, SIGTTOU } from "../signal-numbers.js";
import { TOSTOP, VMIN, VTIME } from "./settings.js";
import { Terminal } from "./terminal.js";

const MOST_TERMINALS = 256;

export abstract class TerminalFile extends OpenFile {
  readonly terminal: Terminal;

  constructor(inode: Inode, flags: number, terminal: Terminal) {
    super(inode, flags);
    this.terminal = terminal;
  }

  override get changes(): WaitQueue {
    return this.terminal.changes;
  }

  /** Passes on the result of a transfer, waking whoever waits for the other direction. */
  protected moved(count: number): number {
    if (count === 0) return BLOCKED;
    this.changes.wakeAll();
    return count;
  }
}

/** The side that programs have as their standard descriptors. */
class ProgramSide extends TerminalFile {
  constructor(inode: Inode, flags: number, terminal: Terminal) {
    super(inode, flags, terminal);
    terminal.users++;
  }

  override readiness(): number {
    const { discipline, hungUp } = this.terminal;
    const readable = discipline.canonical ? discipline.hasLine : discipline.available > 0;
    const writable = !discipline.paused && discipline.screen.room >= 2;
    return (readable ? READABLE : 0) | (writable ? WRITABLE : 0) | (hungUp ? HUNG_UP : 0);
  }

  override available(): number {
    return this.terminal.discipline.available;
  }

  override read(into: Uint8Array, caller: Caller): number {
    const { discipline, hungUp } = this.terminal;
    const process = caller as Process;
    if (hungUp) return 0;
    if (!this.terminal.admits(process, SIGTTIN)) return BLOCKED;
    // One read never returns more than a line, even when it has several buffers to fill.
    if (discipline.canonical ? !discipline.hasLine || process.progress > 0 : this.waitsForMore(process, into.length)) {
      return BLOCKED;
    }
    const count = discipline.read(into);
    this.changes.wakeAll();
    return count;
  }

  /** Applies VMIN and VTIME. The time counts from the start of the read. */
  private waitsForMore(process: Process, wanted: number): boolean {
    const { available, settings } = this.terminal.discipline;
    const least = Math.min(settings.characters[VMIN] as number, wanted);
    const timeout = 100 * (settings.characters[VTIME] as number);
    if (available >= Math.max(least, 1)) return false;
    if (least > 0 && (timeout === 0 || available === 0)) return true;
    return process.parkUntil(process.callStart() + timeout);
  }

  override write(bytes: Uint8Array, caller: Caller): number {
    const { discipline, hungUp } = this.terminal;
    if (hungUp) fail("EIO");
    if (discipline.settings.local & TOSTOP && !this.terminal.admits(caller as Process, SIGTTOU)) return BLOCKED;
    return discipline.paused ? BLOCKED : this.moved(discipline.write(bytes));
  }

  protected override close(): void {
    if (--this.terminal.users === 0) this.changes.wakeAll();
  }
}

/** The side that stands for the keyboard and the screen. */
export class MasterSide extends TerminalFile {
  override readiness(): number {
    const { discipline, users } = this.terminal;
    const readable = discipline.screen.length > 0;
    return (readable ? READABLE : 0) | (discipline.acceptsKeys ? WRITABLE : 0) | (users === 0 ? HUNG_UP : 0);
  }

  override available(): number {
    return this.terminal.discipline.screen.length;
  }

  override read(into: Uint8Array): number {
    const { discipline, users } = this.terminal;
    if (discipline.screen.length === 0 && users === 0) fail("EIO");
    return this.moved(discipline.screen.read(into));
  }

  override write(bytes: Uint8Array): number {
    const { discipline } = this.terminal;
    let count = 0;
    while (count < bytes.length && discipline.acceptsKeys) discipline.press(bytes[count++] as number);
    return this.moved(count);
  }

  protected override close(): void {
    this.terminal.hangUp();
  }
}

/** openpty(3). Its name in /dev/pts lasts until the master is closed. */
export function createTerminal(kernel: Kernel, owner: Caller): [master: MasterSide, programSide: OpenFile] {
  const folder = kernel.devices.terminals;
  let number = 0;
  while (folder.child(String(number))) number++;
  if (number >= MOST_TERMINALS) fail("ENOSPC");
  if (!kernel.memory.take(RING_CAPACITY)) fail("ENOMEM");

  const terminal = new Terminal(number);
  const { user, group } = owner.credentials;
  const permissions = { mode: 0o620, uid: user.real, gid: group.real };
  const device = new Device(folder.volume, permissions, terminalId(number), (inode, flags, caller) => {
    if (!(flags & O_NOCTTY)) terminal.attach(caller as Process);
    return new ProgramSide(inode, flags, terminal);
  });
  const place = { parent: folder, name: String(number) };
  folder.graft(place.name, device);
  const masterDevice = new Device(kernel.unnamedFiles, permissions, TERMINAL_MASTER_ID, () => fail("ENXIO"));
  const master = new MasterSide(masterDevice, O_RDWR, terminal);
  master.whenClosed(() => {
    folder.mounts?.delete(place.name);
    kernel.memory.give(RING_CAPACITY);
  });
  const programSide = device.open(O_RDWR | O_NOCTTY, owner);
  programSide.place = place;
  return [master, programSide];
}

/** Opens /dev/tty. */
export function openControllingTerminal(inode: Inode, flags: number, caller: Caller): OpenFile {
  return new ProgramSide(inode, flags, (caller as Process).group.session.terminal ?? fail("ENXIO"));
}
