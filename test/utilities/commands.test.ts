import { describe, expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { sameAsLinux } from "../support/linux.ts";

describe("env and printenv", () => {
  sameAsLinux([
    "env -i A=1 B= A=2 =x; env - A=1; env -i -0 A=1 B=2; env -i A=1 B=2 env -u A",
    "env A='ñ b' printenv A missing A; echo $?; env -i A=1 printenv; env -i A=1 printenv -0 A",
    "mkdir d; echo here >d/f; env -C d cat f; env -C missing true",
    ": >f; for c in missing ./f / '-u a=b' '-0 true' '-C /' -Z; do env $c; echo $?; done",
    "echo 'echo script $1' >s; chmod +x s; env PATH=. s a",
    `V='x y' env -S 'printf <%s> a "b c" '"'\\\\n'"' d\\_e "\${V}" "" #f' g; env -S'-i A=1' B=2`,
    String.raw`printf '#!/usr/bin/env -S sh -e -u\necho $1; false; echo no\n' >s; chmod +x s; ./s a`,
    String.raw`for t in '"a' 'a\q' '$A'; do env -S "$t"; echo $?; done`,
  ]);
});

describe("nice and nohup", () => {
  sameAsLinux([
    "for a in '' '-n 3' -5 '-n 99'; do nice -n 99 nice $a nice; done",
    "nice -n -1 true; echo $?; nice -n x true; echo $?; nice -n 1; echo $?; nice missing",
    "nohup sh -c 'kill -HUP $$; echo alive; exit 3'; echo $?; nohup missing; echo $?; nohup",
  ]);
});

describe("timeout", () => {
  sameAsLinux([
    "timeout 60 sh -c 'exit 3'; echo $?; timeout 0 true; echo $?; echo a | timeout 1m cat",
    "for o in '' '-s int' '-s SIGHUP' --preserve-status --foreground '--foreground -s 9'; do timeout $o .01 sleep 60; echo $?; done",
    "timeout .05 sh -c 'sleep 60 | sleep 60' | cat",
    "timeout --foreground -s CONT -k .01 .01 sleep 60",
    "timeout -s STOP --foreground -k .01 .01 sleep 60",
    "timeout 60 sh -c 'kill -PIPE $$'; echo $?",
    "mkfifo p; timeout 60 sh -c 'trap \"exit 7\" HUP; echo >p; while :; do :; done' & cat p; kill -HUP $!; wait $!",
    "for a in '' 1 'x true' '-s NO 1 true' '-k x 1 true' '1 missing' '1 /'; do timeout $a; echo $?; done",
  ]);
});

describe("id, tty and uname", () => {
  sameAsLinux([
    "id root; id 0; id -u root; id -gn root; id -G root; id -Gnz root",
    '[ "$(whoami)" = "$(id -un)" ]; echo $?',
    "for a in nobody-here -ug -n; do id $a; echo $?; done",
    "tty; echo $?; tty -s; echo $?; tty x",
    '[ "$(uname)" = "$(uname -s)" ] && [ "$(uname -ms)" = "$(uname -s) $(uname -m)" ]; echo $?; uname x',
  ]);
});

test.each([
  ["id; whoami; uname -sm", "uid=1000(user) gid=1000(user) groups=1000(user)\nuser\nforkless wasm32\n"],
  ["nice; nice nice; nice -3 nice -n +4 nice", "0\n10\n7\n"],
  ["clear; clear -x", "\u001b[H\u001b[2J\u001b[3J\u001b[H\u001b[2J"],
  [String.raw`env time -f '%x\t%C %%' -o f sh -c 'exit 3'; echo $?; cat f`, "3\n3\tsh -c exit 3 %\n"],
  ["timeout -v .01 sleep 60 2>&1", "timeout: sending signal TERM to command 'sleep'\n"],
])("%s", async (script, expected) => {
  const board = await testBoard();
  expect(await board.run("sh", ["-c", script])).toMatchObject({ stdout: expected, stderr: "" });
});

test("time reports in POSIX's format, and counts the whole of a sleep", async () => {
  const board = await testBoard();
  const { stderr } = await board.run("time", ["-p", "sleep", "0.05"]);
  expect(stderr).toMatch(/^real \d+\.\d\d\nuser \d+\.\d\d\nsys 0\.00\n$/);
  expect(Number(stderr.split(/\s/)[1])).toBeGreaterThanOrEqual(0.05);
});
