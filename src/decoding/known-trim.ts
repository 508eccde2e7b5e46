// Trimming is most of what a guide costs, so it is skipped for the automata that were built trim.
import type { Automaton } from '../automata/automaton.js';
import { trim } from '../operations/trim.js';

const known = new WeakSet<Automaton>();

export function markTrim<Kind extends Automaton>(automaton: Kind): Kind {
  known.add(automaton);
  return automaton;
}

export const trimmed = (automaton: Automaton): Automaton =>
  known.has(automaton) ? automaton : trim(automaton);
