import { type Automaton, startsOf } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import type { Arrays } from '../../automata/rows.js';
import { type Budget, checkMemory, checkStateCount, remainderOf, resumeWithin } from '../runtime/budget.js';
import { type Job } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { loadGraph } from '../structures/graph.js';
import { ResultWriter } from '../structures/result-writer.js';

const BYTES_PER_PAIR = 64;

/** Which words a product accepts, by the sides that do. A side that need not accept must be deterministic. */
export interface Combination {
  readonly leftOnly: boolean;
  readonly rightOnly: boolean;
  readonly both: boolean;
}

type Pair = readonly [Automaton, Automaton];

const isDeterministic = (pair: Pair): boolean => pair.every((side) => side instanceof Dfa);
const bit = (condition: boolean): 0 | 1 => (condition ? 1 : 0);

/** Loads two automata over one alphabet. Returns their product, and a function that starts it from some states of the left. */
function beginProduct(
  job: Job,
  pair: Pair,
  { leftOnly, rightOnly, both }: Combination,
): [Pointer<'Product'>, (leftStarts: Iterable<number>) => void] {
  const { kernels } = job;
  const [left, right] = pair.map((side) => loadGraph(job, side));
  const product = kernels.newProduct(
    left,
    right,
    bit(rightOnly),
    bit(leftOnly),
    bit(both),
    bit(isDeterministic(pair)),
  );
  const { length } = startsOf(pair[1]);
  const rightStarts = job.copyIn(startsOf(pair[1]));
  const startFrom = (leftStarts: Iterable<number>): void => {
    for (const start of leftStarts) kernels.addStartPairs(product, start, rightStarts, length);
  };
  return [product, startFrom];
}

/** Loads two automata over one alphabet, and begins their product with its starts. */
export function loadProduct(job: Job, pair: Pair, combination: Combination): Pointer<'Product'> {
  const [product, startFrom] = beginProduct(job, pair, combination);
  startFrom(startsOf(pair[0]));
  return product;
}

function checkStartCount(budget: Budget, count: number): void {
  checkStateCount(budget, count);
  checkMemory(budget, BYTES_PER_PAIR * count);
}

export interface ProductArrays extends Arrays {
  /** The starts are the first states. */
  readonly startCount: number;
  /** The left and the right state of each of its states, in turn. This is a view of the job's memory. */
  readonly pairs: Int32Array;
}

/** The product of two automata over one alphabet. */
export function buildProduct(job: Job, pair: Pair, combination: Combination, budget: Budget): ProductArrays {
  const { kernels } = job;
  const [left, right] = pair;
  job.phase = 'combining';
  const startCount = startsOf(left).length * startsOf(right).length;
  checkStartCount(budget, startCount);
  const product = loadProduct(job, pair, combination);
  const stateCount = (left.stateCount + 1) * (right.stateCount + 1);
  const bytesPerArc = isDeterministic(pair) ? 4 : 8;
  const writer = new ResultWriter(job, {
    stateCount,
    symbolCount: left.alphabet.size,
    arcCount: isDeterministic(pair) ? stateCount * left.alphabet.size : Infinity,
    isDeterministic: isDeterministic(pair),
    hasByteLabels: pair.every(({ labels }) => labels instanceof Uint8Array),
  });
  const step = (): number => {
    const done = kernels.appendPairRowsOn(product, writer.rows);
    writer.flush();
    checkMemory(budget, bytesPerArc * writer.arcCount);
    return done;
  };
  resumeWithin(job, budget, () => kernels.pairCount(product), step);
  const { labels, storage, arcCount } = writer.finish();
  const pairs = job.view(kernels.pairStates(product), 2 * labels.length);
  return { labels, storage, arcCount, startCount, pairs };
}

/**
 * Follows the words of `words` through `automaton`, from each group of states in turn. Returns by state the mark of the
 * first group from which one of them leads there, or 0. All groups together take the time of one product.
 */
export function followWords(
  job: Job,
  [automaton, words]: Pair,
  groups: Iterable<readonly [mark: number, states: readonly number[]]>,
  budget: Budget,
): Int32Array {
  const { kernels } = job;
  job.phase = 'combining';
  const common = { leftOnly: false, rightOnly: false, both: true };
  const [product, startFrom] = beginProduct(job, [automaton, words], common);
  const marks = kernels.newFilledInts(automaton.stateCount, 0);
  const remaining = remainderOf(job, budget);
  for (const [mark, states] of groups) {
    checkStartCount(budget, states.length * startsOf(words).length);
    startFrom(states);
    resumeWithin(
      job,
      remaining(),
      () => kernels.pairCount(product),
      () => kernels.markLeftStatesOn(product, marks, mark),
    );
  }
  return job.copyOut(marks, automaton.stateCount);
}
