import { AT_SYMLINK_NOFOLLOW, errno, fchownat, getpwuid } from "forkless";
import { die } from "../../lib/diagnostics";
import { CHANGER_OPTIONS, Changer, changerStatus, referenceOf } from "../../lib/files/changer";
import { quote } from "../../lib/files/quoting";
import { ownerId, ownerName } from "../../lib/files/status";
import { Follow, followOption } from "../../lib/files/walker";
import { parseOptions } from "../../lib/options";

const HELP = `usage: chown [-cfhRv] [USER][:[GROUP]] FILE...
       chown [-cfhRv] --reference=OTHER FILE...
Change who owns files, by name or number. "USER:" also sets the group to that user's.

  -h          change a symbolic link itself
  -R          and all that is in a directory
  -H, -L, -P  with -R, follow the symbolic links that are operands; all; none, as is usual
  -c, -v      name each file that changes; every file
  -f          fail in silence`;

const UNCHANGED = -1;

let uid = UNCHANGED;
let gid = UNCHANGED;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, `${CHANGER_OPTIONS} h,no-dereference`);
  const reference = referenceOf(options);
  options.expectOperands(reference ? 1 : 2);
  if (reference) {
    uid = reference.st_uid;
    gid = reference.st_gid;
  } else {
    parseOwners(options.operands.shift());
  }
  const follow = options.has("R") ? followOption(options, Follow.Never) : options.has("h") ? Follow.Never : Follow.Root;
  for (let index = 0; index < options.operands.length; index++)
    new OwnerChanger(options.operands[index], follow, options).run();
  return changerStatus();
}

function parseOwners(text: string): void {
  const colon = text.includes(":") ? text.indexOf(":") : text.length;
  const group = text.substring(colon + 1);
  if (colon > 0) uid = ownerId(text.substring(0, colon), false);
  if (colon > 0 && uid === UNCHANGED) die(`invalid user: ${quote(text)}`);
  const wantsUsersGroup = colon > 0 && colon === text.length - 1;
  if (group === "" && !wantsUsersGroup) return;
  const user = wantsUsersGroup ? getpwuid(uid) : null;
  gid = user ? user.pw_gid : ownerId(group, true);
  if (gid === UNCHANGED) die(`invalid group: ${quote(text)}`);
}

function describe(user: i32, group: i32): string {
  return ownerName(user, false) + (gid === UNCHANGED ? "" : `:${ownerName(group, true)}`);
}

class OwnerChanger extends Changer {
  protected change(): void {
    const before = this.status;
    if (fchownat(this.directory, this.name, uid, gid, this.followsLinks ? 0 : AT_SYMLINK_NOFOLLOW) < 0) {
      this.fail("change ownership of", errno);
    } else if (this.isTelling) {
      this.tell(
        "ownership",
        describe(before.st_uid, before.st_gid),
        describe(uid === UNCHANGED ? before.st_uid : uid, gid),
      );
    }
  }

  protected describeChange(before: string, after: string): string {
    return `changed ownership of ${quote(this.path)} from ${before} to ${after}`;
  }
}
