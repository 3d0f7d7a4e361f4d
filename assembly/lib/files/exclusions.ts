import { Pattern } from "../pattern";

/** The patterns of --exclude. Each may match a whole path, or any run of its components. */
export class Exclusions {
  private readonly patterns: Pattern[] = [];

  constructor(sources: string[]) {
    for (let index = 0; index < sources.length; index++) this.add(sources[index]);
  }

  add(source: string): void {
    this.patterns.push(new Pattern(`*/${source}/*`));
  }

  covers(path: string): bool {
    for (let index = 0; index < this.patterns.length; index++)
      if (this.patterns[index].matches(`/${path}/`)) return true;
    return false;
  }
}
