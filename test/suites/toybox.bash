# Sources one of toybox's test files for toybox.js: bash toybox.bash FILE
# Each case is written to $_records and announced on descriptor 3, and then runs here on the host's own tools.

_records=$TESTDIR/records
_number=0
SKIP=0
TEST_HOST=1
C=$(type -P "$CMDNAME") || exit 0

# NUL-separated: the case, the shell's state, and then three fields for each variable and function.
_describe() {
  local _name
  printf '%s\0' "$1" "$2" "$NOSPACE" "$(pwd -P)" "$(umask)"
  for _name in $(compgen -v); do printf '%s\0' "variable-${!_name@a}" "$_name" "${!_name}"; done
  for _name in $(compgen -A function); do
    printf '%s\0' function "$_name"
    declare -f "$_name"
    printf '\0'
  done
}

testing() {
  ((SKIP > 0)) && { ((SKIP--)); return 0; }
  local _record=$_records/$((++_number))
  rm -f input
  [[ -n $4 ]] && echo -ne "$4" >input
  echo -ne "$3" >"$_record.expected"
  echo -ne "$5" >"$_record.stdin"
  _describe "${1:-$2}" "$2" >"$_record.case"
  echo "$_number" >&3
  read -r _ <&3
  echo -ne "$5" | eval -- "$2" >"$_record.actual" 3>&-
  rm -f input
}

testcmd() { testing "${1:-$2}" "\"$C\" $2" "$3" "$4" "$5"; }
skipnot() { eval "$@" || { ((++SKIP)); return 1; }; }
toyonly() { ((SKIP > 0)) || SKIP=1; "$@"; }
optional() { SKIP=0; }
utf8locale() { :; }

source "$1"
