import { asNfa, type Automaton, startsOf } from '../../automata/automaton.js';
import { type Rows, sortRows } from '../../automata/rows.js';
import { type Budget, checkMemory, checkStateCount, resumeWithin } from '../runtime/budget.js';
import type { Job } from '../runtime/job.js';
import { loadGraph, readRows } from '../structures/graph.js';

const BYTES_PER_PAIR = 64;

/** Which words a product accepts, by the sides that do. A side that need not accept must be deterministic. */
export interface Combination {
  readonly leftOnly: boolean;
  readonly rightOnly: boolean;
  readonly both: boolean;
}

/** The product of two automata over one alphabet. Its starts are its first states. */
export function buildProduct(
  job: Job,
  [left, right]: readonly [Automaton, Automaton],
  { leftOnly, rightOnly, both }: Combination,
  budget: Budget,
): { labels: Int32Array; rows: Rows; startCount: number } {
  const { kernels } = job;
  job.phase = 'combining';
  const [leftGraph, rightGraph] = [loadGraph(job, asNfa(left)), loadGraph(job, asNfa(right))];
  const product = kernels.newProduct(
    leftGraph,
    rightGraph,
    rightOnly ? 1 : 0,
    leftOnly ? 1 : 0,
    both ? 1 : 0,
  );
  const startCount = startsOf(left).length * startsOf(right).length;
  checkStateCount(budget, startCount);
  checkMemory(budget, BYTES_PER_PAIR * startCount);
  const rightStarts = job.copyIn(startsOf(right));
  for (const start of startsOf(left))
    kernels.addStartPairs(product, start, rightStarts, startsOf(right).length);
  resumeWithin(
    job,
    budget,
    () => kernels.pairCount(product),
    () => kernels.multiplyOn(product),
  );
  const graph = kernels.multiplied(product);
  const labels = job.copyOut(kernels.labelsOf(graph), kernels.stateCountOf(graph));
  return { labels, rows: sortRows(readRows(job, graph)), startCount };
}
