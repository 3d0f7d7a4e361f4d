import { describe } from "vitest";
import { sameAsLinux } from "../support/linux.ts";

/** Defines `p`, which shows where each field starts and ends. */
const withFields = (scripts) => scripts.map((script) => `p() { printf '<%s>' "$#" "$@"; echo; }; ${script}`);

describe("quoting", () => {
  sameAsLinux(
    withFields([
      `p a\\ b 'c d' "e f" '' "" a""b \\\\ \\' '"' "'" '\\'`,
      'p "\\$ \\` \\" \\\\ \\a \\\'" \\a $ "$" a$ "a$ b" $% \\$x',
      "p a\\\nb \"c\\\nd\" 'e\\\nf'; ec\\\nho g; x=1; echo $\\\nx; true &\\\n& echo h",
      "p a#b #c\np '#' \\# $# # d \\\np e",
      "p ñ漢🦀 '🦀' \\🦀 \"$(printf '\\377\\200')\" $(printf 'a\\001\\201b')",
      "\\if true; 'x'=1; \"p\" a; p if then { } ! in",
      "p {a,b} {1..3} {} a=b [ ] ]",
    ]),
  );
});

describe("parameters", () => {
  sameAsLinux(
    withFields([
      'e= s=v; p "${u-d}" "${e-d}" "${s-d}" "${u:-d}" "${e:-d}" "${s:-d}"',
      'e= s=v; p "${u+d}" "${e+d}" "${s+d}" "${u:+d}" "${e:+d}" "${s:+d}"',
      'e= f= s=v; p "${u=1}" "${e=2}" "${f:=3}" "${s:=4}" $u $e $f $s',
      "(: ${u?}); echo $?; e=; (: ${e?}); echo $?; (: ${e:?gone}); echo $?; : ${u?no}; echo unreached",
      'p ${u-a b} ${u-\'a b\'} ${u-"a b"c} "${u-\'a b\'}" "${u-"a b"}" ${u-} ${u-\'\'} ${u-\\}} "${u-\\}}"',
      'p ${u=a  b}; p ${v=\'a  b\'}; p "$u" "$v"; p ${w-${x-${y-deep}}}',
      "s=v; p ${s-$(touch no)} ${u+$(touch no)}; ls",
      "x=a/b/c.tar.gz; p ${x#*/} ${x##*/} ${x%.*} ${x%%.*} ${x#nope} ${x#} ${x%?} ${x##*} ${x#[a-c]}",
      'x=\'a*b?\'; y=\'*\'; p "${x#a$y}" "${x#a"$y"}" "${x#\'a*\'}" "${x%\\?}" "${x##$y}" "${x##"$y"}"',
      'x=\'a\\b]-\'; p "${x#*\\\\}" "${x%[]]*}" "${x%[a-]}" "${x#[!b]}" "${x#[[:alpha:]]}" "${x#[}"',
      "x=hello; set -- a bc; p ${#x} ${#u} ${#2} ${#} ${##} ${#?} ${#-x} ${#:+y}",
      "set -- 1 2 3 4 5 6 7 8 9 ten; p $10 ${10} ${11-none} ${01}; shift 9; p $1 $#",
      'set -- \'a b\' \'\' c; p $@; p "$@"; p $*; p "$*"; p x"$@"y; p "x$*y"; p "$@$@"',
      'set --; p "$@"; p "$*"; p "$@"""; p "x$@"; p $@; p "${1+"$@"}"; p ${1+"$@"}',
      'set -- a \'b c\'; p ${1+"$@"}; p "${u-$@}"; x=$@ y=$*; p "$x" "$y"',
      'set -- a b; IFS=:-; p "$*"; x=$*; p "$x"; IFS=; p "$*" $*; unset IFS; p "$*"',
      "false; p $? $?; p $?; p ${!-none} $0; set -fu; case $- in *f*u*|*u*f*) echo on; esac",
      'set -u; p "$@" $* ${u-ok} ${u+no}; (p $u); (p ${#u}); (p ${u#a}); (p $1); p $u; echo unreached',
      "if false; then p ${x/a/b}; fi; echo reached; p ${x!}; echo unreached",
      "p ${1=a}; echo unreached",
    ]),
  );
});

describe("field splitting", () => {
  sameAsLinux(
    withFields([
      "x=' a  b\tc\nd '; p $x; p \"$x\"; p y${x}z; p ''$x''",
      "IFS=:; for x in a:b a::b :a a: a:: : :: ''; do p $x; p y${x}z; done",
      "IFS=': '; for x in 'a : b' 'a  :  : b' ' :a' 'a: ' ' a ' ' : '; do p $x; done",
      "IFS=; x='a b'; p $x $u; unset IFS; p $x",
      'IFS=1; p 212 $((212)) "$((212))" $(echo 212); x=aaaaaaaaaaaa; p ${#x}',
      'IFS=:; a=x: b=:y; p $a$b $a""$b a:b ${u-c:d} "${u-c:d}"',
      'x=\'a b\'; y=$x; export z=$x; readonly r=$x; f() { local l=$x; p "$y" "$z" "$r" "$l"; }; f',
      "x='a b'; echo hi >$x; ls; case $x in 'a b') echo whole; esac",
      '$u; $u echo shifted; $u x=1; "$u"',
    ]),
  );
});

