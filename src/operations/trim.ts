import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import { loadReachable } from '../engine/minimize/breadth-first.js';
import { dropDead, type Shrinking } from '../engine/minimize/trim.js';
import type { Job } from '../engine/runtime/job.js';
import { mapReachablePart } from './reachable-part.js';

/**
 * The states that lie on a path from a start to an accepting state, numbered breadth first. For the empty
 * language that leaves an NFA with no state, and a DFA with one.
 */
export function trim<Kind extends Automaton>(automaton: Kind): Kind {
  checkAutomaton(automaton);
  const keepUseful = (job: Job): Shrinking => {
    const shrinking = loadReachable(job, automaton, true);
    dropDead(job, shrinking);
    return shrinking;
  };
  return mapReachablePart(automaton, keepUseful, {}).result;
}
