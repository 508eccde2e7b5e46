// Runs signature rounds for as long as they pay, and groups the states by the signatures reached.
import type { Ints, Pointer } from '../runtime/pointer.js';
import { sweepStates } from '../structures/graph.js';
import { groupStates } from '../structures/partition.js';
import type { Refinement } from './refinement.js';

/** A method is given up after this many rounds that did not pay. */
const IDLE_ROUNDS = 2;
/** Rounds stop when the mean block size is down to this. */
const NEARLY_SEPARATE = 1.05;
/** With a mean block size below this, the sample holds so few equal pairs that each stands for about n/128 others. */
const SMALL_BLOCK = 9;

/** Follows, on a sample, how the signatures divide the states. */
class Gauge {
  readonly sample: Pointer<'Sample'>;
  private readonly refinement: Refinement;
  private readonly size: number;
  private pairs = Infinity;
  private distinct = 0;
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

  /** A generous estimate of the number of signatures, if they divide the states about evenly. */
  get blockCount(): number {
    const { stateCount } = this.refinement;
    return Math.min(stateCount, Math.ceil((1.25 * stateCount) / this.meanBlockSize));
  }

  /**
   * Whether the round that gave `signatures` paid. Each way to pay can happen only O(log n) times, which
   * bounds the rounds: a quarter fewer equal pairs, a quarter more distinct signatures, a new signature for
   * one sampled state in 32, or, log n times, any split among small blocks.
   */
  measure(signatures: Ints): boolean {
    const { job, stateCount } = this.refinement;
    const { kernels } = job;
    const { pairs, distinct } = this;
    this.pairs = kernels.countEqualPairs(this.sample, signatures);
    this.distinct = kernels.distinctCount(this.sample);
    const gain = this.distinct - distinct;
    if (this.pairs <= 0.75 * pairs || gain >= Math.min(distinct / 4, this.size / 32)) return true;
    return gain > 0 && this.meanBlockSize < SMALL_BLOCK && ++this.lateRounds <= Math.log2(stateCount);
  }

  /** Repeats `round` while it pays, and at most 4 log n times. Returns how often. */
  repeat(round: () => Ints): number {
    const most = 4 * Math.log2(this.refinement.stateCount);
    let rounds = 0;
    for (
      let idle = 0;
      idle < IDLE_ROUNDS && rounds < most && this.meanBlockSize > NEARLY_SEPARATE;
      rounds++
    ) {
      if (!this.measure(round())) idle++;
    }
    return rounds;
  }
}

/** Fills `blockOf` with a partition that respects labels and keeps equivalent states together. */
export function groupBySignature(refinement: Refinement): number {
  const { job, graph, stateCount, arcCount, blockOf, log } = refinement;
  const { kernels } = job;
  job.phase = 'signatures';
  const gauge = new Gauge(refinement);
  let [signatures, spare] = [kernels.newInts(stateCount), blockOf];
  sweepStates(job, graph, (from, to) => kernels.signLabels(graph, signatures, from, to));
  gauge.measure(signatures);
  const rounds = gauge.repeat(() => {
    sweepStates(job, graph, (from, to) => kernels.signRows(graph, signatures, spare, from, to));
    [signatures, spare] = [spare, signatures];
    return signatures;
  });

  const doublings = job.scoped(() => {
    const symbol = gauge.meanBlockSize > NEARLY_SEPARATE ? kernels.chainSymbol(graph, gauge.sample) : -1;
    if (symbol < 0) return 0;
    job.phase = 'doubling';
    let [jumps, doubled] = [kernels.newInts(stateCount), kernels.newInts(stateCount)];
    sweepStates(job, graph, (from, to) => kernels.chooseJumps(graph, symbol, jumps, from, to));
    return gauge.repeat(() => {
      job.sweep(stateCount, 2, (from, to) =>
        kernels.doubleJumps(signatures, spare, jumps, doubled, from, to),
      );
      [signatures, spare, jumps, doubled] = [spare, signatures, doubled, jumps];
      return signatures;
    });
  });

  // Grouping reads a state's key before it writes its block, so the two arrays may be one.
  const blockCount = groupStates(job, graph, blockOf, signatures, gauge.blockCount);
  const splits = blockCount - 1;
  log.push({
    method: 'signatures',
    rounds,
    splits: doublings > 0 ? 0 : splits,
    arcsVisited: (kernels.isDense(graph) ? rounds : rounds + 1) * arcCount,
  });
  if (doublings > 0)
    log.push({ method: 'doubling', rounds: doublings, splits, arcsVisited: doublings * stateCount });
  return blockCount;
}
