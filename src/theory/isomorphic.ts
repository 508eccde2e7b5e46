// Isomorphism by individualization and refinement. Bisimulation, forwards and backwards, colours the states of
// both automata; where a colour is left with several states, each way to pair one of them is tried in turn.
// Reduced NFAs need no trial, and reachable DFAs not even colours. In general it is as hard as for graphs.
import { Alphabet } from '../alphabet/alphabet.js';
import type { Automaton } from '../automata/automaton.js';
import { ArcCollector } from '../automata/build/arc-collector.js';
import { Dfa } from '../automata/dfa.js';
import { Nfa } from '../automata/nfa.js';
import { startList } from '../automata/states.js';
import { compareCanonically } from '../engine/compare/identical.js';
import { alignBoth, sideBySide } from '../operations/operands.js';
import { reduceWithMap } from '../operations/reduce.js';
import { overLimit } from '../support/errors.js';

/** In states and arcs, over all trials. */
const MOST_WORK = 2 ** 23;

/** `nfa` with every state a start, each arc also reversed on a symbol of its own, and a loop that marks the starts. */
function withBothWays(nfa: Nfa): Nfa {
  const { sources, symbols, targets } = nfa.toArcs();
  const arcs = new ArcCollector().addRows(nfa.rows());
  const { size } = nfa.alphabet;
  sources.forEach((source, arc) => arcs.add(targets[arc], size + 1 + symbols[arc], source));
  for (const start of nfa.starts) arcs.add(start, 2 * size + 1, start);
  return arcs.toNfa(
    { alphabet: Alphabet.from(2 * size + 2), labels: nfa.labels },
    startList(new Int32Array(nfa.stateCount).map((_, state) => state)),
  );
}

/** Whether renumbering the states of one gives the other. Names of states do not count; labels and starts do. */
export function isomorphic(a: Automaton, b: Automaton): boolean {
  const [left, right] = alignBoth(a, b);
  if (left.stateCount !== right.stateCount || left.arcCount !== right.arcCount) return false;
  const known = left instanceof Dfa && right instanceof Dfa ? compareCanonically(left, right) : null;
  if (known !== null) return known;
  const half = left.stateCount;
  const both = withBothWays(sideBySide(left, right));
  // A trial gives a colour of their own to a pair of states. The next for the same state waits below it.
  const trials: { colours: Int32Array; pair: number[] }[] = [
    { colours: new Int32Array(both.labels), pair: [] },
  ];
  const addTrial = (colours: Int32Array, state: number, from: number): void => {
    const partner = colours.indexOf(colours[state], from);
    if (partner >= 0) trials.push({ colours, pair: [state, partner] });
  };
  for (let trial = trials.pop(), work = 0; trial !== undefined; trial = trials.pop()) {
    if (trial.pair.length > 0) addTrial(trial.colours, trial.pair[0], trial.pair[1] + 1);
    const labels = trial.colours.slice();
    for (const state of trial.pair) labels[state] = labels.length;
    const colours = reduceWithMap(
      Nfa.adopt({ alphabet: both.alphabet, labels }, both.starts, both.storage),
    ).stateMap;
    const [inLeft, inRight] = [new Int32Array(labels.length), new Int32Array(labels.length)];
    colours.forEach((colour, state) => (state < half ? inLeft : inRight)[colour]++);
    if (inLeft.every((count, colour) => count === inRight[colour])) {
      const open = colours.findIndex((colour) => inLeft[colour] > 1);
      if (open < 0) return true;
      addTrial(colours, open, half);
    }
    if ((work += 256 + both.stateCount + both.arcCount) > MOST_WORK && trials.length > 0) {
      throw overLimit(
        'the automata have too many interchangeable states to match; trim or reduce them first',
      );
    }
  }
  return false;
}
