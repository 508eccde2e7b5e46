import { EPSILON } from './graph';
import { Vector } from './vector';

/** The parent of an entry at which a search began. */
export const ROOT = -1;

/** How a search came to each entry of its queue: from which earlier entry, and on which symbol. */
@final
@unmanaged
export class Trail {
  parents: Vector;
  symbols: Vector;

  constructor(capacity: i32 = 64) {
    this.parents = new Vector(capacity);
    this.symbols = new Vector(capacity);
  }

  @inline add(parent: i32, symbol: i32): void {
    this.parents.push(parent);
    this.symbols.push(symbol);
  }

  /** The symbols on the way to an entry. */
  wordTo(entry: i32): Vector {
    const word = new Vector();
    for (; entry != ROOT; entry = this.parents.items[entry]) {
      if (this.symbols.items[entry] != EPSILON) word.push(this.symbols.items[entry]);
    }
    word.reverse();
    return word;
  }
}
