import { fstat, NAME_MAX, readlink, S_ISCHR, S_ISLNK, STDIN_FILENO, Stat, statvfs, stdout, VolumeStat } from "forkless";
import { exitStatus } from "../../lib/diagnostics";
import { CHUNK_SIZE } from "../../lib/files/contents";
import { cannot } from "../../lib/files/messages";
import { ALL_PERMISSIONS, modeText } from "../../lib/files/modes";
import { mountOf } from "../../lib/files/mounts";
import { quote } from "../../lib/files/quoting";
import { BYTES_PER_BLOCK, describeType, deviceMajor, deviceMinor, ownerName, statusOf } from "../../lib/files/status";
import { Template } from "../../lib/files/template";
import { Options, parseOptions } from "../../lib/options";
import { Scanner } from "../../lib/scanner";
import { FULL_TIME, formatFileTime } from "../../lib/time/strftime";

const HELP = `usage: stat [-fLt] [-c FORMAT | --printf=FORMAT] FILE...
Print what is known of files. "-" is the file on stdin.

  -L         follow symbolic links
  -f         of the file system that each is on
  -t         on one line
  -c FORMAT  in this form, and a newline
  --printf   the same, with backslash escapes and no newline

In FORMAT, where a width may follow the %:
  %n %N name, quoted with a link's target    %F type             %a %A %f mode: octal, as ls has it, hex
  %s size    %b %B blocks, their size        %o best size to read %h links    %i inode    %m mount point
  %u %U user    %g %G group                  %d %D device        %r %R %t %T the device that it stands for
  %x %y %z accessed, modified, changed       %X %Y %Z the same in seconds, with a fraction as in %.3Y
With -f:
  %n name    %T type    %b %f %a blocks in all, free, available    %s %S their size    %l longest name`;

const HEAD = "  File: %N\n  Size: %-10s\tBlocks: %-10b IO Block: %-6o %F\nDevice: %Hd,%Ld\tInode: %-11i Links: ";
const TAIL =
  "\nAccess: (%04a/%10.10A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)\nAccess: %x\nModify: %y\nChange: %z\n Birth: %w";
const TERSE = "%n %s %b %f %u %g %D %i %h %t %T %X %Y %Z %W %o";
const VOLUME = '  File: "%n"\nNamelen: %-7l Type: %T\nBlock size: %s\nBlocks: Total: %-10b Free: %-10f Available: %a';
const TERSE_VOLUME = "%n %l %s %S %b %f %a";

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "L,dereference f,file-system t,terse c,format: printf:");
  options.expectOperands(1);
  for (let index = 0; index < options.operands.length; index++) {
    const path = options.operands[index];
    if (!(options.has("f") ? showVolume(options, path) : showFile(options, path))) cannot("stat", path);
  }
  return exitStatus();
}

function show(options: Options, template: Template, usualFormat: string): bool {
  const choice = options.lastOf(["c", "printf"]);
  template.print(options.value(choice, usualFormat), choice === "printf");
  if (choice !== "printf") stdout.write("\n");
  return true;
}

function showFile(options: Options, path: string): bool {
  const status = path === "-" ? new Stat() : statusOf(path, options.has("L"));
  if (!status || (path === "-" && fstat(STDIN_FILENO, status) < 0)) return false;
  const links = S_ISCHR(status.st_mode) ? "%-5h Device type: %Hr,%Lr" : "%h";
  const template = new FileTemplate(path, status, options.lastOf(["c", "printf"]) !== "");
  return show(options, template, options.has("t") ? TERSE : HEAD + links + TAIL);
}

function showVolume(options: Options, path: string): bool {
  const volume = new VolumeStat();
  return (
    statvfs(path, volume) === 0 &&
    show(options, new VolumeTemplate(path, volume), options.has("t") ? TERSE_VOLUME : VOLUME)
  );
}

class FileTemplate extends Template {
  constructor(
    private readonly path: string,
    private readonly status: Stat,
    private readonly quotes: bool,
  ) {
    super();
  }

  protected expand(format: Scanner): string {
    const status = this.status;
    const letter = format.next();
    const part = letter === "H" || letter === "L" ? format.oneOf("dr") : "";
    const device = part === "d" ? <i32>status.st_dev : status.st_rdev;
    if (part !== "") return this.number(letter === "H" ? deviceMajor(device) : deviceMinor(device));
    if (letter === "") return "?";
    if ("xyzXYZ".includes(letter)) return this.time(letter);
    if (letter === "a") return this.number(status.st_mode & ALL_PERMISSIONS, 8);
    if (letter === "A") return this.text(modeText(status.st_mode));
    if (letter === "b") return this.number(status.st_blocks);
    if (letter === "B") return this.number(BYTES_PER_BLOCK);
    if (letter === "d" || letter === "D") return this.number(status.st_dev, letter === "d" ? 10 : 16);
    if (letter === "f") return this.number(status.st_mode, 16);
    if (letter === "F") return this.text(describeType(status));
    if (letter === "g" || letter === "u") return this.number(<u32>(letter === "g" ? status.st_gid : status.st_uid));
    if (letter === "G") return this.text(ownerName(status.st_gid, true, "UNKNOWN"));
    if (letter === "U") return this.text(ownerName(status.st_uid, false, "UNKNOWN"));
    if (letter === "h") return this.number(status.st_nlink);
    if (letter === "i") return this.number(status.st_ino);
    if (letter === "m") return this.text(mountOf(this.path).point);
    if (letter === "n") return this.text(this.path);
    if (letter === "N") return this.nameAndTarget();
    if (letter === "o") return this.number(CHUNK_SIZE);
    if (letter === "r" || letter === "R") return this.number(device, letter === "r" ? 10 : 16);
    if (letter === "s") return this.number(status.st_size);
    if (letter === "t" || letter === "T")
      return this.number(letter === "t" ? deviceMajor(device) : deviceMinor(device), 16);
    // No file system here knows when a file was made.
    return letter === "w" ? this.text("-") : letter === "W" ? this.number(0) : "?";
  }

  private nameAndTarget(): string {
    const target = S_ISLNK(this.status.st_mode) ? readlink(this.path) : null;
    const name = this.text(this.quotes ? quote(this.path) : this.path);
    return target === null ? name : `${name} -> ${this.text(this.quotes ? quote(target) : target)}`;
  }

  private time(letter: string): string {
    const status = this.status;
    const time = "xX".includes(letter) ? status.st_atim : "yY".includes(letter) ? status.st_mtim : status.st_ctim;
    if ("xyz".includes(letter)) return this.text(formatFileTime(FULL_TIME, time));
    const hasFraction = this.flags.includes(".") && this.precision !== 0;
    return this.digits(formatFileTime(hasFraction ? `%s.%${max(this.precision, 0)}N` : "%s", time));
  }
}

class VolumeTemplate extends Template {
  constructor(
    private readonly path: string,
    private readonly volume: VolumeStat,
  ) {
    super();
  }

  protected expand(format: Scanner): string {
    const letter = format.next();
    if (letter === "n") return this.text(this.path);
    if (letter === "T") return this.text(mountOf(this.path).type);
    if (letter === "l") return this.number(NAME_MAX);
    if (letter === "s" || letter === "S") return this.number(BYTES_PER_BLOCK);
    if (letter === "b") return this.number(this.volume.size / BYTES_PER_BLOCK);
    const free = max<i64>(0, this.volume.size - this.volume.used);
    return letter === "f" || letter === "a" ? this.number(free / BYTES_PER_BLOCK) : "?";
  }
}
