// Users and groups, from /etc/passwd and /etc/group.

import { Reader } from "../io/reader";

/** struct passwd. */
export class User {
  pw_name: string = "";
  pw_uid: i32 = 0;
  pw_gid: i32 = 0;
  pw_dir: string = "";
  pw_shell: string = "";
}

/** struct group. */
export class Group {
  gr_name: string = "";
  gr_gid: i32 = 0;
  gr_mem: string[] = [];
}

const NAME = 0;
const ID = 2;

export function getpwnam(name: string): User | null {
  return findUser(NAME, name);
}

export function getpwuid(uid: i32): User | null {
  return findUser(ID, (<u32>uid).toString());
}

export function getgrnam(name: string): Group | null {
  return findGroup(NAME, name);
}

export function getgrgid(gid: i32): Group | null {
  return findGroup(ID, (<u32>gid).toString());
}

function findUser(column: i32, wanted: string): User | null {
  const row = findRow("/etc/passwd", 7, column, wanted);
  if (!row) return null;
  return { pw_name: row[NAME], pw_uid: idIn(row[ID]), pw_gid: idIn(row[3]), pw_dir: row[5], pw_shell: row[6] };
}

function findGroup(column: i32, wanted: string): Group | null {
  const row = findRow("/etc/group", 4, column, wanted);
  if (!row) return null;
  return { gr_name: row[NAME], gr_gid: idIn(row[ID]), gr_mem: row[3] === "" ? [] : row[3].split(",") };
}

function idIn(field: string): i32 {
  return <i32>i64.parse(field, 10);
}

function findRow(path: string, width: i32, column: i32, wanted: string): string[] | null {
  const table = Reader.open(path);
  if (!table) return null;
  let found: string[] | null = null;
  for (let line = table.readLine(); line && !found; line = table.readLine()) {
    const row = line.toString().split(":");
    if (row.length >= width && row[column] === wanted) found = row;
  }
  table.close();
  return found;
}
