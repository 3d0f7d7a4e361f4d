import { Bytes, R_OK, Stat, W_OK, X_OK } from "forkless";
import { NEWLINE } from "../lib/characters";
import { expectNumber } from "../lib/counts";
import { die, dieErrno } from "../lib/diagnostics";
import { quote } from "../lib/files/quoting";
import { ownerId, statusOf } from "../lib/files/status";
import { Follow } from "../lib/files/walker";
import { Pattern } from "../lib/pattern";
import { Scanner } from "../lib/scanner";
import { Instant } from "../lib/time/calendar";
import { parseDate } from "../lib/time/parse";
import { EXTENDED, IGNORE_CASE, Regex, WHOLE_TEXT } from "../regex";
import { Delete, List, Print, Printf, Prune } from "./actions";
import { Command } from "./command";
import { Comparison } from "./comparisons";
import { Constant, Expression } from "./expression";
import { Quit, Search } from "./search";
import {
  AccessTest,
  EmptyTest,
  Field,
  fieldOf,
  OrphanTest,
  PatternTest,
  PermissionTest,
  RangeTest,
  RegexTest,
  SameFileTest,
  Subject,
  TypeTest,
} from "./tests";

const TIMES = "acm";

/** Makes the tests and actions of an expression from its words. */
export class Primaries {
  protected at: i32 = 0;
  protected hasAction: bool = false;
  private name: string = "";
  private now: i64 = Instant.now().toNanoseconds();
  private regexType: string = "emacs";
  private prunes: bool = false;
  private deletes: bool = false;

  constructor(
    protected readonly words: string[],
    private readonly search: Search,
  ) {}

  protected get ended(): bool {
    return this.at === this.words.length;
  }

  protected primary(): Expression {
    const name = this.words[this.at++];
    this.name = name;
    if (!name.startsWith("-")) die(`paths must precede expression: '${name}'`);
    let found = this.action(name);
    if (found) this.hasAction = true;
    if (!found) found = this.textTest(name);
    if (!found) found = this.numberTest(name);
    if (!found) found = this.timeTest(name);
    if (!found) found = this.otherPrimary(name);
    if (found) return found;
    this.applyOption(name);
    return new Constant(true);
  }

  /** -delete goes through a directory before -prune could keep it out, so what looks spared would be removed. */
  protected checkCombination(): void {
    if (this.deletes && this.prunes && !this.search.putsContentsFirst)
      die("-delete implies -depth, with which -prune does nothing");
    if (this.deletes) this.search.putsContentsFirst = true;
  }

  private argument(): string {
    if (this.ended) die(`missing argument to '${this.name}'`);
    return this.words[this.at++];
  }

  private applyOption(name: string): void {
    const search = this.search;
    if (name === "-maxdepth") search.mostDepth = expectNumber(this.argument(), "argument to -maxdepth");
    else if (name === "-mindepth") search.leastDepth = expectNumber(this.argument(), "argument to -mindepth");
    else if (name === "-depth" || name === "-d") search.putsContentsFirst = true;
    else if (name === "-xdev" || name === "-mount") search.staysOnDevice = true;
    else if (name === "-follow") search.follow = Follow.Always;
    else if (name === "-regextype") this.regexType = this.argument();
    else if (name === "-daystart") this.now = this.timeOf("tomorrow 0:00");
    else if (name !== "-noleaf" && name !== "-nowarn") die(`unknown predicate '${name}'`);
  }

  private action(name: string): Expression | null {
    if (name === "-print" || name === "-print0") return new Print(name === "-print" ? NEWLINE : 0);
    if (name === "-printf") return new Printf(this.argument());
    if (name === "-ls") return new List();
    if (["-exec", "-execdir", "-ok", "-okdir"].includes(name)) return this.command(name);
    if (name !== "-delete") return null;
    this.deletes = true;
    return new Delete();
  }

  private command(name: string): Command {
    const words: string[] = [];
    let word = this.argument();
    for (
      let last = "";
      word !== ";" && !(word === "+" && last === "{}" && name.startsWith("-exec"));
      word = this.argument()
    ) {
      words.push(word);
      last = word;
    }
    if (word === "+") words.pop();
    if (words.length === 0) die(`missing command for '${name}'`);
    if (word === "+" && words.join(" ").includes("{}")) die(`'${name} ... +' takes only one {}`);
    const command = new Command(name, words, word === "+");
    this.search.commands.push(command);
    return command;
  }

  private textTest(name: string): Expression | null {
    const ignoresCase = name.startsWith("-i");
    const plain = name.substring(ignoresCase ? 2 : 1);
    const subject = ["name", "path", "lname"].indexOf(plain === "wholename" ? "path" : plain);
    if (subject >= 0) return new PatternTest(<Subject>subject, new Pattern(this.argument(), ignoresCase));
    return plain === "regex" ? this.regexTest(WHOLE_TEXT | (ignoresCase ? IGNORE_CASE : 0)) : null;
  }

