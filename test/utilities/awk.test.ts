import { describe } from "vitest";
import { sameAsLinux } from "../support/linux.ts";

const r = String.raw;
const begin = (code) => `awk 'BEGIN { ${code} }'`;
const on = (input, program, options = "") => `printf '${input}' | awk ${options} '${program}'`;
const TABLE = r`ann 10 x\n  bob\t2.5  y \n\ncy -3e1 z z\n`;

describe("expressions", () => {
  sameAsLinux(
    [
      "print 1 + 2 * 3, 2 ^ 3 ^ 2, -2 ^ 2, 2 ^ -1, 7 % 3, -7 % 3, 7.5 % 2, 1 - 1 - 1, 8 / 2 / 2, !0 + 1, - - 1",
      'print 1 " " 2 + 3, 1 -1, 1 " " -1, 2 (3), 1 2 * 3, !"" "x"',
      "x = 5; print x++ + ++x, x--, --x; x += 2; x *= 3; x -= 1; x /= 4; x ^= 2; x %= 7; print x",
      "a = b = 3; print a b; 1 && c = 4; print c; print (d = 2) + d; e += e += 1; print e",
      'print 0 ? "a" : 0 ? "b" : "c", (1 || x++) (0 && x++) x, 2 && "a", "" || 0',
      'print (1 < 2) (2 <= 2) (2 == 2.0) (1 != 1) (3 >= 4) (10 > 9) ("10" > "9") ("a" < "ab") (10 > "9")',
      'print x + 0, "[" x "]", x == 0, x == "", length(x), !x',
      'print "3x" + 1, " 4 " * 2, "+.5e1" + 0, "e5" + 0, "-" + 0, 1e3, .5, 5., 010, 1e-5, 100000 * 10000',
      'CONVFMT = "%.2f"; OFMT = "%.3f"; x = 3.14159; print x, x "", 17 "", 17; a[x]; for (k in a) print k',
      r`print "a\tb\\c\"d\101\x41\q\a"`,
      'print ("abc" ~ /b/) ("abc" ~ "^b") ("abc" !~ /z/) ("a.c" ~ "a\\\\.c") (12 ~ 1) ("a/b" ~ /a\\/b/) ("=" ~ /=/)',
      '$0 = "abc"; x = /b/; print x, /z/ + 2, !/z/; a = 8; b = 2; print a / b / 2; a /= 2; print a',
      's = "a"; t = s; s = s "b"; s = s s; u = s; s = s "c" 1; print s, t, u; a[1] = a[1] s; a[1] = a[1] 2; print a[1]',
      "print int(3.9), int(-3.9), sqrt(16), exp(1), log(10), sin(1), cos(1), atan2(1, 2), 2 ^ 0.5, 2 ^ 1024, -2 ^ 1024",
      "srand(7); a = rand(); print srand(7), a == rand(), a != rand(), (a >= 0 && a < 1)",
      'x = 1; y = x ? 1 < 2 : 3 < 2; if (x ? 2 < 1 : 1 < 2) print "no"; x ? a = 1 : b = 2; z = x ? "p" : "q" "r"; print y a b z',
    ].map(begin),
  );
});

describe("statements", () => {
  sameAsLinux([
    begin("for (i = 0; i < 9; i++) { if (i == 2) continue; if (i == 5) break; s = s i }; print s, i"),
    begin(
      "while (i < 3) for (j = ++i; ; j--) { if (!j) break; s = s j }; do { s = s i; continue } while (--i); print s",
    ),
    begin(
      'for (i = 1; i < 5; i++) if (i == 1) print "a"; else if (i == 2) { print "b" } else if (i == 3) ; else print "d"',
    ),
    begin("while (i++ < 3); print i; for (;;) if (++i > 9) break; print i; for (; i && i > 7 ? 1 : 0; ) i--; print i"),
    "awk 'BEGIN { # note\n if (1 &&\n 1 ||\n 0)\n\n print 1,\n 2\n else\n print 3\n do\n i++\n while (i < \\\n 2)\n print i }'",
    `awk 'END { print "e" } BEGIN { print 1 }; BEGIN { print 2; exit 3; print 4 } { print } END { exit }'`,
    on(TABLE, "NR == 2 { exit 4 } { print } END { print NR; exit 5; print } END { print 6 }"),
    on(TABLE, '/bob/ { next } !NF; { print NR } $1 ~ /^c/ { print "c" }'),
    on(r`1\n2\n3\n4\n5\n6\n7\n`, '$1 == 2, $1 == 3; /5/, /5/ { print "five" } $1 > 5 && $1 < 7,\n0 { print "rest" }'),
    "awk ''",
  ]);
});

