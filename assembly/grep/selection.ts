import { withoutTrailingSlashes } from "../lib/files/paths";
import { Options } from "../lib/options";
import { Pattern } from "../lib/pattern";

class Rule {
  readonly option: string;
  readonly pattern: Pattern;

  constructor(option: string, glob: string) {
    this.option = option;
    this.pattern = new Pattern(option === "exclude-dir" ? withoutTrailingSlashes(glob) : glob);
  }

  /** A path matches as a whole, or from any slash on. */
  matches(path: string): bool {
    let start = 0;
    while (!this.pattern.matches(path.substring(start))) {
      start = path.indexOf("/", start) + 1;
      if (start === 0) return false;
    }
    return true;
  }
}

/** --include, --exclude and --exclude-dir. */
export class Selection {
  private readonly forFiles: Rule[] = [];
  private readonly forDirectories: Rule[] = [];

  constructor(options: Options) {
    for (let index = 0; index < options.given.length; index++) {
      const name = options.given[index].name;
      if (name !== "include" && !name.startsWith("exclude")) continue;
      (name === "exclude-dir" ? this.forDirectories : this.forFiles).push(new Rule(name, options.given[index].value));
    }
  }

  /** The last rule that matches decides. If none does, the opposite of the first rule holds. */
  admits(name: string, isDirectory: bool): bool {
    const rules = isDirectory ? this.forDirectories : this.forFiles;
    for (let index = rules.length - 1; index >= 0; index--) {
      if (rules[index].matches(name)) return rules[index].option === "include";
    }
    return rules.length === 0 || rules[0].option !== "include";
  }
}
