import { describe } from "vitest";
import { sameAsLinux } from "../support/linux.ts";

describe("special built-ins", () => {
  sameAsLinux([
    "eval 'x=1;' echo '$x'; false; eval; echo $?; false; eval 'echo $?'; eval 'exit 3'; echo no",
    "eval 'if'; echo unreached",
    "command eval 'if'; echo $?",
    "echo 'x=$1; return 4; echo no' >lib; set -- a; . ./lib; echo $? $x; : >e; false; . ./e; echo $?",
    "mkdir d; echo 'echo found' >d/lib; PATH=d:$PATH; . lib; . nope; echo unreached",
    "x=1 exec printenv x; echo no",
    "exec nope; echo unreached",
    "false; exit",
    "exit x",
    "export a=\"it's\" b; export -p | grep -e ' a=' -e ' b$' | tr -d '\"\\\\' | cut -c1-12; b=2; printenv b",
    'export x=\'a "b" $c\'\\\'; s=$(export -p); unset x; eval "$s"; printenv x',
    'x=\'a\n*\'\\\'; s=$(set); x=; eval "$s" 2>/dev/null; echo "$x"',
    "readonly r=1 u; readonly -p; (r=2); (unset r); (u=1); (export r=3); (r=4 true); (for r in 1; do :; done); r=5; echo no",
    "export 1a; echo unreached",
    "set -- a b c; shift; echo $*; shift 0; shift 2; echo $#; shift; echo unreached",
    "f() { echo f; }; f=1; unset f; f; unset -v f nope; unset -f f nope; echo $?; f",
    "times | wc -w",
  ]);
});

describe("traps", () => {
  sameAsLinux([
    "trap 'echo bye $?; false' EXIT; exit 3",
    "trap 'exit 5' 0; true",
    "trap 'echo bye' EXIT; ls",
    "trap 'echo bye' EXIT; exec echo replaced",
    "trap 'echo bye' EXIT; : ${u?}",
    "trap 'echo outer' EXIT; (echo a); x=$(trap 'echo inner' EXIT; echo b); echo $x; (trap 'echo c' EXIT; ls)",
    "trap 'echo got; false' USR1 TERM; kill -USR1 $$; echo $?; kill $$; trap - USR1; trap",
    "trap '' INT; trap 'echo a b' HUP 0; trap; trap 1 2; trap",
    "trap '' TERM; sh -c 'trap \"echo no\" TERM; kill $$; echo survived'; (sh -c 'kill $$; echo too')",
    "trap 'echo caught' TERM; sh -c 'kill $$; echo no' 2>/dev/null; echo $?",
    "trap 'echo trap' USR1; sh -c 'kill -USR1 $PPID; sleep 0.05; echo child'; echo after",
    "trap 'echo trap' USR1; sleep 30 & p=$!; (sleep 0.5; kill -USR1 $$) & wait $p; echo $?; kill $p",
    "trap 'stop=1' USR1; (kill -USR1 $$) & until [ $stop ]; do :; done; echo stopped",
    "trap : NOPE; echo $?",
  ]);
});

describe("jobs", () => {
  sameAsLinux([
    "(exit 3) & a=$!; (exit 4) & wait $a; echo $?; wait $!; echo $?; wait; echo $?; wait 99999; echo $?",
    "sh -c 'echo $$ >f' & wait; [ $(cat f) = $! ] && echo same; : | sh -c 'echo $$ >f' & wait; [ $(cat f) = $! ] && echo same",
    "echo data | { cat & wait; }; echo data >f; cat <f & wait",
    "sleep 30 & kill $!; wait $! 2>/dev/null; echo $?",
    "sh -c 'kill -INT $$; echo ignored' & wait",
    "x=1 & false & echo $? ${x-unset}; nope 2>/dev/null & wait $!; echo $?",
    "for i in 1 2 3 4 5 6 7 8; do echo $i >f$i & done; wait; cat f?",
    "sleep 30 & jobs -p >f; [ $(cat f) = $! ] && echo listed; kill $!; fg; echo $?",
    "kill -l 9; kill -l 143; kill -0 $$; echo $?; kill -s NOPE $$; echo $?; kill 2147483; echo $?",
  ]);
});