describe("fields", () => {
  sameAsLinux([
    on(TABLE, '{ print NF, $1, $NF, $(NF + 1) "|" $0; sum += $2 } END { print sum, $0, NF }'),
    on(TABLE, '{ $2 = "new"; print; $6 = 1; print NF, $0; NF = 2; print; NF++; print $0 "|"; $0 = "p q"; print $2 }'),
    on(r`1 2 3\n`, "{ i = 1; print $i++, i, $++i, $NF - 1, -$1, $$1; $3 += 5; ++$2; print }"),
    on(r`a b c\n`, '{ OFS = "-"; print; $1 = $1; print; print $1, $2; ORS = "."; print }'),
    on(
      r`10 9 abc 1e1 +10.0 0 .\n`,
      '{ print ($1 > $2) ($1 > $3) ($1 == $4) ($1 == $5) ($1 == "10.0") !$6 !$7 ($9 == "") }',
    ),
    on(r`a:b::c:\n:\n\n`, '{ print NF, $2 "|" $4 }', "-F:"),
    on(r`a|b.c\td e\n`, "{ print $2 }", "-F'|'"),
    on(r`a|b.c\td e\n`, "{ print $2 }", r`-F'\t'`),
    on(r` a  b,c;;d\n`, "{ print NF, $1, $2, $5 }", "-F'[ ,;]+'"),
    on(r`axxbc\n`, "{ print NF, $2 }", "-F'x*'"),
    on(r`abc\n`, 'BEGIN { FS = "" } { print NF, $2 }'),
    on(r`a:b c\nd:e f\n`, '{ FS = ":"; print $1 }'),
    begin(
      'for (n = 0; n < 50; n++) { s = s (n % 3 ? "x" : " "); $0 = s; a = NF $NF; FS = "x"; $0 = s; print a, NF; FS = " " }',
    ),
  ]);
});

describe("records", () => {
  sameAsLinux([
    on("a;b;;c", 'BEGIN { RS = ";" } { print NR, $0 }'),
    on(r`\n\na b\nc\n\n\n\nd\n`, 'BEGIN { RS = "" } { print NR, NF, $0 "|" }'),
    on(r`a12b3c\n`, 'BEGIN { RS = "[0-9]+" } { print NR, $0 }'),
    on(r`a\nb,c\nd,e`, '{ print; RS = "," }'),
    on(r`a\nb\n`, 'BEGIN { RS = "^$" } { print NR, length }'),
    r`awk 'BEGIN { for (i = 0; i < 30000; i++) printf "%d\r\n\r\n", i }' | awk -v RS='\r\n' '{ s += $1 } END { print NR, s }'`,
    r`awk 'BEGIN { for (i = 0; i < 99999; i++) printf "%d ", i }' | awk -v RS='x+' '{ print NF, length }'`,
  ]);
});

describe("arrays and functions", () => {
  sameAsLinux([
    begin(
      'a[1] = "x"; a["01"]; a[0.5 + 0.5] = a["1"] "y"; a[-1]; a[""]; print length(a), a[1], ("-1" in a), (2 in a), u in a',
    ),
    begin(
      'a[1, "b"] = 3; print (1, "b") in a, (1 SUBSEP "b") in a; SUBSEP = ":"; a[2, 3]++; print a["2:3"]; delete a[2, 3]',
    ),
    begin(
      "for (i = 0; i < 5000; i++) { a[i] = a[i i] = i; delete a[i - 9] }; for (k in a) s += a[k]; print length(a), s",
    ),
    begin(
      "for (i = 0; i < 999; i++) a[i]; for (k in a) { delete a[k]; n++ }; print n, length(a); a[1]; delete a; print length(a)",
    ),
    begin(
      "a[1]; a[2]; a[3]; for (i in a) for (j in a) { if (++n % 2) continue; break }; print n; a[9] = a[8] = 1; print a[9]",
    ),
    "awk 'function f(n) { return n < 2 ? n : f(n - 1) + f(n - 2) } BEGIN { print f(20) }'",
    `awk 'function f(a, b,\n c) { a++; c = c "x"; return c b } function g() {} BEGIN { x = 1; print f(x), f(x, 2), x, g() "|" }'`,
    "awk 'BEGIN { outer(t); " +
      "print t[1], size(t) } function outer(a) { fill(a) } function fill(b) { b[1] = 7 } function size(c) { return length(c) }'",
    "awk 'function f(n,  own, k) { own[n]; if (n) f(n - 1); for (k in own) return k length(own) } BEGIN { print f(3), f(0) }'",
  ]);
});

