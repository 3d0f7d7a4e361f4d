import { describe, expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { sameAsLinux } from "../support/linux.ts";

describe("tr", () => {
  sameAsLinux([
    "echo 'Hello, World' >f; tr a-z A-Z <f; tr '[:upper:][:lower:]' '[:lower:][:upper:]' <f; tr a-z x <f; tr -t elo 12 <f",
    String.raw`echo 'aabb  12--cc' >f; tr -d '[:digit:]-' <f; tr -s ' a' <f; tr -s ab x <f; tr -ds 1-2 c <f;
      tr -cs a-z '\n' <f; tr -cd b <f`,
    "echo abcdefgh >f; tr a-h '[x*2][y*]z' <f; tr a-h '[x*07]y' <f; tr '[=a=]b' 12 <f; tr '[a-c]' '[A-C]' <f; tr aa xy <f",
    String.raw`printf 'a\tb\\\0\377-]\n' >f; tr '\t\\\0\377' 1234 <f; tr 'a\-b' 123 <f; tr -d '\200-\377' <f; tr '\141-\142]' x-z <f`,
    String.raw`for c in alnum alpha blank cntrl digit graph lower print punct space upper xdigit;
      do printf '\1\t 1Fgé~\177' | tr -cd "[:$c:]"; done`,
    String.raw`echo 'a:[*' | tr '[:*3]a[' 1-5; echo a-b | tr a -; echo é | tr -c '\n' .`,
    String.raw`yes | head -n 100000 | tr -d '\n' | tr -s y`,
    "for a in a '-d a b' '-ds a' 'b-a x' '[:no:] x' 'a [:digit:]' 'a [:upper:]' '[a*] b' 'a [b*8][c*08]'; " +
      "do tr $a </dev/null; echo $?; done",
    "tr a '' </dev/null",
  ]);
});

describe("wc", () => {
  sameAsLinux([
    String.raw`printf 'one two\n three\n\nfour' >f; wc f; wc <f; cat f | wc; for o in -l -w -c -m -L -lc -cwmLl; do wc $o f; done`,
    "echo a >f; yes | head -n 500 >g; wc f missing g; echo b | wc -l f -; wc -c f g",
    String.raw`printf 'é 漢字\t🦀\343\200\200x\302\240e\314\201\r\nab\v\fc' | wc -lwmcL`,
    String.raw`printf 'a\377b \303 c\343\200' | wc -mc`,
    "yes 'añ 漢 🦀 and a few words of plain text' | head -n 20000 >f; wc -lwmcL f",
    String.raw`{ printf 'a\360'; sleep .02; printf '\237'; sleep .02; printf '\246\200b'; } | wc -m`,
    String.raw`printf 'ab\ncd\n' >f; { head -n 1; wc -c; } <f`,
    "mkdir d; wc d; wc </dev/null",
  ]);
});

test.each([
  ["echo a >f; wc -l --total=only f f; wc -l --total=always f; wc -l --total=never f f", "2\n1 f\n1 total\n1 f\n1 f\n"],
  ["wc -c </proc/self/comm", "3\n"],
])("%s", async (script, expected) => {
  const board = await testBoard();
  expect(await board.run("sh", ["-c", script])).toMatchObject({ stdout: expected, stderr: "" });
});
