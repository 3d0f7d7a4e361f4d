// Random patterns as trees, and what POSIX says that they match, worked out by brute force.

import fc from "fast-check";

const BOUNDS = [
  [0, Infinity],
  [0, Infinity],
  [1, Infinity],
  [0, 1],
  [2, 2],
  [0, 2],
  [1, 3],
  [2, Infinity],
];

/** `atoms` are spelled alike in both syntaxes. `anchors` are never repeated. */
export function trees(atoms, anchors) {
  return fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3, depthIdentifier: "tree" },
      { weight: 3, arbitrary: fc.constantFrom(...atoms).map((text) => ({ kind: "atom", text })) },
      { weight: 2, arbitrary: tie("choice").map((body) => ({ kind: "group", body })) },
    ),
    piece: fc.oneof(
      { weight: 6, arbitrary: tie("atom") },
      {
        weight: 6,
        arbitrary: fc.tuple(tie("atom"), fc.constantFrom(...BOUNDS)).map(([body, [least, most]]) => {
          return { kind: "repeat", body, least, most };
        }),
      },
      { weight: 1, arbitrary: fc.constantFrom(...anchors).map((text) => ({ kind: "anchor", text })) },
    ),
    sequence: fc.array(tie("piece"), { minLength: 1, maxLength: 3 }).map((parts) => ({ kind: "sequence", parts })),
    choice: fc.array(tie("sequence"), { minLength: 1, maxLength: 2 }).map((parts) => ({ kind: "choice", parts })),
  })).choice;
}

/** `mark` goes before each operator: a backslash for basic syntax. */
export function spell(node, mark = "") {
  if (node.text) return node.text;
  if (node.parts) return node.parts.map((part) => spell(part, mark)).join(node.kind === "choice" ? `${mark}|` : "");
  const body = spell(node.body, mark);
  if (node.kind === "group") return `${mark}(${body}${mark})`;
  const bounds = `${node.least},${node.most === Infinity ? "" : node.most}`;
  return body + ({ "0,": "*", "1,": `${mark}+`, "0,1": `${mark}?` }[bounds] ?? `${mark}{${bounds}${mark}}`);
}

function groupsOf(node) {
  return [...(node.kind === "group" ? [node] : []), ...(node.parts ?? [node.body ?? []].flat()).flatMap(groupsOf)];
}

/** The offsets of the match and of each group, as "(0,2)(?)". The text is ASCII. */
export function posixOffsets(root, text) {
  const known = new Map();
  /** The groups, if `node` matches exactly this part. `step` counts the parts or the turns that are done. */
  const parse = (node, from, to, step = 0) => {
    if (!known.has(node)) known.set(node, new Map());
    const key = `${from} ${to} ${step}`;
    if (!known.get(node).has(key)) known.get(node).set(key, RULES[node.kind](node, from, to, step));
    return known.get(node).get(key);
  };
  const longestFirst = (head, node, from, shortest, to, step) => {
    for (let cut = to; cut >= shortest; cut--) {
      const first = parse(head, from, cut);
      const rest = first && parse(node, cut, to, step + 1);
      if (rest) return { first, rest, isLast: cut === to && step + 1 >= node.least };
    }
  };
  const RULES = {
    atom: (node, from, to) => to === from + 1 && new RegExp(node.text).test(text[from]) && [],
    anchor: (node, from, to) => from === to && new RegExp(`(?<=^.{${from}})${node.text}`).test(text) && [],
    group: (node, from, to) => parse(node.body, from, to) && [[node, `(${from},${to})`], ...parse(node.body, from, to)],
    choice: (node, from, to) => node.parts.map((part) => parse(part, from, to)).find(Boolean),
    sequence(node, from, to, step) {
      if (step === node.parts.length) return from === to && [];
      const split = longestFirst(node.parts[step], node, from, from, to, step);
      return split && [...split.first, ...split.rest];
    },
    repeat(node, from, to, step) {
      if (from === to && step >= node.least) return (step === 0 && parse(node.body, from, to)) || [];
      const split = step < node.most && longestFirst(node.body, node, from, from + (step >= node.least), to, step);
      return split && (split.isLast ? split.first : split.rest);
    },
  };
  for (let from = 0; from <= text.length; from++) {
    for (let to = text.length; to >= from; to--) {
      if (!parse(root, from, to)) continue;
      const groups = new Map(parse(root, from, to));
      return [`(${from},${to})`, ...groupsOf(root).map((group) => groups.get(group) ?? "(?)")].join("");
    }
  }
  return "none";
}
