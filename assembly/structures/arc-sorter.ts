// Sorts arcs by symbol, then target: short runs by insertion, and those by merging. O(m log m), and linear if
// they are in order already.
import { Ints } from '../memory/arrays';
import { Graph } from './graph';
import { Vector } from './vector';

const RUN = 16;

/** A number by which arcs compare. */
export function keyOf(symbol: i32, target: i32): i64 {
  return ((<i64>symbol) << 32) + target;
}

@final
@unmanaged
export class ArcSorter {
  /** While two runs merge, the symbols and targets of the first, in turn. */
  private spare: Vector = new Vector();
  /** Where the next row to be read begins; its offset may have been overwritten. */
  nextRow: i32 = 0;

  @inline sort(symbols: Ints, targets: Ints, first: i32, past: i32): void {
    for (let run = first; run < past; run += RUN) this.insert(symbols, targets, run, min(run + RUN, past));
    for (let width = RUN; width < past - first; width *= 2) {
      for (let left = first; left + width < past; left += 2 * width)
        this.merge(symbols, targets, left, left + width, min(left + 2 * width, past));
    }
  }

  @inline private insert(symbols: Ints, targets: Ints, first: i32, past: i32): void {
    for (let arc = first + 1; arc < past; arc++) {
      const symbol = symbols[arc];
      const target = targets[arc];
      let place = arc;
      for (
        ;
        place > first && keyOf(symbols[place - 1], targets[place - 1]) > keyOf(symbol, target);
        place--
      ) {
        symbols[place] = symbols[place - 1];
        targets[place] = targets[place - 1];
      }
      symbols[place] = symbol;
      targets[place] = target;
    }
  }

  private merge(symbols: Ints, targets: Ints, first: i32, middle: i32, past: i32): void {
    if (keyOf(symbols[middle - 1], targets[middle - 1]) <= keyOf(symbols[middle], targets[middle])) return;
    const end = 2 * (middle - first);
    this.spare.reserve(end);
    const spare = this.spare.items;
    for (let i = 0, arc = first; i < end; i += 2, arc++) {
      spare[i] = symbols[arc];
      spare[i + 1] = targets[arc];
    }
    for (let i = 0, arc = middle, place = first; i < end; place++) {
      if (arc < past && keyOf(symbols[arc], targets[arc]) < keyOf(spare[i], spare[i + 1])) {
        symbols[place] = symbols[arc];
        targets[place] = targets[arc++];
      } else {
        symbols[place] = spare[i++];
        targets[place] = spare[i++];
      }
    }
  }
}

export function newArcSorter(): ArcSorter {
  return new ArcSorter();
}

/** A sweep that sorts each row in place and drops repeated arcs. Returns whether some state has two on one symbol. */
export function sortRows(sorter: ArcSorter, graph: Graph, from: i32, to: i32): bool {
  const offsets = graph.offsets;
  const symbols = graph.symbols;
  const targets = graph.targets;
  let first = from == 0 ? 0 : sorter.nextRow;
  let kept = offsets[from];
  let hasChoice = false;
  for (let state = from; state < to; state++) {
    const past = offsets[state + 1];
    sorter.sort(symbols, targets, first, past);
    for (let arc = first; arc < past; arc++) {
      if (arc > first && symbols[arc] == symbols[kept - 1]) {
        if (targets[arc] == targets[kept - 1]) continue;
        hasChoice = true;
      }
      symbols[kept] = symbols[arc];
      targets[kept++] = targets[arc];
    }
    offsets[state + 1] = kept;
    first = past;
  }
  sorter.nextRow = first;
  if (to == graph.stateCount) graph.arcCount = kept;
  return hasChoice;
}
