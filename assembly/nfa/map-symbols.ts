// Puts each arc on other symbols: none, one or several. O(n + m) in the result, but for sorting the rows.
import { Ints } from '../memory/arrays';
import { ArcSorter } from '../structures/arc-sorter';
import { BATCH } from '../structures/batch';
import { EPSILON, Graph } from '../structures/graph';
import { RowBuffer } from '../structures/row-buffer';

@final
@unmanaged
export class SymbolMap {
  /** Whether some state has got an epsilon arc, or two arcs on one symbol. */
  hasChoice: bool = false;
  private sorter: ArcSorter = new ArcSorter();
  /** A row of a table over the new symbols. Between rows it is empty. */
  private table: Ints;

  constructor(
    /** Old symbol `s` becomes `images[offsets[s + 1]..offsets[s + 2] - 1]`, so that epsilon has an entry too. */
    private offsets: Ints,
    private images: Ints,
    symbolCount: i32,
  ) {
    this.table = Ints.filled(symbolCount, -1);
  }

  appendRow(rows: RowBuffer, window: Graph, state: i32): void {
    const start = rows.symbols.length;
    for (let first = window.first(state), arc = first, past = window.first(state + 1); arc < past; arc++) {
      if (window.targets[arc] < 0) continue;
      const entry = window.symbolOf(arc, first) - EPSILON;
      for (let i = this.offsets[entry]; i < this.offsets[entry + 1]; i++)
        rows.add(this.images[i], window.targets[arc]);
    }
    const past = rows.symbols.length;
    const isSorted = 4 * (past - start) >= rows.symbolCount && this.sortByTable(rows, start);
    if (!isSorted) this.sortAndDropRepeats(rows, start);
    rows.endRow(window.labels[state]);
  }

  /** Sorts the last arcs of `rows` by writing them into a row of a table. Returns false if they do not fit one. */
  @inline private sortByTable(rows: RowBuffer, start: i32): bool {
    const table = this.table;
    const symbols = rows.symbols.items;
    const targets = rows.targets.items;
    const past = rows.symbols.length;
    let clashes = 0;
    for (let arc = start; arc < past; arc++) {
      clashes |= ~table[symbols[arc]] | (symbols[arc] >> 31);
      table[symbols[arc]] = targets[arc];
    }
    for (let symbol = 0, arc = start; clashes == 0 && arc < past; symbol++) {
      symbols[arc] = symbol;
      targets[arc] = table[symbol];
      arc += i32(table[symbol] >= 0);
    }
    table.fill(-1, EPSILON, rows.symbolCount);
    return clashes == 0;
  }

  @inline private sortAndDropRepeats(rows: RowBuffer, start: i32): void {
    const symbols = rows.symbols.items;
    const targets = rows.targets.items;
    const past = rows.symbols.length;
    this.sorter.sort(symbols, targets, start, past);
    let kept = start;
    for (let arc = start; arc < past; arc++) {
      const repeatsSymbol = kept > start && symbols[arc] == symbols[kept - 1];
      if (repeatsSymbol && targets[arc] == targets[kept - 1]) continue;
      if (repeatsSymbol || symbols[arc] == EPSILON) this.hasChoice = true;
      symbols[kept] = symbols[arc];
      targets[kept++] = targets[arc];
    }
    rows.symbols.length = rows.targets.length = kept;
  }
}

export function newSymbolMap(offsets: Ints, images: Ints, symbolCount: i32): SymbolMap {
  return new SymbolMap(offsets, images, symbolCount);
}

/** Appends a batch of the rows of a window, from state `from` on. Returns the state after them. */
export function appendMappedRows(map: SymbolMap, rows: RowBuffer, window: Graph, from: i32): i32 {
  for (; from < window.stateCount && rows.targets.length < BATCH; from++) map.appendRow(rows, window, from);
  return from;
}

export function madeChoice(map: SymbolMap): bool {
  return map.hasChoice;
}
