import { expectNumber } from "../lib/counts";
import { warn } from "../lib/diagnostics";
import { withoutTrailingSlashes } from "../lib/files/paths";
import { Options } from "../lib/options";
import { Scanner } from "../lib/scanner";
import { DIRECTORY, HARD_LINK, Member, SYMBOLIC_LINK } from "./member";
import { HARD_TARGET, OWN_NAME, SYMBOLIC_TARGET, Transform } from "./transform";

export function climbs(name: string): bool {
  return `/${name}/`.includes("/../");
}

/** How names change on their way into or out of an archive. */
export class Renamer {
  private readonly transform: Transform;
  private readonly stripped: i32;
  private readonly keepsAbsolute: bool;
  private readonly reported: string[] = [];

  constructor(options: Options) {
    this.transform = new Transform(options.values("transform"));
    this.stripped = options.has("c") ? 0 : expectNumber(options.value("strip-components", "0"), "number of components");
    this.keepsAbsolute = options.has("P");
  }

  /** Less its leading slashes and, if `dropsClimbing`, all up to its last "..". */
  relative(name: string, dropsClimbing: bool): string {
    if (this.keepsAbsolute || name === "") return name;
    const text = new Scanner(name);
    if (dropsClimbing && climbs(name)) text.at = `/${name}/`.lastIndexOf("/../") + 2;
    text.run("/");
    const prefix = name.substring(0, text.at);
    if (prefix !== "" && !this.reported.includes(prefix)) {
      warn(`removing leading '${prefix}' from member names`);
      this.reported.push(prefix);
    }
    return text.ended ? "." : name.substring(text.at);
  }

  /** Applies --transform and --strip-components. False if nothing is left of the name. */
  rename(member: Member): bool {
    const name = this.strip(this.transform.apply(withoutTrailingSlashes(member.name), OWN_NAME));
    member.name = member.type === DIRECTORY && !name.endsWith("/") ? `${name}/` : name;
    if (member.type === HARD_LINK) member.link = this.strip(this.transform.apply(member.link, HARD_TARGET));
    if (member.type === SYMBOLIC_LINK) member.link = this.transform.apply(member.link, SYMBOLIC_TARGET);
    return name !== "";
  }

  private strip(name: string): string {
    const text = new Scanner(name);
    for (let count = 0; count < this.stripped && !text.ended; count++) {
      text.run("/");
      text.until("/");
      text.run("/");
    }
    return name.substring(text.at);
  }
}
