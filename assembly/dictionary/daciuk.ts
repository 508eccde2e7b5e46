// The minimal DFA of a sorted list of words, without its trie: J. Daciuk, S. Mihov, B. Watson and R. Watson,
// "Incremental construction of minimal acyclic finite-state automata" (2000). Expected time is linear in the list.
//
// Only the states on the path of the last word are open. Where the next word leaves that path, the states below can get
// no more arcs, so they enter the register, deepest first.
import { Ints, Records } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { finish } from '../structures/hash';
import { Register } from '../structures/register';
import { RowBuffer } from '../structures/row-buffer';
import { Vector } from '../structures/vector';
import { commonLength, END, WordList } from './word-list';

const CODE_POINT_COUNT = 0x110000;
/** A guess from natural languages, for the first size of the register's hash table. */
const WORDS_PER_HASHED_STATE = 4;

@final
@unmanaged
class OpenState {
  /** The length in bytes of the prefix that leads here, and its last character. */
  length: i32;
  codePoint: i32;
  label: i32;
  /** Where its arcs begin on the stack. */
  firstArc: i32;
}

/** Most states have one arc or none, and most of those spell common endings. A small cache knows them without the register. */
const CACHE_BITS = 13;

@final
@unmanaged
class Ending {
  /** Twice the code point plus the label. For a state with no arc, the target is -1. */
  key: i32;
  target: i32;
  state: i32;
}

@final
@unmanaged
export class WordMerger {
  register: Register;
  endings: Records<Ending> = Records.uninitialized<Ending>(1 << CACHE_BITS);
  path: Records<OpenState> = Records.uninitialized<OpenState>(1);
  capacity: i32 = 1;
  depth: i32 = 0;
  /** The arcs from open states to closed ones, each a code point and a target. */
  arcs: Vector = new Vector();
  /** The code points that occur. */
  used: Bits = Bits.empty(CODE_POINT_COUNT);
  trieStateCount: i32 = 1;

  constructor(
    public list: WordList,
    rows: RowBuffer,
    capacity: i32,
  ) {
    this.register = new Register(rows, capacity, list.starts.length / WORDS_PER_HASHED_STATE);
    this.endings.fillBytes(0xff, 1 << CACHE_BITS);
    this.open(0, 0, 0);
  }

  @inline open(depth: i32, length: i32, codePoint: i32): void {
    if (depth == this.capacity) this.growPath();
    const state = this.path[(this.depth = depth)];
    state.length = length;
    state.codePoint = codePoint;
    state.label = 0;
    state.firstArc = this.arcs.length;
  }

  /** Returns the number of the deepest open state in the register. */
  registerDeepest(): i32 {
    const state = this.path[this.depth];
    const arcs = this.arcs;
    const rows = this.register.rows;
    this.register.reserve((arcs.length - state.firstArc) >> 1);
    let past = rows.symbols.length;
    let newest = -1;
    for (let arc = state.firstArc; arc < arcs.length; arc += 2, past++) {
      rows.symbols.items[past] = arcs.items[arc];
      rows.targets.items[past] = arcs.items[arc + 1];
      newest = max(newest, arcs.items[arc + 1]);
    }
    arcs.length = state.firstArc;
    return this.register.enter(state.label, past, newest);
  }

  /** Closes the states that more than `length` bytes lead to. */
  @inline closeBeyond(length: i32): void {
    const arcs = this.arcs;
    // The arc to the state that was just closed is not on the stack yet.
    let codePoint = 0;
    let target = -1;
    for (let state = this.path[this.depth]; state.length > length; state = this.path[--this.depth]) {
      const key = 2 * codePoint + state.label;
      const ending = this.endings[finish(key + (target << 8)) >>> (32 - CACHE_BITS)];
      const isEnding = state.firstArc == arcs.length;
      if (isEnding && ending.key == key && ending.target == target) target = ending.state;
      else {
        this.pushArc(codePoint, target);
        const closed = this.registerDeepest();
        if (isEnding) {
          ending.key = key;
          ending.target = target;
          ending.state = closed;
        }
        target = closed;
      }
      codePoint = state.codePoint;
    }
    this.pushArc(codePoint, target);
  }

  /** Opens the states for the rest of the word at `start`, which is valid UTF-8. */
  @inline extend(start: i32): void {
    const bytes = this.list.text.bytes;
    for (let at = start + this.path[this.depth].length; bytes[at] != END; this.trieStateCount++) {
      let codePoint = bytes[at++];
      if (codePoint >= 0x80) {
        const count = clz(~(codePoint << 24));
        codePoint &= 0xff >> count;
        for (let i = 1; i < count; i++) codePoint = (codePoint << 6) | (bytes[at++] & 0x3f);
      }
      this.used.add(codePoint);
      this.open(this.depth + 1, at - start, codePoint);
    }
    this.path[this.depth].label = 1;
  }

  @inline private pushArc(codePoint: i32, target: i32): void {
    if (target < 0) return;
    this.arcs.push(codePoint);
    this.arcs.push(target);
  }

  private growPath(): void {
    const path = Records.uninitialized<OpenState>(<i64>this.capacity * 2);
    path.copyFrom(this.path, this.capacity);
    this.path = path;
    this.capacity *= 2;
  }
}

/** It empties `rows`, which has room for `capacity` states, and grows if that is too few. */
export function newWordMerger(list: WordList, rows: RowBuffer, capacity: i32): WordMerger {
  rows.resize(0);
  return new WordMerger(list, rows, capacity);
}

/** A sweep over the words. */
export function mergeWords(merger: WordMerger, from: i32, to: i32): void {
  const bytes = merger.list.text.bytes;
  const starts = merger.list.starts.items;
  for (let word = from; word < to; word++) {
    if (word > 0) merger.closeBeyond(commonLength(bytes, starts[word - 1], starts[word]));
    merger.extend(starts[word]);
  }
}

/** Closes the last states, and returns the start. */
export function finishWords(merger: WordMerger): i32 {
  merger.closeBeyond(0);
  return merger.registerDeepest();
}

export function trieStateCountOf(merger: WordMerger): i32 {
  return merger.trieStateCount;
}

/** Replaces each code point on an arc by its rank among those that occur, which it appends to `codePoints`. */
export function rankCodePoints(merger: WordMerger, codePoints: Vector): void {
  const ranks = Ints.uninitialized(CODE_POINT_COUNT);
  const rows = merger.register.rows;
  for (
    let point = merger.used.next(0, CODE_POINT_COUNT);
    point >= 0;
    point = merger.used.next(point + 1, CODE_POINT_COUNT)
  ) {
    ranks[point] = codePoints.length;
    codePoints.push(point);
  }
  const symbols = rows.symbols.items;
  for (let arc = 0; arc < rows.symbols.length; arc++) symbols[arc] = ranks[symbols[arc]];
  rows.symbolCount = codePoints.length;
}
