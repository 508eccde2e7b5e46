import { type Automaton, startsOf } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import type { Arrays } from '../../automata/rows.js';
import { type Budget, checkMemory, checkStateCount, resumeWithin, withinBudget } from '../runtime/budget.js';
import { BATCH, type Job } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { loadGraph, readRows, viewLabels } from '../structures/graph.js';
import { ResultWriter } from '../structures/result-writer.js';

const BYTES_PER_PAIR = 64;

/** Which words a product accepts, by the sides that do. A side that need not accept must be deterministic. */
export interface Combination {
  readonly leftOnly: boolean;
  readonly rightOnly: boolean;
  readonly both: boolean;
}

/** Loads two automata over one alphabet, and begins their product with its starts. */
export function loadProduct(
  job: Job,
  [left, right]: readonly [Automaton, Automaton],
  { leftOnly, rightOnly, both }: Combination,
): Pointer<'Product'> {
  const { kernels } = job;
  const [leftGraph, rightGraph] = [loadGraph(job, left), loadGraph(job, right)];
  const product = kernels.newProduct(
    leftGraph,
    rightGraph,
    rightOnly ? 1 : 0,
    leftOnly ? 1 : 0,
    both ? 1 : 0,
  );
  const rightStarts = job.copyIn(startsOf(right));
  for (const start of startsOf(left))
    kernels.addStartPairs(product, start, rightStarts, startsOf(right).length);
  return product;
}

/** Whether even all pairs, with all their arcs, would be one batch of work. */
const isSmall = ([left, right]: readonly [Automaton, Automaton]): boolean =>
  (left.stateCount + 1) * (right.stateCount + 1) * (left.alphabet.size + 1) < BATCH;

/** The rows of a small product of DFAs with byte labels. They are kept as they are found, and so are made only once. */
function buildAtOnce(job: Job, product: Pointer<'Product'>, budget: Budget): Arrays {
  const graph = withinBudget(job, budget, () => job.kernels.wholeProduct(product));
  const labels = new Uint8Array(viewLabels(job, graph));
  const storage = readRows(job, graph);
  checkStateCount(budget, labels.length);
  job.report(labels.length, labels.length);
  return { labels, storage, arcCount: storage.targets.length };
}

/** The product of two automata over one alphabet. Its starts are its first states. */
export function buildProduct(
  job: Job,
  pair: readonly [Automaton, Automaton],
  combination: Combination,
  budget: Budget,
): Arrays & { startCount: number } {
  const { kernels } = job;
  job.phase = 'combining';
  const startCount = startsOf(pair[0]).length * startsOf(pair[1]).length;
  checkStateCount(budget, startCount);
  checkMemory(budget, BYTES_PER_PAIR * startCount);
  const product = loadProduct(job, pair, combination);
  const isDeterministic = pair.every((side) => side instanceof Dfa);
  const symbolCount = pair[0].alphabet.size;
  const hasByteLabels = pair.every(({ labels }) => labels instanceof Uint8Array);
  if (isDeterministic && hasByteLabels && isSmall(pair))
    return Object.assign(buildAtOnce(job, product, budget), { startCount });
  const explore = (): number => {
    const done = kernels.explorePairsOn(product);
    // The arcs are not stored yet, but they will be.
    checkMemory(budget, (isDeterministic ? 4 : 8) * kernels.productArcCount(product));
    return done;
  };
  resumeWithin(job, budget, () => kernels.pairCount(product), explore);

  const [stateCount, arcCount] = [kernels.pairCount(product), kernels.productArcCount(product)];
  const writer = new ResultWriter(job, { stateCount, symbolCount, arcCount, isDeterministic, hasByteLabels });
  for (let done = 0; done < stateCount; job.report(done, stateCount)) {
    done = kernels.appendPairRows(product, writer.rows, done);
    writer.flush();
  }
  const { labels, storage } = writer.arrays;
  return { labels, storage, arcCount, startCount };
}
