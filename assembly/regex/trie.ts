import { choice, Kind, Node, sequence } from "./node";

/** Past this many forks in a row, sharing gains little and would only make the tree deep. */
const DEEPEST = 24;

/**
 * A choice of many sequences, in which those that start alike share their start: "abc|abd" becomes "ab(c|d)". A search
 * for thousands of words then follows a few threads at a time, and not one for each word.
 */
export function sharingPrefixes(branches: Node[][], from: i32 = 0, depth: i32 = 0): Node {
  if (branches.length === 1) return sequence(branches[0].slice(from));
  let at = from;
  while (allAgreeAt(branches, at)) at++;
  const forks: Node[] = [];
  const byCharacter = new Map<i32, Node[][]>();
  for (let index = 0; index < branches.length; index++) {
    const code = depth < DEEPEST ? characterIn(branches[index], at) : -1;
    if (code < 0) forks.push(sequence(branches[index].slice(at)));
    else if (byCharacter.has(code)) byCharacter.get(code).push(branches[index]);
    else byCharacter.set(code, [branches[index]]);
  }
  for (let alike = byCharacter.values(), index = 0; index < alike.length; index++) {
    forks.push(sharingPrefixes(alike[index], at, depth + 1));
  }
  const parts = branches[0].slice(from, at);
  parts.push(choice(forks));
  return sequence(parts);
}

function allAgreeAt(branches: Node[][], at: i32): bool {
  const code = characterIn(branches[0], at);
  for (let index = 1; index < branches.length; index++) if (characterIn(branches[index], at) !== code) return false;
  return code >= 0;
}

function characterIn(parts: Node[], at: i32): i32 {
  return at < parts.length && parts[at].kind === Kind.Character ? parts[at].value : -1;
}
