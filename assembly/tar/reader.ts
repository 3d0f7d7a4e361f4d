import { Bytes } from "forkless";
import { SPACE } from "../lib/characters";
import { parseDigits } from "../lib/counts";
import { die } from "../lib/diagnostics";
import { isAllZero } from "../lib/files/contents";
import { ALL_PERMISSIONS } from "../lib/files/modes";
import { Option } from "../lib/options";
import { parseDate } from "../lib/time/parse";
import {
  BLOCK_SIZE,
  DIRECTORY,
  Field,
  fieldAt,
  Header,
  LONG_LINK,
  LONG_NAME,
  Member,
  PAX_GLOBAL,
  PAX_LOCAL,
  paddingAfter,
  REGULAR,
  SPARSE,
} from "./member";
import { Source } from "./streams";

const LARGEST_RECORDS = 1 << 24;
const CONTIGUOUS = "7";
// Where a header lists the stretches of a sparse file, and how many it and each block after it have room for.
const STRETCHES_IN_HEADER_AT = 386;
const STRETCHES_IN_HEADER = 4;
const STRETCHES_IN_BLOCK = 21;
const NUMBER_LENGTH = 12;

/** Reads ustar, GNU and pax archives. Damage ends the program. */
export class ArchiveReader {
  private readonly source: Source;
  private globalRecords: Option[] = [];
  private hasReadHeader: bool = false;
  /** Of the current member's contents, and then of the padding after them. */
  private left: i64 = 0;
  private padding: i32 = 0;

  constructor(source: Source) {
    this.source = source;
  }

  /** Null after the last. */
  next(): Member | null {
    let records: Option[] = [];
    for (let header = this.readHeader(); header; header = this.readHeader()) {
      const type = header.text(Field.Type);
      if (![LONG_NAME, LONG_LINK, PAX_LOCAL, PAX_GLOBAL].includes(type))
        return this.startMember(header, this.globalRecords.concat(records));
      const data = this.readRecords(header.number(Field.Size));
      if (type === PAX_GLOBAL) this.globalRecords = this.globalRecords.concat(parseRecords(data));
      else if (type === PAX_LOCAL) records = records.concat(parseRecords(data));
      else
        records.push({ name: type === LONG_NAME ? "path" : "linkpath", value: `${data.toString()}\0`.split("\0")[0] });
    }
    this.source.finish();
    return null;
  }

  /** More of the current member's contents. Null at their end. */
  readChunk(most: i64 = i32.MAX_VALUE): Bytes | null {
    if (this.left === 0 || most === 0) return null;
    const chunk = this.source.readChunk(<i32>min<i64>(min(most, this.left), i32.MAX_VALUE));
    if (!chunk) die("unexpected end of the archive");
    this.left -= (<Bytes>chunk).length;
    return chunk;
  }

  private expectContents(size: i64): void {
    if (size < 0) die("the archive is damaged: a size is negative");
    this.left = size;
    this.padding = paddingAfter(size);
  }

  private readRecords(size: i64): Bytes {
    if (size > LARGEST_RECORDS) die("the archive is damaged: an extended header is too large");
    const data = new Bytes();
    this.expectContents(size);
    for (let chunk = this.readChunk(); chunk; chunk = this.readChunk()) data.append<Bytes>(chunk);
    return data;
  }

  /** It is short at the end of the input. */
  private readBlock(): Header {
    const block = new Bytes();
    while (block.length < BLOCK_SIZE) {
      const chunk = this.source.readChunk(BLOCK_SIZE - block.length);
      if (!chunk) break;
      block.append<Bytes>(chunk);
    }
    return new Header(block);
  }

  private readHeader(): Header | null {
    while (this.readChunk());
    this.left = this.padding;
    this.padding = 0;
    while (this.readChunk());
    const header = this.readBlock();
    const length = header.bytes.length;
    if (isAllZero(header.bytes.start, length) && (this.hasReadHeader || length % BLOCK_SIZE === 0)) return null;
    if (!this.hasReadHeader && !header.isSound) die("this does not look like a tar archive");
    if (!header.isSound)
      die(length < BLOCK_SIZE ? "unexpected end of the archive" : "the archive is damaged: a checksum is wrong");
    this.hasReadHeader = true;
    return header;
  }

  private startMember(header: Header, records: Option[]): Member {
    const member = memberOf(header);
    for (let index = 0; index < records.length; index++) applyRecord(member, records[index].name, records[index].value);
    if (member.type === "" || member.type === CONTIGUOUS) member.type = REGULAR;
    if (member.type === REGULAR && member.name.endsWith("/")) member.type = DIRECTORY;
    this.expectContents(member.hasContents ? member.size : 0);
    if (member.type === SPARSE) {
      member.size = header.number(Field.SparseSize);
      let hasMore = addStretches(member, header, STRETCHES_IN_HEADER_AT, STRETCHES_IN_HEADER);
      while (hasMore) hasMore = addStretches(member, this.readBlock(), 0, STRETCHES_IN_BLOCK);
    } else {
      member.stretches = [0, member.size];
    }
    return member;
  }
}

function memberOf(header: Header): Member {
  // GNU's magic has spaces after it, and its headers have other things where the prefix would be.
  const prefix = header.text(Field.Magic) === "ustar" ? header.text(Field.Prefix) : "";
  return {
    name: (prefix === "" ? "" : `${prefix}/`) + header.text(Field.Name),
    type: header.text(Field.Type),
    link: header.text(Field.Link),
    mode: <i32>header.number(Field.Mode) & ALL_PERMISSIONS,
    uid: header.number(Field.Uid),
    gid: header.number(Field.Gid),
    user: header.text(Field.User),
    group: header.text(Field.Group),
    size: header.number(Field.Size),
    seconds: header.number(Field.Time),
    major: header.number(Field.Major),
    minor: header.number(Field.Minor),
  };
}

/** Returns whether another block of them follows. */
function addStretches(member: Member, block: Header, start: i32, count: i32): bool {
  const end = start + 2 * count * NUMBER_LENGTH;
  for (let at = start; at < end; at += NUMBER_LENGTH)
    member.stretches.push(max<i64>(0, block.number(fieldAt(at, NUMBER_LENGTH))));
  return block.bytes.at(end) > 0;
}

/** Each is "LENGTH NAME=VALUE\n". */
function parseRecords(data: Bytes): Option[] {
  const records: Option[] = [];
  for (let at = 0; at < data.length; ) {
    const space = data.indexOf(SPACE, at);
    const length = parseDigits(data.subarray(at, space).toString());
    if (length <= space + 1 - at || length > data.length - at)
      die("the archive is damaged: an extended header is malformed");
    at += <i32>length;
    const record = data.subarray(space + 1, at - 1).toString();
    records.push({ name: record.substring(0, record.indexOf("=")), value: record.substring(record.indexOf("=") + 1) });
  }
  return records;
}

function applyRecord(member: Member, name: string, value: string): void {
  const time = name === "mtime" ? parseDate(`@${value}`) : null;
  if (time) {
    member.seconds = time.seconds;
    member.nanoseconds = time.nanoseconds;
  }
  if (name === "path") member.name = value;
  else if (name === "linkpath") member.link = value;
  else if (name === "uname") member.user = value;
  else if (name === "gname") member.group = value;
  else if (name === "size") member.size = parseDigits(value);
  else if (name === "uid") member.uid = parseDigits(value);
  else if (name === "gid") member.gid = parseDigits(value);
  else if (name.startsWith("GNU.sparse.")) die("sparse files in pax format are not supported");
}
