import { Text } from "./text";

/**
 * Where lines repeat, a run of changes could be in several places. This joins runs where it can, and then puts each
 * opposite a change in the other text or, failing that, as late as it goes.
 */
export class Slider {
  private readonly text: Text;
  private readonly other: Text;
  /** The run, and the line of the other text that is paired with the one after it. */
  private start: i32 = 0;
  private end: i32 = 0;
  private partner: i32 = -1;

  constructor(text: Text, other: Text) {
    this.text = text;
    this.other = other;
  }

  slideAll(): void {
    for (; this.end < this.text.count; this.end++) {
      this.start = this.end;
      this.takeInFollowing();
      if (this.end > this.start) this.settle();
    }
  }

  private settle(): void {
    const ids = this.text.ids;
    let facingEnd = -1;
    for (let length = 0; length !== this.end - this.start; ) {
      length = this.end - this.start;
      while (this.start > 0 && ids[this.start - 1] === ids[this.end - 1]) this.moveUp();
      facingEnd = this.facesChange ? this.end : -1;
      while (this.end < ids.length && ids[this.start] === ids[this.end]) {
        this.moveDown();
        if (this.facesChange) facingEnd = this.end;
      }
    }
    while (facingEnd >= 0 && this.end > facingEnd) this.moveUp();
  }

  private get facesChange(): bool {
    return this.partner > 0 && this.other.changed[this.partner - 1];
  }

  private moveUp(): void {
    const changed = this.text.changed;
    changed[--this.start] = true;
    changed[--this.end] = false;
    while (this.start > 0 && changed[this.start - 1]) this.start--;
    do this.partner--;
    while (this.other.changed[this.partner]);
  }

  private moveDown(): void {
    this.text.changed[this.start++] = false;
    this.text.changed[this.end++] = true;
    this.takeInFollowing();
  }

  private takeInFollowing(): void {
    while (this.text.changed[this.end]) this.end++;
    do this.partner++;
    while (this.other.changed[this.partner]);
  }
}
