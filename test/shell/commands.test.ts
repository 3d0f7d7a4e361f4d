import { describe } from "vitest";
import { sameAsLinux } from "../support/linux.ts";

describe("simple commands", () => {
  sameAsLinux([
    "x=1; x=2 printenv x; echo $x; x=3 y=$x printenv y; x=4 :; echo $x; x=5 true; echo $x; x=6 echo $x",
    "f() { printenv x; }; x=1 f; echo ${x-unset}; y=2 eval 'echo $y'; z=3 command eval :; echo ${z-unset}",
    "nope; echo $?; ./nope; echo $?; touch f; ./f; echo $?; mkdir d; ./d; echo $?; ''; echo $?",
    "echo 'echo $0 $# $1 ${x-none}' >s; chmod +x s; x=1; ./s a b; PATH=:$PATH; s c | cut -d' ' -f2-",
    "printf '#!/bin/sh -e\\nfalse\\necho no' >s; chmod +x s; ./s; echo $?",
    "printf '#!/nope\\n' >s; chmod +x s; ./s; echo $?",
    "mkdir a b; echo 'echo a' >a/x; echo 'echo b' >b/x; chmod +x ?/x; PATH=$PWD/a:$PWD/b:$PATH; x; rm a/x; x",
    "mkdir a; echo 'echo mine' >a/ls; chmod +x a/ls; ls; PATH=$PWD/a ls; ls",
    "sh -c 'kill -KILL $$'; echo $?; sh -c 'exit 256'; echo $?",
    "env 'a-b=1' x=2 sh -c 'echo $x; unset x; printenv x'",
  ]);
});

describe("lists and compound commands", () => {
  sameAsLinux([
    "true && echo a || echo b; false && echo c || echo d; false || false && echo e; ! true; echo $?; ! false | false",
    "true &&\n\n# comment\necho a |\n\ncat",
    "if false; then echo a; elif false; then echo b; else echo c; fi; if false; then :; fi; echo $?",
    "if (exit 3) then :; else echo $?; fi; { { echo a; } }; if true; then if true; then echo b; fi fi",
    "i=0; while [ $i -lt 3 ]; do i=$((i+1)); false; done; echo $i $?; until true; do :; done; echo $?",
    "for i in a 'b c'; do echo $i; done; echo $i; false; for i in; do :; done; echo $?; for do in do; do echo $do; done",
    "set -- a b; for i do echo $i; shift; done; set -- c; for i; do echo $i; done; for i\nin d\ndo echo $i\ndone",
    "for i in 1 2 3; do for j in a b; do [ $i = 1 ] && continue 2; [ $i = 3 ] && break 9; echo $i$j; done; done",
    "while break; do echo no; done; for i in 1 2; do eval break; echo no; done; break; continue; echo $i",
    "for i in 1; do break 0; done; echo unreached",
    "for x in a bc '' '*' - esac; do case $x in a|b) echo 1;; ??) echo 2;; '') echo 3;; \\*) echo 4;; " +
      "(esac) echo 5;; *) echo 6; esac; done",
    "false; case a in esac; echo $?; false; case a in a) esac; echo $?; false; case a in a) echo $?; esac",
    "p='a*'; case ab in \"$p\") echo no;; $p) echo yes;; $(touch no)) ;; esac; ls; case in in in) echo in; esac",
    "case / in *) echo a; esac; case . in ?) echo b; esac; case ] in []]) echo c; esac; case - in [a-]) echo d; esac",
  ]);
});

describe("functions", () => {
  sameAsLinux([
    "f() { echo $# $1 $0; set -- x; return 3; echo no; }; set -- a b; f c; echo $? $*",
    "f() (x=1; exit 2); f; echo $? ${x-unset}; g() if true; then echo g; fi; g; h()\n\nfor i do echo $i; done; h 1",
    "f() { echo $1; } >>log; f a; f b; cat log",
    "f() { f() { echo new; }; echo old; }; f; f; unset -f f; f",
    "f() { unset -f f; echo still; }; f; ls() { echo mine; }; ls; command ls; cd() { echo cd; }; cd",
    "f() { false; return; }; f; echo $?; g() { for i in 1; do while :; do return 4; done; done; }; g; echo $?",
    "f() { (return 5; echo no); echo $?; ! return 6; }; f; echo $?",
    "f() { if [ $1 -gt 1 ]; then echo $(($1 * $(f $(($1-1))))); else echo 1; fi; }; f 10",
    "f() { [ $1 -ge 250 ] && echo $1 || f $(($1+1)); }; f 0",
    "f() { if [ $1 -lt 250 ]; then for i in 1; do case a in a) f $(($1+1)); esac; done; else echo $1; fi; }; f 0",
    "x=g; a() { local x=a y; y=1; b; echo $x; }; b() { echo $x; x=b; }; a; echo $x ${y-unset}",
    "export x=g; f() { local x; echo $x; x=l; printenv x; unset x; echo ${x-unset}; }; f; printenv x",
    "f() { local IFS=: -; set -f; echo $1 *; }; touch t; f a:b; x='c:d'; echo $x *",
    "local x; echo unreached",
    "export() { :; }; echo unreached",
  ]);
});