describe("strings", () => {
  sameAsLinux(
    [
      's = "hello"; print substr(s, 2), substr(s, 2, 2), substr(s, 4, 9), substr(s, 9) "|" substr(s, 2, -1) "|" substr(12345, 2, 3)',
      'print index("abcabd", "abd"), index("a", "ab"), index(123, 3), length("abc"), length(1 / 4), toupper("a1z{"), tolower("@AZ[")',
      'print match("xaaay", /a+/), RSTART, RLENGTH, match("x", "z"), RSTART, RLENGTH, match("x", /y*/), RLENGTH',
      'print split(" a  b ", p), p[2], split("a.b", p, "."), split("a1b22c", p, /[0-9]+/), p[3], split("", p), length(p)',
      'split("10 9", p); print (p[1] > p[2]); p[1] = "x y z"; print split(p[1], p), p[3], split(" a", p, / /), split("ab", p, "")',
      r`s = "banana"; print sub(/a/, "[&]", s), s, gsub(/an/, "\\&&", s), s, gsub("z", "y", s), gsub(/b/, "\\\\&", s), s`,
      's = "abc"; gsub(/x*/, "-", s); t = "abc"; gsub(/b*/, "-", t); u = "aaa"; gsub(/^a/, "", u); gsub(/$/, "!", u); print s, t, u',
      '$0 = "a  b"; sub(/z/, "", $1); print; sub(/a/, "x y", $1); print NF, $0; gsub(/x/, "1 2"); print NF; ' +
        "a[1] = 121; gsub(1, 3, a[1]); print a[1]",
      r`printf "%5d|%-5d|%05.1f|%e|%G|%x|%o|%u|%c%c|%5s|%-5.2s|%%|%+i\n", 42.9, -7, 2.55, 1234.5, 1e-10, 255, 8, 3,
        65, "bc", "a", "xyz", 3`,
      r`printf("%*d|%-*d|%.*f|%s|%d\n", 4, 1, 3, 2, 1, 2.25, 1 / 3, "12x", "extra"); x = sprintf("%s%s", 1, sprintf("%3s", 2)); print x`,
      'for (i = 0; i < 1200; i++) n += (i "x") ~ ("^" i % 600 "x"); print n',
    ].map(begin),
  );
});

describe("input and output", () => {
  sameAsLinux([
    on(r`a b\nc d e\nf\n`, "NR == 1 { print getline, NF, NR; print getline x, x, $0, FNR; print getline, $0 }"),
    r`printf '1 2\n3\n10\n' >f; ${begin('getline < "f"; print $2, NR; getline a[1] < "f"; getline $3 < "f"; print a[1] < $3, $0')}`,
    r`printf '1\n2\n' >f;
      ${begin('while ((getline x < "f") > 0) print x; print close("f"), close("f"), (getline < "f"), (getline < "no")')}`,
    begin(
      '"echo a b; echo c" | getline; print $2; while ("echo 1; echo 2" | getline v[++n] > 0) print v[n]; print close("echo 1; echo 2")',
    ),
    `echo old >f; echo old >g; ${begin('print 1 > "f"; print 2 > "f"; printf "3" >> "g"; n = 1; print (4, 5) > "h" n')}; cat f g h1`,
    begin(
      'print "a" > "f"; close("f"); print "b" > "f"; fflush("f"); getline x < "f"; print x; print (1)(2); print (1 > 2), 3',
    ),
    begin('print "first"; print "b" | "sort"; print "a" | "sort"; close("sort"); print "last"'),
    begin('print "b" | "sort"; print "a" | "sort"'),
    begin('printf "a"; print system("echo b; exit 3"); print "x" | "cat; exit 5"; print close("cat; exit 5")'),
    begin('print "a" > "/dev/stdout"; print "b" > "/dev/stderr"; print "c"; print fflush()'),
    on(r`a\nb\n`, 'BEGIN { getline x < "-"; getline y < "-"; print y x }'),
    `${begin("for (;;) print 1")} | head -n 1`,
  ]);
});

describe("the command line", () => {
  const files = r`printf 'a\nb\n' >f; printf 'c\n' >g; `;
  sameAsLinux([
    `${files}awk '{ print FILENAME, NR, FNR, v $0 } END { print v }' f v=1 g v=2`,
    `${files}echo in | awk '{ print; nextfile }' f - g`,
    `${files}awk 'BEGIN { print ARGC, ARGV[2]; ARGV[1] = ""; ARGV[ARGC++] = "f" } 1' no g`,
    r`awk -v 'a=x\ty' -v n=010 -- 'BEGIN { print a, n, n == 10 }'`,
    "echo a | awk '{ print v $0 }' v=1",
    `V=' 5' awk 'BEGIN { print ENVIRON["V"] == 5, ("NONE" in ENVIRON) }'`,
    "echo 'function f() { return 1 }' >a; echo 'BEGIN { print f() }' >b; awk -f a -f b",
    `${files}awk 1 f no g`,
    "awk -f no",
    "awk -v 1 1",
    "awk -Z 1",
  ]);
});
