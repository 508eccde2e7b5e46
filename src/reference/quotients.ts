// The quotients of a language by another, with one question of emptiness for each state.
import { asNfa, type Automaton } from '../automata/automaton.js';
import { Nfa } from '../automata/nfa.js';
import { isEmpty } from './paths.js';
import { product } from './product.js';
import { range } from './states.js';

/** The words w for which the automaton accepts some uw, with u in `prefixes`. */
export function leftQuotient(automaton: Automaton, prefixes: Automaton): Nfa {
  const arcs = asNfa(automaton).toArcs();
  const states = range(automaton.stateCount);
  const starts = states.filter((end) => {
    const leadingThere = Nfa.fromArcs({ ...arcs, labels: states.map((state) => Number(state === end)) });
    return !isEmpty(product(leadingThere, prefixes, (x, y) => x > 0 && y > 0));
  });
  return Nfa.fromArcs({ ...arcs, starts });
}

/** The words w for which the automaton accepts some wu, with u in `suffixes`. */
export function rightQuotient(automaton: Automaton, suffixes: Automaton): Nfa {
  const arcs = asNfa(automaton).toArcs();
  const labels = range(automaton.stateCount).map((state) => {
    const fromThere = Nfa.fromArcs({ ...arcs, starts: [state] });
    const reached = [...product(fromThere, suffixes, (x, y) => (y > 0 ? x : 0)).labels];
    return reached.filter((label) => label > 0).sort((a, b) => a - b)[0] ?? 0;
  });
  return Nfa.fromArcs({ ...arcs, labels });
}
