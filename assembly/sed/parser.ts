import { Bytes, Reader, stderr, stdin, stdout, Writer } from "forkless";
import { IGNORE_CASE, MULTILINE, Regex, SINGLE_BYTES } from "../regex";
import { lineSeparator } from "../regex/flags";
import { Scanner } from "../regex/scanner";
import { Action, Address, AddressKind, Command, LETTERS } from "./command";
import { giveUp, IO_FAILURE, stop } from "./failure";
import { Output } from "./output";
import { Source } from "./source";
import { Substitution } from "./substitution";
import { Transliteration } from "./transliteration";

/** Turns a script into a flat list, in which a block or a branch has the index to go to. A mistake ends the program. */
export class Parser {
  private readonly source: Source;
  private readonly commands: Command[] = [];
  private readonly openBlocks: Command[] = [];
  private readonly labels: Map<string, i32> = new Map<string, i32>();
  /** For each file that is written to or read by lines, the first command to name it. */
  private readonly writers: Map<string, Command> = new Map<string, Command>();
  private readonly readers: Map<string, Command> = new Map<string, Command>();

  constructor(source: Source) {
    this.source = source;
  }

  parse(): Command[] {
    while (this.source.skipToCommand()) this.parseCommand();
    if (this.openBlocks.length > 0) this.source.refuse("unmatched '{'");
    for (let index = 0; index < this.commands.length; index++) this.resolveBranch(this.commands[index]);
    // Files are made last, so that a script with a mistake in it empties none.
    for (let index = 0; index < this.commands.length; index++) this.openFile(this.commands[index]);
    return this.commands;
  }

  private parseCommand(): void {
    const source = this.source;
    const command = new Command();
    this.parseAddresses(command);
    if (source.isAtLineEnd || source.sees(";")) source.refuse("missing command");
    command.action = source.takeOneOf(LETTERS);
    if (command.action < 0) source.refuse(`unknown command '${String.fromCodePoint(source.character())}'`);
    if (command.action === Action.Label || command.action === Action.EndOfBlock) {
      this.parseMarker(command);
    } else {
      this.parseArguments(command);
      this.commands.push(command);
    }
    if (command.action === Action.Block || command.name !== "") return;
    source.skipBlanks();
    if (!source.isAtCommandEnd) source.refuse("extra characters after the command");
  }

  private parseAddresses(command: Command): void {
    const source = this.source;
    const first = this.parseAddress(false);
    if (first && source.take(",")) {
      source.skipBlanks();
      command.last = this.parseAddress(true);
      if (!command.last) source.refuse("missing address after ','");
    }
    const last = command.last;
    if (
      first &&
      first.kind === AddressKind.Line &&
      first.number === 0 &&
      !(last && last.kind === AddressKind.Pattern)
    ) {
      source.refuse("line 0 can only start a range that ends at a pattern");
    }
    command.first = first;
    command.isNegated = source.take("!");
    source.skipBlanks();
  }

  private parseAddress(endsRange: bool): Address | null {
    const source = this.source;
    const address = new Address();
    if (source.take("$")) {
      address.kind = AddressKind.Last;
    } else if (source.sees("/") || source.take("\\")) {
      this.parsePatternAddress(address);
    } else {
      if (endsRange && source.take("+")) address.kind = AddressKind.Following;
      else if (endsRange && source.take("~")) address.kind = AddressKind.Multiple;
      address.number = source.lineNumber();
      if (address.number < 0) return null;
      source.skipBlanks();
      if (address.kind === AddressKind.Line && source.take("~")) address.step = source.lineNumber();
      if (address.step > 0) address.kind = AddressKind.Every;
    }
    source.skipBlanks();
    return address;
  }

  private parsePatternAddress(address: Address): void {
    const source = this.source;
    const pattern = source.delimited(source.delimiter(), true);
    let flags = 0;
    for (source.skipBlanks(); source.sees("I") || source.sees("M"); source.skipBlanks()) {
      flags |= source.takeOneOf("IM") === 0 ? IGNORE_CASE : MULTILINE;
    }
    address.kind = AddressKind.Pattern;
    address.regex = this.compile(pattern, flags);
  }

  private compile(pattern: Bytes, flags: i32): Regex | null {
    if (pattern.length === 0 && flags) this.source.refuse("an empty pattern cannot have the flags I or M");
    if (pattern.length === 0) return null;
    const regex = Regex.compile(pattern, this.source.flags | flags);
    if (regex.error !== null) this.source.refuse(<string>regex.error);
    return regex;
  }

  /** A label or the end of a block is only a place in the list. */
  private parseMarker(command: Command): void {
    const source = this.source;
    if (command.first) source.refuse(`'${LETTERS.charAt(command.action)}' takes no address`);
    if (command.action === Action.Label) {
      source.skipBlanks();
      command.name = source.label();
      if (command.name === "") source.refuse("missing label after ':'");
      this.labels.set(command.name, this.commands.length);
    } else {
      if (this.openBlocks.length === 0) source.refuse("unmatched '}'");
      this.openBlocks.pop().number = this.commands.length;
    }
  }

