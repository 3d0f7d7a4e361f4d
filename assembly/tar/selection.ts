import { complain } from "../lib/diagnostics";
import { ancestorsOf } from "../lib/files/directories";
import { Exclusions } from "../lib/files/exclusions";
import { withoutTrailingSlashes } from "../lib/files/paths";
import { Options } from "../lib/options";
import { Pattern } from "../lib/pattern";
import { OPERAND } from "./command-line";

const VERSION_CONTROL =
  "CVS .cvsignore RCS SCCS .git .gitignore .gitattributes .gitmodules .svn .hg .hgignore .hgtags .bzr .bzrignore";

export function exclusionsOf(options: Options): Exclusions {
  const exclusions = new Exclusions(options.has("exclude-vcs") ? VERSION_CONTROL.split(" ") : []);
  let hasWildcards = true;
  for (let index = 0; index < options.given.length; index++) {
    const name = options.given[index].name;
    const pattern = options.given[index].value;
    if (name.endsWith("wildcards")) hasWildcards = name === "wildcards";
    if (name === "exclude") exclusions.add(hasWildcards ? pattern : asLiteral(pattern));
  }
  return exclusions;
}

function asLiteral(text: string): string {
  return text.replaceAll("\\", "\\\\").replaceAll("*", "\\*").replaceAll("?", "\\?").replaceAll("[", "\\[");
}

/** Which members the command line asks for. A name stands for all below it too. */
export class Selection {
  private readonly exclusions: Exclusions;
  private readonly names: string[];
  private readonly patterns: Pattern[];
  /** For each name, "" until it has matched. */
  private readonly matches: Map<string, string> = new Map<string, string>();

  constructor(options: Options) {
    const names = options.values(OPERAND).map<string>((name) => withoutTrailingSlashes(name));
    const hasWildcards = options.lastOf(["wildcards", "no-wildcards"]) === "wildcards";
    this.exclusions = exclusionsOf(options);
    this.names = names;
    this.patterns = hasWildcards ? names.map<Pattern>((name) => new Pattern(name)) : [];
    for (let index = 0; index < names.length; index++) this.matches.set(names[index], "");
  }

  includes(name: string): bool {
    let isWanted = this.names.length === 0;
    const paths = ancestorsOf(name).concat([withoutTrailingSlashes(name)]);
    for (let depth = 0; depth < paths.length; depth++) {
      if (this.note(paths[depth], name)) isWanted = true;
      for (let index = 0; index < this.patterns.length; index++) {
        if (this.patterns[index].matches(paths[depth]) && this.note(this.names[index], name)) isWanted = true;
      }
    }
    return isWanted && !this.exclusions.covers(name);
  }

  reportMissing(): void {
    for (let index = 0; index < this.names.length; index++) {
      if (this.matches.get(this.names[index]) === "") complain(`${this.names[index]}: Not found in archive`);
    }
  }

  private note(wanted: string, found: string): bool {
    if (!this.matches.has(wanted)) return false;
    this.matches.set(wanted, found);
    return true;
  }
}
