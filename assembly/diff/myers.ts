// Myers' difference algorithm, in linear space: search from both corners at once, cut where the two meet, and do the
// same for each half. A point (x, y) has dealt with x old lines and y new ones, and lies on the diagonal x - y.

import { setWord } from "../regex/scratch";
import { Text } from "./text";

/** After this many rounds without a meeting, the search settles for the furthest point. The result is then not the shortest. */
const PATIENCE = 1024;

/** The lines of a text that the other text has too. No other can be kept, so leaving them out only saves time. */
class Candidates {
  readonly ids: StaticArray<i32>;
  count: i32 = 0;
  private readonly text: Text;
  private readonly lines: StaticArray<i32>;

  constructor(text: Text, other: Text, idCount: i32) {
    const isInOther = new StaticArray<bool>(idCount);
    this.text = text;
    this.ids = new StaticArray<i32>(text.count);
    this.lines = new StaticArray<i32>(text.count);
    for (let index = 0; index < other.count; index++) isInOther[other.ids[index]] = true;
    for (let index = 0; index < text.count; index++) {
      text.changed[index] = !isInOther[text.ids[index]];
      if (text.changed[index]) continue;
      this.ids[this.count] = text.ids[index];
      this.lines[this.count++] = index;
    }
  }

  markChanged(from: i32, to: i32): void {
    for (let index = from; index < to; index++) this.text.changed[this.lines[index]] = true;
  }
}

class Box {
  left: i32 = 0;
  top: i32 = 0;
  right: i32 = 0;
  bottom: i32 = 0;
}

/** The furthest x that a search has reached on each of its diagonals, which are every other one from `low` to `high`. */
class Front {
  low: i32 = 0;
  high: i32 = 0;
  private readonly reach: StaticArray<i32>;
  private readonly origin: i32;
  /** An x that is worse than any real one. */
  private readonly nowhere: i32;

  constructor(width: i32, height: i32, nowhere: i32) {
    this.reach = new StaticArray<i32>(width + height + 3);
    this.origin = height + 1;
    this.nowhere = nowhere;
  }

  @inline get(diagonal: i32): i32 {
    return unchecked(this.reach[this.origin + diagonal]);
  }

  @inline set(diagonal: i32, x: i32): void {
    setWord(this.reach, this.origin + diagonal, x);
  }

  @inline covers(diagonal: i32): bool {
    return diagonal >= this.low && diagonal <= this.high;
  }

  startAt(x: i32, y: i32): void {
    this.low = this.high = x - y;
    this.set(x - y, x);
  }

  /** Moves on to the diagonals in between, and to one more on each side if the box has it. */
  widen(box: Box): void {
    if (this.low > box.left - box.bottom) this.set(--this.low - 1, this.nowhere);
    else this.low++;
    if (this.high < box.right - box.top) this.set(++this.high + 1, this.nowhere);
    else this.high--;
  }
}

/** Sets the `changed` flags of both texts. */
export function markChanges(before: Text, after: Text, idCount: i32, isPatient: bool): void {
  new Search(new Candidates(before, after, idCount), new Candidates(after, before, idCount), isPatient).run();
}

class Search {
  private readonly before: Candidates;
  private readonly after: Candidates;
  private readonly forward: Front;
  private readonly backward: Front;
  private readonly patience: i32;
  private readonly boxes: Box[] = [];

  constructor(before: Candidates, after: Candidates, isPatient: bool) {
    this.before = before;
    this.after = after;
    this.forward = new Front(before.count, after.count, -1);
    this.backward = new Front(before.count, after.count, i32.MAX_VALUE);
    this.patience = isPatient ? i32.MAX_VALUE : PATIENCE;
  }

  run(): void {
    this.boxes.push({ left: 0, top: 0, right: this.before.count, bottom: this.after.count });
    while (this.boxes.length > 0) {
      const box = this.boxes.pop();
      this.trim(box);
      if (box.left < box.right && box.top < box.bottom) {
        this.divide(box);
      } else {
        this.before.markChanged(box.left, box.right);
        this.after.markChanged(box.top, box.bottom);
      }
    }
  }

  private trim(box: Box): void {
    const left = this.slideForward(box, box.left, box.top);
    box.top += left - box.left;
    box.left = left;
    const right = this.slideBackward(box, box.right, box.bottom);
    box.bottom -= box.right - right;
    box.right = right;
  }

  private divide(box: Box): void {
    // Which of the two searches can be the one to arrive depends on the parity of the distance between the corners.
    const isOdd = ((box.left - box.top - box.right + box.bottom) & 1) !== 0;
    this.forward.startAt(box.left, box.top);
    this.backward.startAt(box.right, box.bottom);
    for (let round = 0; round < this.patience; round++) {
      if (this.advance(box, isOdd) || this.retreat(box, !isOdd)) return;
    }
    this.cutAtFurthest(box);
  }

  /** Like `retreat`, it allows one more edit, and returns whether that let it cut the box. */
  private advance(box: Box, mayMeet: bool): bool {
    const front = this.forward;
    front.widen(box);
    for (let diagonal = front.high; diagonal >= front.low; diagonal -= 2) {
      const start = max(front.get(diagonal - 1) + 1, front.get(diagonal + 1));
      const x = this.slideForward(box, start, start - diagonal);
      front.set(diagonal, x);
      if (mayMeet && this.backward.covers(diagonal) && this.backward.get(diagonal) <= x)
        return this.cut(box, x, x - diagonal);
    }
    return false;
  }

  private retreat(box: Box, mayMeet: bool): bool {
    const front = this.backward;
    front.widen(box);
    for (let diagonal = front.high; diagonal >= front.low; diagonal -= 2) {
      const start = min(front.get(diagonal - 1), front.get(diagonal + 1) - 1);
      const x = this.slideBackward(box, start, start - diagonal);
      front.set(diagonal, x);
      if (mayMeet && this.forward.covers(diagonal) && this.forward.get(diagonal) >= x)
        return this.cut(box, x, x - diagonal);
    }
    return false;
  }

  /** The x at which the lines from a point on stop being the same. */
  @inline private slideForward(box: Box, x: i32, y: i32): i32 {
    const most = min(box.right - x, box.bottom - y);
    let steps = 0;
    while (steps < most && this.isSame(x + steps, y + steps)) steps++;
    return x + steps;
  }

  @inline private slideBackward(box: Box, x: i32, y: i32): i32 {
    const most = min(x - box.left, y - box.top);
    let steps = 0;
    while (steps < most && this.isSame(x - steps - 1, y - steps - 1)) steps++;
    return x - steps;
  }

  @inline private isSame(x: i32, y: i32): bool {
    return unchecked(this.before.ids[x]) === unchecked(this.after.ids[y]);
  }

  private cutAtFurthest(box: Box): void {
    const front = this.forward;
    let bestX = box.left;
    let bestY = box.top;
    for (let diagonal = front.high; diagonal >= front.low; diagonal -= 2) {
      const x = min(min(front.get(diagonal), box.right), box.bottom + diagonal);
      if (2 * x - diagonal <= bestX + bestY) continue;
      bestX = x;
      bestY = x - diagonal;
    }
    this.cut(box, bestX, bestY);
  }

  private cut(box: Box, x: i32, y: i32): bool {
    this.boxes.push({ left: x, top: y, right: box.right, bottom: box.bottom });
    this.boxes.push({ left: box.left, top: box.top, right: x, bottom: y });
    return true;
  }
}
