// Text reaches the page only as text nodes, so nothing that a guest says can become markup.

const KIB = 1024;

export function byId<Found extends HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children.map((child) => (typeof child === "string" ? visible(child) : child)));
  return made;
}

export function button(label: string, title: string, className: string, onclick: () => void): HTMLButtonElement {
  return Object.assign(element("button", className, label), { type: "button", title, onclick });
}

/** Spells out characters that would break a line, or turn the text around it backwards. */
export function visible(text: string): string {
  return text.replace(/[\p{Control}\p{Bidi_Control}\u2028\u2029]/gu, (character) => {
    return character === "\n" ? "\\n" : `\\u{${character.charCodeAt(0).toString(16)}}`;
  });
}

/** Shows a line under the terminal. */
export function say(text: string, tone: "" | "problem" = ""): void {
  Object.assign(byId("message"), { textContent: visible(text), className: tone });
}

export function complain(doing: string, error: unknown): void {
  say(`${doing}: ${error instanceof Error ? error.message : error}`, "problem");
}

export function formatBytes(bytes: number): string {
  return bytes < KIB * KIB ? `${Math.ceil(bytes / KIB)} KiB` : `${(bytes / KIB / KIB).toFixed(1)} MiB`;
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Returns false if `holds` has not come true in time. */
export async function until(holds: () => boolean | Promise<boolean>, milliseconds: number): Promise<boolean> {
  const STEP = 20;
  for (let waited = 0; !(await holds()); waited += STEP) {
    if (waited >= milliseconds) return false;
    await sleep(STEP);
  }
  return true;
}
