import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { buildSubsets } from '../engine/nfa/subsets.js';
import { runJob } from '../engine/runtime/job.js';
import { budgetFor, checkLimitOptions, type LimitOptions } from './options.js';

/**
 * The DFA of the sets of states that words lead to, without the empty set. A set takes the lowest positive
 * label of its members. A Dfa is returned as it is.
 */
export function determinize(automaton: Automaton, options: LimitOptions = {}): Dfa {
  checkAutomaton(automaton);
  checkLimitOptions(options);
  if (automaton instanceof Dfa) return automaton;
  return runJob(
    (job) => buildSubsets(job, automaton, budgetFor('determinizing', options, [automaton])),
    options.onProgress,
  );
}
