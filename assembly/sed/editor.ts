// The cycle: read a line, run the commands, print.

import { Bytes, lseek, Reader, SEEK_SET, stdin } from "forkless";
import { NEWLINE } from "../lib/characters";
import { Action, Command, RangeState } from "./command";
import { BAD_SCRIPT, giveUp, stop } from "./failure";
import { Input } from "./input";
import { listing } from "./listing";
import { Output, Space } from "./output";
import { Selector } from "./selector";
import { Substitution } from "./substitution";
import { Transliteration } from "./transliteration";

/** What comes after a command. */
enum Then {
  GoOn = 0,
  Jump = 1,
  Restart = 2,
  EndCycle = 3,
  EndCycleSilently = 4,
}

/** Past this, D leaves the rest of the pattern space where it is, so that emptying a large one takes linear time. */
const LARGEST_MOVE = 4096;

export class Editor {
  isQuiet: bool = false;
  listWidth: i32 = 0;
  hasQuit: bool = false;
  status: i32 = 0;
  private readonly commands: Command[];
  private readonly delimiter: i32;
  private readonly selector: Selector = new Selector();
  private pattern: Space = new Space();
  private hold: Space = new Space();
  /** Where a new text for the pattern space is put together. */
  private spare: Bytes = new Bytes();
  /** The a, r and R commands whose output is due at the end of the cycle. */
  private readonly queued: Command[] = [];
  private hasSubstituted: bool = false;

  constructor(commands: Command[], delimiter: i32) {
    this.commands = commands;
    this.delimiter = delimiter;
  }

  edit(input: Input, output: Output): void {
    this.reset();
    while (!this.hasQuit && !output.writer.error && !input.hasEnded) {
      this.pattern.text.clear();
      this.read(input);
      if (this.runCommands(input, output) === Then.EndCycle && !this.isQuiet) this.print(output);
      if (this.queued.length > 0) this.writeQueued(output);
    }
    input.close();
  }

  private reset(): void {
    this.hold.text.clear();
    for (let index = 0; index < this.commands.length; index++) {
      const reader = this.commands[index].input;
      if (reader && reader !== stdin && lseek(reader.fd, 0, SEEK_SET) === 0) reader.discard();
      this.commands[index].resetRange();
    }
  }

  @inline private read(input: Input): void {
    input.readInto(this.pattern.text);
    this.pattern.isTerminated = input.isTerminated;
    this.hasSubstituted = false;
  }

  @inline private print(output: Output): void {
    output.writeLine(this.pattern.text, this.pattern.isTerminated);
  }

  @inline private runCommands(input: Input, output: Output): Then {
    const commands = this.commands;
    for (let index = 0; index < commands.length; ) {
      const command = unchecked(commands[index++]);
      const isSelected = !command.first || this.selector.selects(command, input, this.pattern.text);
      if (isSelected === command.isNegated) {
        if (command.action === Action.Block) index = command.number;
        continue;
      }
      const then = this.run(command, input, output);
      if (then >= Then.EndCycle) return then;
      if (then !== Then.GoOn) index = then === Then.Jump ? command.number : 0;
    }
    return Then.EndCycle;
  }

  private run(command: Command, input: Input, output: Output): Then {
    switch (command.action) {
      case Action.Block:
        return Then.GoOn;
      case Action.Substitute:
        return this.substitute(command, output);
      case Action.Branch:
        return Then.Jump;
      case Action.BranchIfChanged:
      case Action.BranchIfUnchanged:
        return this.takeSubstituted() === (command.action === Action.BranchIfChanged) ? Then.Jump : Then.GoOn;
      case Action.Change:
        if (command.range !== RangeState.Inside) writeText(<Bytes>command.text, output);
        return Then.EndCycleSilently;
      case Action.Delete:
        return Then.EndCycleSilently;
      case Action.DeleteFirst:
        return this.deleteFirstLine();
      case Action.Next:
      case Action.NextMore:
        return this.readNext(input, output, command.action === Action.NextMore);
      case Action.Quit:
      case Action.QuitSilently:
        return this.quit(command, output);
      default:
        if (!this.rearrange(command)) this.write(command, input, output);
        return Then.GoOn;
    }
  }

  /** Runs a command that only changes the two spaces. Returns false for any other. */
  private rearrange(command: Command): bool {
    const action = command.action;
    const pattern = this.pattern;
    if (action === Action.Get || action === Action.GetMore) {
      this.copy(this.hold, pattern, action === Action.GetMore);
    } else if (action === Action.Hold || action === Action.HoldMore) {
      this.copy(pattern, this.hold, action === Action.HoldMore);
    } else if (action === Action.Exchange) {
      this.pattern = this.hold;
      this.hold = pattern;
    } else if (action === Action.Transliterate) {
      (<Transliteration>command.transliteration).apply(pattern.text, this.spare);
      this.takeSpare();
    } else if (action === Action.Clear) {
      pattern.text.clear();
    } else {
      return false;
    }
    return true;
  }

