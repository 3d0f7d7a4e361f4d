import { describe } from "vitest";
import { sameAsLinux } from "../support/linux.ts";

describe("base64", () => {
  sameAsLinux([
    'for t in \'\' a ab abc abcd; do printf "$t" | base64; printf "$t" | base64 -w 4; printf "$t" | base64 -w0; done',
    "yes 'é🦀' | head -c 200000 >f; base64 f | cksum; base64 -w 7 f | base64 -d | cmp - f",
    String.raw`for t in YQ== 'YW\nI=' YQ==YWI= 'Y Q==' YQ YQ= Y = 'YQ=a' '/+8='; do printf "$t" | base64 -d; echo " $?"; done`,
    "echo 'Y*W J?j' | base64 -di",
    "base64 missing; echo $?; base64 -w x </dev/null",
  ]);
});

describe("cksum and the digests", () => {
  sameAsLinux([
    "for n in 0 1 55 56 63 64 65 119 120 200000; do yes é | head -c $n >f; cksum f; md5sum f; sha1sum f; sha256sum <f; done",
    "mkdir d; echo a >f; cksum f missing - <f; echo $?; sha256sum f d missing",
    String.raw`echo a >'a\b'; echo b >"$(printf 'c\nd')"; for o in -t -b --tag -z; do sha256sum $o *; done`,
    String.raw`echo a >'a\b'; echo b >"$(printf 'c\nd')"; sha256sum * | sha256sum -c; md5sum --tag * | md5sum -c`,
    "echo a >f; echo b >g; sha256sum f g >sums; echo c >g; for o in '' --quiet --status; do sha256sum -c $o sums; echo $?; done",
    "echo a >f; echo b >g; sha1sum f g >sums; rm g; sha1sum -c sums; echo $?; sha1sum -c --ignore-missing sums",
    "echo a >f; { echo '# note'; echo junk; sha256sum f; } >sums; sha256sum -c sums; echo $?; sha256sum -c --strict sums",
    String.raw`echo a >F; sha256sum F | tr a-f A-F | tr '\n' '\r' >sums; echo >>sums; sha256sum -c sums`,
    "echo junk | sha256sum -c; echo $?; sha256sum --quiet </dev/null",
  ]);
});

describe("cmp", () => {
  sameAsLinux([
    String.raw`printf 'ab\ncd\n' >f; printf 'ab\nc\377e' >g; for o in '' -l -s -b -lb '-n 4' '-i 5'; do cmp $o f g; echo $?; done; cmp f f`,
    String.raw`printf 'ab\n' >f; printf 'ab\nc' >g; printf 'ab\ncd' >h; : >e; for p in 'f g' 'h g' 'e f' '-l f g'; do cmp $p 2>&1; done`,
    "printf xxabc >f; printf yabc >g; cmp f g 2 1; cmp -i 2:1 f g; cmp -i 9 f g; cmp f <f; cmp - - </dev/null",
    "yes | head -n 100000 >f; { cat f; echo a; } >g; echo b >>f; cat g | cmp f -; cmp -l f g",
    ": >f; mkdir d; for a in 'f missing' '-s f missing' 'f d' '-ls f f' '' 'f f x'; do cmp $a; echo $?; done",
  ]);
});
