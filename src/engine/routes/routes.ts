// The two routes from an NFA to a DFA, a batch at a time, and the reduction that may come before either.
import { mergeBisimilar } from '../bisimulation/index.js';
import { OutOfMemory } from '../embedded.js';
import { dropUnreachable } from '../minimize/breadth-first.js';
import { trimAndMerge } from '../minimize/merge.js';
import { dropDead } from '../minimize/trim.js';
import { reverse, reverseBack } from '../nfa/reversal.js';
import { Determinization, type Dominance, type LoadedNfa } from '../nfa/subsets.js';
import { type Budget, checkStateCount } from '../runtime/budget.js';
import type { Job } from '../runtime/job.js';
import { NO_TURN, type Route, type Steps, type Task, type Turn } from './turns.js';

/** In moves for each state and arc. An NFA that is nearly deterministic needs less, and reducing takes about twice as long. */
const HEAD_START = 32;
/** A few milliseconds, which a first call would spend on compiling the other kernels. */
const LEAST_HEAD_START = 2 ** 20;

/** Whether a subset construction is within its head start, which grows with the part of the NFA that it has reached. */
const isEasy = ({ cost, growth, sizeReached }: Determinization): boolean =>
  cost * growth <= LEAST_HEAD_START + HEAD_START * sizeReached;

/**
 * The sets that wait will lead to more, so growth counts for more than itself. With this power, a route whose sets do
 * not grow at all still gets less than twice the work of the winner.
 */
const bidOf = ({ cost, growth }: Determinization): number => cost * growth ** 1.5;

/** What `load` makes, trimmed and reduced modulo branching bisimulation. Undefined if that leaves all its states. */
export function reduced({ job, log }: Task, load: () => LoadedNfa): LoadedNfa | undefined {
  const { kernels } = job;
  const top = kernels.arenaTop();
  try {
    const nfa = load();
    const [stateCount, arcsVisited] = [kernels.stateCountOf(nfa.graph), kernels.arcCountOf(nfa.graph)];
    log.push({ method: 'reduce', rounds: 0, splits: 0, arcsVisited });
    dropUnreachable(job, nfa);
    dropDead(job, nfa);
    if (kernels.stateCountOf(nfa.graph) > 0) mergeBisimilar(job, nfa, 'branching');
    if (kernels.stateCountOf(nfa.graph) < stateCount) return nfa;
  } catch (error) {
    if (!(error instanceof OutOfMemory)) throw error;
  }
  kernels.rewind(top);
  return undefined;
}

/** Takes `pass` to its end, or as far as `goesOn` allows. Returns whether it has ended. */
function* advance(
  pass: Determinization,
  spent = 0,
  goesOn: (pass: Determinization) => boolean = () => true,
): Steps<boolean> {
  while (goesOn(pass)) {
    const before = pass.moveCount;
    const hasEnded = !pass.step();
    const { setCount, costPerSet, moveCount } = pass;
    yield {
      bid: spent + bidOf(pass),
      isEasy: hasEnded || isEasy(pass),
      setCount,
      costPerSet,
      moveCount: moveCount - before,
    };
    if (hasEnded) return true;
  }
  return false;
}

/** It is set up at once, so that what takes memory in proportion to the NFA is not charged to the budget. */
export function forwards(job: Job, nfa: LoadedNfa, dominance?: Dominance): Steps {
  const pass = new Determinization(job, nfa, dominance);
  return (function* (): Steps {
    yield* advance(pass);
    return { subsets: pass, isMinimal: false };
  })();
}

const beyondMinimal = (budget: Budget): Budget => ({
  ...budget,
  explain: (excess, option) => budget.explain(`${excess} by any route, for the minimal DFA has more`, option),
});

/**
 * J. Brzozowski's double reversal (1962), with the DFA of the reverse minimized in between. Beside a `rival` that goes
 * forwards, it also reduces the reverse, when that has had its head start.
 */
export function* backwards(task: Task, nfa: LoadedNfa, rival?: Route): Steps {
  const { job, budget, log } = task;
  const reversal = reverse(job, nfa, 'nfa');
  // Each start set may hold most of the states.
  let spent = reversal.startSets.length * reversal.tracked;
  yield { ...NO_TURN, bid: spent };

  let first = new Determinization(job, reversal);
  if (!(yield* advance(first, spent, rival && isEasy))) {
    const smaller = reduced(task, () => reverse(job, nfa, 'nfa'));
    if (smaller !== undefined) [spent, first] = [spent + first.cost, new Determinization(job, smaller)];
    yield* advance(first, spent);
  }
  const reverseDfa = first.result();
  // `auto` needs a graph that is numbered from one start.
  const algorithm = reverseDfa.tracked === 1 ? 'auto' : 'hopcroft';
  trimAndMerge(job, reverseDfa, { algorithm, worklist: 'stack', log, nameOf: String });

  // This pass makes only states of the minimal DFA, and going forwards must make at least as many. So it is no longer
  // worth sharing the time, unless a set here is much dearer than one there.
  const second = new Determinization(job, reverseBack(job, reverseDfa, reversal.labels));
  const isAhead = ({ costPerSet }: Turn): boolean => costPerSet <= 2 * (rival?.last.costPerSet ?? 0);
  for (const turn of advance(second, spent + first.cost)) {
    checkStateCount(beyondMinimal(budget), turn.setCount);
    yield isAhead(turn) ? { ...turn, bid: 0 } : turn;
  }
  return { subsets: second, isMinimal: true };
}
