import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import { dropDead } from '../engine/minimize/trim.js';
import { mapReachablePart } from './reachable-part.js';

/**
 * The states that lie on a path from a start to an accepting state, numbered breadth first. For the empty
 * language that leaves an NFA with no state, and a DFA with one.
 */
export function trim<Kind extends Automaton>(automaton: Kind): Kind {
  checkAutomaton(automaton);
  return mapReachablePart(automaton, dropDead, {}).result;
}
