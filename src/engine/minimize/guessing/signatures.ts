// Runs signature rounds for as long as they pay, and groups the states by the signatures reached.
import type { Ints, Pointer } from '../../runtime/pointer.js';
import { shareStates } from '../../structures/graph.js';
import { groupByKey } from '../../structures/partition.js';
import type { Refinement } from '../refinement.js';

/** A method is given up after this many rounds that did not pay. */
const IDLE_ROUNDS = 2;
/** Rounds stop when the mean block size is down to this. */
const NEARLY_SEPARATE = 1.05;
/** With a mean block size below this, the sample holds so few equal pairs that each stands for about n/128 others. */
const SMALL_BLOCK = 9;
/** A block is a giant if the mean block size is this share of all states. */
const GIANT_SHARE = 0.75;

/** Follows, on a sample, how the signatures divide the states. */
class Gauge {
  private readonly sample: Pointer<'Sample'>;
  private readonly refinement: Refinement;
  private readonly size: number;
  private pairs = Infinity;
  private distinct = 0;
  private outliers = 0;
  private lateRounds = 0;

  constructor(refinement: Refinement) {
    const { kernels } = refinement.job;
    this.refinement = refinement;
    this.sample = kernels.newSample(refinement.stateCount);
    this.size = kernels.sampleSize(this.sample);
  }

  /** An estimate of how many states have the signature of a random state. */
  get meanBlockSize(): number {
    return 1 + (this.refinement.stateCount * 2 * this.pairs) / this.size ** 2;
  }

  get isNearlySeparate(): boolean {
    return this.meanBlockSize <= NEARLY_SEPARATE;
  }

  /** A generous estimate of the number of signatures, if they divide the states about evenly. */
  get blockCount(): number {
    const { stateCount } = this.refinement;
    return Math.min(stateCount, Math.ceil((1.25 * stateCount) / this.meanBlockSize));
  }

  /**
   * Whether the round that gave `signatures` paid. Each way to pay can happen only O(log n) times, which
   * bounds the rounds: a quarter fewer equal pairs, a quarter more distinct signatures, a new signature for
   * one sampled state in 32, a quarter more outliers, or, log n times, any split among small blocks.
   */
  measure(signatures: Ints): boolean {
    const { job, stateCount } = this.refinement;
    const { kernels } = job;
    const { pairs, distinct } = this;
    this.pairs = kernels.countEqualPairs(this.sample, signatures);
    this.distinct = kernels.distinctCount(this.sample);
    const gain = this.distinct - distinct;
    if (
      this.outliersGrew(signatures) ||
      this.pairs <= 0.75 * pairs ||
      gain >= Math.min(distinct / 4, this.size / 32)
    )
      return true;
    return gain > 0 && this.meanBlockSize < SMALL_BLOCK && ++this.lateRounds <= Math.log2(stateCount);
  }

  /** A difference may spread from too few states for the sample to show. So count those outside a giant block. */
  private outliersGrew(signatures: Ints): boolean {
    const { job, stateCount } = this.refinement;
    if (this.meanBlockSize < GIANT_SHARE * stateCount) return false;
    const before = this.outliers;
    this.outliers = job.kernels.countOutliers(this.sample, signatures, stateCount);
    return this.outliers > 1.25 * before;
  }

  /** Repeats `round` while it pays, and at most 4 log n times. Returns how often. */
  repeat(round: () => Ints): number {
    const most = 4 * Math.log2(this.refinement.stateCount);
    let rounds = 0;
    for (let idle = 0; idle < IDLE_ROUNDS && rounds < most && !this.isNearlySeparate; rounds++) {
      if (!this.measure(round())) idle++;
    }
    return rounds;
  }
}

/** Rolling hashes follow at most this many arcs of each state, in turn. */
const MOST_CHOICES = 32;

/** Follows each state's first arc, then its second, and so on: O(m) in all. Returns the number of passes. */
function roll(
  { job, graph, stateCount, arcCount }: Refinement,
  gauge: Gauge,
  signatures: Ints,
  spare: Ints,
): number {
  const { kernels } = job;
  job.phase = 'rolling-hash';
  const rolling = kernels.newRollingHash(graph, signatures, spare);
  const choices = kernels.isDense(graph) ? kernels.symbolCountOf(graph) : Math.ceil(arcCount / stateCount);
  let passes = 0;
  while (passes < Math.min(choices, MOST_CHOICES) && !gauge.isNearlySeparate) {
    const choice = passes++;
    kernels.beginRolling(rolling);
    job.sweep(stateCount, 1, (from, to) => kernels.compressPaths(rolling, choice, from, to));
    job.resume(stateCount, () => kernels.rollOn(rolling));
    gauge.measure(signatures);
  }
  return passes;
}

/**
 * Fills `blockOf` with a partition that respects labels and keeps equivalent states together, and returns the number
 * of its blocks. The rounds start from the labels, from rolling hashes of those, or from the blocks that `blockOf` holds.
 */
export function groupBySignature(
  refinement: Refinement,
  start: 'labels' | 'rolling-hash' | 'blocks',
): number {
  const rolls = start === 'rolling-hash';
  const { job, graph, stateCount, arcCount, blockOf, log } = refinement;
  const { kernels } = job;
  const { passes, rounds, expectedCount } = job.scoped(() => {
    const gauge = new Gauge(refinement);
    let [signatures, spare] = [blockOf, kernels.newInts(stateCount)];
    shareStates(job, graph, 'signStates', graph, start === 'blocks' ? 1 : 0, signatures);
    gauge.measure(signatures);
    const passes = rolls ? roll(refinement, gauge, signatures, spare) : 0;
    job.phase = 'signatures';
    const rounds = gauge.repeat(() => {
      shareStates(job, graph, 'signRows', graph, signatures, spare);
      [signatures, spare] = [spare, signatures];
      return signatures;
    });
    if (signatures !== blockOf) job.share([0, stateCount], 1, 'copyInts', signatures, blockOf);
    return { passes, rounds, expectedCount: gauge.blockCount };
  });

  const blockCount = groupByKey(job, graph, blockOf, expectedCount);
  const splits = blockCount - 1 - log.reduce((sum, method) => sum + method.splits, 0);
  if (rolls)
    log.push({ method: 'rolling-hash', rounds: passes, splits: 0, arcsVisited: passes * stateCount });
  log.push({
    method: 'signatures',
    rounds,
    splits,
    arcsVisited: (kernels.isDense(graph) ? rounds : rounds + 1) * arcCount,
  });
  return blockCount;
}
