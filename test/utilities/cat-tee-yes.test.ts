import { describe } from "vitest";
import { sameAsLinux } from "../support/linux.ts";

describe("cat", () => {
  sameAsLinux([
    "echo a >f; echo b | cat f - f missing f",
    String.raw`printf 'a\n\n\n\nb' >f; for o in -n -b -s -ns -bs -nb -E -u; do cat $o f f; done`,
    String.raw`printf '\0\1\t\177\200\211\212\240\377é\r\n\rx\r' >f; for o in -v -e -t -A -E -T; do cat $o f f; done`,
    String.raw`printf 'a\r' >f; printf '\nb' >g; cat -E f g`,
    "yes | head -n 50000 | cat -n | tail -n 2",
    "echo a >f; cat f >>f; echo $?; cat <f >>f; echo $?; cat f",
    "echo a >f; echo b >g; cat f g >f; echo $?; cat f",
    "mkdir d; cat d",
    "echo a | cat >/dev/full",
    "echo a | cat >&-",
  ]);
});

describe("tee", () => {
  sameAsLinux([
    "echo old >f; echo new | tee f g; echo more | tee -a f -; cat f g ./-",
    "echo a | tee missing/f g; echo $?; cat g",
    "echo a | tee /dev/full g; echo $?; cat g",
    "yes | head -n 100000 | tee -p f | head -n 1; wc -l <f",
    "yes | tee f | head -n 1",
  ]);
});

describe("yes", () => {
  sameAsLinux([
    "yes | head -n 1",
    "yes a 'b  c' | head -n 2; yes '' | head -n 2; yes -- -n | head -n 1",
    "yes abc | head -c 100000 | cksum",
    "trap '' PIPE; { yes; echo $? >status; } | head -n 1; cat status",
  ]);
});
