import { getegid, geteuid, getgid, getgrgid, getgroups, getpwnam, getpwuid, getuid, Reader, stdout } from "forkless";
import { lineEnd } from "../../lib/characters";
import { parseDigits } from "../../lib/counts";
import { complain, dieOfUsage, exitStatus } from "../../lib/diagnostics";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: id [-u | -g | -G] [-nrz] [USER...]
Print the user and group IDs of this process, or of each USER.

  -u, --user    only the user
  -g, --group   only the group
  -G, --groups  only the list of all groups
  -n, --name    as names, not numbers
  -r, --real    the real ID, not the effective one
  -z, --zero    end each with NUL`;

class Identity {
  realUser: i32 = 0;
  user: i32 = 0;
  realGroup: i32 = 0;
  group: i32 = 0;
  /** It may have repeats. */
  groups: i32[] = [];
}

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "u,user g,group G,groups n,name r,real z,zero a");
  const choices = i32(options.has("u")) + i32(options.has("g")) + i32(options.has("G"));
  if (choices > 1) dieOfUsage("only one of -u, -g and -G can be used");
  if (choices === 0 && options.lastOf(["n", "r", "z"]) !== "") dieOfUsage("-n, -r and -z need one of -u, -g and -G");
  if (options.operands.length === 0) {
    print({ realUser: getuid(), user: geteuid(), realGroup: getgid(), group: getegid(), groups: getgroups() }, options);
  }
  for (let index = 0; index < options.operands.length; index++) {
    const identity = identityOf(options.operands[index]);
    if (identity) print(identity, options);
    else complain(`'${options.operands[index]}': no such user`);
  }
  return exitStatus();
}

function identityOf(name: string): Identity | null {
  const number = parseDigits(name);
  let user = getpwnam(name);
  if (!user && number >= 0 && number <= <i64>u32.MAX_VALUE) user = getpwuid(<i32>number);
  if (!user) return null;
  const groups = [user.pw_gid].concat(groupsWithMember(user.pw_name));
  return { realUser: user.pw_uid, user: user.pw_uid, realGroup: user.pw_gid, group: user.pw_gid, groups };
}

function groupsWithMember(name: string): i32[] {
  const groups: i32[] = [];
  const table = Reader.open("/etc/group");
  if (!table) return groups;
  for (let line = table.readLine(); line; line = table.readLine()) {
    const row = line.toString().split(":");
    if (row.length > 3 && row[3].split(",").includes(name)) groups.push(<i32>parseDigits(row[2]));
  }
  table.close();
  return groups;
}

function print(identity: Identity, options: Options): void {
  const choice = options.lastOf(["u", "g", "G"]);
  if (choice === "") {
    printAll(identity);
    return;
  }
  let ids = [identity.realGroup, identity.group].concat(identity.groups).filter(isFirstOfItsKind);
  if (choice === "u") ids = [options.has("r") ? identity.realUser : identity.user];
  if (choice === "g") ids = [options.has("r") ? identity.realGroup : identity.group];
  const words: string[] = [];
  for (let index = 0; index < ids.length; index++) {
    const name = options.has("n") ? nameOf(ids[index], choice === "u") : "";
    if (options.has("n") && name === "") complain(`cannot find a name for ID ${<u32>ids[index]}`);
    words.push(name === "" ? (<u32>ids[index]).toString() : name);
  }
  stdout.writeLine(words.join(options.has("z") ? "\0" : " "), lineEnd(options.has("z")));
}

function printAll(identity: Identity): void {
  stdout.write(`uid=${describe(identity.realUser, true)} gid=${describe(identity.realGroup, false)}`);
  if (identity.user !== identity.realUser) stdout.write(` euid=${describe(identity.user, true)}`);
  if (identity.group !== identity.realGroup) stdout.write(` egid=${describe(identity.group, false)}`);
  const groups = identity.groups.filter(isFirstOfItsKind).map<string>((id) => describe(id, false));
  stdout.writeLine(` groups=${groups.join(",")}`);
}

function isFirstOfItsKind(id: i32, index: i32, all: i32[]): bool {
  return all.indexOf(id) === index;
}

function describe(id: i32, isUser: bool): string {
  const name = nameOf(id, isUser);
  return (<u32>id).toString() + (name === "" ? "" : `(${name})`);
}

/** "" if it has none. */
function nameOf(id: i32, isUser: bool): string {
  const user = isUser ? getpwuid(id) : null;
  const group = !isUser ? getgrgid(id) : null;
  return user ? user.pw_name : group ? group.gr_name : "";
}
