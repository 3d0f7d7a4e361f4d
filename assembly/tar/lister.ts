import { stderr, stdout, Writer } from "forkless";
import { modeText } from "../lib/files/modes";
import { escapeName } from "../lib/files/quoting";
import { Options } from "../lib/options";
import { Instant } from "../lib/time/calendar";
import { strftime } from "../lib/time/strftime";
import { localZone } from "../lib/time/zone";
import { HARD_LINK, Member, SYMBOLIC_LINK } from "./member";

/** By the digit of each type. */
const TYPE_LETTERS = "-hlcbdp";

/** Prints members, as -t and -v ask. */
export class Lister {
  private readonly output: Writer;
  private readonly detail: i32;
  private readonly timeFormat: string;
  private readonly showsNumbers: bool;
  private readonly showsRenamed: bool;
  /** Of the owners and the size together. It only grows. */
  private width: i32 = 19;

  constructor(options: Options) {
    const isStdoutTaken = options.has("c") ? options.value("f", "-") === "-" : options.has("O");
    this.output = isStdoutTaken ? stderr : stdout;
    this.detail = options.values("v").length + i32(options.has("t"));
    this.timeFormat = options.has("full-time") ? "%F %T" : "%F %R";
    this.showsNumbers = options.has("numeric-owner");
    this.showsRenamed = options.has("show-transformed-names");
  }

  /** `oldName` and `oldLink` are from before it was renamed. */
  show(member: Member, oldName: string, oldLink: string): void {
    if (this.detail === 0) return;
    const name = escapeName(this.showsRenamed ? member.name : oldName);
    const arrow = member.type === SYMBOLIC_LINK ? " -> " : member.type === HARD_LINK ? " link to " : "";
    const link = arrow === "" ? "" : arrow + escapeName(this.showsRenamed ? member.link : oldLink);
    this.output.writeLine(this.detail === 1 ? name : `${this.describe(member)} ${name}${link}`);
  }

  private describe(member: Member): string {
    const type = member.hasContents ? "-" : TYPE_LETTERS.charAt(member.type.charCodeAt(0) - 0x30);
    const owners = `${this.owner(member.user, member.uid)}/${this.owner(member.group, member.gid)} `;
    const size = member.isDevice ? `${member.major},${member.minor}` : member.size.toString();
    const time = strftime(this.timeFormat, localZone().wallTimeAt(Instant.of(member.seconds, 0)));
    this.width = max(this.width, owners.length + size.length);
    return `${type}${modeText(member.mode).substring(1)} ${owners}${size.padStart(this.width - owners.length)} ${time}`;
  }

  private owner(name: string, id: i64): string {
    return name === "" || this.showsNumbers ? id.toString() : escapeName(name);
  }
}
