import { describe, expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { sameAsLinux } from "../support/linux.ts";

const raw = String.raw;

/** Runs sed on one input, given as a format for printf, with each list of arguments. */
const each = (input, ...lists) =>
  `printf '${input}' >f; ${lists.map((list) => `sed ${list} f; echo "=$?"`).join("; ")}`;
const NINE = raw`1\n2\n3\n4\n5\n6\n7\n8\n9\n`;

describe("addresses", () =>
  sameAsLinux([
    each(
      NINE,
      "-n 2p",
      "-n '$p'",
      "2,8d",
      "-n 4,2p",
      "'2,7!d'",
      "-n /3/,/5/p",
      "-n '/[27]/,3p'",
      "-n '8,$p'",
      "-n '2 , 3 ! p'",
    ),
    each(
      NINE,
      "-n 0~4p",
      "-n 2~3p",
      "-n 5~0p",
      "-n 2,+2p",
      "-n '/[15]/,+0p'",
      "-n 2,~4p",
      "-n 4,~4p",
      "-n 2,1~3p",
      "-n 2,~0p",
    ),
    each(
      NINE,
      "-n 0,/./p",
      "-n 1,/./p",
      "-n 'n;1,3p'",
      "-n '2d;2,4p'",
      "-n '2,4d;2,3p'",
      "-n 'n;n;2,+1p'",
      raw`-n '\,3,p'`,
    ),
    each(raw`ab\nAB\n`, "-n /ab/Ip", "-n 'N;/^AB/Mp'", "-n '/b/s//x/p'", "-n '/a/!{/B/{p;p}}'", "-n '/x/,//p'"),
    "seq 2 >a; : >b; seq 3 4 >c; sed -n '$p;1=' a b c b; sed -sn '$p;1=;F' a b c; sed -s 'N;N;x' a c; echo 9 | sed 3q a - c",
  ]));

describe("substitution", () =>
  sameAsLinux([
    each(
      raw`baaac aa\n`,
      "s/a/x/",
      "s/a/x/g",
      "s/a/x/2",
      "s/a/x/3g",
      "'s/a*/x/g'",
      "'s/a*/x/2'",
      "s/^./x/g",
      "'s/$/x/'",
      "-n s/A/x/Ip",
    ),
    each(
      raw`one two\n`,
      raw`'s/\(.*\) \(.*\)/\2 \1 [&] \& \0/'`,
      raw`-E 's/(x)?(o)/<\1\2>/g'`,
      raw`'s/ /\n\t\\/'`,
      "'s/ /\\\n/'",
    ),
    each(raw`élan VITAL\n`, raw`'s/.*/\U&/'`, raw`-E 's/(\w+) (\w+)/\u\1 \L\u\2\E \l\2/'`, raw`'s/\b/|/g'`),
    each(
      raw`a/b|c,d&\n`,
      raw`'s/\//_/'`,
      "'s/[/]/_/'",
      raw`'s|b\|c|\||'`,
      raw`'s,\,,\,\,,'`,
      "'s x y '",
      raw`'s&d&\&&'`,
      "'s/[[:alpha:]/]/./g'",
    ),
    each(
      raw`a\tb\303\251\n`,
      raw`'s/\t/\x41\o102\d067\cA\x26/'`,
      raw`'s/[\t]/_/'`,
      raw`'s/\xc3\xa9/e/'`,
      raw`'G;s/[^\n]*/x/'`,
    ),
    each(
      raw`a\nb\n`,
      "'N;s/^/>/Mg'",
      "'N;s/$/</Mg'",
      "'N;s/a.b/x/'",
      "'N;s/a.b/x/M'",
      "'N;s/\\`/>/Mg'",
      "-n 's/a/x/w /dev/stdout'",
    ),
    each(raw`abé\n`, "y/ab/ba/", "y/aé/éa/", raw`'G;y/\na/_\\/'`, raw`'y,a\,,\,a,'`),
    raw`printf 'a\377\0b\n' >f; sed 's/.*/x/' f; sed 's/b/\U&/' f; LC_ALL=C sed 's/.*/x/' f`,
  ]));

describe("commands", () =>
  sameAsLinux([
    each(
      raw`1\n2\n3\n`,
      "'1!G;h;$!d'",
      "'H;$!d;x'",
      "'$!N;P;D'",
      "'N;N;N'",
      "'n;d'",
      "-n 'n;p'",
      "'2z;='",
      "'2g'",
      "'2q5'",
      "'2Q7'",
    ),
    each(
      raw`1\n2\n3\n`,
      raw`':a;N;$!ba;s/\n/+/g'`,
      "':a;s/^.\\{1,3\\}$/ &/;ta'",
      "'s/2/x/;T;s/$/!/'",
      "'2b;s/^/>/'",
      "'2{b x};d;:x'",
    ),
    each(
      raw`1\n2\n3\n`,
      "'2a hi; there'",
      "'2i\\\n  a\\\n b'",
      "'2c\\  x\\ty'",
      "'1,2c x'",
      "'2!c x'",
      "'1,2{c x\n}'",
      "-e '1a\\' -e x",
    ),
    each(
      raw`1\n2\n3\n`,
      "'1{a x\nN}'",
      "'1{a x\nq}'",
      "'1{a x\nQ}'",
      "'1r f'",
      "'R f'",
      "'1R f\n1R f'",
      "'r nope'",
      "'#n\n2p'",
      "'p # c'",
    ),
    each(raw`a\\\t\001é and a longer line\n`, "-n l", "-n 'l 8'", "-n -l 5 l", "-n 'l 0'"),
    each(
      raw`1\n2`,
      "p",
      "'$a\\'",
      "'a x'",
      "'i x'",
      "x",
      "G",
      "H",
      "g",
      "'h;G'",
      "'N;P'",
      "-n P",
      "2q",
      "'r f'",
      "'R f'",
      "'s/2/x/;='",
    ),
    each(raw`a\nb\0c\0`, "-z 's/^/>/'", raw`-z 's/\n/,/'`, "-z 'N;l;=;s/^/>/Mg'", "-z 'G;i x'", "-z '$!d'"),
    "seq 3 | sed -n -e '1w out' -e '3{G;W out\n}' -e 's/2/x/w other'; cat out other; sed -n 'w empty' /dev/null; wc -c empty",
    "printf '#n\\n2p\\n' >s; seq 3 | sed -f s -e 3p; echo 1d | sed -f - s; echo in | sed '1r /dev/stdin' s",
    "seq 5 >f; (sed 2q; cat) <f; yes | sed 2q",
    "seq 30000 | sed -n ':a;N;$!ba;h;s/\\n//g;p' | cksum; seq 3000 | sed -n '1{:a;N;$!ba};P;D' | cksum",
  ]));

describe("in place", () =>
  sameAsLinux([
    "seq 3 >a; seq 2 >b; chmod 640 a; sed -i '1d;$a end' a b; cat a b; stat -c %a a; ls -A",
    "seq 3 >a; mkdir old; sed -i.bak 1d a; sed --in-place='old/*' -n 1p a; cat a a.bak old/a",
    "seq 3 >a; seq 3 >b; sed -i 2q a b; cat a b; sed -i 'w /dev/stdout' a",
    "seq 2 >a; ln -s a l; sed -i --follow-symlinks 1d l; cat a; sed -i s/2/x/ l; cat a l; test -L l",
    "seq 2 >a; sed -i 1d nope a; echo $?; cat a; sed -i p .; echo $?; sed -i p; echo $?",
    "seq 2 >a; sed -i'nowhere/*' 1d a; echo $?; cat a; ls -A",
    "mkdir d; seq 2 >d/a; chmod 555 d; sed -i 1d d/a; echo $?; cat d/a",
  ]));

describe("an empty first line, which has no storage yet", () =>
  sameAsLinux([
    "echo | sed 's/^$/@/'; echo | awk '/^$/ { print 1 }'; echo | grep -c '^$'; expr '' : '$'; echo | nl -b'p^$'",
  ]));

describe("mistakes", () =>
  sameAsLinux([
    each(
      "a",
      "k",
      "'{p'",
      "'}'",
      "s/a/b",
      "s/a/b/gg",
      "s/a/b/0",
      raw`'s/a/\1/'`,
      "y/a/bc/",
      "'b x'",
      "0p",
      "1",
      "1,p",
      "pp",
      "a",
      ":",
    ),
    each("a", "1,2q", "'s/[/x/'", "-E 's/(/x/'", "-E 's/*a/x/'", "//p", "w", "'w no/such'", "p nope", "-f nope"),
  ]));

test("a mistake is reported with its place", async () => {
  const board = await testBoard({ files: { "/home/user/s": "p\n  s/a/b/k\n" } });
  const { stderr } = await board.run("sed", ["-e", "p", "-f", "s"]);
  expect(stderr).toBe("sed: s, line 2, column 9: unknown or repeated flag 'k' for 's'\n");
});

test.each([
  ["the disk fills up", "p;p;p;p;p;p;p;p", 4],
  ["the script fails half-way", "$s//x/", 1],
])("-i leaves the file as it was when %s", async (_, script, status) => {
  const text = "a line of text\n".repeat(20_000);
  const board = await testBoard({ files: { "/home/user/f": text }, limits: { storage: 1 << 20 } });
  expect((await board.run("sed", ["-i.bak", script, "f"])).exitCode).toBe(status);
  expect(await board.fs.readFile("/home/user/f", "utf8")).toBe(text);
  expect(await board.fs.readdir("/home/user")).toEqual(["f"]);
});
