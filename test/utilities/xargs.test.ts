import { describe, expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { sameAsLinux } from "../support/linux.ts";

describe("xargs", () => {
  sameAsLinux([
    String.raw`printf 'a  b\n\n\tc' | xargs; xargs echo none </dev/null; xargs -r echo none </dev/null`,
    String.raw`printf '%s\n' "'a b' \"c 'd\" e\\ f ''" | xargs printf '<%s>'`,
    String.raw`printf 'a "b\nc' | xargs echo`,
    String.raw`printf 'a b\0\0"c\n\0' | xargs -0 printf '<%s>'; printf 'a,b c,\n' | xargs -d, printf '<%s>'`,
    String.raw`for d in '\n' '\012' '\x0a'; do printf 'a b\nc\n' | xargs -d "$d" printf '<%s>'; done`,
    String.raw`printf 'a b c\nd \ne\n\nf\n' >f; for o in -n1 -n4 -L1 -L2 -l '-s 11' '-E d' -ec; do xargs $o <f; echo .; done`,
    String.raw`printf '  a b \n\n"c"\n' >f; xargs -I{} echo '<{}>' {}{} <f; xargs -i echo {} <f;
      xargs -I% -n1 echo % <f; xargs -I% echo x </dev/null`,
    "echo a b >f; echo input | xargs -a f sh -c 'cat; echo $0 $1'; echo a | xargs sh -c 'cat; echo $0'",
    "echo \"a 'b c'\" | xargs -t echo 2>&1",
    "echo one two three | xargs -s 9; echo $?; echo a b c | xargs -x -n3 -s 9; echo $?; xargs -s 4 </dev/null",
    String.raw`for s in 0 1 127 255; do echo a b | xargs -n1 sh -c "echo \$0; exit $s"; echo $?; done`,
    "echo a b | xargs -n1 sh -c 'echo $0; kill $$'",
    ": >f; for c in missing ./f / ''; do echo a | xargs \"$c\"; echo $?; done",
    "echo 'echo script $1' >s; chmod +x s; echo a | xargs ./s",
    "yes abcdefg | head -n 40000 | xargs sh -c 'echo $#'",
    String.raw`mkfifo p; printf 'cat p\0echo met >p\0' | xargs -0 -n1 -P2 sh -c`,
    "yes | head -n 50 | xargs -n1 -P0 | uniq -c; echo a b | xargs -n1 --process-slot-var=S sh -c 'echo $S'",
    "for a in -n0 -L0 -Px '-d ab' '-a missing'; do xargs $a </dev/null; echo $?; done",
  ]);
});

test("xargs -P 0 waits for room on a board that is full", async () => {
  const board = await testBoard({ limits: { processes: 4 } });
  const result = await board.run("xargs", ["-n1", "-P0", "sleep"], { input: "0.01 ".repeat(12) });
  expect(result).toMatchObject({ exitCode: 0, stderr: "", usage: { processes: 13 } });
});

test("xargs refuses a NUL in an item, rather than drop what follows it", async () => {
  const board = await testBoard();
  const result = await board.run("xargs", [], { input: "a b\0c" });
  expect(result).toMatchObject({ exitCode: 1, stdout: "a\n", stderr: expect.stringContaining("use -0") });
});