  private parseArguments(command: Command): void {
    const source = this.source;
    if (command.action !== Action.Substitute && command.action !== Action.Transliterate) source.skipBlanks();
    switch (command.action) {
      case Action.Block:
        this.openBlocks.push(command);
        break;
      case Action.Append:
      case Action.Change:
      case Action.Insert:
        command.text = source.textArgument();
        break;
      case Action.Branch:
      case Action.BranchIfChanged:
      case Action.BranchIfUnchanged:
        command.name = source.label();
        break;
      case Action.Quit:
      case Action.QuitSilently:
      case Action.List:
        if (command.last && command.action !== Action.List) source.refuse("'q' and 'Q' take only one address");
        command.number = source.number();
        break;
      case Action.ReadFile:
      case Action.ReadLine:
      case Action.Write:
      case Action.WriteFirst:
        command.name = source.fileName();
        break;
      case Action.Substitute:
        this.parseSubstitution(command);
        break;
      case Action.Transliterate:
        this.parseTransliteration(command);
        break;
    }
  }

  private parseSubstitution(command: Command): void {
    const source = this.source;
    const delimiter = source.delimiter();
    const pattern = source.delimited(delimiter, true);
    const substitution = new Substitution(new Scanner(source.delimited(delimiter, false), source.flags));
    let flags = 0;
    for (source.skipBlanks(); !source.isAtCommandEnd; source.skipBlanks()) {
      if (source.takeOneOf("iI") >= 0) flags |= IGNORE_CASE;
      else if (source.takeOneOf("mM") >= 0) flags |= MULTILINE;
      else if (source.take("w")) command.name = source.fileName();
      else if (!substitution.isGlobal && source.take("g")) substitution.isGlobal = true;
      else if (!substitution.prints && source.take("p")) substitution.prints = true;
      else this.parseOccurrence(substitution);
    }
    const regex = this.compile(pattern, flags);
    if (regex && substitution.highestGroup > regex.groupCount) source.refuse(substitution.missingGroup);
    substitution.regex = regex;
    substitution.occurrence = max(substitution.occurrence, 1);
    command.substitution = substitution;
  }

  private parseOccurrence(substitution: Substitution): void {
    const source = this.source;
    const number = source.number();
    if (number < 0) source.refuse(`unknown or repeated flag '${String.fromCodePoint(source.character())}' for 's'`);
    if (number === 0 || substitution.occurrence > 0) source.refuse("'s' takes one number, from 1 up");
    substitution.occurrence = number;
  }

  private parseTransliteration(command: Command): void {
    const source = this.source;
    const delimiter = source.delimiter();
    const from = charactersOf(new Scanner(source.delimited(delimiter, false), source.flags));
    const to = charactersOf(new Scanner(source.delimited(delimiter, false), source.flags));
    if (from.length !== to.length) source.refuse("the strings for 'y' differ in length");
    command.transliteration = new Transliteration(from, to, (source.flags & SINGLE_BYTES) !== 0);
  }

  private resolveBranch(command: Command): void {
    const action = command.action;
    if (action !== Action.Branch && action !== Action.BranchIfChanged && action !== Action.BranchIfUnchanged) return;
    if (command.name !== "" && !this.labels.has(command.name))
      stop(`there is no label '${command.name}' to go to`, IO_FAILURE);
    command.number = command.name === "" ? this.commands.length : this.labels.get(command.name);
  }

  private openFile(command: Command): void {
    const name = command.name;
    const reads = command.action === Action.ReadLine;
    const writes = command.action === Action.Write || command.action === Action.WriteFirst;
    if (!reads && !writes && !(command.action === Action.Substitute && name !== "")) return;
    const opened = reads ? this.readers : this.writers;
    if (opened.has(name)) {
      command.input = opened.get(name).input;
      command.output = opened.get(name).output;
      return;
    }
    if (reads) command.input = name === "/dev/stdin" ? stdin : Reader.open(name);
    else command.output = new Output(openWriter(name), name, lineSeparator(this.source.flags));
    opened.set(name, command);
  }
}

function openWriter(name: string): Writer {
  const writer = name === "/dev/stdout" ? stdout : name === "/dev/stderr" ? stderr : Writer.open(name);
  if (!writer) giveUp(`cannot open ${name}`);
  return <Writer>writer;
}

function charactersOf(scanner: Scanner): i32[] {
  const codes: i32[] = [];
  while (!scanner.ended) {
    const escaped = scanner.escapedCharacter();
    if (escaped < 0) scanner.take("\\");
    codes.push(escaped < 0 ? scanner.character() : escaped);
  }
  return codes;
}
