import { describe, expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { sameAsLinux } from "../support/linux.ts";
import { mapFiles } from "../support/map-files.ts";
import { LISTING, onTree } from "./trees.ts";

const changing = (...commands) => commands.map((command) => onTree(`${command}; echo $?; ${LISTING}`));

describe("names", () =>
  sameAsLinux([
    'for p in a/b.c /a/ / // \'\' a//b// .c; do basename "$p" .c; dirname "$p"; done; basename -s .x -z a.x b/c.x',
    onTree('for o in "" -e -f -m; do for p in l broken d/../l no/x; do readlink $o $p | sed "s,$PWD,,"; done; done'),
    onTree("realpath --relative-to=d/e l dl/g . broken; realpath -s --relative-to=. dl/g; realpath -e broken"),
    "which sh nothing >/dev/null; echo $?; mkdir b; : >b/x; chmod +x b/x; PATH=b:$PATH which x",
    "f=$(mktemp -p . aXXXX.c); stat -c %a $f; d=$(mktemp -d bXXX); stat -c %a $d; echo ${#f} ${#d}; mktemp aXX",
  ]));

describe("making", () =>
  sameAsLinux(
    changing(
      "mkdir -pv -m 700 x/y/z d",
      "mkdir d n f/x",
      "mkfifo -m 600 p f",
      "ln f hard; ln -s f soft; ln -sf d/g l; ln -sr f d/e/up; ln -sfn d/e dl",
      "ln f d; ln d x; ln -f f f",
      "touch new; touch -c none; touch no/x",
    ),
  ));

describe("cp", () =>
  sameAsLinux(
    changing(
      "cp f x; cp l y; cp -P l z; cp f l d",
      "cp -r d x; cp -r d x; cp -rT d y",
      "ln d/g d/h; chmod 666 d/g; cp -a d x; cp -rL dl y",
      "cp d x; cp f f; cp f l; cp no x; cp f d/g x",
      "cp -n f d/g; cp -l f x; cp -s f y; cp --parents d/g d/e",
      "chmod 400 d/g; cp f d/g; echo $?; cp -f f d/g",
      "echo n | cp -i f d/g 2>/dev/null; cp -u f d/g; cp -p f x; stat -c %Y x",
    ),
  ));

describe("mv and rm", () =>
  sameAsLinux(
    changing(
      "mv f x; mv -v l broken d; mv d/e .",
      "mv d d/e; mv f f; mv no x; mv d f; mv -n f d/g",
      "mkdir -p x/d/y; mv d x; mv -T d/e x/d/y",
      "rm f l no; rm -f no; rm d; rm -d d/e",
      "rm -rv dl d/e; rm -r d",
      "rm -r . d/..; printf 'n\\ny\\n' | rm -i f l 2>/dev/null",
      "chmod 500 d; rm -rf d; echo $?; chmod 700 d",
      "mkdir -p x/y/z; rmdir -p x/y/z; rmdir d f d/e",
    ),
  ));

describe("chmod and chown", () =>
  sameAsLinux(
    changing(
      "chmod u+x,go= f; chmod -R a=rX,u+w d",
      "chmod 4751 f; chmod g=u,o-x f; chmod +t d; chmod =w d/g",
      "chmod --reference=d f; chmod q f; chmod 8 f; chmod 600 broken no",
      "chown 0 f; chown -R $(id -u):$(id -g) d; chown no-such-user f",
    ),
  ));

describe("ls, stat and du", () =>
  sameAsLinux(
    [
      "ls; ls -a d; ls -A d; ls -F; ls -dp d dl; ls -R d; ls -r f d no",
      "ls -m; ls -C -w 20; ls -x -w 20; ls -t f d/g; ls -S f d/g; ls --group-directories-first",
      "ls -gG f d/g; ls -gGh --time-style=long-iso d/g; ls -gGL --full-time l",
      ": >'a b'; : >\"$(printf 'c\\td')\"; : >v10; : >v9; ls -b; ls -Q; ls -q; ls -v v*",
      "stat -c '%n %N %F %a %A %s %h' f l; stat -Lc '%y %Y %5s|%-5s|' l; stat --printf='%n\\t' d no",
      "du -b f d/g; du -cb f l; ln f x; du -b f x; du -lb f x; du -ab d | cut -f2 | sort",
    ].map(onTree),
  ));

describe("date, touch and dd", () =>
  sameAsLinux([
    "date -d @86400; date -ud @1709210096 '+%F %T %j %a %B %e %I%p %V %G %s %-m %_H %^b %z'; date -Rd @0; date -Is -d @1",
    "for d in '2024-02-29 + 1 year' '2024-01-31T12:00+02:00' 'Mar 1 2020 5pm' '2020-03-01 3 days ago' nonsense; do date -d \"$d\"; done",
    "for s in 1700000000 1690000000; do TZ=EST5EDT,M3.2.0,M11.1.0 date -d @$s; done",
    "touch -t 200102030405.06 a; touch -r a b; touch -a -d @5 b; stat -c '%X %Y' a b; date -r a",
    "echo abcdefghij >f; dd if=f bs=2 skip=1 count=3 conv=ucase,swab status=none; " +
      "printf XY | dd of=f bs=1 seek=3 conv=notrunc 2>&1 | head -n 2; cat f",
    "printf 'a\\nbcd\\n' | dd cbs=2 conv=block status=none; printf abc | dd bs=8 conv=sync status=none; dd bs=0",
  ]));

test("mv to another mount copies, and keeps the source if that fails", async () => {
  const full = () => Promise.reject(Object.assign(new Error(), { code: "ENOSPC" }));
  const rename = () => Promise.reject(new Error("unreachable"));
  const board = await testBoard({ mounts: { "/full": mapFiles({ createFile: full, rename }) } });
  const { stdout, stderr } = await board.sh`echo a >f; mv f /full; cat f; ls /full`;
  expect([stdout, stderr]).toEqual(["a\n", expect.stringMatching(/No space left/)]);
});

test("df shows the board's storage", async () => {
  const board = await testBoard({ limits: { storage: 8 << 20 } });
  const { stdout } = await board.sh`df -P /tmp; head -c 1048576 /dev/zero >/tmp/f; df -P /tmp`;
  const [, before, , after] = stdout.split("\n").map((line) => line.split(/ +/).map(Number));
  expect(before[1]).toBe(8192);
  expect(after[2] - before[2]).toBeGreaterThanOrEqual(1024);
});
