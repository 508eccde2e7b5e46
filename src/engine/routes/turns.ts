// Lets routes take turns within one budget. After each batch a route bids the work that it has done, plus what it expects
// of the sets that wait in it, and the lowest bid goes on. So a loser has done about as much work as the winner, or less
// if its sets multiply. Work is counted, never timed, so the same NFA always takes the same turns.
import { type NerodeError, overLimit } from '../../support/errors.js';
import { OutOfMemory, OverBudget } from '../embedded.js';
import type { MethodStats } from '../minimize/refinement.js';
import type { Determinization } from '../nfa/subsets.js';
import { type Budget, ceilingOf, excessOf, type Limit } from '../runtime/budget.js';
import type { Job } from '../runtime/job.js';

export interface Task {
  readonly job: Job;
  readonly budget: Budget;
  /** Receives what ran. */
  readonly log: MethodStats[];
}

/** Where a route ends: in a finished subset construction, whose sets are a DFA of the language. */
export interface Made {
  readonly subsets: Determinization;
  readonly isMinimal: boolean;
}

/** What a route says after a batch. The counts are those of the subset construction that it is in. */
export interface Turn {
  readonly bid: number;
  /** Whether it is still within its head start. */
  readonly isEasy: boolean;
  readonly setCount: number;
  readonly costPerSet: number;
  /** The moves of this batch. */
  readonly moveCount: number;
}

export type Steps<Result = Made> = Generator<Turn, Result, void>;

/** Each route pushes the other's arcs out of the cache, so a turn lasts until the bid is this many times the lowest. */
const LEAD = 1.1;

export const NO_TURN: Turn = { bid: 0, isEasy: true, setCount: 0, costPerSet: 0, moveCount: 0 };

export class Route {
  readonly name: string;
  last = NO_TURN;
  /** The limit at which it failed. */
  exceeded: Limit | undefined;
  /** Set if it was the engine's memory that ended, before the budget did. */
  outOfMemory: OutOfMemory | undefined;
  private readonly begin: () => Steps;
  private steps: Steps;
  private readonly stats: { -readonly [Key in keyof MethodStats]: MethodStats[Key] };

  constructor({ log }: Task, name: string, begin: () => Steps) {
    this.name = name;
    this.begin = begin;
    this.steps = begin();
    this.stats = { method: name, rounds: 0, splits: 0, arcsVisited: 0 };
    log.push(this.stats);
  }

  restart(): this {
    this.steps = this.begin();
    this.exceeded = undefined;
    return this;
  }

  /** Does one batch. */
  step({ maxStates }: Budget): Made | undefined {
    try {
      const { done, value } = this.steps.next();
      if (done) return value;
      this.last = value;
      this.stats.arcsVisited += value.moveCount;
      if (value.setCount > maxStates) this.exceeded = 'maxStates';
    } catch (error) {
      if (!(error instanceof OverBudget || error instanceof OutOfMemory)) throw error;
      this.exceeded = 'maxMemory';
      this.outOfMemory = error instanceof OutOfMemory ? error : undefined;
    }
    return undefined;
  }
}

/** What the first route to end makes. It gives up when all have failed, or may not go on. */
export function takeTurns(
  job: Job,
  budget: Budget,
  routes: readonly Route[],
  mayGoOn: (last: Turn) => boolean = () => true,
): Made | undefined {
  job.kernels.setCeiling(ceilingOf(job, budget));
  try {
    for (let current = routes[0]; ;) {
      const running = routes.filter(({ exceeded, last }) => exceeded === undefined && mayGoOn(last));
      if (running.length === 0) return undefined;
      const lowest = running.reduce((a, b) => (b.last.bid < a.last.bid ? b : a));
      if (!running.includes(current) || current.last.bid > LEAD * lowest.last.bid) current = lowest;
      const made = current.step(budget);
      if (made !== undefined) return made;
    }
  } finally {
    job.kernels.setCeiling(Infinity);
  }
}

/** The LIMIT error for routes that have all failed. */
export function failureOf(budget: Budget, routes: readonly Route[], remark = ''): NerodeError {
  const [{ exceeded: limit = 'maxStates', outOfMemory }] = routes;
  if (limit === 'maxMemory' && outOfMemory !== undefined) return outOfMemory;
  const parts = routes.map(({ name, exceeded = limit }, index) =>
    index > 0 && exceeded === limit ? name : `${excessOf(budget, exceeded)} ${name}`,
  );
  return overLimit(budget.explain(parts.join(' and ') + remark, limit));
}
