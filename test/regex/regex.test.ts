import fc from "fast-check";
import { expect, test } from "vitest";
import { buildGuest, testBoard } from "../support/board.ts";
import { posixOffsets, spell, trees } from "./patterns.ts";

const [BASIC, EXTENDED, IGNORE_CASE, AWK_ESCAPES] = [0, 1, 2, 4];
const AWK = EXTENDED | AWK_ESCAPES;
const guest = await buildGuest("test/regex/guests/match.ts");

/** Each case is the flags, a pattern, a text and the answer. */
async function check(cases) {
  const board = await testBoard();
  await board.install("match", guest);
  const input = cases.map(([flags, pattern, text]) => `${flags}\t${pattern}\t${text}\n`).join("");
  const { stdout, stderr, error } = await board.run("match", [], { input });
  expect({ stderr, error }).toEqual({ stderr: "" });
  const answers = stdout.split("\n");
  const wrong = cases.map((each, index) => [...each, answers[index]]).filter(([, , , wanted, got]) => wanted !== got);
  expect(wrong.slice(0, 5).map((each) => each.map((part) => `${part}`.slice(0, 200)))).toEqual([]);
}

test("the match is the leftmost, then the longest, and so is each group in turn", () =>
  check([
    [EXTENDED, "a|ab|abc", "xabcd", "(1,4)"],
    [EXTENDED, "bcd|ab", "abcd", "(0,2)"],
    [EXTENDED, "abcde|bc", "abcde", "(0,5)"],
    [EXTENDED, "(a|ab)(c|bcd)(d*)", "abcd", "(0,4)(0,2)(2,3)(3,4)"],
    [EXTENDED, "((a)|b)*", "ab", "(0,2)(1,2)(?)"],
    [EXTENDED, "(a*)*", "b", "(0,0)(0,0)"],
    [EXTENDED, "(a*)+", "aa", "(0,2)(0,2)"],
    [EXTENDED, "(a?)((ab)?)(b?)", "ab", "(0,2)(0,1)(1,1)(?)(1,2)"],
    [EXTENDED, "(a){0}b", "ab", "(1,2)(?)"],
    [EXTENDED, "()*|", "x", "(0,0)(0,0)"],
  ]));

test("random patterns give the offsets that POSIX defines", () => {
  const texts = fc.array(fc.string({ unit: fc.constantFrom(..."aaabb "), maxLength: 7 }), {
    minLength: 4,
    maxLength: 4,
  });
  const samples = fc.sample(fc.tuple(trees(["a", "b", ".", "[ab]", "[^a]"], ["^", "$", "\\b", "\\B"]), texts), {
    seed: 5,
    numRuns: 1500,
  });
  // A tree may use one node twice, and each use is a group of its own.
  const copy = (node) => ({ ...node, parts: node.parts?.map(copy), body: node.body && copy(node.body) });
  return check(
    samples.flatMap(([tree, all]) => all.map((text) => [EXTENDED, spell(tree), text, posixOffsets(copy(tree), text)])),
  );
});

test("back-references", () =>
  check([
    [BASIC, "\\(a*\\)b\\1", "aaabaa", "(1,6)(1,3)"],
    [BASIC, "\\(a*\\)*\\1", "b", "(0,0)(0,0)"],
    [EXTENDED, "(a)?b\\1", "b", "none"],
    [EXTENDED, "^(.)(.).?\\2\\1$", "é漢x漢é", "(0,11)(0,2)(2,5)"],
    [EXTENDED | IGNORE_CASE, "(é+)-\\1", "Éé-éÉ", "(0,9)(0,4)"],
  ]));

test("characters are UTF-8", () =>
  check([
    [EXTENDED, "^...$", "ñ漢🦀", "(0,9)"],
    [EXTENDED, "[^ñ]", "ñ漢", "(2,5)"],
    [EXTENDED, "[α-ω]+", "aβγ!", "(1,5)"],
    [EXTENDED, "\\<\\w+\\>", "—año—", "(3,7)"],
    [EXTENDED, "[[:upper:]][[:lower:]]", "éÉé", "(2,6)"],
    [EXTENDED | IGNORE_CASE, "ΣΟΦΌΣ", "σοφός", "(0,10)"],
  ]));

test("awk's escapes", () =>
  check([
    [AWK, "a\\tb\\/\\.", "a\tb/.", "(0,5)"],
    [AWK, "[\\]\\t\\\\]+", "t]\t\\", "(1,4)"],
    [AWK, "[a\\-c]+", "b-ac", "(1,4)"],
    [AWK, "\\101\\303\\251\\56", "Aéx Aé.", "(5,9)"],
    [AWK, "\\yb", "ab b", "(3,4)"],
    [AWK, "+{a}", "+{a}", "(0,4)"],
  ]));

test("a bad pattern gets a message", () =>
  check([
    [EXTENDED, "(a", "", "error: unmatched ("],
    [BASIC, "a\\)", "", "error: unmatched \\)"],
    [BASIC, "[a", "", "error: unmatched ["],
    [BASIC, "[z-a]", "", "error: invalid range end"],
    [BASIC, "[[:word:]]", "", "error: invalid character class 'word'"],
    [BASIC, "[:space:]", "", "error: character class syntax is [[:space:]], not [:space:]"],
    [BASIC, "[[.ab.]]", "", "error: invalid collating element"],
    [BASIC, "a\\{1", "", "error: unmatched \\{"],
    [EXTENDED, "a{2,1}", "", "error: invalid interval"],
    [EXTENDED, "*a", "", "error: a repetition operator has nothing to repeat"],
    [EXTENDED, "(a)|\\1", "", "error: invalid back reference \\1"],
    [BASIC, "a\\", "", "error: trailing backslash"],
    [EXTENDED, "a{99999999999}", "", "error: regular expression is too big"],
    [EXTENDED, "(((a{999}){999}){999}){999}", "", "error: regular expression is too big"],
    [EXTENDED, "(".repeat(100_000), "", "error: regular expression is nested too deeply"],
    [EXTENDED, `a${"*".repeat(100_000)}`, "", "error: regular expression is nested too deeply"],
  ]));

test("patterns that ruin a backtracker, or overflow the DFA's cache, take time in proportion to the text", () => {
  const many = "a".repeat(50_000);
  const noise = fc.sample(fc.constantFrom("a", "b"), { seed: 1, numRuns: 60_000 }).join("");
  return check([
    [EXTENDED, "(a*)*[bc]", many, "none"],
    [EXTENDED, "(a|aa)+$", many, "(0,50000)(49998,50000)"],
    [EXTENDED, "(a|a*b)*", many, "(0,50000)(49999,50000)"],
    [EXTENDED, "(.*)(.*)(.*)(.*)b(a*)", `b${many}`, "(0,50001)(0,0)(0,0)(0,0)(0,0)(1,50001)"],
    [EXTENDED, "(a?){100}a{100}", "a".repeat(100), "(0,100)(0,0)"],
    [EXTENDED, "[ab]*a[ab]{20}c", `${noise}a${"b".repeat(20)}c`, "(0,60022)"],
    [EXTENDED, `${"(".repeat(190)}a${")+".repeat(190)}`, "a", "(0,1)".repeat(191)],
    [EXTENDED, `${"(".repeat(399)}a${")".repeat(399)}`, "a", "(0,1)".repeat(400)],
  ]);
});
