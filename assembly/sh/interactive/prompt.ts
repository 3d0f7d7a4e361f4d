import { geteuid, getpwuid } from "forkless";
import { expandText } from "../expand/words";
import { shell } from "../state";
import { settingOf } from "../variables";
import { commandHistory } from "./history";

/** PS1 or PS2, with its escapes replaced and then expanded. */
export function promptText(name: string): string {
  const setting = settingOf(name);
  let text = "";
  for (let at = 0; at < setting.length; at++) {
    const pair = setting.substring(at, at + 2);
    const meaning = pair.startsWith("\\") ? escapeMeaning(pair.substring(1)) : pair === "!!" ? "!" : null;
    if (meaning !== null || pair === "$!") at++;
    if (meaning !== null) text += meaning.replaceAll("\\", "\\\\").replaceAll("$", "\\$").replaceAll("`", "\\`");
    else text += pair === "$!" ? pair : pair.startsWith("!") ? `${commandHistory().next}` : pair.charAt(0);
  }
  return expandText(text);
}

function escapeMeaning(letter: string): string | null {
  if (letter === "w") return abbreviated(shell.directory);
  if (letter === "W") return shell.directory === "/" ? "/" : abbreviated(shell.directory).split("/").pop();
  if (letter === "$") return geteuid() === 0 ? "#" : "$";
  if (letter === "n") return "\n";
  if (letter === "e") return "\x1b";
  if (letter === "\\") return "\\";
  if (letter === "[" || letter === "]") return "";
  const user = letter === "u" ? getpwuid(geteuid()) : null;
  return user ? user.pw_name : null;
}

function abbreviated(directory: string): string {
  const home = settingOf("HOME");
  if (directory === "") return "?";
  return home.length > 1 && `${directory}/`.startsWith(`${home}/`) ? `~${directory.substring(home.length)}` : directory;
}
