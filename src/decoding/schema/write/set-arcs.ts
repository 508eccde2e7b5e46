// A DFA of characters with one arc from a state to each of its targets, which reads the union of the symbols that lead there.
import { codePointsOf } from '../../../alphabet/alphabet.js';
import { CodePointSet } from '../../../alphabet/code-point-set.js';
import type { Dfa } from '../../../automata/dfa.js';
import { acceptingStates } from '../../../automata/labels.js';
import { BYTES_PER_ITEM, type SchemaBudget } from '../budget.js';

/** The arcs of state `s` lie at `offsets[s]..offsets[s+1]-1`, and arc `i` reads `sets[reads[i]]`. */
export interface SetArcs {
  readonly sets: readonly CodePointSet[];
  readonly offsets: readonly number[];
  readonly sources: readonly number[];
  readonly reads: readonly number[];
  readonly targets: readonly number[];
  readonly accepting: readonly number[];
}

/** The same few DFAs are used again and again: those of numbers, formats and free values. */
const known = new WeakMap<Dfa, SetArcs>();

function joinArcs(dfa: Dfa, budget: SchemaBudget): SetArcs {
  const rows = dfa.rows();
  const ranges = Array.from(dfa.alphabet, (symbol) => codePointsOf(symbol)?.ranges ?? []);
  const sets: CodePointSet[] = [];
  const [offsets, sources, reads, targets]: number[][] = [[0], [], [], []];
  const numbers = new Map<string, number>();
  for (let state = 0, arc = 0; state < dfa.stateCount; offsets[++state] = targets.length) {
    const groups = new Map<number, number[]>();
    for (; arc < rows.offsets[state + 1]; arc++) {
      const [symbol, target] = [rows.symbols[arc], rows.targets[arc]];
      if (groups.get(target)?.push(symbol) === undefined) groups.set(target, [symbol]);
    }
    budget.spend(BYTES_PER_ITEM * groups.size);
    groups.forEach((symbols, target) => {
      const key = symbols.join();
      const number =
        numbers.get(key) ??
        sets.push(CodePointSet.fromRanges(symbols.flatMap((symbol) => ranges[symbol]))) - 1;
      numbers.set(key, number);
      sources.push(state);
      reads.push(number);
      targets.push(target);
    });
  }
  return { sets, offsets, sources, reads, targets, accepting: acceptingStates(dfa.labels) };
}

export function setArcsOf(dfa: Dfa, budget: SchemaBudget): SetArcs {
  const arcs = known.get(dfa) ?? joinArcs(dfa, budget);
  known.set(dfa, arcs);
  return arcs;
}
