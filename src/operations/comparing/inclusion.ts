// The search behind the comparisons. Merging equivalent states first can save exponential work, but most questions are
// settled sooner than that is done. So a trial of about the same cost comes before it.
import { relabel } from '../../automata/align.js';
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { selectLabels } from '../../automata/labels.js';
import { type Finding, type Search, searchPairs, searchSets } from '../../engine/compare/inclusion.js';
import { minimize } from '../minimize.js';
import { sideBySide } from '../operands.js';
import { budgetFor, type LimitOptions } from '../options.js';
import { mapStarts } from '../reachable-part.js';
import { reduceWithMap, type Reduction } from '../reduce.js';

/** How much work a trial may do for each state and arc of two NFAs, and for each state of two DFAs. */
const TRIAL_MOVES = 8;
const TRIAL_PAIRS = 2;

/** `automaton` with label 1 for its labels up to `most`, and 0 for the others. */
const acceptingUpTo = <Kind extends Automaton>(automaton: Kind, most: number): Kind =>
  relabel(automaton, selectLabels(automaton.labels, 1, most));

function searchOf(
  a: Automaton,
  b: Automaton,
  wantsWord: boolean,
  options: LimitOptions,
  mostWork?: number,
): Search {
  const budget = budgetFor('the search for a counterexample', options, [a, b]);
  return { wantsWord, budget, onProgress: options.onProgress, mostWork };
}

/**
 * For two aligned automata, a function that looks for a word that one of them, given by its place, accepts with a
 * label up to `most`, while the other does not.
 */
export function inclusionSearch(
  [a, b]: readonly Automaton[],
  most: number,
  wantsWord: boolean,
  options: LimitOptions,
): (side: 0 | 1) => Finding {
  const search = searchOf(a, b, wantsWord, options);
  const both = sideBySide(acceptingUpTo(a, most), acceptingUpTo(b, most));
  const starts = [startsOf(a), startsOf(b).map((start) => start + a.stateCount)];
  const mostWork = TRIAL_MOVES * (both.stateCount + both.arcCount);
  let reduced: Reduction | undefined;
  return (side) => {
    const order = [starts[side], starts[1 - side]];
    const tried = reduced ? undefined : searchSets(both, order, { ...search, mostWork });
    if (tried !== undefined) return tried;
    const { nfa, stateMap } = (reduced ??= reduceWithMap(both, {
      bisimulation: 'branching',
      onProgress: options.onProgress,
    }));
    return (
      searchSets(
        nfa,
        order.map((states) => mapStarts(states, stateMap)),
        search,
      ) ?? null
    );
  };
}

/** A word that `a` accepts and `b` does not. The two are aligned. */
export function findMissingWord(
  a: Automaton,
  b: Automaton,
  wantsWord: boolean,
  options: LimitOptions,
): Finding {
  if (!(a instanceof Dfa && b instanceof Dfa))
    return inclusionSearch([a, b], Infinity, wantsWord, options)(0);
  const mostWork = TRIAL_PAIRS * (a.stateCount + b.stateCount);
  const tried = searchPairs(a, b, searchOf(a, b, wantsWord, options, mostWork));
  if (tried !== undefined) return tried;
  const [left, right] = [a, b].map((side) =>
    minimize(acceptingUpTo(side, Infinity), { complete: false, onProgress: options.onProgress }),
  );
  return searchPairs(left, right, searchOf(a, b, wantsWord, options)) ?? null;
}
