// J. Brzozowski, "Canonical regular expressions and minimal state graphs for definite events" (1962):
// determinizing the reverse of a reachable DFA gives a minimal DFA, so doing it twice minimizes.
// The first result can be exponentially larger than both the input and the answer.
import { Alphabet } from '../../alphabet/alphabet.js';
import { ArcCollector } from '../../automata/build/arc-collector.js';
import { Dfa } from '../../automata/dfa.js';
import { acceptingStates, distinctLabels } from '../../automata/labels.js';
import { Nfa } from '../../automata/nfa.js';
import { buildSubsets } from '../nfa/subsets.js';
import { type Budget, DEFAULT_MAX_MEMORY, DEFAULT_MAX_STATES } from '../runtime/budget.js';
import { readGraph } from '../structures/graph.js';
import type { Refinement } from './refinement.js';

const BUDGET: Budget = {
  maxStates: DEFAULT_MAX_STATES,
  maxMemory: DEFAULT_MAX_MEMORY,
  explain: (excess) => `brzozowski needs ${excess} for the reversed automaton; use auto`,
};

/** The reverse of `dfa`. A new start leads, on one new symbol for each label, to the states with that label. */
function reverseByLabel(dfa: Dfa, usedLabels: readonly number[]): Nfa {
  const { stateCount, alphabet } = dfa;
  const symbolOf = new Map(usedLabels.map((label, index) => [label, alphabet.size + index]));
  const arcs = new ArcCollector().addReversed(dfa.rows());
  dfa.labels.forEach((label, state) => label > 0 && arcs.add(stateCount, symbolOf.get(label) ?? 0, state));
  const labels = new Int32Array(stateCount + 1);
  labels[dfa.start] = 1;
  return arcs.toNfa({ alphabet: Alphabet.from(alphabet.size + usedLabels.length), labels }, [stateCount]);
}

/** Undoes `reverseByLabel` on its determinization: what the start leads to gets its label back. */
function reverseBack(dfa: Dfa, usedLabels: readonly number[], alphabet: Alphabet): Nfa {
  const labels = new Int32Array(dfa.stateCount);
  usedLabels.forEach((label, index) => (labels[dfa.step(0, alphabet.size + index)] = label));
  return new ArcCollector()
    .addReversed(dfa.rows(), 1)
    .toNfa({ alphabet, labels }, acceptingStates(dfa.labels));
}

export function brzozowski({ job, graph, stateCount, blockOf, log }: Refinement): number {
  const alphabet = Alphabet.from(job.kernels.symbolCountOf(graph));
  const { labels, storage, arcCount } = readGraph(job, graph);
  const dfa = Dfa.adopt({ alphabet, labels }, 0, storage, arcCount);
  const usedLabels = distinctLabels(labels).filter((label) => label > 0);
  const reversed = buildSubsets(job, reverseByLabel(dfa, usedLabels), BUDGET);
  const minimal = buildSubsets(job, reverseBack(reversed.dfa, usedLabels, alphabet), {
    ...BUDGET,
    maxStates: Infinity,
  });

  // Read the blocks off by running both automata side by side. A state's block is known before its turn.
  const blocks = job.view(blockOf, stateCount);
  const { offsets, symbols, targets } = dfa.rows();
  blocks[0] = 0;
  for (let state = 0; state < stateCount; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      blocks[targets[arc]] = minimal.dfa.step(blocks[state], symbols[arc]);
    }
  }
  const blockCount = minimal.dfa.stateCount;
  log.push({
    method: 'brzozowski',
    rounds: 2,
    splits: blockCount - 1,
    arcsVisited: reversed.work + minimal.work,
  });
  return blockCount;
}
