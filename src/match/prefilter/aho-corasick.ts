// Finds which of many words occur in a text, in any letter case and in one pass: A. Aho and M. Corasick, "Efficient string
// matching" (1975), as a full table. O(text) after O(letters × columns).
//
// It may also report words that do not occur. To bound the table, letters share columns, and words are cut short.

/** Column 0 is that of the letters that no word has. */
const MOST_COLUMNS = 64;
const NOT_SEEN = 0xff;

/** One code unit for all the cases of a letter, and one for all the digits. */
export function fold(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return 0x30;
  if (unit < 0x80) return unit >= 0x41 && unit <= 0x5a ? unit + 0x20 : unit;
  return String.fromCharCode(unit).toUpperCase().toLowerCase().charCodeAt(0);
}

/** The greatest length to which words can be cut so that their trie has at most `most` nodes; or 1. */
function lengthWithin(words: readonly string[], width: number, most: number): number {
  const reaching: number[] = [];
  for (const { length } of words)
    for (let depth = 0; depth < length; depth++) reaching[depth] = (reaching[depth] ?? 0) + 1;
  let [length, count] = [0, 1];
  while (length < reaching.length && (count += Math.min(reaching[length], width ** (length + 1))) <= most)
    length++;
  return Math.max(length, 1);
}

export class AhoCorasick {
  /** By word, the node at which it ends. Several words may share one. */
  readonly ends: readonly number[];
  private readonly width: number;
  /** By folded letter, and by code unit. */
  private readonly letters = new Map<number, number>();
  private readonly columns = new Uint8Array(0x10000).fill(NOT_SEEN);
  /** By node and column, the row of the target; or its complement, if a word ends there. */
  private readonly table: Int32Array;
  /** By node, that of the longest word which ends there, and of the longest which is shorter than its own text; or 0. */
  private readonly longest: Int32Array;
  private readonly shorter: Int32Array;
  /** By node, the latest search that reported it. */
  private readonly stamps: Float64Array;
  private stamp = 0;

  /** The words are of folded letters, and none is empty. */
  constructor(words: readonly string[], maxBytes: number) {
    const { letters } = this;
    for (const word of words) {
      for (let at = 0; at < word.length; at++)
        if (!letters.has(word.charCodeAt(at)))
          letters.set(word.charCodeAt(at), 1 + (letters.size % (MOST_COLUMNS - 1)));
    }
    const width = (this.width = Math.min(letters.size + 1, MOST_COLUMNS));
    const length = lengthWithin(words, width, maxBytes / (4 * width));

    const children = new Map<number, number>();
    this.ends = words.map((word) => {
      let node = 0;
      for (let at = 0; at < Math.min(word.length, length); at++) {
        const cell = node * width + (letters.get(word.charCodeAt(at)) ?? 0);
        node = children.get(cell) ?? children.set(cell, children.size + 1).size;
      }
      return node;
    });
    const count = children.size + 1;
    const table = (this.table = new Int32Array(count * width));
    const [longest, shorter] = ([this.longest, this.shorter] = [
      new Int32Array(count),
      new Int32Array(count),
    ]);
    this.stamps = new Float64Array(count);
    for (const [cell, child] of children) table[cell] = child;
    for (const end of this.ends) longest[end] = end;

    // Breadth first, so that the row of a node's longest proper suffix is final before its own is made.
    const [queue, suffixes] = [[0], new Int32Array(count)];
    for (const node of queue) {
      const [row, fallback] = [node * width, suffixes[node] * width];
      for (let column = 0; column < width; column++) {
        const child = table[row + column];
        const inherited = node === 0 ? 0 : table[fallback + column];
        table[row + column] = inherited;
        if (child === 0) continue;
        suffixes[child] = (inherited < 0 ? ~inherited : inherited) / width;
        shorter[child] = longest[suffixes[child]];
        longest[child] ||= shorter[child];
        table[row + column] = longest[child] === 0 ? child * width : ~(child * width);
        queue.push(child);
      }
    }
  }

  /** Whether the last search found the word of `node`. */
  hasFound(node: number): boolean {
    return this.stamps[node] === this.stamp;
  }

  /** The nodes of the words that occur, each once. */
  search(text: string): number[] {
    const { table, columns, longest, shorter, stamps, width } = this;
    const stamp = ++this.stamp;
    const found: number[] = [];
    for (let at = 0, row = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (columns[unit] === NOT_SEEN) columns[unit] = this.letters.get(fold(unit)) ?? 0;
      row = table[row + columns[unit]];
      if (row >= 0) continue;
      row = ~row;
      for (
        let node = longest[(row / width) | 0];
        node !== 0 && stamps[node] !== stamp;
        node = shorter[node]
      ) {
        stamps[node] = stamp;
        found.push(node);
      }
    }
    return found;
  }
}
