// Without the flag u or v, a pattern reads an astral character as two surrogates. This joins such pairs of
// arcs, so that the automaton reads code points like every other.
import { Alphabet } from '../alphabet/alphabet.js';
import type { CodePointSet } from '../alphabet/code-point-set.js';
import { Nfa } from '../automata/nfa.js';
import { seekArc } from '../automata/rows.js';
import { pairsOf } from '../pattern/surrogates.js';
import { RowCollector } from './row-collector.js';

/**
 * `nfa` reads the `classes` of code units, which are in order and of which none mixes high surrogates, low ones
 * and others. The result has the same states, and reads the new `classes`.
 */
export function overCodePoints(
  nfa: Nfa,
  classes: readonly CodePointSet[],
  spend: (work: number) => void,
): { nfa: Nfa; classes: CodePointSet[] } {
  const countBelow = (bound: number): number => classes.filter(({ bounds }) => bounds[0] < bound).length;
  const [firstHigh, firstLow, pastLow] = [0xd800, 0xdc00, 0xe000].map(countBelow);
  const [highs, lows] = [classes.slice(firstHigh, firstLow), classes.slice(firstLow, pastLow)];
  const plain = classes.toSpliced(firstHigh, pastLow - firstHigh);
  spend(16 * highs.length * lows.length);

  const { offsets, symbols, targets } = nfa.rows();
  const arcs = new RowCollector();
  for (let state = 0; state < nfa.stateCount; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const symbol = symbols[arc];
      const target = targets[arc];
      if (symbol < firstHigh) arcs.add(symbol, target);
      else if (symbol >= pastLow) arcs.add(symbol - pastLow + firstHigh, target);
      else if (symbol < firstLow) {
        const base = plain.length + (symbol - firstHigh) * lows.length - firstLow;
        for (
          let low = seekArc(nfa.rows(), target, firstLow);
          low < offsets[target + 1] && symbols[low] < pastLow;
          low++
        ) {
          spend(1);
          arcs.add(base + symbols[low], targets[low]);
        }
      }
    }
    arcs.endRow();
  }
  const all = [...plain, ...highs.flatMap((high) => lows.map((low) => pairsOf(high, low)))];
  return {
    nfa: Nfa.adopt({ alphabet: Alphabet.from(all.length), labels: nfa.labels }, nfa.starts, arcs.finish()),
    classes: all,
  };
}
