import type { Job } from '../runtime/job.js';
import type { Graph, Ints } from '../runtime/pointer.js';

/** What one method did, in a run that may have used several. */
export interface MethodStats {
  /** An algorithm's name, or one of auto's own methods: `layers`, `signatures`, `rolling-hash` and `peeling`. */
  readonly method: string;
  /** Passes over all the states in play. Worklist algorithms have none. */
  readonly rounds: number;
  /** The blocks that it added to the partition. */
  readonly splits: number;
  /** How often it followed an arc. Trimming and the quotient do not count. */
  readonly arcsVisited: number;
}

/**
 * The task of every minimizer: to find the blocks of equivalent states in a graph that is complete or has no dead state.
 * It is numbered breadth first, unless the minimizer is `auto` and nearly all states have one label.
 */
export interface Refinement {
  readonly job: Job;
  readonly graph: Graph;
  /** At least 1. */
  readonly stateCount: number;
  readonly arcCount: number;
  readonly isComplete: boolean;
  /** Receives each state's block, a number below `stateCount`. */
  readonly blockOf: Ints;
  /** Receives what ran. */
  readonly log: MethodStats[];
  readonly worklist: 'queue' | 'stack';
  /** What the caller calls a state of the graph. States are tracked for this under revuz alone. */
  readonly nameOf: (state: number) => string;
}

/** Fills `blockOf` and returns the number of blocks. */
export type Minimizer = (refinement: Refinement) => number;
