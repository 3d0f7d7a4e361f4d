import { Bytes } from "forkless";
import { dieOfUsage } from "../lib/diagnostics";
import { refuse } from "../lib/files/messages";
import { quote } from "../lib/files/quoting";
import { Options } from "../lib/options";
import {
  BLOCK_SIZE,
  Field,
  fitsOctal,
  Header,
  LONG_LINK,
  LONG_NAME,
  lengthOf,
  Member,
  PAX_LOCAL,
  paddingAfter,
} from "./member";
import { Sink } from "./streams";

const RECORD_SIZE = 20 * BLOCK_SIZE;
const SLASH = 0x2f;

export class ArchiveWriter {
  readonly sink: Sink;
  /** "gnu", "ustar" or "pax". */
  private readonly format: string;
  private readonly zeros: Uint8Array = new Uint8Array(RECORD_SIZE);

  constructor(options: Options) {
    const format = options.value("H", "gnu").replace("posix", "pax");
    if (!["gnu", "ustar", "pax"].includes(format)) dieOfUsage(`invalid archive format ${quote(format)}`);
    this.format = format;
    this.sink = new Sink(options);
  }

  /** False if the format cannot hold it. Its contents, and then `pad`, have to follow. */
  start(member: Member): bool {
    const records = this.format === "gnu" ? "" : recordsFor(member);
    if (this.format === "gnu") {
      if (!fits(Field.Link, member.link)) this.writeExtra(LONG_LINK, "././@LongLink", `${member.link}\0`);
      if (!fits(Field.Name, member.name)) this.writeExtra(LONG_NAME, "././@LongLink", `${member.name}\0`);
    } else if (records !== "") {
      if (this.format === "ustar") return refuse(`${quote(member.name)}: a name or a number is too long for ustar`);
      this.writeExtra(PAX_LOCAL, "././@PaxHeader", records);
    }
    this.writeHeader(member);
    return true;
  }

  writeZeros(count: i64): void {
    for (let left = count; left > 0; left -= RECORD_SIZE)
      this.sink.write(this.zeros.dataStart, <i32>min<i64>(left, RECORD_SIZE));
  }

  pad(): void {
    this.writeZeros(paddingAfter(this.sink.size));
  }

  finish(): void {
    this.writeZeros(2 * BLOCK_SIZE);
    this.writeZeros(paddingAfter(this.sink.size, RECORD_SIZE));
    this.sink.finish();
  }

  private writeExtra(type: string, name: string, text: string): void {
    const data = Bytes.from(text);
    this.writeHeader({ type, name, size: data.length });
    this.sink.write(data.start, data.length);
    this.pad();
  }

  private writeHeader(member: Member): void {
    const isGnu = this.format === "gnu";
    const header = new Header();
    const cut = isGnu ? -1 : prefixLength(member.name);
    const name = Bytes.from(member.name);
    header.setText(Field.Prefix, name.subarray(0, cut).toString());
    header.setText(Field.Name, name.subarray(cut + 1).toString());
    header.setNumber(Field.Mode, member.mode);
    header.setNumber(Field.Uid, member.uid);
    header.setNumber(Field.Gid, member.gid);
    header.setNumber(Field.Size, member.size);
    header.setNumber(Field.Time, member.seconds);
    header.setText(Field.Type, member.type);
    header.setText(Field.Link, member.link);
    header.setText(Field.Magic, isGnu ? "ustar  " : "ustar\x0000");
    header.setText(Field.User, member.user);
    header.setText(Field.Group, member.group);
    if (member.isDevice) {
      header.setNumber(Field.Major, member.major);
      header.setNumber(Field.Minor, member.minor);
    }
    header.seal();
    this.sink.write(header.bytes.start, BLOCK_SIZE);
  }
}

function fits(field: Field, text: string): bool {
  return Bytes.from(text).length <= lengthOf(field);
}

/** Where ustar can part a long name at a slash. -1 if it cannot, or need not. */
function prefixLength(text: string): i32 {
  const name = Bytes.from(text);
  if (name.length <= lengthOf(Field.Name)) return -1;
  let slash = min(lengthOf(Field.Prefix), name.length - 2);
  while (slash > 0 && name.at(slash) !== SLASH) slash--;
  return slash > 0 && name.length - slash - 1 <= lengthOf(Field.Name) ? slash : -1;
}

/** The pax records for what a ustar header has no room for. */
function recordsFor(member: Member): string {
  let records = fits(Field.Name, member.name) || prefixLength(member.name) >= 0 ? "" : record("path", member.name);
  if (!fits(Field.Link, member.link)) records += record("linkpath", member.link);
  if (!fitsOctal(Field.Size, member.size)) records += record("size", member.size.toString());
  if (!fitsOctal(Field.Uid, member.uid)) records += record("uid", member.uid.toString());
  if (!fitsOctal(Field.Gid, member.gid)) records += record("gid", member.gid.toString());
  if (!fitsOctal(Field.Time, member.seconds)) records += record("mtime", member.seconds.toString());
  return records;
}

/** Its length counts its own digits. */
function record(name: string, value: string): string {
  const rest = ` ${name}=${value}\n`;
  const length = Bytes.from(rest).length;
  return (length + (length + length.toString().length).toString().length).toString() + rest;
}
