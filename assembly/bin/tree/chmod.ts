import { ENOENT, errno, fchmodat, S_ISLNK } from "forkless";
import { CHANGER_OPTIONS, Changer, changerStatus, referenceOf } from "../../lib/files/changer";
import { applyMode, currentUmask, modeText, octalMode } from "../../lib/files/modes";
import { quote } from "../../lib/files/quoting";
import { Follow, followOption } from "../../lib/files/walker";
import { parseOptions } from "../../lib/options";

const HELP = `usage: chmod [-cfRv] MODE FILE...
       chmod [-cfRv] --reference=OTHER FILE...
Change permissions. MODE is octal, or clauses joined by commas, such as u+x,go=rX:

  u g o a  for the owner, the group, others, all; with none, all that the umask allows
  + - =    add, take away, set
  r w x    read, write, execute or search
  X        x, for a directory or a file that has it for someone
  s t      set-user-ID or set-group-ID; sticky
  u g o    what that class has now

  -R          and all that is in a directory
  -H, -L, -P  follow the symbolic links that are operands, as is usual; all; none
  -c, -v      name each file that changes; every file
  -f          fail in silence`;

let change = "";
let mask = 0;

export function main(args: string[]): i32 {
  const removal = takeRemoval(args);
  const options = parseOptions(args, HELP, CHANGER_OPTIONS);
  const reference = referenceOf(options);
  options.expectOperands(reference || removal !== "" ? 1 : 2);
  change = reference ? `=${octalMode(reference.st_mode)}` : removal === "" ? options.operands.shift() : removal;
  mask = currentUmask();
  // A mistake in it shows before any file is touched.
  applyMode(change, 0, mask);
  for (let index = 0; index < options.operands.length; index++) {
    new ModeChanger(options.operands[index], followOption(options, Follow.Root), options).run();
  }
  return changerStatus();
}

/** Takes out a mode such as "-w", which would pass for an option. */
function takeRemoval(args: string[]): string {
  for (let index = 1; index < args.length && args[index] !== "--"; index++) {
    const word = args[index];
    if (word.length > 1 && word.startsWith("-") && "rwxXstugo01234567".includes(word.charAt(1)))
      return args.splice(index, 1)[0];
  }
  return "";
}

function describe(mode: i32): string {
  return `${octalMode(mode, 4)} (${modeText(mode).substring(1)})`;
}

class ModeChanger extends Changer {
  protected change(): void {
    const before = this.status.st_mode;
    const after = applyMode(change, before, mask);
    if (S_ISLNK(before)) {
      if (this.followsLinks) this.fail("follow symbolic link", ENOENT);
    } else if (fchmodat(this.directory, this.name, after, 0) < 0) {
      this.fail("change permissions of", errno);
    } else if (this.isTelling) {
      this.tell("mode", describe(before), describe(after));
    }
  }

  protected describeChange(before: string, after: string): string {
    return `mode of ${quote(this.path)} changed from ${before} to ${after}`;
  }
}
