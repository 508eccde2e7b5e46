// Symbols that an automaton treats alike: every state has the same arcs on each of them.
import { checkLimit } from './limits.js';
import type { Rows } from './rows.js';

/** By symbol, the first one whose arcs have the same number and the same hash. */
function likelyTwins({ offsets, symbols, targets }: Rows, symbolCount: number): number[] {
  const hashes = new Int32Array(2 * symbolCount);
  for (let state = 0, arc = 0; state + 1 < offsets.length; state++) {
    for (const past = offsets[state + 1]; arc < past; arc++) {
      if (symbols[arc] < 0) continue;
      const at = 2 * symbols[arc];
      const hash = Math.imul(hashes[at] ^ (state + 1), 0x9e3779b1);
      hashes[at] = ((hash ^ (hash >>> 15)) + targets[arc]) | 0;
      hashes[at + 1]++;
    }
  }
  const firsts = new Map<number, number>();
  const leaders: number[] = [];
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const first = firsts.get(hashes[2 * symbol]) ?? symbol;
    firsts.set(hashes[2 * symbol], first);
    leaders.push(hashes[2 * first + 1] === hashes[2 * symbol + 1] ? first : symbol);
  }
  return leaders;
}

/** Makes each symbol its own leader unless every one of its arcs is also its leader's. */
function confirmTwins({ offsets, symbols, targets }: Rows, leaders: number[]): void {
  /** By symbol, where its latest run of arcs begins. */
  const runs = leaders.map(() => -1);
  for (let state = 0, arc = 0; state + 1 < offsets.length; state++) {
    for (const first = arc, past = offsets[state + 1]; arc < past; arc++) {
      const symbol = symbols[arc];
      if (symbol < 0) continue;
      if (runs[symbol] < first) runs[symbol] = arc;
      const leader = leaders[symbol];
      const twin = runs[leader] + arc - runs[symbol];
      if (runs[leader] < first || symbols[twin] !== leader || targets[twin] !== targets[arc])
        leaders[symbol] = symbol;
    }
  }
}

/** By symbol, the first of its twins; or null if no two symbols are twins. */
export function findTwins(rows: Rows, symbolCount: number): number[] | null {
  const leaders = likelyTwins(rows, symbolCount);
  if (leaders.every((leader, symbol) => leader === symbol)) return null;
  confirmTwins(rows, leaders);
  return leaders;
}

/** A copy of `rows` in which symbol `s` is `numbers[s]`, which must ascend, and has no arcs if that is negative. */
export function keepSymbols(rows: Rows, numbers: ArrayLike<number>): Rows {
  const offsets = new Int32Array(rows.offsets.length);
  const [symbols, targets] = [new Int32Array(rows.symbols.length), new Int32Array(rows.symbols.length)];
  let kept = 0;
  for (let state = 0, arc = 0; state + 1 < offsets.length; state++) {
    for (const past = rows.offsets[state + 1]; arc < past; arc++) {
      const symbol = rows.symbols[arc];
      if (symbol >= 0 && numbers[symbol] < 0) continue;
      symbols[kept] = symbol < 0 ? symbol : numbers[symbol];
      targets[kept++] = rows.targets[arc];
    }
    offsets[state + 1] = kept;
  }
  return { offsets, symbols: symbols.slice(0, kept), targets: targets.slice(0, kept) };
}

/** The rows of a DFA in which each symbol `s` has the arcs that `kinds[s]` has in `rows`. */
export function restoreTwins(rows: Rows, kinds: Int32Array, checkSize: (arcCount: number) => void): Rows {
  const stateCount = rows.offsets.length - 1;
  const sizes = kinds.map(() => 0);
  for (const kind of kinds) sizes[kind]++;
  let arcCount = 0;
  for (let arc = 0; arc < rows.symbols.length; arc++) arcCount += sizes[rows.symbols[arc]];
  checkSize(arcCount);
  checkLimit('arcs', arcCount);
  const offsets = new Int32Array(stateCount + 1);
  const [symbols, targets] = [new Int32Array(arcCount), new Int32Array(arcCount)];
  const targetOf = new Int32Array(kinds.length);
  for (let state = 0, next = 0; state < stateCount; state++) {
    targetOf.fill(-1);
    for (let arc = rows.offsets[state]; arc < rows.offsets[state + 1]; arc++)
      targetOf[rows.symbols[arc]] = rows.targets[arc];
    for (let symbol = 0; symbol < kinds.length; symbol++) {
      if (targetOf[kinds[symbol]] < 0) continue;
      symbols[next] = symbol;
      targets[next++] = targetOf[kinds[symbol]];
    }
    offsets[state + 1] = next;
  }
  return { offsets, symbols, targets };
}
