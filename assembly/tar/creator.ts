import { close, fstat, O_CLOEXEC, openat, readlinkat, S_ISREG, Stat } from "forkless";
import { parseDigits } from "../lib/counts";
import { complain, die, dieOfUsage, warn } from "../lib/diagnostics";
import { CHUNK_SIZE, chunkAddress, readSome } from "../lib/files/contents";
import { Exclusions } from "../lib/files/exclusions";
import { cannot } from "../lib/files/messages";
import { ALL_PERMISSIONS, applyMode, currentUmask } from "../lib/files/modes";
import { joinPath, withoutTrailingSlashes } from "../lib/files/paths";
import { quote } from "../lib/files/quoting";
import {
  deviceMajor,
  deviceMinor,
  identityOf,
  isSameFile,
  ownerId,
  ownerName,
  statusOf,
  typeLetter,
} from "../lib/files/status";
import { Follow, Walker } from "../lib/files/walker";
import { Options } from "../lib/options";
import { Instant } from "../lib/time/calendar";
import { parseDate } from "../lib/time/parse";
import { changeDirectory, OPERAND } from "./command-line";
import { Lister } from "./lister";
import { DIRECTORY, HARD_LINK, Member, REGULAR, SYMBOLIC_LINK } from "./member";
import { Renamer } from "./names";
import { exclusionsOf } from "./selection";
import { ArchiveWriter } from "./writer";

/** find's letter for each type, by its digit. */
const TYPES = "f?lcbdp";

/** What --owner or --group says: NAME, NUMBER or NAME:NUMBER. */
class Owner {
  /** -1 for each file's own. */
  private readonly id: i64;
  private readonly name: string;
  private readonly isGroup: bool;

  constructor(text: string, isGroup: bool) {
    const colon = text.indexOf(":");
    const number = parseDigits(text.substring(colon + 1));
    if (colon >= 0 && number < 0) die(`invalid owner or group ${quote(text)}`);
    this.id = number >= 0 || text === "" ? number : ownerId(text, isGroup);
    this.name = number >= 0 ? text.substring(0, colon) : text;
    this.isGroup = isGroup;
  }

  idFor(own: i32): i64 {
    return this.id < 0 ? <i64>(<u32>own) : this.id;
  }

  nameFor(id: i64): string {
    return this.name === "" ? ownerName(<i32>id, this.isGroup, "") : this.name;
  }
}

export class Creator {
  private readonly options: Options;
  private readonly exclusions: Exclusions;
  private readonly renamer: Renamer;
  private readonly lister: Lister;
  private readonly user: Owner;
  private readonly group: Owner;
  private readonly time: Instant | null;
  private readonly modeChange: string;
  private readonly keepsNames: bool;
  private readonly writer: ArchiveWriter;
  private readonly archive: Stat = new Stat();
  /** The first name of each file that has several. */
  private readonly linked: Map<string, string> = new Map<string, string>();

  constructor(options: Options) {
    if (options.lastOf([OPERAND, "T"]) === "") dieOfUsage("refusing to create an empty archive");
    if (!["none", "name"].includes(options.value("sort", "none"))) dieOfUsage("--sort takes 'name' or 'none'");
    this.options = options;
    this.exclusions = exclusionsOf(options);
    this.renamer = new Renamer(options);
    this.lister = new Lister(options);
    this.user = new Owner(options.value("owner"), false);
    this.group = new Owner(options.value("group"), true);
    this.time = options.has("mtime") ? parseTime(options.value("mtime")) : null;
    this.modeChange = options.value("mode");
    this.keepsNames = !options.has("numeric-owner");
    if (options.has("mode")) applyMode(options.value("mode"), 0, 0);
    this.writer = new ArchiveWriter(options);
  }

