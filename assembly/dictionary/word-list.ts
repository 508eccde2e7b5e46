// A list of words in UTF-8, and its sorting into code-point order, which is the order of the bytes.
//
// The sort goes by one byte at a time, most significant first, and leaves short ranges to insertion: P. McIlroy,
// K. Bostic and M. McIlroy, "Engineering radix sort" (1993). It takes time linear in the bytes, and two integers a word.
import { Bytes, Ints } from '../memory/arrays';
import { BATCH } from '../structures/batch';
import { Vector } from '../structures/vector';
import { ByteVector } from '../text/byte-vector';
import { endOfLine, isBlank, skipBlanks } from '../text/lines';

/** Ends each word. UTF-8 has no such byte. */
export const END = 0xff;
const LONGEST_INSERTION_SORT = 24;
/** A list that must be held whole gets this much room at once, which costs nothing until it is touched. */
const EXPECTED_BYTES = 1 << 23;
const EXPECTED_WORDS = 1 << 20;

/** Orders bytes with END first. */
function rankOf(byte: i32): i32 {
  return (byte + 1) & 0xff;
}

/** How many bytes two words share from `a` and `b` on, without their END. */
export function commonLength(bytes: Bytes, a: i32, b: i32): i32 {
  let stops = 0;
  let length = -16;
  while (stops == 0) {
    const left = bytes.getSixteen(a + (length += 16));
    stops = i8x16.bitmask(
      v128.or(i8x16.ne(left, bytes.getSixteen(b + length)), i8x16.eq(left, i8x16.splat(<i8>END))),
    );
  }
  return length + ctz(stops);
}

function precedes(bytes: Bytes, a: i32, b: i32): bool {
  const length = commonLength(bytes, a, b);
  return rankOf(bytes[a + length]) < rankOf(bytes[b + length]);
}

@final
@unmanaged
export class WordList {
  text: ByteVector = new ByteVector();
  /** Where each word begins. */
  starts: Vector = new Vector();
  isSorted: bool = true;
  /** The ranges of `starts` that are still to be sorted: each is a first, a past, and how many bytes its words share. */
  ranges: Vector = new Vector();
  counts: Ints = Ints.filled(257, 0);
  spare: Ints = Ints.uninitialized(0);
  sortedCount: i32 = 0;
  /** How many lines have been read, blank ones too. */
  lineCount: i32 = 0;

  @inline add(start: i32): void {
    const starts = this.starts;
    if (this.isSorted && starts.length > 0)
      this.isSorted = !precedes(this.text.bytes, start, starts.items[starts.length - 1]);
    starts.push(start);
  }

  sortLater(first: i32, past: i32, depth: i32): void {
    this.ranges.push(first);
    this.ranges.push(past);
    this.ranges.push(depth);
  }

  insertEach(first: i32, past: i32, depth: i32): void {
    const bytes = this.text.bytes;
    const starts = this.starts.items;
    for (let i = first + 1; i < past; i++) {
      const start = starts[i];
      let place = i;
      for (; place > first && precedes(bytes, start + depth, starts[place - 1] + depth); place--)
        starts[place] = starts[place - 1];
      starts[place] = start;
    }
    this.sortedCount += past - first;
  }

  /** Orders a range by the byte at `depth`, and keeps the order of words that share it. */
  distribute(first: i32, past: i32, depth: i32): void {
    const bytes = this.text.bytes;
    const starts = this.starts.items;
    const counts = this.counts;
    const spare = this.spare;
    let lowest = 255;
    let highest = 0;
    for (let i = first; i < past; i++) {
      const rank = rankOf(bytes[starts[i] + depth]);
      counts.increment(rank);
      lowest = min(lowest, rank);
      highest = max(highest, rank);
    }
    for (let rank = lowest, place = 0; rank <= highest; rank++) {
      const count = counts[rank];
      if (rank > 0 && count > 1) this.sortLater(first + place, first + place + count, depth + 1);
      else this.sortedCount += count;
      counts[rank] = place;
      place += count;
    }
    if (lowest < highest) {
      for (let i = first; i < past; i++)
        spare[counts.increment(rankOf(bytes[starts[i] + depth]))] = starts[i];
      starts.copyFrom(spare, 0, past - first, first);
    }
    counts.fill(0, lowest, highest + 1);
  }
}

export function newWordList(): WordList {
  return new WordList();
}

/** Lengthens the text by a block of `length` bytes, which the caller fills. Its words stay there. */
export function roomForWords(list: WordList, length: i32): ByteVector {
  if (!list.isSorted) {
    list.text.reserve(EXPECTED_BYTES - list.text.length);
    list.starts.reserve(EXPECTED_WORDS - list.starts.length);
  }
  list.text.reserve(length);
  list.text.length += length;
  return list.text;
}

/** Adds the lines of that block, without the blanks around them. A blank line is no word. Returns the next line's number. */
export function addWordLines(list: WordList, length: i32): i32 {
  const bytes = list.text.bytes;
  for (let at = list.text.length - length; at < list.text.length; at++, list.lineCount++) {
    const first = skipBlanks(bytes, at);
    let past = (at = endOfLine(bytes, first));
    while (past > first && isBlank(bytes[past - 1])) past--;
    bytes[past] = END;
    if (past > first) list.add(first);
  }
  return list.lineCount + 1;
}

/** Adds the words of that block, each of which has its END. */
export function addEndedWords(list: WordList, length: i32): void {
  const text = list.text;
  for (let at = text.length - length; at < text.length; at += commonLength(text.bytes, at, at) + 1)
    list.add(at);
}

export function wordCountOf(list: WordList): i32 {
  return list.starts.length;
}

export function isInOrder(list: WordList): bool {
  return list.isSorted;
}

/** Forgets all words but the last, if there is one, with which the next is compared. */
export function keepLastWord(list: WordList): void {
  const text = list.text;
  text.length = 0;
  if (list.starts.length == 0) return;
  const start = list.starts.items[list.starts.length - 1];
  text.length = commonLength(text.bytes, start, start) + 1;
  for (let at = 0; at < text.length; at++) text.bytes[at] = text.bytes[start + at];
  list.starts.length = 0;
  list.starts.push(0);
}

export function beginWordSort(list: WordList): void {
  list.spare = Ints.uninitialized(list.starts.length);
  list.sortLater(0, list.starts.length, 0);
}

export function sortWordsOn(list: WordList): i32 {
  const ranges = list.ranges;
  for (let work = 0; work < BATCH;) {
    if (ranges.length == 0) return -1;
    const top = (ranges.length -= 3);
    const first = ranges.items[top];
    const past = ranges.items[top + 1];
    if (past - first <= LONGEST_INSERTION_SORT) list.insertEach(first, past, ranges.items[top + 2]);
    else list.distribute(first, past, ranges.items[top + 2]);
    work += past - first;
  }
  return list.sortedCount;
}