  private write(command: Command, input: Input, output: Output): void {
    switch (command.action) {
      case Action.Print:
        this.print(output);
        break;
      case Action.PrintFirst:
        this.printFirstLine(output);
        break;
      case Action.PrintNumber:
        output.writeLine(Bytes.from(input.lineNumber.toString()));
        break;
      case Action.PrintName:
        output.writeLine(Bytes.from(input.name));
        break;
      case Action.List:
        output.writeLine(listing(this.pattern.text, command.number < 0 ? this.listWidth : command.number));
        break;
      case Action.Insert:
        writeText(<Bytes>command.text, output);
        break;
      case Action.Write:
      case Action.WriteFirst:
        this.writeToFile(<Output>command.output, command.action === Action.WriteFirst);
        break;
      default:
        this.queued.push(command);
    }
  }

  private substitute(command: Command, output: Output): Then {
    const substitution = changetype<Substitution>(command.substitution);
    const regex = this.selector.resolve(substitution.regex);
    if (substitution.highestGroup > regex.groupCount) stop(substitution.missingGroup, BAD_SCRIPT);
    if (!substitution.apply(regex, this.pattern.text, this.spare)) return Then.GoOn;
    this.takeSpare();
    this.hasSubstituted = true;
    if (substitution.prints) this.print(output);
    if (command.output) this.writeToFile(<Output>command.output, false);
    return Then.GoOn;
  }

  @inline private takeSpare(): void {
    const old = this.pattern.text;
    this.pattern.text = this.spare;
    this.spare = old;
    old.clear();
  }

  private takeSubstituted(): bool {
    const had = this.hasSubstituted;
    this.hasSubstituted = false;
    return had;
  }

  private copy(from: Space, to: Space, adds: bool): void {
    if (adds) to.text.push(this.delimiter);
    else to.text.clear();
    to.text.append(from.text);
    to.isTerminated = from.isTerminated;
  }

  private deleteFirstLine(): Then {
    const text = this.pattern.text;
    const start = text.indexOf(this.delimiter) + 1;
    if (start === 0) return Then.EndCycleSilently;
    if (text.length - start > LARGEST_MOVE) {
      text.lookAt(text, start, text.length);
    } else {
      text.length -= start;
      memory.copy(text.start, text.start + start, text.length);
    }
    return Then.Restart;
  }

  private readNext(input: Input, output: Output, adds: bool): Then {
    if (input.hasEnded) return Then.EndCycle;
    if (!adds && !this.isQuiet) this.print(output);
    if (adds) this.pattern.text.push(this.delimiter);
    else this.pattern.text.clear();
    if (this.queued.length > 0) this.writeQueued(output);
    this.read(input);
    return Then.GoOn;
  }

  private quit(command: Command, output: Output): Then {
    this.hasQuit = true;
    this.status = max(command.number, 0);
    if (command.action === Action.QuitSilently) {
      this.queued.length = 0;
    } else {
      if (!this.isQuiet) this.print(output);
      output.payDelimiter();
    }
    return Then.EndCycleSilently;
  }

  private printFirstLine(output: Output): void {
    const end = this.pattern.text.indexOf(this.delimiter);
    if (end < 0) this.print(output);
    else output.writeLine(this.pattern.text.subarray(0, end));
  }

  /** At once, since the script itself may read the file. */
  private writeToFile(file: Output, onlyFirstLine: bool): void {
    if (onlyFirstLine) this.printFirstLine(file);
    else this.print(file);
    if (!file.writer.flush()) giveUp(`cannot write to ${file.name}`);
  }

  private writeQueued(output: Output): void {
    output.payDelimiter();
    for (let index = 0; index < this.queued.length; index++) {
      const command = this.queued[index];
      const reader = command.input;
      const line = reader ? reader.readLine(this.delimiter) : null;
      if (command.action === Action.Append) output.write(<Bytes>command.text);
      else if (command.action === Action.ReadFile) copyFile(command.name, output);
      else if (line) output.writeLine(line, (<Reader>reader).terminated);
    }
    this.queued.length = 0;
  }
}

/** The text of i or c ends as the input's lines do. */
function writeText(text: Bytes, output: Output): void {
  if (text.at(text.length - 1) === NEWLINE) output.writeLine(text.subarray(0, text.length - 1));
}

/** A file that cannot be opened counts as empty. */
function copyFile(name: string, output: Output): void {
  const reader = name === "/dev/stdin" ? stdin : Reader.open(name);
  if (!reader) return;
  for (let chunk = reader.readChunk(); chunk; chunk = reader.readChunk()) output.write(chunk);
  if (reader.error) giveUp(`cannot read ${name}`, reader.error);
  if (reader !== stdin) reader.close();
}
