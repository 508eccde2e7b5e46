// J. Brzozowski, "Canonical regular expressions and minimal state graphs for definite events" (1962):
// determinizing the reverse of a reachable DFA gives a minimal DFA, so doing it twice minimizes.
// The first result can be exponentially larger than both the input and the answer.
import { Alphabet } from '../../alphabet/alphabet.js';
import { Dfa } from '../../automata/dfa.js';
import { reverse, reverseBack } from '../nfa/reversal.js';
import { Determinization } from '../nfa/subsets.js';
import { type Budget, DEFAULT_MAX_MEMORY, DEFAULT_MAX_STATES } from '../runtime/budget.js';
import type { Job } from '../runtime/job.js';
import type { Graph } from '../runtime/pointer.js';
import { readGraph } from '../structures/graph.js';
import type { Refinement } from './refinement.js';

const BUDGET: Budget = {
  maxStates: DEFAULT_MAX_STATES,
  maxMemory: DEFAULT_MAX_MEMORY,
  explain: (excess) => `brzozowski needs ${excess} for the reversed automaton; use auto`,
};

function readDfa(job: Job, graph: Graph): Dfa {
  const { labels, storage, arcCount } = readGraph(job, graph);
  return Dfa.adopt(
    { alphabet: Alphabet.from(job.kernels.symbolCountOf(graph)), labels },
    0,
    storage,
    arcCount,
  );
}

export function brzozowski({ job, graph, stateCount, blockOf, log }: Refinement): number {
  const reversal = reverse(job, { graph, numbers: job.copyIn([0]), tracked: 1 }, 'dfa');
  const first = new Determinization(job, reversal).run(BUDGET);
  const second = new Determinization(job, reverseBack(job, first.result(), reversal.labels));
  const minimal = readDfa(job, second.run({ ...BUDGET, maxStates: Infinity }).result().graph);

  // Read the blocks off by running both automata side by side. A state's block is known before its turn.
  const { offsets, symbols, targets } = readDfa(job, graph).rows();
  const blocks = job.view(blockOf, stateCount);
  blocks[0] = 0;
  for (let state = 0; state < stateCount; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      blocks[targets[arc]] = minimal.step(blocks[state], symbols[arc]);
    }
  }
  const blockCount = minimal.stateCount;
  log.push({
    method: 'brzozowski',
    rounds: 2,
    splits: blockCount - 1,
    arcsVisited: first.moveCount + second.moveCount,
  });
  return blockCount;
}
