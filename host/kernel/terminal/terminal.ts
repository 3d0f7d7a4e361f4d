import { fail } from "../../base/errno.js";
import { WaitQueue } from "../../base/wait-queue.js";
import type { Process } from "../process.js";
import type { ProcessGroup, Session } from "../sessions.js";
import { SIGCONT, SIGHUP, SIGTTIN, SIGWINCH } from "../signal-numbers.js";
import { raise, raiseInGroup } from "../signals.js";
import { LineDiscipline } from "./line-discipline.js";
import type { WindowSize } from "./settings.js";

/** A pseudo-terminal, and its part in job control. */
export class Terminal {
  /** The N of /dev/pts/N. */
  readonly number: number;
  readonly discipline = new LineDiscipline((signal) => this.signalForeground(signal));
  readonly changes = new WaitQueue();
  size: WindowSize = { rows: 0, cols: 0 };
  session: Session | undefined;
  foreground: ProcessGroup | undefined;
  /** Open descriptions of the programs' side. */
  users = 0;
  /** The keyboard and screen are gone. */
  hungUp = false;
  private leader: Process | undefined;

  constructor(number: number) {
    this.number = number;
  }

  /** Becomes the controlling terminal of a session, if neither has one and `leader` leads it. */
  attach(leader: Process): boolean {
    const { session } = leader.group;
    if (session.terminal === this) return true;
    if (!leader.leadsSession || session.terminal || this.session) return false;
    session.terminal = this;
    this.session = session;
    this.leader = leader;
    this.foreground = leader.group;
    return true;
  }

  /** The session's leader has ended. */
  detach(): void {
    const { foreground, session } = this;
    if (session) session.terminal = undefined;
    this.session = this.leader = this.foreground = undefined;
    if (!foreground) return;
    raiseInGroup(foreground, SIGHUP);
    raiseInGroup(foreground, SIGCONT);
  }

  hangUp(): void {
    const { leader } = this;
    this.hungUp = true;
    this.changes.wakeAll();
    if (!leader) return;
    raise(leader, SIGHUP);
    raise(leader, SIGCONT);
  }

  resize(size: WindowSize): void {
    if (size.rows === this.size.rows && size.cols === this.size.cols) return;
    this.size = size;
    this.signalForeground(SIGWINCH);
  }

  /**
   * Whether a process may read (SIGTTIN) or change (SIGTTOU) the terminal now. If not, its group has been sent that
   * signal, and the call is to block until it is continued.
   */
  admits(process: Process, signal: number): boolean {
    const { group, signals } = process;
    if (group.session !== this.session || group === this.foreground) return true;
    if (signals.blocks(signal) || signals.discards(signal)) return signal === SIGTTIN ? fail("EIO") : true;
    if (group.orphaned) fail("EIO");
    raiseInGroup(group, signal);
    return false;
  }

  private signalForeground(signal: number): void {
    if (this.foreground) raiseInGroup(this.foreground, signal);
  }
}
