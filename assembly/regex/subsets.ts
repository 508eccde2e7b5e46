// The subset construction on positions (R. McNaughton and H. Yamada, 1960). A state is the set of positions that may come
// next, so a step is an intersection and a few unions of 256 bits.
import { Ints, Records } from '../memory/arrays';
import { Graph } from '../structures/graph';
import { CONTENT, Interner } from '../structures/interner';
import { RowBuffer, takeRows } from '../structures/row-buffer';
import { FIRST_ASTRAL, FIRST_SURROGATE, PAST_SURROGATES, Pieces } from './pieces';
import { END, Positions, WORDS } from './positions';

export const NO_CLASS = -1;
/** A larger DFA is left to the engine, which prunes its sets and minimizes in O(m log n). */
const MOST_STATES = 512;
const MOST_ARCS = 8192;
const EXPECTED = 32;

/** Numbers sets of positions in order of first appearance. */
@final
@unmanaged
class SetNumbers {
  interner: Interner = new Interner(EXPECTED);

  numberOf(set: Positions): i32 {
    const interner = this.interner;
    set.writeTo(interner.draft(WORDS), interner.start);
    interner.stage(interner.start + WORDS);
    interner.flush();
    return interner.numbers.items[0];
  }

  @inline load(number: i32, set: Positions): void {
    set.readFrom(this.interner.pool.items, number * (CONTENT + WORDS) + CONTENT);
  }
}

/** The pieces that the same positions read, as classes in order of their first members. */
@final
@unmanaged
export class Classes {
  count: i32 = 0;
  /** By piece. The surrogates are in none. */
  classOf: Ints;
  /** By class. */
  readers: Records<Positions>;
  /** The class whose characters are read as two surrogates, as astral ones are without the flag u; or NO_CLASS. */
  pairs: i32 = NO_CLASS;

  constructor(pieces: Pieces, isUnicode: bool) {
    const surrogates = pieces.cutAt(FIRST_SURROGATE);
    pieces.cutAt(PAST_SURROGATES);
    const astral = pieces.cutAt(FIRST_ASTRAL);
    this.classOf = Ints.filled(pieces.count, NO_CLASS);
    this.readers = Records.uninitialized<Positions>(pieces.count);
    const numbers = new SetNumbers();
    for (let piece = 0, past = isUnicode ? pieces.count : astral; piece < past; piece++) {
      if (piece == surrogates) continue;
      const number = numbers.numberOf(pieces.readersOf(piece));
      this.classOf[piece] = number;
      if (number == this.count) this.readers[this.count++].copy(pieces.readersOf(piece));
    }
    if (!isUnicode) {
      this.classOf[astral] = this.pairs = this.count++;
      this.readers[this.pairs].copy(pieces.readersOf(surrogates));
    }
  }
}

/** The DFA, numbered breadth first; or null if it is too large. */
export function determinize(first: Positions, follows: Records<Positions>, classes: Classes): Graph | null {
  const rows = new RowBuffer(classes.count, MOST_STATES, MOST_ARCS);
  const states = new SetNumbers();
  const current = new Positions();
  const read = new Positions();
  const next = new Positions();
  states.numberOf(first);
  while (rows.count < states.interner.count) {
    states.load(rows.count, current);
    for (let symbol = 0; symbol < classes.count; symbol++) {
      read.intersect(current, classes.readers[symbol]);
      if (read.isEmpty) continue;
      next.gather(follows, read);
      if (symbol == classes.pairs) {
        read.intersect(next, classes.readers[symbol]);
        if (read.isEmpty) continue;
        next.gather(follows, read);
      }
      rows.add(symbol, states.numberOf(next));
    }
    rows.endRow(i32(current.has(END)));
    if (states.interner.count > MOST_STATES || rows.targets.length > MOST_ARCS) return null;
  }
  return takeRows(rows);
}
