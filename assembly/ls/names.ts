// How a name is shown: its quoting, its colour and the mark of its type.

import { getenv, S_ISDIR, S_ISGID, S_ISREG, S_ISUID, S_ISVTX } from "forkless";
import { ANY_EXECUTE } from "../lib/files/modes";
import { escapeName, maskName, quoteIfNeeded } from "../lib/files/quoting";
import { typeLetter } from "../lib/files/status";
import { Entry } from "./entry";
import { Settings } from "./settings";

const USUAL_COLOURS = "di=01;34:ln=01;36:pi=33:cd=01;33:ex=01;32:su=37;41:sg=30;43:st=37;44:ow=34;42:tw=30;42";
const RESET = "\x1b[0m";
const OTHERS_WRITE = 0o002;

export class Namer {
  private readonly settings: Settings;
  /** By LS_COLORS's keys: a kind such as "di", or an ending such as "*.tar". */
  private readonly colours: Map<string, string> = new Map<string, string>();
  private hasPainted: bool = false;

  constructor(settings: Settings) {
    this.settings = settings;
    if (settings.isColoured) this.readColours();
  }

  private readColours(): void {
    const variable = getenv("LS_COLORS");
    const rules = `${USUAL_COLOURS}:${variable ? variable : ""}`.split(":");
    for (let index = 0; index < rules.length; index++) {
      const equals = rules[index].indexOf("=");
      if (equals > 0) this.colours.set(rules[index].substring(0, equals), rules[index].substring(equals + 1));
    }
  }

  quote(name: string): string {
    const quoting = this.settings.quoting;
    if (quoting === "N") return this.settings.masksControls ? maskName(name) : name;
    if (quoting === "shell") return quoteIfNeeded(name);
    return quoting === "b" ? escapeName(name, "\\ ") : `"${escapeName(name, '\\"')}"`;
  }

  mark(mode: i32): string {
    const marks = this.settings.marks;
    if (marks === "") return "";
    if (S_ISREG(mode)) return marks === "F" && mode & ANY_EXECUTE ? "*" : "";
    return S_ISDIR(mode) ? "/" : marks === "p" ? "" : "@|".charAt("lp".indexOf(typeLetter(mode)));
  }

  paint(text: string, entry: Entry): string {
    const colour = this.settings.isColoured ? this.colourOf(entry) : "";
    if (colour === "") return text;
    const start = this.hasPainted ? "" : RESET;
    this.hasPainted = true;
    return `${start}\x1b[${colour}m${text}${RESET}`;
  }

  private colourOf(entry: Entry): string {
    let key = kindOf(entry.status.st_mode);
    if (key === "ln" && !entry.linkStatus && this.colours.has("or")) key = "or";
    for (let dot = entry.name.indexOf("."); key === "fi" && dot >= 0; dot = entry.name.indexOf(".", dot + 1)) {
      const ending = `*${entry.name.substring(dot)}`;
      if (this.colours.has(ending)) key = ending;
    }
    return this.colours.has(key) ? this.colours.get(key) : "";
  }
}

function kindOf(mode: i32): string {
  if (S_ISREG(mode)) return mode & S_ISUID ? "su" : mode & S_ISGID ? "sg" : mode & ANY_EXECUTE ? "ex" : "fi";
  if (S_ISDIR(mode)) return mode & OTHERS_WRITE ? (mode & S_ISVTX ? "tw" : "ow") : mode & S_ISVTX ? "st" : "di";
  return ["no", "ln", "pi", "cd"][1 + "lpc".indexOf(typeLetter(mode))];
}
