import { describe, expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { sameAsLinux } from "../support/linux.ts";

describe("cut", () => {
  sameAsLinux([
    String.raw`printf 'abcdefg\nab\n\nabcd' >f; for l in 1 2-3 -2 3- 5,1 1-3,2-5 '1 3' 9 1,99999999999;
      do cut -b "$l" f; cut -c "$l" f; done`,
    String.raw`printf 'a:b::d\nnone\n:\n' >f; for l in 1 2 3- 4,1 -2 9; do cut -d: -f $l f; cut -sd: -f $l f;
      cut -d: --complement -f $l f; done`,
    String.raw`printf 'a\tb\tc\n' >f; cut -f 1,3 f missing; cut -f 1- --output-delimiter=', ' f; cut -b 1,2,4- --output-delimiter=_ f`,
    String.raw`printf 'a:b\0c:d\ne\0' | cut -z -d: -f2; printf 'a\0b\n' | cut -d '' -f2;
      printf 'a\nb\nc\n' | cut -d "$(printf '\nx' | tr -d x)" -f2`,
    String.raw`printf 'é\377x\n' | cut -b 2-3`,
    "for a in '' -f0 -f3-2 -f- -fx -f1,,2 '-b1 -c1' '-b1 -d:' '-c1 -s' '-f1 -dab'; do cut $a </dev/null; echo $?; done",
  ]);
});

describe("paste", () => {
  sameAsLinux([
    String.raw`printf '1\n2\n3' >a; printf 'x\n' >b; : >c; paste a b c; paste c a; paste -s a c b; paste c; paste - - <a`,
    String.raw`printf '1\n2\n3\n4\n5\n' >a; paste -sd ',;' a; paste -d '\n\0\\' a a a a; paste -d '' a a; paste -d '\t' -s a`,
    String.raw`printf 'a\0b\0' | paste -z - -`,
    String.raw`echo a >a; paste a missing; echo $?; paste -s missing a; echo $?; paste -d '\' a`,
  ]);
});

describe("fold", () => {
  sameAsLinux([
    String.raw`printf 'one two three four\n\nabcdefghijkl' >f; for o in -w5 -7 -sw8 -sw3 -bw4 -w1 -w18; do fold $o f f; done`,
    String.raw`printf 'a\tb\tc\rdefghijk\b\b\blmnop\n' >f; for o in -w8 -w9 -w4 -sw10 -bw3; do fold $o f; done`,
    String.raw`yes abc | head -n 100 | tr -d '\n' | fold`,
    "fold -w 0 </dev/null",
  ]);
});

describe("comm", () => {
  sameAsLinux([
    String.raw`printf 'a\nb\nd' >f; printf 'b\nc\nd\ne\n' >g; for o in -1 -2 -3 -12 -13 -23 -123 --total; do comm $o f g; done`,
    String.raw`printf 'a\nb\n' >f; echo b | comm --output-delimiter=:: --total f -; printf 'a\0b\0' >g; comm -z g f`,
    String.raw`printf 'b\na\n' >f; echo c >g; comm f f; echo $?; comm f g; echo $?; comm --nocheck-order f g; comm --check-order f f`,
    ": >f; comm f missing; echo $?; comm f",
  ]);
});

describe("uniq", () => {
  sameAsLinux([
    String.raw`printf 'a\na\nA\nb\n\n\nc\nc' >f; for o in '' -c -d -u -D -i -ic -du -Di -Du -cd; do uniq $o f; echo .; done`,
    String.raw`printf '1 a x\n2 a x\n3  a y\n44 b y\n' >f; for o in -f1 -f2 -f9 -s2 '-f1 -w2' -w0 '-f1 -s3'; do uniq $o f; echo .; done`,
    String.raw`printf 'a\0a\0b\nb' | uniq -zc`,
    String.raw`printf 'a\na\n' | uniq - out; cat out; uniq out /dev/full`,
    "uniq missing; echo $?; uniq -cD </dev/null; echo $?; uniq -f x </dev/null",
  ]);
});

describe("tac", () => {
  sameAsLinux([
    String.raw`printf 'a\n\nb\nc' >f; : >g; tac f g missing f; cat f | tac; tac -b f`,
    "printf 'a::b:::c::' >f; tac -s :: f; echo; tac -b -s :: f; echo; tac -s x f",
    "yes | cat -n | head -n 40000 >f; tac f | cksum; cat f | tac | cksum; tac -s '0\ty' f | cksum; tac -bs '1\ty' f | cksum",
    String.raw`{ echo a; yes | head -n 300000 | tr -d '\n'; echo; echo b; } >f; tac f | cksum`,
    "mkdir d; tac d",
  ]);
});

// Debian's take each byte for a character.
test.each([
  ["echo 'añ漢🦀z' | cut -c 2,4-", "ñ🦀z\n"],
  ["echo 'añ漢z' | cut -n -b 3-5", "ñ\n"],
  ["echo 'a→b→c' | cut -d → -f 2-", "b→c\n"],
  [String.raw`printf 'a\nb\nc\n' | paste -sd '→,'`, "a→b,c\n"],
  ["echo 'ñ漢字é' | fold -w 3", "ñ漢\n字é\n"],
  [String.raw`printf 'éa\nña\n' | uniq -s 1`, "éa\n"],
])("%s", async (script, expected) => {
  const board = await testBoard();
  expect(await board.run("sh", ["-c", script])).toMatchObject({ stdout: expected, stderr: "" });
});