describe("tildes", () => {
  sameAsLinux(
    withFields([
      "HOME='/h  *'; p ~ ~/a '~' \\~ a~ ~\"\" ~'/a' ~nobody-at-all/x \"~\" a=~ ${u-~} \"${u-~}\"",
      'HOME=/h; x=~:~/a:b~:~; export y=a:~/b; p "$x" "$y" ~root/x; case /h in ~) echo yes; esac',
    ]),
  );
});

describe("command substitution", () => {
  sameAsLinux(
    withFields([
      'p "$(printf \'a\\n\\nb\\n\\n\')" $(echo a b) "$()" "``" "$(printf \'a\\0b\')"',
      'p "$(echo "$(echo "a  b")")" `echo \\`echo c\\`` "`echo \\"d  e\\"`" `echo \\\\$x` `echo \\$0`',
      "p $(case a in a) echo b;; (c) ;; esac) $(echo ')' # )\n) $( (echo sub) )",
      'p "$(cat <<E\na)\nE\n)" `cat <<E\nb\nE\n`',
      "x=$(exit 3); echo $?; x=$(false) y=$(true); echo $?; $(exit 4); echo $?; true $(false); echo $?",
      "false; x=$?$(true)$?; echo $x; false; x=; echo $?; export y=$(false); echo $?",
      "p $(echo a; sleep 0.05 && echo b &) c",
      "x=$(echo out; echo err >&2) 2>/dev/null; { y=$(echo err >&2); } 2>&1; p $x $y",
    ]),
  );
});

describe("arithmetic", () => {
  sameAsLinux([
    "echo $((1+2*3)) $(((1+2)*3)) $((7/2)) $((-7/2)) $((-7%3)) $((2-3-4)) $((1<<4>>2)) $((010+0x1f+0XA))",
    "echo $((1<2)) $((2<=1)) $((1==1!=0)) $((5&3|8^1)) $((!0)) $((~0)) $((- -1)) $((+-+1)) $((2&&3)) $((0||0))",
    "echo $((1?2:3)) $((0?2:0?3:4)) $((0&&(x=1))) $((1||(x=1))) $((1?5:1/0)) ${x-unset}",
    "x=7; echo $((x+=1)) $((x-=2)) $((x*=3)) $((x/=2)) $((x%=5)) $((x<<=3)) $((x>>=1)) $((x|=1)) $((x&=5)) $((x^=3))",
    "echo $((a=b=3)) $a $b; e= n=' -4' h=0x10 s='1+2'; echo $((u+e+n+h)) $(($s*2)) $((${u-3}+$(echo 4)+$((5))))",
    "echo $((9223372036854775807)) $((9223372036854775807+1)) $((4294967296*4294967296)) $((1<<62))",
    'echo $((1 +\n2)) "$(( 3 ))"',
    ...["1/0", "1%0", "1+", "1 2", "08", "1=2", "1?2", "1.5", "x", "r=2"].map(
      (expression) => `x=word; readonly r=1; echo $((${expression})); echo unreached`,
    ),
  ]);
});

describe("pathnames", () => {
  sameAsLinux(
    withFields([
      "touch b a B ab .h 'c d'; p *; p ?; p a*; p [ab]; p [!a]; p [[:upper:]]; p *z; p .h*; p [.]h ?h",
      "mkdir -p d/e f; touch d/x d/e/x g; p */ */x */*/x d//* ./d/../* */nope d/*/",
      "touch a '*' '[' 'a]'; p '*' \\* \"a\"* '['* [ a[ [a'-'c] *\\] [\"!\"a]",
      "touch a b; x='*'; p $x \"$x\" ${u-*} $(echo '?'); y=*; p \"$y\"; set -f; p * $x; set +f; p *",
      "ln -s nowhere broken; mkdir d; ln -s d link; touch d/x; p * */x b*n",
      "mkdir d; touch d/x; chmod 0 d; p d/*; chmod 100 d; p d/* */x",
      "touch a; echo x >*; ls",
      "touch \"$(printf 'a\\377')\" 'new\nline' ./-n; p *",
      "x=aaaaaaaaaaaaaaaaaaaaaaaa; case $x in *a*a*a*a*a*b) echo no;; *) echo done; esac",
    ]),
  );
});
