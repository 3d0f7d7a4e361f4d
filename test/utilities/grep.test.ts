import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { spell, trees } from "../regex/patterns.ts";
import { testBoard } from "../support/board.ts";
import { isLinux, runOnBoard, runOnLinux, sameAsLinux } from "../support/linux.ts";

const raw = String.raw;
const FRUIT = raw`printf 'apple pie\nBanana\ncherry\n\npineapple\napple_core apple\n' >f; printf 'fig\napple' >g;`;
const TREE = raw`mkdir -p d/sub d/.git; for f in d/a.c d/b.h d/sub/c.c d/.git/x; do echo hit >$f; done; ln -s sub d/link;`;

/** Runs grep with each list of arguments, and shows each status. */
const each = (setup, ...lists) => setup + lists.map((list) => `grep ${list}; echo "=$?"`).join("; ");

describe("selection", () =>
  sameAsLinux([
    each(
      FRUIT,
      "apple f",
      "-v apple f",
      "-i BAN f",
      "-w apple f",
      "-x cherry f",
      "-x '' f",
      "'' g",
      "nope f",
      "-vx '' f",
    ),
    each(
      FRUIT,
      "-e pie -e err f",
      "'pie\nerr' f",
      "-f g f",
      "-f /dev/null f",
      "-vf /dev/null g",
      "-f - f <g",
      "-F . f",
    ),
    each(
      FRUIT,
      "-m1 apple f g",
      "-m2 -c apple f",
      "-m0 apple f",
      "-m1 -v apple f",
      "-m-1 apple f",
      "-i --no-ignore-case ban f",
    ),
    each(
      "echo 'a-b ab -b a- _a' >f;",
      "-ow a f",
      "-owe -b f",
      "-ow 'a.' f",
      "-cw '' f",
      "-Fow -e a -e ab f",
      "-xE 'a|.*_a' f",
    ),
    raw`printf 'a.c\nabc\na|b\n' >f; fgrep a.c f; egrep 'b|x' f; grep -G 'a|b' f`,
    raw`printf 'a\nb\0c\0ab' | grep -zn 'a.*b$'`,
    "seq 5 >f; (grep -m1 2; cat) <f; (grep -m1 -A1 2; cat) <f",
    "seq 3000 7 90000 >words; seq 100000 | grep -Fxf words | cksum; seq 100000 | grep -wcf words",
    "seq 100000 >f; grep -nb 999 f | cksum; grep -vc 1 f; grep -B3 -A2 '000$' f | cksum; tr -d '\\n' <f | grep -o '9999[0-9]1'",
  ]));

describe("syntax", () =>
  sameAsLinux([
    each(
      raw`echo '*a+b? {1} a^b$c (x) a{1 aab' >f;`,
      "-o '*a' f",
      raw`-o '\(*a\)' f`,
      "-o 'a+b?' f",
      "-o 'a^b$c' f",
      "-o '^*' f",
    ),
    each(
      "echo 'x) a{1 aab a{,' >f;",
      "-oE 'x)' f",
      "-oE 'a{1' f",
      "-oE 'a{,1}b' f",
      raw`-o 'a\+b\?' f`,
      "-oE 'a**b' f",
      "-cE '(|z)' f",
    ),
    each(
      raw`printf '%s\n' 'a]-^\b' >f;`,
      "-o '[]]' f",
      "-o '[^]a]' f",
      "-o '[a-]' f",
      raw`-o '[\^]' f`,
      "-o '[[.-.][=a=]]' f",
    ),
    each(
      "echo 'abab cd_1 éÉ ß　x' >f;",
      raw`-o '\(ab\)\1' f`,
      raw`-o '\<.' f`,
      raw`-o '.\>' f`,
      raw`-o '\w*' f`,
      raw`-o '\S\s' f`,
    ),
    raw`for c in alpha digit alnum upper lower space blank punct print graph cntrl xdigit; do
       printf 'aZ5_ \t\001~éÉß漢€—🦀١\n' | grep -o "[[:$c:]]" | tr -d '\n'; echo; done`,
    each("echo 'Ünï CÖDE' >f;", "-io 'üNÏ' f", "-io '[ö]d' f", "-io '[^c]' f", "-o '[[:upper:]]*' f"),
    each(
      "",
      raw`'\(' /dev/null`,
      "'[' /dev/null",
      "-E '(' /dev/null",
      raw`'\1' /dev/null`,
      "'[:alpha:]' /dev/null",
      "-EF a /dev/null",
    ),
  ]));

