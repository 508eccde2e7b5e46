// The quotients of a language by another. Both keep the automaton's states and arcs: one moves its starts, the other its labels.
import { alignSymbols, rebuild } from '../automata/align.js';
import { type Automaton, startsOf } from '../automata/automaton.js';
import { acceptingStates, compactLabels, statesByLabel } from '../automata/labels.js';
import { Nfa } from '../automata/nfa.js';
import { followWords } from '../engine/nfa/product.js';
import { runJob } from '../engine/runtime/job.js';
import { checkBoth } from './operands.js';
import { budgetFor, checkLimitOptions, type LimitOptions } from './options.js';
import { reverse } from './regular.js';

function follow(
  automaton: Automaton,
  words: Automaton,
  groups: Iterable<readonly [mark: number, states: readonly number[]]>,
  options: LimitOptions,
): Int32Array {
  checkLimitOptions(options);
  const pair = alignSymbols(automaton, words);
  const budget = budgetFor('the quotient', options, pair);
  return runJob((job) => followWords(job, pair, groups, budget), options.onProgress);
}

/** The words w for which the automaton accepts some uw, with u in `prefixes`. Each gets the lowest label of those. */
export function leftQuotient(automaton: Automaton, prefixes: Automaton, options: LimitOptions = {}): Nfa {
  checkBoth(automaton, prefixes);
  const reached = follow(automaton, prefixes, [[1, startsOf(automaton)]], options);
  return Nfa.adopt(automaton.states(), acceptingStates(reached), automaton.rows());
}

/** The words w for which the automaton accepts some wu, with u in `suffixes`. Each gets the lowest label of those. */
export function rightQuotient<Kind extends Automaton>(
  automaton: Kind,
  suffixes: Automaton,
  options: LimitOptions = {},
): Kind {
  checkBoth(automaton, suffixes);
  const labels = follow(reverse(automaton), reverse(suffixes), statesByLabel(automaton.labels), options);
  return rebuild(automaton, { labels: compactLabels(labels) });
}
