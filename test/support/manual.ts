import { readdirSync, readFileSync } from "node:fs";
import { projectPath } from "./board.ts";

export const PAGES = [
  "README.md",
  ...readdirSync(projectPath("docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

export const pageText = (page) => readFileSync(projectPath(page), "utf8");

export function codeBlocks(page, language) {
  return [...pageText(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)].flatMap(([, name, code]) =>
    name === language ? code : [],
  );
}
