// The columns of ps.

import { CLK_TCK, CLOCK_MONOTONIC, clock_gettime, getgrgid, getpwuid, NANOSECONDS_PER_SECOND, time } from "forkless";
import { dieOfUsage } from "../diagnostics";
import { DAY, HOUR, Instant, MINUTE } from "../time/calendar";
import { localZone } from "../time/zone";
import { Field, ProcessSnapshot } from "./snapshot";

/** For each: its names, its heading, and its least width, which is negative if it is aligned to the left. */
const COLUMNS: StaticArray<string> = [
  "pid PID 7",
  "ppid PPID 7",
  "pgid,pgrp PGID 7",
  "sid,sess,session SID 7",
  "tpgid TPGID 7",
  "uid,euid UID 5",
  "ruid RUID 5",
  "gid,egid GID 5",
  "rgid RGID 5",
  "user,euser,uname USER -8",
  "ruser RUSER -8",
  "group,egroup GROUP -8",
  "rgroup RGROUP -8",
  "comm,ucomm,ucmd COMMAND -15",
  "args,command COMMAND -27",
  "cmd CMD -27",
  "s,state S -1",
  "stat STAT -4",
  "tty,tt TT -8",
  "ni,nice NI 3",
  "pri,priority PRI 3",
  "nlwp NLWP 4",
  "vsz,vsize VSZ 6",
  "rss RSS 5",
  "pcpu,%cpu %CPU 4",
  "pmem,%mem %MEM 4",
  "c C 2",
  "time,cputime TIME 8",
  "bsdtime TIME 6",
  "etime ELAPSED 11",
  "etimes ELAPSED 7",
  "stime,start STIME -5",
];

/** What %MEM is a share of: all that a process can address. */
const ADDRESS_SPACE: i64 = (<i64>1) << 32;

export class Column {
  /** The first of its names. */
  name: string = "";
  heading: string = "";
  width: i32 = 0;
  isLeftAligned: bool = false;

  /** From "NAME" or "NAME=HEADING". A mistake ends the program. */
  static parse(text: string): Column {
    const equals = text.indexOf("=");
    const name = equals < 0 ? text : text.substring(0, equals);
    for (let index = 0; index < COLUMNS.length; index++) {
      const parts = COLUMNS[index].split(" ");
      const names = parts[0].split(",");
      if (!names.includes(name)) continue;
      const heading = equals < 0 ? parts[1] : text.substring(equals + 1);
      const width = i32.parse(parts[2], 10);
      return { name: names[0], heading, width: max(abs(width), heading.length), isLeftAligned: width < 0 };
    }
    dieOfUsage(`unknown column '${name}'`);
    return unreachable();
  }

  /** What it is sorted by, if it is not by its text. Shares are in tenths of a percent, and times in seconds. */
  numberFor(process: ProcessSnapshot): i64 {
    const name = this.name;
    const direct = ["ppid", "pgid", "sid", "tpgid", "ni", "pri", "nlwp"].indexOf(name);
    const fields = [
      Field.Parent,
      Field.Group,
      Field.Session,
      Field.ForegroundGroup,
      Field.Nice,
      Field.Priority,
      Field.Threads,
    ];
    if (direct >= 0) return process.field(fields[direct]);
    if (name === "pid") return process.pid;
    if (name.endsWith("uid") || name.endsWith("user")) return process.id("Uid", name.startsWith("r"));
    if (name.endsWith("gid") || name.endsWith("group")) return process.id("Gid", name.startsWith("r"));
    if (name === "vsz" || name === "rss") return process.field(Field.Bytes) >> 10;
    if (name === "pmem") return (1000 * process.field(Field.Bytes)) / ADDRESS_SPACE;
    const used = process.field(Field.UserTicks) + process.field(Field.SystemTicks);
    if (name === "time" || name === "bsdtime") return used / CLK_TCK;
    const age = clock_gettime(CLOCK_MONOTONIC) / (NANOSECONDS_PER_SECOND / CLK_TCK) - process.field(Field.StartTicks);
    if (name === "pcpu" || name === "c") return ((name === "c" ? 100 : 1000) * used) / max<i64>(age, max<i64>(used, 1));
    return name === "stime" ? time() - age / CLK_TCK : age / CLK_TCK;
  }

  textFor(process: ProcessSnapshot): string {
    const name = this.name;
    if (name === "comm") return printable(process.name);
    if (name === "args" || name === "cmd") return printable(process.commandLine);
    if (name === "s") return process.state;
    if (name === "stat") return stateWithFlags(process);
    if (name === "tty") return process.terminal;
    const number = this.numberFor(process);
    if (name.endsWith("user")) return userName(number);
    if (name.endsWith("group")) return groupName(number);
    if (name === "pcpu" || name === "pmem") return `${number / 10}.${number % 10}`;
    if (name === "time" || name === "etime") return duration(number, name === "time");
    if (name === "bsdtime") return `${number / MINUTE}:${twoDigits(number % MINUTE)}`;
    return name === "stime" ? timeOfDay(number) : number.toString();
  }
}

/** So that no process can send controls to the terminal of whoever lists it. */
function printable(text: string): string {
  let safe = text;
  for (let code = 0; code < 0x20; code++) safe = safe.replaceAll(String.fromCharCode(code), code === 10 ? " " : "?");
  return safe;
}

function stateWithFlags(process: ProcessSnapshot): string {
  const nice = process.field(Field.Nice);
  const isInForeground = process.field(Field.Group) === process.field(Field.ForegroundGroup);
  return (
    process.state +
    (nice < 0 ? "<" : nice > 0 ? "N" : "") +
    (process.leadsSession ? "s" : "") +
    (isInForeground ? "+" : "")
  );
}

function userName(id: i64): string {
  const user = getpwuid(<i32>id);
  return user ? user.pw_name : id.toString();
}

function groupName(id: i64): string {
  const group = getgrgid(<i32>id);
  return group ? group.gr_name : id.toString();
}

function twoDigits(value: i64): string {
  return value.toString().padStart(2, "0");
}

/** [[DAYS-]HH:]MM:SS. */
function duration(seconds: i64, alwaysHasHours: bool): string {
  const days = seconds >= DAY ? `${seconds / DAY}-` : "";
  const hours = seconds >= HOUR || alwaysHasHours ? `${twoDigits((seconds % DAY) / HOUR)}:` : "";
  return `${days}${hours}${twoDigits((seconds % HOUR) / MINUTE)}:${twoDigits(seconds % MINUTE)}`;
}

function timeOfDay(seconds: i64): string {
  const wall = localZone().wallTimeAt(Instant.of(seconds, 0));
  return `${twoDigits(wall.hour)}:${twoDigits(wall.minute)}`;
}
