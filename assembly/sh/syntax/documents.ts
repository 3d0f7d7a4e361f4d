// Here-documents.

import { Char, isOneOf } from "../characters";
import { TextBuffer } from "../text";
import { PendingDocument, Source } from "./source";
import { MARK, quotedText } from "./template";
import { Node } from "./tree";
import { scanDocument } from "./words";

/** `spelling` is the delimiter as it was written. The body is added to `redirection` after the next newline. */
export function expectDocument(source: Source, redirection: Node, spelling: string, stripsTabs: bool): void {
  if (spelling.includes(MARK)) source.syntaxError("a value cannot be a here-document's delimiter");
  const delimiter = new TextBuffer();
  let isQuoted = false;
  for (let at = 0, open = 0; at < spelling.length; at++) {
    const code = spelling.charCodeAt(at);
    const next = spelling.charCodeAt(at + 1);
    if (code === Char.Backslash && open !== Char.Quote && (open === 0 || isOneOf(next, '$`"\\\n'))) {
      at++;
      if (next === Char.Newline) continue;
      delimiter.push(next);
      isQuoted = true;
    } else if (open === 0 ? isOneOf(code, "'\"") : code === open) {
      open = open === 0 ? code : 0;
      isQuoted = true;
    } else {
      delimiter.push(code);
    }
  }
  source.documents.push({ redirection, delimiter: delimiter.cut(), isQuoted, stripsTabs });
}

export function readDocuments(source: Source): void {
  for (let index = 0; index < source.documents.length; index++) {
    const document = source.documents[index];
    const line = source.line;
    const body = readBody(source, document);
    document.redirection.add(document.isQuoted ? quotedText(body) : scanDocument(body, line));
  }
  source.documents.length = 0;
}

function readBody(source: Source, document: PendingDocument): string {
  const body = new TextBuffer();
  while (source.peekRaw() !== Char.End) {
    while (document.stripsTabs && source.peekRaw() === Char.Tab) source.nextRaw();
    const start = source.position;
    for (let code = source.nextRaw(); code !== Char.Newline && code !== Char.End; code = source.nextRaw()) {
      if (code === Char.Backslash && !document.isQuoted) source.nextRaw();
    }
    const line = source.slice(start);
    if (line.startsWith(document.delimiter) && "\r\n".endsWith(line.substring(document.delimiter.length))) break;
    body.append(line);
  }
  return body.cut();
}
