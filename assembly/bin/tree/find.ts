import { Parser } from "../../find/parser";
import { Search } from "../../find/search";
import { Follow } from "../../lib/files/walker";
import { showHelp } from "../../lib/options";

const HELP = `usage: find [-H|-L|-P] [PATH...] [EXPRESSION]
Go through trees, and print the files that the expression holds for, unless it has an action of its own.
-H follows the symbolic links that are operands, and -L all.

Operators, tightest first:  ( E )    ! E    E E, E -a E    E -o E    E , E
Options:  -maxdepth N  -mindepth N  -depth (contents first)  -xdev  -daystart  -regextype posix-extended|posix-basic
Tests, where N may be +N (more) or -N (less):
  -name, -path, -lname PATTERN  -regex RE    the name, path or link text; -iname and so on ignore case
  -type, -xtype LETTERS                      of f d l p c, with commas
  -size N[c|k|M|G]  -links N  -inum N        a size with no unit is in blocks of 512
  -mtime N  -mmin N  -newer FILE             age in days or minutes; -atime, -ctime and so on for the other times
  -newerXY FILE  -newermt DATE               where X and Y are a, c or m
  -perm MODE  -perm -MODE  -perm /MODE       exactly; all of it; any of it
  -user NAME  -group NAME  -uid N  -gid N  -nouser  -nogroup
  -readable  -writable  -executable  -empty  -samefile FILE  -true  -false
Actions:
  -print  -print0  -ls  -delete  -prune (do not go in)  -quit
  -exec COMMAND ;  -exec COMMAND {} +        {} is the path, or many; -execdir runs where the file is; -ok asks first
  -printf FORMAT    %p %P path, below PATH   %f %h name, directory   %l link text   %y %Y type   %d depth   %i inode
                    %s %k %b size   %m %M mode   %u %g %U %G owners   %n links   %t %Tk %T@ time, also with A and C`;

export function main(args: string[]): i32 {
  const search = new Search();
  let at = 1;
  for (; at < args.length && ["-P", "-H", "-L"].includes(args[at]); at++)
    search.follow = <Follow>"PHL".indexOf(args[at].charAt(1));
  if (at < args.length && args[at] === "--help") showHelp(HELP);
  if (at < args.length && args[at] === "--") at++;
  const roots: string[] = [];
  while (at < args.length && !startsExpression(args[at])) roots.push(args[at++]);
  if (roots.length === 0) roots.push(".");
  const expression = new Parser(args.slice(at), search).parse();
  for (let index = 0; index < roots.length; index++) search.walk(roots[index], expression);
  return search.conclude();
}

function startsExpression(word: string): bool {
  return (word.length > 1 && word.startsWith("-")) || word === "!" || word === "(";
}
