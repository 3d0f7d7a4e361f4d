import { Bytes } from "forkless";
import { appendZeros, pushWord, WORD } from "./scratch";

/** The words between a state's transitions and its threads: the next state with the same hash, and the threads' size. */
const HEADER = 2 * WORD;
/** No state has an offset below this, which leaves those for transitions that lead to none. */
const FIRST_STATE = 2 * WORD;
const WIDE_SLOTS = 4096;
/** The state, the character and the transition. */
const WIDE_SLOT_SIZE = 3 * WORD;

/**
 * The states of a DFA that have been needed so far. A state is an offset into `table`, where it has a transition for each
 * column and then the words that identify it. A transition that is not known yet is zero.
 */
export class States {
  readonly table: Bytes = new Bytes();
  private readonly rowSize: i32;
  private readonly byHash: Map<i32, i32> = new Map<i32, i32>();
  /** Transitions on characters past ASCII, which are too many for columns. A newer one takes an older one's slot. */
  private readonly wide: Bytes = new Bytes();

  constructor(columns: i32) {
    this.rowSize = WORD * columns;
    this.clear();
  }

  clear(): void {
    this.table.clear();
    appendZeros(this.table, FIRST_STATE);
    this.byHash.clear();
    this.wide.clear();
  }

  /** The address of the words that identify a state. */
  @inline keyOf(state: i32): usize {
    return this.table.start + state + this.rowSize + HEADER;
  }

  @inline keySize(state: i32): i32 {
    return load<i32>(this.keyOf(state) - WORD);
  }

  /** The state with this key, which is added if it is new. */
  intern(key: Bytes): i32 {
    let hash = 0;
    for (let at = key.start; at < key.end; at += WORD) hash = (rotl(hash, 5) ^ load<i32>(at)) * 0x27d4eb2f;
    const first = this.byHash.has(hash) ? this.byHash.get(hash) : 0;
    for (let state = first; state; state = load<i32>(this.keyOf(state) - HEADER)) {
      if (this.keySize(state) === key.length && memory.compare(this.keyOf(state), key.start, key.length) === 0)
        return state;
    }
    const added = this.table.length;
    appendZeros(this.table, this.rowSize);
    pushWord(this.table, first);
    pushWord(this.table, key.length);
    this.table.append(key);
    this.byHash.set(hash, added);
    return added;
  }

  wideTransition(state: i32, code: i32): i32 {
    const slot = this.wideSlot(state, code);
    return load<i32>(slot) === state && load<i32>(slot, WORD) === code ? load<i32>(slot, 2 * WORD) : 0;
  }

  setWideTransition(state: i32, code: i32, transition: i32): void {
    const slot = this.wideSlot(state, code);
    store<i32>(slot, state);
    store<i32>(slot, code, WORD);
    store<i32>(slot, transition, 2 * WORD);
  }

  @inline private wideSlot(state: i32, code: i32): usize {
    if (this.wide.length === 0) appendZeros(this.wide, WIDE_SLOTS * WIDE_SLOT_SIZE);
    return this.wide.start + WIDE_SLOT_SIZE * ((((state * 0x27d4eb2f) >>> 16) + code) & (WIDE_SLOTS - 1));
  }
}
