// Minimizes a DFA in the engine: trim, refine with one of the minimizers, take the quotient.
import type { Dfa } from '../../automata/dfa.js';
import { type Arrays, readGraph } from '../graph.js';
import { type ProgressListener, runJob } from '../job.js';
import { dropDead, loadReachable, takeQuotient } from '../trim.js';
import { auto } from './auto.js';
import { brzozowski } from './brzozowski.js';
import { hopcroft } from './hopcroft.js';
import { moore } from './moore.js';
import type { MethodStats, Minimizer } from './refinement.js';
import { revuz } from './revuz.js';
import { tableFilling } from './table-filling.js';
import { valmari } from './valmari.js';

export const MINIMIZERS = {
  auto,
  hopcroft,
  valmari,
  moore,
  revuz,
  'table-filling': tableFilling,
  brzozowski,
} as const satisfies Record<string, Minimizer>;

export interface Request {
  readonly algorithm: keyof typeof MINIMIZERS;
  readonly worklist: 'queue' | 'stack';
  readonly wantsNumbers: boolean;
  readonly onProgress: ProgressListener | undefined;
}

/** The minimal trim automaton, numbered breadth first. For the empty language it has no state. */
export interface Minimal extends Arrays {
  /** If wanted, each old state's new number, or DEAD, or UNREACHED. */
  readonly numbers: Int32Array;
  readonly reachableStates: number;
  readonly liveStates: number;
  readonly methods: MethodStats[];
}

export function findMinimal(dfa: Dfa, { algorithm, worklist, wantsNumbers, onProgress }: Request): Minimal {
  return runJob((job) => {
    const { kernels } = job;
    const shrinking = loadReachable(job, dfa, wantsNumbers || algorithm === 'revuz');
    const { graph, numbers, tracked } = shrinking;
    const reachableStates = kernels.stateCountOf(graph);
    dropDead(job, shrinking);

    const stateCount = kernels.stateCountOf(graph);
    const log: MethodStats[] = [];
    if (stateCount > 0) {
      const arcCount = kernels.arcCountOf(graph);
      const isComplete = arcCount === stateCount * dfa.alphabet.size;
      const blockOf = kernels.newInts(stateCount);
      const nameOf = (state: number): string => dfa.nameOf(job.view(numbers, tracked).indexOf(state));
      job.phase = algorithm;
      const blockCount = job.scoped(() =>
        MINIMIZERS[algorithm]({
          job,
          graph,
          stateCount,
          arcCount,
          isComplete,
          blockOf,
          log,
          worklist,
          nameOf,
        }),
      );
      job.phase = 'merging states';
      if (blockCount < stateCount) takeQuotient(job, shrinking, blockOf);
    }
    const { labels, storage, arcCount } = readGraph(job, graph);
    return {
      labels,
      storage,
      arcCount,
      numbers: job.copyOut(numbers, tracked),
      reachableStates,
      liveStates: stateCount,
      methods: log,
    };
  }, onProgress);
}