  private regexTest(flags: i32): Expression {
    const type = this.regexType.replace("posix-", "");
    const isExtended = ["extended", "egrep", "awk"].includes(type);
    if (!isExtended && !["emacs", "basic", "grep", "sed", "ed"].includes(type))
      die(`unknown regular expression type '${this.regexType}'`);
    const source = this.argument();
    const regex = Regex.compile(
      Bytes.from(type === "emacs" ? basicFromEmacs(source) : source),
      flags | (isExtended ? EXTENDED : 0),
    );
    const error = regex.error;
    if (error !== null) die(`invalid regular expression '${source}': ${<string>error}`);
    return new RegexTest(regex);
  }

  private numberTest(name: string): Expression | null {
    if (name === "-size") return this.comparison().ofSize();
    const field = ["-links", "-inum", "-uid", "-gid"].indexOf(name);
    if (field >= 0) return this.comparison().ofNumber(Field.Links + field);
    if (name !== "-user" && name !== "-group") return null;
    const owner = this.argument();
    const id = ownerId(owner, name === "-group");
    if (id === -1) die(`${quote(owner)} is not the name of a known ${name.substring(1)}`);
    return new RangeTest(name === "-group" ? Field.Group : Field.User, <u32>id, <u32>id);
  }

  private comparison(): Comparison {
    return new Comparison(this.name, this.argument());
  }

  private timeTest(name: string): Expression | null {
    const field = TIMES.indexOf(name.charAt(1));
    const rest = name.substring(2);
    if (field >= 0 && (rest === "time" || rest === "min"))
      return this.comparison().ofAge(field, this.now, rest === "time");
    if (field >= 0 && rest === "newer") return this.newerTest(field, "m");
    if (name === "-newer") return this.newerTest(Field.Modified, "m");
    const isPair =
      name.length === "-newerXY".length && name.startsWith("-newer") && `${TIMES}t`.includes(name.slice(-1));
    const own = isPair ? TIMES.indexOf(name.slice(-2, -1)) : -1;
    return own >= 0 ? this.newerTest(own, name.slice(-1)) : null;
  }

  private newerTest(field: Field, other: string): Expression {
    const time = other === "t" ? this.timeOf(this.argument()) : fieldOf(this.reference(), TIMES.indexOf(other));
    return new RangeTest(field, time + 1, i64.MAX_VALUE);
  }

  private timeOf(date: string): i64 {
    const instant = parseDate(date);
    if (!instant) die(`invalid date ${quote(date)}`);
    return (<Instant>instant).toNanoseconds();
  }

  private reference(): Stat {
    const path = this.argument();
    const status = statusOf(path, this.search.follow !== Follow.Never);
    if (!status) dieErrno(quote(path));
    return <Stat>status;
  }

  private otherPrimary(name: string): Expression | null {
    const access = ["-readable", "-writable", "-executable"].indexOf(name);
    if (access >= 0) return new AccessTest([R_OK, W_OK, X_OK][access]);
    if (name === "-type" || name === "-xtype") return new TypeTest(this.typeLetters(), name === "-xtype");
    if (name === "-perm") return new PermissionTest(this.argument());
    if (name === "-samefile") return new SameFileTest(this.reference());
    if (name === "-empty") return new EmptyTest();
    if (name === "-nouser" || name === "-nogroup") return new OrphanTest(name === "-nogroup");
    if (name === "-true" || name === "-false") return new Constant(name === "-true");
    if (name === "-quit") return new Quit(this.search);
    if (name !== "-prune") return null;
    this.prunes = true;
    return new Prune();
  }

  private typeLetters(): string {
    const text = new Scanner(this.argument());
    let isValid = text.accept("bcdflps");
    while (isValid && !text.ended) isValid = text.accept(",") && text.accept("bcdflps");
    if (!isValid) die(`unknown argument to ${this.name}: ${text.text}`);
    return text.text;
  }
}

/** The two differ in which of "+" and "\+", and of "?" and "\?", is the operator. */
function basicFromEmacs(source: string): string {
  const parts: string[] = [];
  for (const text = new Scanner(source); !text.ended; ) {
    const sign = text.next();
    const escaped = sign === "\\" ? text.next() : "";
    if (sign === "[") parts.push(sign + text.oneOf("^") + text.oneOf("]") + text.until("]"));
    else if (sign === "+" || sign === "?") parts.push(`\\${sign}`);
    else parts.push(escaped === "+" || escaped === "?" ? escaped : sign + escaped);
  }
  return parts.join("");
}