describe("redirections", () => {
  sameAsLinux([
    "echo a >f; echo b >>f; cat <f; >f; wc -c <f; >g echo c; echo >h d e; cat g h; echo 2 >i; echo a2>j; cat i j",
    "{ echo out; echo err >&2; } 2>&1 >f | tr a-z A-Z; cat f; { echo a; echo b >&2; } >g 2>&1; cat g",
    "exec 3>f 4>&3; echo a >&3; exec 3>&-; echo b >&4; echo c >&3; echo $?; cat f; sh -c 'echo d >&4'; cat f",
    "echo abcdef >f; echo XY 1<>f; cat f; exec 5<>g; echo new >&5; cat g; cat 0<>f",
    "printf 'a\\nb\\nc\\n' >f; { read x; head -n 1; cat; } <f; exec 3<f; read y <&3; read z <&3; echo $x $y $z",
    "set -C; echo a >f; echo b >f; echo $?; echo c >|f; echo d >>f; echo e >/dev/null; cat f",
    "cat <nope; echo $?; { echo no; } <nope; echo $?; f() { echo no; }; f >no/pe; echo $?; x=1 <nope; echo $?",
    ": <nope; echo unreached",
    "command exec <nope; echo reached",
    "echo a >&-; echo $?; cat <&-; echo $?",
    "exec 3>&1; { exec 3>&-; } 3>/dev/null; echo back >&3; { exec 4>&1; } 4>&-; echo gone >&4",
    "(exec <&- >&-; echo a | cat >f; x=$(echo b | cat); echo $x >>f); cat f",
    "for i in 1 2; do echo $i; done >f; while read l; do n=$l; done <f; echo $n; if :; then cat; fi <f",
    "mkfifo p; echo through >p & cat <p; wait; cat p | cat & echo again >p; wait",
    "echo a >/dev/stdout | cat; echo b | cat /dev/stdin",
  ]);
});

describe("here-documents", () => {
  sameAsLinux([
    'x=1; cat <<E\n$x \\$x "$x" \'$x\' \\" \\\\ \\a $(echo b) `echo c` $((x+1)) ~ * a\\\nb\nE',
    "x=1; cat <<'E'; cat <<\\F; cat <<G\"\"\n$x\\\nE\n$x\nF\n$x\nG",
    "cat <<-E\n\ta\n\t\tb\n  c\n\tE\ncat <<E\n\tE\n E\nEE\nE",
    "cat <<A <<B - /dev/fd/3 3<<C | tr a-z A-Z\na\nA\nb\nB\nc\nC",
    "f() { cat; } <<E\n$1\nE\nfor i in 1 2; do cat <<E; done\n$i\nE",
    "cat <<E &&\na\nE\ncat <<''\nb\n\ncat <<E\nE",
    "cat <<E\nno end",
    "x=$(yes | head -n 100000); wc -c <<E; head -n 1 <<E; true <<E; wait\n$x\nE\n$x\nE\n$x\nE",
    'cat <<E\n${u-"a"} ${u-\'b\'} $(echo "c")\nE',
  ]);
});

describe("aliases", () => {
  sameAsLinux([
    "alias a='echo x' echo='echo y'; a 2>/dev/null\na b; \\a 2>/dev/null; v=1 a; true && a | cat",
    "alias s='echo ' w=word v=w\ns w w; s v; s s w",
    "alias a=b b=a\na",
    "alias begin='{' end='}' when='if true; then' e=\nbegin echo a; end; when echo b; fi; e echo c\ne\n",
    "alias a='echo 1'\nf() { a; }\nalias a='echo 2'\nf; a; echo $(a) `a`; (eval a); unalias a\na",
    "alias a='echo 1\necho 2' h='cat <<E'\na 3; h\nbody\nE",
    "alias a='b c'; alias a; alias nope; echo $?; unalias nope; echo $?; unalias -a; alias",
  ]);
});

describe("set -e", () => {
  sameAsLinux(
    [
      "false",
      "false || true; false && true; ! true; if false; then :; fi; while false; do :; done; false | true",
      "true && false",
      "true | false",
      "{ false && true; }; echo a; (false && true)",
      "f() { false; echo in; }; f && echo a; if f; then echo b; fi; ! f; f",
      "f() { false && true; }; f",
      "(false; echo no) || echo a; (false; echo no)",
      "echo $(false; echo no) a; x=$(false)",
      "{ false; echo no; } | cat; for i in 1; do false; done",
      "eval 'false; echo a' || :; eval false",
      "{ :; } <nope",
      "trap 'echo bye $?' EXIT; (exit 7)",
      "false & wait; false & wait $!",
    ].map((script) => `set -e; ${script}; echo end`),
  );
});

describe("other options", () => {
  sameAsLinux([
    "exec 2>&1; set -x; a=1 b=2; echo $a; c=3 true d; PS4=+; : e; set +x; : f",
    "set -a; a=1; : ${b=2} $((c=3)); for d in 4; do :; done; set +a; e=5; printenv a b c d e",
    "echo 'echo a # b' >s; sh -v s 2>&1; sh -n s; echo 'if' >s; sh -n s",
    "set -n; echo no",
    'set -eu; o=$(set +o); set +eu; eval "$o"; case $- in *e*) echo restored; esac',
    "set -o nope; echo unreached",
    "set -- -a b; echo $#; set - c; echo $1; set -f d e; echo $#; set --; echo $#",
    "sh -c 'echo $0 $1' name a; echo 'echo $1' | sh -s b; sh -ec 'false; echo no'",
  ]);
});

describe("syntax errors", () => {
  sameAsLinux(
    [
      ...["if", "if a; then fi", "fi", "{ }", "()", "a |", "| a", "a && ;", "; a", "a;;", "a >", "a > ;", "a )"],
      ...["'a", '"a', "`a", "$(a", "${a", "$((1", "for 1 in a; do :; done", "case a in b", "while a; done", "f() "],
      ...["a (b)", "{ a }", "! ! ! |", "a & &", "echo $(if)"],
    ].map((line) => `echo before\n${line}`),
  );
});
