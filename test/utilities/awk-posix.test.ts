// What mawk, which is Debian's awk, cannot be the oracle for: where it departs from POSIX, its limits, and messages.

import { describe, expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { runOnBoard } from "../support/linux.ts";

const r = String.raw;

async function awk(program, input = "", boardOptions = {}) {
  const { stdout, stderr, exitCode } = await (await testBoard(boardOptions)).run("awk", [program], { input });
  return { stdout, stderr, exitCode };
}

const success = (stdout) => ({ stdout: `${stdout}\n`, stderr: "", exitCode: 0 });

describe("results", () => {
  test.each([
    ['s = "añ漢🦀z"; print length(s), substr(s, 3, 2), index(s, "z"), match(s, /漢./), RLENGTH', "5 漢🦀 5 3 2"],
    [
      's = "añ漢🦀z"; for (i = length(s); i; i--) t = t substr(s, i, 1); print t, split(s, a, ""), a[4]',
      "z🦀漢ña 5 🦀",
    ],
    ['printf "%3s|%-3.1s|%c%c|%s\\n", "ñ", "漢字", 241, "🦀x", toupper("ñж") tolower("Þ")', "  ñ|漢  |ñ🦀|ÑЖþ"],
    [
      r`s = "\303"; n = length(s); s = s "\261"; print n, length(s), length("\377\0a"); gsub(//, "-", s); print s`,
      "1 1 3\n-ñ-",
    ],
    [
      'print 2 ^ 53, -2 ^ 31 - 1, 2 ^ 64; printf "%d %d %x\\n", 2 ^ 40, -1e20, 2 ^ 63',
      "9007199254740992 -2147483649 18446744073709551616\n1099511627776 -100000000000000000000 8000000000000000",
    ],
    ['print "0x1A" + 0, "inf" + 0, "nancy" + 0, 2 ** 3; x = log(-1); print (x == x) (x != x) (x < 1)', "0 0 0 8\n010"],
    ['print substr("hello", 0, 2), substr("hello", -1), substr("hello", -5, 3) "|"', "h hello |"],
    ['print ("aaa" ~ /^a{3}$/) ("/" ~ /[/]/) ("]" ~ /[]/]/) ("1" ~ /[[:digit:]/]/)', "1111"],
    ['RS = ""; FS = ":"; $0 = "a:b\\nc"; print NF; FS = ":+"; $0 = $0; print NF', "3\n3"],
    ['"echo a" | getline; "echo " "b" | getline x; print NR, $0, x', "2 a b"],
    ['$0 = "a b"; $1 = $1; OFS = "-"; print', "a b"],
    ['a["z"]; a[2]; a["m"]; delete a[2]; a[2]; for (k in a) s = s k; print s', "zm2"],
    ['print system("kill -9 $$"), fflush("none"), (getline < "/")', "265 -1 -1"],
  ])("%s", async (code, output) => {
    expect(await awk(`BEGIN { ${code} }`)).toEqual(success(output));
  });

  test("a program saved on Windows runs as the clean one does", async () => {
    const script = r`printf '\357\273\277BEGIN {\r\n print 1 \\\r\n 2\r\n}\r\n' >p; awk -f p`;
    expect(await runOnBoard(script)).toEqual({ stdout: "12\n", complained: false, status: 0 });
  });

  test("what it does not read of a file is left for the next process", async () => {
    expect((await runOnBoard(r`printf 'a\nb\n' >f; { awk '{ exit }'; cat; } <f`)).stdout).toBe("b\n");
  });
});

describe("errors", () => {
  test.each([
    ["BEGIN {\n x = 1 +\n}", "line 2: syntax error: expected an expression before the end of the line"],
    ["{ print (1, 2) 3 }", "line 1: syntax error: a list in parentheses has to be followed by 'in'"],
    ["{ if (x) { }", "line 1: syntax error: expected '}' before the end of the program"],
    ["{ 1 = 2 }", "line 1: syntax error: expected the end of the statement before '='"],
    ['\n{ print "a }', "line 2: syntax error: a string has no closing quote"],
    ["/a", "line 1: syntax error: a regular expression has no closing /"],
    ["/(/", "line 1: invalid regular expression /(/: "],
    ["{ x = 1\n x[1] }", "line 2: 'x' is used both as an array and as a scalar"],
    ["function f(a) { a[1] }\n{ x = 1; f(x) }", "line 2: 'x' is used both as an array and as a scalar"],
    ["function f(a) { a[1] } { f(1) }", "line 1: the argument for 'a' has to be an array"],
    ["function f(a) {} { f(1, 2) }", "line 1: too many arguments for 'f'"],
    ["function f() {} function f() {}", "line 1: the function 'f' is defined twice"],
    ["\n\n{ g() }", "line 3: the function 'g' is not defined"],
    ["{ substr(1) }", "line 1: too few arguments for 'substr'"],
    ["{ break }", "line 1: 'break' is not inside a loop"],
    ["BEGIN { next }", "line 1: 'next' cannot be used in BEGIN or END"],
    [
      "function f() { next } BEGIN { f() }",
      "line 1: a function that is called from BEGIN or END cannot go to the next record",
    ],
    ["BEGIN {\n\n x = 1 % 0 }", "line 3: division by zero"],
    ["BEGIN { print $(-1) }", "line 1: a field's number cannot be negative"],
    ["BEGIN { $1e12 = 1 }", "line 1: too many fields"],
    ['BEGIN { printf "%d %d", 1 }', "line 1: not enough arguments for the format '%d %d'"],
    ['BEGIN { printf "%y", 1 }', "line 1: unknown conversion in the format '%y'"],
    ['BEGIN { printf "%*d", 1e12, 1 }', "line 1: a width or precision is too large"],
    ['BEGIN { CONVFMT = "%s"; x = 0.5 "" }', "line 1: '%s' is not a format for a number"],
    ['BEGIN { print > "/no/file" }', "line 1: cannot open '/no/file' for writing: No such file or directory"],
    ['BEGIN { print > "/dev/full" }', "cannot write to /dev/full: No space left on device"],
    ["function f() { f() } BEGIN { f() }", "line 1: calls of 'f' are nested more than 250000 deep"],
  ])("%j", async (program, message) => {
    expect(await awk(program)).toEqual({ stdout: "", stderr: expect.stringContaining(`awk: ${message}`), exitCode: 2 });
  });

  test.each(["(", "!", "$", "{", "a[", "f(", "length(", "x=", "2^", "1?1:", "if(1)", "for(;;)", "getline<"])(
    "%s nested without end",
    async (opening) => {
      expect((await awk(`{ ${opening.repeat(5000)}`)).stderr).toBe(
        "awk: line 1: the program is nested more than 400 deep\n",
      );
    },
  );

  test("the line is counted in its own file, and what was printed is kept", async () => {
    const script = r`printf '\n\n' >a; printf 'BEGIN { print 1 >"f"\n 1 / 0 }' >b; awk -f a -f b 2>&1; cat f`;
    expect((await runOnBoard(script)).stdout).toBe("awk: b: line 2: division by zero\n1\n");
  });
});

describe("size", () => {
  test.each([
    ["recursion", "function f(n) { return n ? 1 + f(n - 1) : 0 } BEGIN { print f(200000) }", 200000],
    ["a long sum", `BEGIN { print 0${" + 1".repeat(20000)} }`, 20000],
    ["a long chain of else-if", `BEGIN { ${"if (x) ; else ".repeat(5000)} print 1 }`, 1],
    ["a string that grows", 'BEGIN { while (length(s) < 2e6) s = s "é"; while (substr(s, ++i, 1)); print i }', 2000001],
  ])("%s", async (_, program, result) => {
    expect(await awk(program)).toEqual(success(result));
  });

  test("next and exit leave a function, and the loops inside it", async () => {
    const program =
      "function f(a) { a[1]; for (k in a) { if ($1 == 1) next; if ($1 == 3) exit } } { print 5 + f() } END { print NR }";
    expect(await awk(program, "1\n2\n3\n4\n")).toEqual(success("5\n3"));
  });

  test("memory does not grow with the input", async () => {
    const program = `function f(s,  a, k) { split(s, a); for (k in a) return a[k] s }
      { q[NR] = f($0) toupper($1); delete q[NR - 5]; $2 = sprintf("%s", $3); gsub(/a/, "b"); m[$1, 1] = substr($0, 2); n += $0 ~ $1 }
      END { print n }`;
    expect(await awk(program, "alpha beta gamma\n".repeat(200_000), { limits: { memory: 4 << 20 } })).toEqual(
      success(200000),
    );
  });
});
