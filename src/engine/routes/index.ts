// Chooses the route from an NFA to its minimal DFA: forwards or by double reversal, and either after reducing it. Any of
// them can be exponentially slower than another, and the NFA does not show which, so they take turns. Going forwards has
// a head start, in which an easy NFA ends without paying for the rest. Reducing adds no set to either route, so after the
// head start both go on from the reduced NFA. The whole costs at most about twice the best route, plus the reduction.
import type { Nfa } from '../../automata/nfa.js';
import { type Dominance, loadNfa } from '../nfa/subsets.js';
import { remainderOf } from '../runtime/budget.js';
import { backwards, forwards, reduced } from './routes.js';
import { failureOf, type Made, Route, type Task, takeTurns } from './turns.js';

export function cheapestRoute(task: Task, nfa: Nfa, dominance?: Dominance): Made {
  const { job, budget } = task;
  const given = loadNfa(job, nfa);
  let forward = new Route(task, 'forwards', () => forwards(job, given, dominance));
  const remainder = remainderOf(job, budget);
  let made = takeTurns(job, budget, [forward], ({ isEasy }) => isEasy);
  if (made !== undefined) return made;

  const smaller = reduced(task, () => loadNfa(job, nfa));
  const top = job.kernels.arenaTop();
  // Dominance speaks of the given states, and prunes more than reducing does.
  if (smaller !== undefined && dominance === undefined)
    forward = new Route(task, 'forwards', () => forwards(job, smaller));
  const backward = new Route(task, 'by double reversal', () => backwards(task, smaller ?? given, forward));
  made = takeTurns(job, remainder(), [forward, backward]);

  // A route that ran out of the memory which they shared may fit into it alone.
  for (const route of [forward, backward]) {
    if (made !== undefined || route.exceeded !== 'maxMemory') continue;
    job.kernels.rewind(top);
    made = takeTurns(job, budget, [route.restart()]);
  }
  if (made === undefined) throw failureOf(budget, [forward, backward], ', even after reducing');
  return made;
}

function alone({ job, budget }: Task, route: Route): Made {
  const made = takeTurns(job, budget, [route]);
  if (made === undefined) throw failureOf(budget, [route]);
  return made;
}

export function forwardsAlone(task: Task, nfa: Nfa, dominance?: Dominance): Made {
  const given = loadNfa(task.job, nfa);
  return alone(task, new Route(task, 'forwards', () => forwards(task.job, given, dominance)));
}

export function backwardsAlone(task: Task, nfa: Nfa): Made {
  const given = loadNfa(task.job, nfa);
  return alone(task, new Route(task, 'by double reversal', () => backwards(task, given)));
}
