// The words within an edit distance. A depth-first walk keeps, for each prefix, one row of the table of R. Wagner and
// M. Fischer, and turns back where the row is over the bound: K. Oflazer, "Error-tolerant finite-state recognition" (1996).
// Only the band around the diagonal is computed (E. Ukkonen, 1985). Once all edits are spent, only the characters of the
// query can follow, so those are looked up and the other arcs are never read.
// A swap looks two rows up, and changes neither of those rules.
import { codePointAt } from '../alphabet/word.js';
import { checkItems, heapMeter } from '../support/heap.js';
import type { WordGraph } from './word-graph.js';

/** A word, and its edit distance from the one that was asked for. */
export interface Neighbour {
  readonly word: string;
  readonly distance: number;
}

/** The options of `near`. */
export interface NearOptions {
  /** Whether exchanging two neighbours is one edit. No character is edited twice: this is optimal string alignment. */
  readonly swaps?: boolean | undefined;
  /** Whether a word's distance is that of its nearest prefix, as in completing what has been typed so far. */
  readonly prefix?: boolean | undefined;
}

const NO_CHARACTER = -1;

/** The distances between the prefixes of the query and those of the path. One over the bound stands for any more. */
class EditTable {
  readonly query: readonly number[];
  private readonly bound: number;
  /** A row holds its band, with a cell that is over the bound at each end. */
  private readonly width: number;
  private cells: Int32Array;

  constructor(query: readonly number[], bound: number) {
    this.query = query;
    this.bound = bound;
    this.width = Math.min(2 * bound, query.length) + 3;
    this.cells = new Int32Array(2 * this.width).map((_, cell) => (cell === 0 ? bound + 1 : cell - 1));
  }

  /**
   * Fills the row after `depth`, for one more character, which may have been swapped with `previous`. Returns its least
   * distance.
   */
  extend(depth: number, codePoint: number, previous: number): number {
    const { query, bound, width } = this;
    if ((depth + 2) * width > this.cells.length) this.grow();
    const { cells } = this;
    const [above, here] = [this.baseOf(depth), this.baseOf(depth + 1)];
    const [first, last] = [Math.max(depth + 1 - bound, 0), Math.min(depth + 1 + bound, query.length)];
    let least = bound + 1;
    let left = (cells[here + first - 1] = least);
    for (let length = first; length <= last; length++) {
      let replaced = cells[above + length - 1] + (length > 0 && query[length - 1] === codePoint ? 0 : 1);
      if (
        previous !== NO_CHARACTER &&
        length > 1 &&
        query[length - 1] === previous &&
        query[length - 2] === codePoint
      )
        replaced = Math.min(replaced, cells[this.baseOf(depth - 1) + length - 2] + 1);
      left = cells[here + length] = Math.min(replaced, left + 1, cells[above + length] + 1);
      if (left < least) least = left;
    }
    cells[here + last + 1] = bound + 1;
    return least;
  }

  /** The distance of the path up to `depth` from the whole query. */
  distanceAt(depth: number): number {
    const { length } = this.query;
    return Math.abs(length - depth) > this.bound ? this.bound + 1 : this.cells[this.baseOf(depth) + length];
  }

  /** The least character above `last` that continues a prefix of the query within the bound; -1 if there is none. */
  nextExact(depth: number, last: number): number {
    const { query, bound, cells } = this;
    const [base, past] = [this.baseOf(depth), Math.min(depth + bound + 1, query.length)];
    let least = -1;
    for (let length = Math.max(depth - bound, 0); length < past; length++) {
      const codePoint = query[length];
      if (cells[base + length] <= bound && codePoint > last && (least < 0 || codePoint < least))
        least = codePoint;
    }
    return least;
  }

  /** Where the cell of the empty prefix of the query would lie in a row. */
  private baseOf(depth: number): number {
    return depth * this.width + 1 - Math.max(depth - this.bound, 0);
  }

  private grow(): void {
    checkItems(2 * this.cells.length, 0, 'the table of distances');
    const { cells } = this;
    (this.cells = new Int32Array(2 * cells.length)).set(cells);
  }
}

/** No distance is larger, and sums of it still fit 32 bits. */
const LARGEST_BOUND = 2 ** 29;

export function wordsNear(
  graph: WordGraph,
  word: string,
  maxDistance: number,
  { swaps, prefix }: NearOptions,
): Neighbour[] {
  const { offsets, firsts, lasts, targets, labels } = graph;
  const bound = Math.min(maxDistance, LARGEST_BOUND);
  checkItems(word.length, 24, 'the characters of the word');
  const table = new EditTable(
    Array.from(word, (character) => codePointAt(character, 0)),
    bound,
  );
  const meter = heapMeter('the words within that distance');
  const found: Neighbour[] = [];
  /** By depth: the state, the last character tried there and its arc. */
  const [states, letters, arcs] = [[0], [NO_CHARACTER], [0]];
  /** By depth: the least distance in its row, and the distance of a word that ends there, or one over the bound. */
  const [leasts, distances] = [[0], [table.distanceAt(0)]];
  const collect = (depth: number): void => {
    const distance = distances[depth];
    if (distance > bound) return;
    meter(80 + 32 * depth);
    let text = '';
    for (let at = 0; at < depth; at++) text += String.fromCodePoint(letters[at]);
    found.push({ word: text, distance });
  };

  if (labels[0] > 0) collect(0);
  for (let depth = 0; depth >= 0;) {
    const state = states[depth];
    let [arc, codePoint] = [arcs[depth], letters[depth]];
    // Once a prefix is near enough, so is every word below it.
    const inherited = prefix ? Math.min(distances[depth], bound + 1) : bound + 1;
    if (leasts[depth] < bound || inherited <= bound) {
      if (codePoint >= 0 && codePoint === lasts[arc]) arc++;
      if (arc < offsets[state + 1]) codePoint = Math.max(codePoint + 1, firsts[arc]);
      else arc = -1;
    } else {
      do codePoint = table.nextExact(depth, codePoint);
      while (codePoint >= 0 && (arc = graph.arcOn(state, codePoint)) < 0);
      if (codePoint < 0) arc = -1;
    }
    if (arc < 0) {
      depth--;
      continue;
    }
    arcs[depth] = arc;
    letters[depth] = codePoint;
    const mayImprove = leasts[depth] < inherited;
    const previous = swaps && depth > 0 ? letters[depth - 1] : NO_CHARACTER;
    const least = mayImprove ? table.extend(depth, codePoint, previous) : inherited;
    depth++;
    if (depth === states.length) checkItems(depth, 80, 'the search for a word');
    states[depth] = targets[arc];
    letters[depth] = NO_CHARACTER;
    arcs[depth] = offsets[targets[arc]];
    leasts[depth] = least;
    distances[depth] = mayImprove ? Math.min(table.distanceAt(depth), inherited) : inherited;
    if (labels[targets[arc]] > 0) collect(depth);
  }
  return found.sort((a, b) => a.distance - b.distance);
}