  run(): void {
    const options = this.options;
    const follow = options.has("h") ? Follow.Always : Follow.Never;
    const sortsNames = options.value("sort") === "name";
    const recurses = !options.has("no-recursion");
    const crossesMounts = !options.has("one-file-system");
    fstat(this.writer.sink.fd, this.archive);
    for (let index = 0; index < options.given.length; index++) {
      const word = options.given[index];
      if (word.name === "C") changeDirectory(word.value);
      if (word.name !== OPERAND) continue;
      const file = new Walker(withoutTrailingSlashes(word.value), follow);
      file.sortsNames = sortsNames;
      while (file.next()) {
        if (!file.isLeaving && !(this.add(file) && recurses && (crossesMounts || !file.isOnOtherDevice))) file.skip();
      }
    }
    this.writer.finish();
  }

  /** False if it is left out. */
  private add(file: Walker): bool {
    const status = file.status;
    if (this.exclusions.covers(file.path)) return false;
    if (S_ISREG(status.st_mode) && isSameFile(status, this.archive)) {
      warn(`${quote(file.path)} is the archive, and is left out`);
      return false;
    }
    const member = this.memberFor(file);
    const identity = status.st_nlink > 1 && !file.isDirectory ? identityOf(status) : "";
    const name = member.name;
    if (this.linked.has(identity)) {
      member.type = HARD_LINK;
      member.link = this.linked.get(identity);
      member.size = 0;
    }
    if (!this.store(file, member)) return false;
    if (identity !== "" && member.type !== HARD_LINK) this.linked.set(identity, name);
    return true;
  }

  private memberFor(file: Walker): Member {
    const status = file.status;
    const type = TYPES.indexOf(typeLetter(status.st_mode)).toString();
    const link = type === SYMBOLIC_LINK ? readlinkat(file.directory, file.name) : "";
    const time = this.time ? <Instant>this.time : Instant.of(0, status.st_mtim);
    const uid = this.user.idFor(status.st_uid);
    const gid = this.group.idFor(status.st_gid);
    return {
      name: this.renamer.relative(file.path, true),
      type,
      link: link === null ? "" : link,
      mode:
        this.modeChange === ""
          ? status.st_mode & ALL_PERMISSIONS
          : applyMode(this.modeChange, status.st_mode, currentUmask()),
      uid,
      gid,
      user: this.keepsNames ? this.user.nameFor(uid) : "",
      group: this.keepsNames ? this.group.nameFor(gid) : "",
      size: type === REGULAR ? status.st_size : 0,
      seconds: time.seconds,
      major: deviceMajor(status.st_rdev),
      minor: deviceMinor(status.st_rdev),
    };
  }

  private store(file: Walker, member: Member): bool {
    const link = member.link;
    if (!this.renamer.rename(member)) return true;
    const fd = member.size > 0 ? openat(file.directory, file.name, O_CLOEXEC) : -1;
    if (member.size > 0 && fd < 0) return cannot("open", file.path);
    const isStored = this.writer.start(member);
    if (isStored) this.lister.show(member, member.type === DIRECTORY ? joinPath(file.path, "") : file.path, link);
    if (isStored && fd >= 0) this.copyContents(fd, member.size, file.path);
    if (fd >= 0) close(fd);
    return isStored;
  }

  /** The header has promised a size, so what cannot be read is made up with zeros. */
  private copyContents(fd: i32, size: i64, path: string): void {
    let left = size;
    for (let count = 1; left > 0 && count > 0; left -= max(count, 0)) {
      count = readSome(fd, chunkAddress(), <i32>min<i64>(left, CHUNK_SIZE));
      if (count > 0) this.writer.sink.write(chunkAddress(), count);
      else if (count < 0) cannot("read", path);
      else complain(`${quote(path)} shrank by ${left} bytes, and is padded with zeros`);
    }
    this.writer.writeZeros(left);
    this.writer.pad();
  }
}

/** A date, or the path of a file that has it. */
function parseTime(text: string): Instant {
  const file = text.startsWith("/") || text.startsWith(".") ? statusOf(text) : null;
  const time = file ? Instant.of(0, file.st_mtim) : parseDate(text);
  if (!time) die(`invalid date ${quote(text)}`);
  return <Instant>time;
}