describe("output", () =>
  sameAsLinux([
    each(
      FRUIT,
      "-n apple f g",
      "-hb apple f g",
      "-Hc apple f",
      "-l fig f g",
      "-L fig f g",
      "-lZ apple f g",
      "-HZ fig g",
      "-q apple f",
    ),
    each(FRUIT, "-onb 'p*' f", "-ov apple f", "-oc p f", "--label=in -H fig - <g", "-H fig <g"),
    each(
      "seq 20 >f;",
      "-A1 5 f",
      "-nB2 '^1.' f",
      "-C1 -e 3 -e 6 f f",
      "-2 10 f",
      "-12 20 f",
      "-A0 1 f",
      "-m1 -A2 '[23]' f",
    ),
    each(
      "seq 20 >f;",
      "-o -A1 '[27]' f",
      "-vo -A1 2 f",
      "-A1 --group-separator=X 5 f",
      "-A1 --no-group-separator 5 f",
      "-c -C3 5 f",
    ),
    each(
      FRUIT,
      "--color=always -nbH -A1 pp f",
      "--color=always -v -C1 e f",
      "--color=always -oc p f g",
      "--color apple f",
    ),
  ]));

describe("binary input", () =>
  sameAsLinux([
    each(
      raw`printf 'a\0a\nb\n' >f;`,
      "a f",
      "-a a f",
      "-I a f",
      "-c a f",
      "-l a f",
      "-Ic a f",
      "z f",
      "--binary-files=text b f",
    ),
    each(
      raw`printf 'ab\na\377b\nab\n' >f;`,
      "-n b f",
      "-o b f",
      "-c 'a.b' f",
      "-a b f",
      "-I b f",
      `-c "$(printf '\\377')" f`,
    ),
    raw`printf 'a\377b\né\n' >f; LC_ALL=C grep 'a.b' f; LC_ALL=C grep -c '^..$' f`,
    raw`{ seq 5000; printf '\0'; } >f; grep '^1$' f`,
  ]));

describe("files", () =>
  sameAsLinux([
    `${TREE} grep -r hit d | sort; grep -R hit d/ | sort; grep -r hit d/link; grep -r hit d/a.c; cd d; grep -rl hit | sort`,
    `${TREE} for o in '--include=*.c' '--exclude=*.c' --exclude-dir=.git '--exclude=a* --include=*.c'; do grep -r $o hit d | sort; done`,
    each(
      TREE,
      "hit d",
      "-d skip hit d",
      "-s hit nope d/a.c",
      "-q hit nope d/a.c",
      "--exclude=a.c hit d/a.c d/b.h",
      "-c hit d",
    ),
    "echo a >f; grep a f >>f; echo $?; cat f",
    "mkdir d; mkfifo d/p; ln -s nowhere d/l; grep -r a d; echo $?; grep -R a d/l",
    each("", "", "--nope a", "-A x a", "-f nope"),
  ]));

/** glibc misses some matches of these. */
function repeatsAnchor({ kind, parts, body }, isRepeated = false) {
  if (kind === "anchor") return isRepeated;
  return (parts ?? [body ?? []].flat()).some((part) => repeatsAnchor(part, isRepeated || kind === "repeat"));
}

test.runIf(isLinux).each([
  ["-E", ""],
  ["-G", "\\"],
])("random patterns find what Linux's grep %s finds", async (syntax, mark) => {
  const lines = fc.sample(fc.string({ unit: fc.constantFrom(..."aaabbAé _"), maxLength: 9 }), { seed: 1, numRuns: 40 });
  const atoms = ["a", "b", "é", " ", ".", "[ab]", "[^a]", "\\w", "\\W", "[[:upper:]]"];
  const cases = fc.tuple(
    trees(atoms, ["^", "$"]).filter((tree) => !repeatsAnchor(tree)),
    fc.constantFrom("", "", "-i", "-x"),
  );
  const commands = fc.sample(cases, { seed: 2, numRuns: 150 }).map(([tree, option]) => {
    const grep = `grep ${syntax} ${option} -e '${spell(tree, mark)}'`;
    return `echo ${JSON.stringify(grep)}; ${grep} -n f; ${grep} -ob f`;
  });
  const script = `printf '%s\\n' '${lines.join("' '")}' >f\n${commands.join("\n")}`;
  const byPattern = ({ stdout }) => stdout.split(/^(?=grep)/m);
  expect(byPattern(await runOnBoard(script))).toEqual(byPattern(runOnLinux(script)));
});

test("a long stream takes no more memory than a short one", async () => {
  const board = await testBoard({ limits: { memory: 8 << 20 } });
  const script =
    "yes 'some words' | head -c 22000000 | grep -B2 -E 'w[a-z]+s' | sed -E 's/(.*) (.*)/\\2/' | grep -cx words";
  expect((await board.run("sh", ["-c", script])).stdout).toBe("2000000\n");
});
