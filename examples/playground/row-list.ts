/** A scrolling list that draws only the rows in view, so that thousands cost no more than a dozen. */
export class RowList<Item> {
  private readonly viewport: HTMLElement;
  private readonly rows = document.createElement("div");
  private readonly render: (item: Item) => HTMLElement;
  private readonly rowHeight: number;
  private items: readonly Item[] = [];
  private drawing = false;

  constructor(viewport: HTMLElement, label: string, render: (item: Item) => HTMLElement) {
    this.viewport = Object.assign(viewport, { tabIndex: 0, role: "list", ariaLabel: label });
    this.render = render;
    this.rowHeight = Number.parseFloat(getComputedStyle(viewport).getPropertyValue("--row"));
    viewport.append(this.rows);
    viewport.addEventListener("scroll", () => this.drawSoon());
    new ResizeObserver(() => this.drawSoon()).observe(viewport);
  }

  get isAtEnd(): boolean {
    const { scrollTop, clientHeight, scrollHeight } = this.viewport;
    return scrollTop + clientHeight >= scrollHeight - this.rowHeight;
  }

  show(items: readonly Item[], scrollToEnd = false): void {
    this.items = items;
    this.rows.style.height = `${items.length * this.rowHeight}px`;
    if (scrollToEnd) this.viewport.scrollTop = this.viewport.scrollHeight;
    this.draw();
  }

  private drawSoon(): void {
    if (!this.drawing) requestAnimationFrame(() => this.draw());
    this.drawing = true;
  }

  private draw(): void {
    const { viewport, rows, rowHeight, items } = this;
    const fitting = Math.ceil(viewport.clientHeight / rowHeight) + 1;
    const first = Math.max(0, Math.min(Math.floor(viewport.scrollTop / rowHeight), items.length - fitting));
    const place = (item: Item, index: number): HTMLElement => {
      const position = { role: "listitem", ariaPosInSet: String(first + index + 1), ariaSetSize: String(items.length) };
      return Object.assign(this.render(item), position);
    };
    const drawn = items.slice(first, first + fitting).map(place);
    this.drawing = false;
    rows.style.paddingTop = `${first * rowHeight}px`;
    // Rows that have not changed stay, and with them any selection or tooltip.
    for (const [index, row] of drawn.entries()) {
      const old = rows.children[index];
      if (!old) rows.append(row);
      else if (!old.isEqualNode(row)) old.replaceWith(row);
    }
    while (rows.children.length > drawn.length) rows.lastChild?.remove();
  }
}
