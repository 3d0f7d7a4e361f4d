import { type Board, boot } from "forkless";
import { opfsDirectory } from "forkless/browser";

const HOME = "/home/user";
export const PROGRAMS = `${HOME}/bin`;

const PROMPT = String.raw`\e[34m\w \e[32m\$\e[0m `;
const env = { PATH: `${PROGRAMS}:/usr/local/bin:/bin`, TERM: "xterm-256color", PS1: PROMPT };

/** If the home folder cannot be had, say because another tab has it, there is one in memory and `problem` says why. */
export async function bootWithHome(): Promise<{ board: Board; problem?: unknown }> {
  try {
    return { board: await boot({ env, mounts: { [HOME]: opfsDirectory("playground") } }) };
  } catch (error) {
    return { board: await boot({ env }), problem: (error as Error).cause ?? error };
  }
}