describe("regular built-ins", () => {
  sameAsLinux([
    "h=$PWD; mkdir -p a/b; ln -s a/b l; s() { echo ${PWD#$h}; }; cd l; s; cd ..; s; cd -P l; s; cd ..; s; cd; s",
    "h=$PWD; mkdir -p a/b; ln -s a/b l; cd l; basename $(pwd); basename $(pwd -P); cd /; x=$(cd -); echo ${x#$h}",
    "mkdir -p a/b; CDPATH=$PWD/a; cd b | wc -l; cd nope; echo $?; touch f; cd f; echo $?",
    'echo \'  a  b  c  \' | { read x y; echo "<$x><$y>"; }; echo a | { read x y; echo "<$x><$y>"; }',
    'printf \'a\\\\ b\\\\\\nc d\\n\' >f; read x y <f; echo "<$x><$y>"; read -r x y <f; printf \'<%s>\' "$x" "$y"',
    "for l in a:b:c a:b: a::: :a: 'a : b : '; do echo \"$l\" | { IFS=': ' read x y; echo \"<$x><$y>\"; }; done",
    'printf \' a \' | { IFS= read x; echo $? "<$x>"; read x; echo $? "<$x>"; }',
    "printf 'a\\nb\\n' | { read x; cat; }; read 1x </dev/null; echo $?",
    'set -- -ab -cx -c y -- -d; while getopts abc: o; do echo "$o ${OPTARG-}"; done; echo $OPTIND $o',
    'while getopts :a: o -z -a; do echo "$o $OPTARG"; done; OPTIND=1; getopts a: o -a; echo $o; OPTIND=1; getopts a o x; echo $?',
    "f() { :; }; alias a=b; command -v f; command -v cd; command -v if; command -v a; basename $(command -v ls); command -v nope",
    "f() { :; }; type f cd export while; type nope; echo $?; PATH= command -p ls",
    "hash ls; hash | wc -l; hash -r; hash | wc -l; hash nope; echo $?",
    "umask; umask 027; umask -S; umask g+w,o=r; umask; : >f; stat -c %a f; (umask 0); umask; umask 9; echo $?",
    "ulimit -n 50; ulimit -n; sh -c 'ulimit -Hn'; (ulimit -Sn 20); ulimit -n; ulimit -n 60; echo $?",
  ]);
});

describe("echo, printf and test", () => {
  sameAsLinux([
    "echo; echo -n a; echo b  c; echo 'a\\tb\\0101\\\\' -n; echo 'a\\cb'; echo -- -",
    "env echo 'a\\tb'; env echo -e 'a\\tb\\x41'; env echo -n -x",
    "printf '%s-%s\\n' a b c; printf '%5s|%-5s|%.2s|%c|%%\\n' a b cdef gh; printf '%*d|%.*s\\n' 4 1 1 ab",
    "printf '%d %i %o %x %X %u %+d %05d %#x %#o\\n' 1 -2 8 255 255 3 4 5 6 7; printf '%d ' 0x10 010 \"'a\" ''",
    "printf '%f %.2e %g %g %8.3f\\n' 1.5 12345.678 0.0001 1e10 -2",
    "printf '\\101\\n%b|%b' 'a\\nb\\0101' 'c\\cd' e; printf -- '-a\\n'",
    "printf '%d\\n' 1x; echo $?; printf; echo $?",
    "env printf '%s %03d\\n' a 7; env test a = b; echo $?; env [ a ]; echo $?; env kill -0 $$; cd /; env pwd",
    "t() { test \"$@\"; printf $?; }; t; t ''; t a; t -n; t ! a; t ! ''; t -z ''; t = = =; t ! = !; t '(' a ')'; t ! a = b; t a '<' b",
    "t() { [ \"$@\" ]; printf $?; }; t 1 -eq 01; t -1 -lt 0; t ' 2' -ge 3; t a -a ''; t a -o ''; t '' -a a -o b; " +
      "t ! '(' a = a -a b = c ')'",
    "touch e; echo a >f; mkdir d; ln -s f l; ln -s no b; mkfifo p; chmod 500 f; for o in e f d s L p r w x c; " +
      "do for n in e f d l b p no /dev/null; do [ -$o $n ]; printf $?; done; echo; done",
    "touch -d 2001-01-01 old; touch new; ln new same; [ new -nt old ] && [ old -ot new ] && [ new -ef same ] && ! [ -t 0 ]",
    "[ a -eq 1 ]; echo $?; [ a; echo $?; [ a b ]; echo $?; [ 1 -eq ]; echo $?",
  ]);
});
