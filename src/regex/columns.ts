import { Alphabet } from '../automata/alphabet.js';
import { CodePointSet } from '../automata/code-point-set.js';
import { Dfa } from '../automata/dfa.js';

/** By symbol, a hash of its arcs. */
function columnHashes(dfa: Dfa): Int32Array {
  const { offsets, symbols, targets } = dfa.rows();
  const hashes = new Int32Array(dfa.alphabet.size);
  for (let state = 0; state < dfa.stateCount; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const hash = Math.imul(hashes[symbols[arc]] + state + 1, 0x9e3779b1);
      hashes[symbols[arc]] = (hash ^ (hash >>> 15)) + targets[arc];
    }
  }
  return hashes;
}

function sameColumn(dfa: Dfa, a: number, b: number): boolean {
  for (let state = 0; state < dfa.stateCount; state++) if (dfa.step(state, a) !== dfa.step(state, b)) return false;
  return true;
}

/**
 * Gives the symbols of `dfa` their meaning as `classes` of code points, joining those that it treats alike.
 * The classes are in order of their first members, so a breadth-first numbering stays one.
 */
export function withClasses(dfa: Dfa, classes: readonly CodePointSet[]): Dfa {
  const hashes = columnHashes(dfa);
  const groups: number[][] = [];
  const byHash = new Map<number, number[][]>();
  const numbers = classes.map((_, symbol) => {
    const rivals = byHash.get(hashes[symbol]) ?? [];
    if (rivals.find(([first]) => sameColumn(dfa, first, symbol))?.push(symbol)) return -1;
    const group = [symbol];
    byHash.set(hashes[symbol], [...rivals, group]);
    return groups.push(group) - 1;
  });
  const joined = groups.map((group) => (group.length === 1 ? classes[group[0]] : CodePointSet.fromRanges(group.flatMap((symbol) => classes[symbol].ranges))));

  const old = dfa.rows();
  const rows = { offsets: new Int32Array(dfa.stateCount + 1), symbols: new Int32Array(dfa.arcCount), targets: new Int32Array(dfa.arcCount) };
  let kept = 0;
  for (let state = 0; state < dfa.stateCount; state++) {
    for (let arc = old.offsets[state]; arc < old.offsets[state + 1]; arc++) {
      if (numbers[old.symbols[arc]] < 0) continue;
      rows.symbols[kept] = numbers[old.symbols[arc]];
      rows.targets[kept++] = old.targets[arc];
    }
    rows.offsets[state + 1] = kept;
  }
  const storage = { offsets: rows.offsets, symbols: rows.symbols.slice(0, kept), targets: rows.targets.slice(0, kept) };
  return Dfa.adopt({ ...dfa.states(), alphabet: Alphabet.from(joined) }, dfa.start, storage);
}
