// An xterm.js terminal on the board's shell.
import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import type { Board, Subprocess } from "forkless";
import { button, byId, say, until } from "./dom.js";

const INTERRUPT = "\x03";
/** For a screen whose keyboard lacks them. */
const KEYS = [
  ["Tab", "Complete a name", "\t"],
  ["↑", "The previous command", "\x1b[A"],
  ["^C", "Interrupt", INTERRUPT],
  ["^Z", "Suspend", "\x1a"],
  ["^D", "End of input", "\x04"],
] as const;
const GREETING = [
  "\x1b[1mA shell on a small POSIX machine.\x1b[0m",
  "\x1b[90mPick a demo, or try:\x1b[0m ls /bin",
  "",
  "",
];
const PROMPT_PATIENCE = 3000;

export class Shell {
  private readonly board: Board;
  private readonly terminal = createTerminal();
  private process: Subprocess | undefined;
  private keyboard: WritableStreamDefaultWriter<string> | undefined;

  constructor(board: Board) {
    const { terminal } = this;
    this.board = board;
    terminal.onData((keys) => this.type(keys));
    terminal.onResize(({ cols, rows }) => this.process?.resize(cols, rows));
    byId("keys").append(...KEYS.map(([label, title, keys]) => button(label, title, "small", () => this.press(keys))));
    terminal.write(GREETING.join("\r\n"));
  }

  /** Starts another whenever one ends. */
  async keepRunning(): Promise<never> {
    for (;;) {
      const { cols, rows } = this.terminal;
      this.process = this.board.spawn("sh", [], { terminal: { cols, rows } });
      this.keyboard = this.process.stdin.getWriter();
      const hangUp = new AbortController();
      // Waiting for xterm.js to take each chunk makes a guest that floods the screen wait too.
      const screen = new WritableStream({ write: (bytes) => new Promise((done) => this.terminal.write(bytes, done)) });
      const showing = this.process.stdout.pipeTo(screen, { signal: hangUp.signal }).catch(() => {});
      const { error } = await this.process.status;
      // A background job may still hold the terminal.
      setTimeout(() => hangUp.abort(), 200);
      await showing;
      const reason = error ? `: ${error.message}` : "";
      this.terminal.write(`\r\n\x1b[0;90mThe shell has ended${reason}. Press a key for a new one.\x1b[0m\r\n`);
      await this.nextKey();
    }
  }

  focus(): void {
    this.terminal.focus();
  }

  type(keys: string): void {
    this.keyboard?.write(keys).catch(() => {});
  }

  /** Interrupts whatever is in the way. Returns false if that does not bring the prompt back. */
  async reachPrompt(): Promise<boolean> {
    this.terminal.scrollToBottom();
    if (await this.isAtPrompt()) return true;
    this.terminal.input(INTERRUPT);
    if (await until(() => this.isAtPrompt(), PROMPT_PATIENCE)) return true;
    say("The terminal is busy. End the program that is running there, and try again.", "problem");
    return false;
  }

  private press(keys: string): void {
    this.terminal.input(keys);
    this.focus();
  }

  private nextKey(): Promise<void> {
    return new Promise((resolve) => {
      const listener = this.terminal.onData(() => resolve(listener.dispose()));
    });
  }

  private async isAtPrompt(): Promise<boolean> {
    const { active } = this.terminal.buffer;
    const line = active.getLine(active.baseY + active.cursorY)?.translateToString() ?? "";
    const stat = await this.board.fs.readFile(`/proc/${this.process?.pid}/stat`, "utf8").catch(() => "");
    const [, , , , , foregroundGroup] = stat.slice(stat.lastIndexOf(") ") + 2).split(" ");
    return line.trimEnd().endsWith("$") && Number(foregroundGroup) === this.process?.pid;
  }
}

function createTerminal(): Terminal {
  const style = getComputedStyle(document.documentElement);
  const setting = (name: string): string => style.getPropertyValue(`--${name}`);
  const terminal = new Terminal({
    fontFamily: setting("mono"),
    fontSize: matchMedia("(width < 600px)").matches ? 12 : 14,
    lineHeight: 1.2,
    scrollback: 5000,
    // By default a guest's escape sequence can make a link that opens.
    linkHandler: { activate: () => {} },
    theme: {
      background: setting("panel"),
      foreground: setting("text"),
      cursor: setting("accent"),
      selectionBackground: "#2f4a68",
      brightBlack: setting("dim"),
      red: setting("red"),
      green: setting("accent"),
      yellow: setting("amber"),
      blue: setting("blue"),
    },
  });
  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(byId("terminal"));
  fit.fit();
  new ResizeObserver(() => fit.fit()).observe(byId("terminal"));
  // The shell needs Tab, so these are the ways out by keyboard.
  terminal.attachCustomKeyEventHandler(({ key, shiftKey }) => key !== "F6" && !(key === "Tab" && shiftKey));
  return terminal;
}
