import {
  ECHO,
  ICANON,
  IEXTEN,
  ISIG,
  SIGCHLD,
  SIGINT,
  STDIN_FILENO,
  TCSANOW,
  Termios,
  tcgetattr,
  tcsetattr,
  VMIN,
  VTIME,
} from "forkless";
import { printError } from "../report";
import { takeJobNews } from "../run/job-table";
import { applyDispositions, bitOf, noteSignal, setHandler, signals } from "../run/signals";
import { runPendingTraps } from "../run/traps";
import { Option, shell } from "../state";
import { complete } from "./completion";
import { commandHistory } from "./history";
import { hasInput, Key, readKey } from "./keys";
import { isPrintable, Line } from "./line";
import { Screen } from "./screen";

const CLEAR_SCREEN = "\x1b[H\x1b[2J";

/** Has the user edit a line, and returns it with its newline. Null at the end of input, or if the shell is unwinding. */
export function editLine(prompt: string): string | null {
  const editor = new Editor(prompt);
  editor.takeTerminal();
  const line = editor.run();
  editor.returnTerminal();
  return line;
}

class Editor {
  private readonly prompt: string;
  private readonly line: Line = new Line();
  private readonly screen: Screen = new Screen();
  private readonly modes: Termios = new Termios();
  /** The history and then the new line. Changes to them last until one is entered. */
  private readonly versions: string[] = commandHistory().entries.concat([""]);
  private position: i32 = commandHistory().entries.length;

  constructor(prompt: string) {
    this.prompt = prompt;
  }

  takeTerminal(): void {
    const raw = new Termios();
    tcgetattr(STDIN_FILENO, this.modes);
    tcgetattr(STDIN_FILENO, raw);
    raw.c_lflag &= ~(ICANON | ECHO | ISIG | IEXTEN);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, raw);
    if (shell.has(Option.Notify)) setHandler(SIGCHLD, noteSignal);
  }

  returnTerminal(): void {
    tcsetattr(STDIN_FILENO, TCSANOW, this.modes);
    if (shell.has(Option.Notify)) applyDispositions(bitOf(SIGCHLD));
  }

  run(): string | null {
    const line = this.line;
    this.show();
    while (!shell.unwinding) {
      // A paste is drawn once, and not after each of its characters.
      if (!hasInput()) this.show();
      let key = signals.pending ? Key.Signal : readKey();
      if (key === Key.Search) key = this.search();
      if (key === Key.EndOfInput || (key === Key.ControlD && line.text === "")) break;
      if (key === Key.Enter || key === Key.Newline) {
        this.leave("\n");
        return `${line.text}\n`;
      }
      this.press(key);
    }
    return null;
  }

  private show(): void {
    this.screen.show(this.prompt, this.line.text, this.line.cursor);
  }

  private leave(mark: string): void {
    this.show();
    this.screen.leave(mark);
  }

  private press(key: i32): void {
    if (key === Key.Up || key === Key.Down) this.recall(this.position + (key === Key.Up ? -1 : 1));
    else if (key === Key.ClearScreen) this.leave(CLEAR_SCREEN);
    else if (key === Key.Tab) this.complete();
    else if (key === Key.Interrupt) this.interrupt();
    else if (key === Key.Signal) this.attendToSignals();
    else this.line.press(key);
  }

  private recall(position: i32): void {
    if (position < 0 || position >= this.versions.length) return;
    this.versions[this.position] = this.line.text;
    this.position = position;
    this.line.set(this.versions[position]);
  }

  private complete(): void {
    const choices = complete(this.line);
    if (choices !== "") this.leave(`\n${choices}`);
  }

  private interrupt(): void {
    this.leave(signals.trapped & bitOf(SIGINT) || signals.ignored & bitOf(SIGINT) ? "^C\n" : "^C");
    this.line.set("");
    if (!(signals.ignored & bitOf(SIGINT))) noteSignal(SIGINT);
    this.runTraps();
  }

  private attendToSignals(): void {
    const news = shell.has(Option.Notify) ? takeJobNews() : "";
    if (news !== "" || signals.pending & signals.trapped) this.leave("\n");
    printError(news);
    this.runTraps();
  }

  private runTraps(): void {
    this.returnTerminal();
    runPendingTraps();
    this.takeTerminal();
  }

  /** Looks back through the history as the user types. Returns the key that ended that. */
  private search(): i32 {
    const origin = this.position;
    const query = new Line();
    let key: i32 = Key.Unknown;
    while (true) {
      const edits = isPrintable(key) || key === Key.Backspace || key === Key.ControlH;
      if (key === Key.Cancel) this.recall(origin);
      if (!edits && key !== Key.Search && key !== Key.Unknown) return key;
      query.press(key);
      let found = this.position - i32(key === Key.Search);
      while (found >= 0 && !this.versions[found].includes(query.text)) found--;
      this.recall(found);
      this.screen.show(`(${found < 0 ? "not found" : "search"} '${query.text}') `, this.line.text, this.line.cursor);
      key = readKey();
    }
  }
}
