// Chooses the strategy of a pattern, once: the first of these that applies.
//
//   literal    The pattern spells one word, which `indexOf` finds.
//   host       The host's RegExp, for the texts on which its steps are proved few. It hands any other text to the automata.
//   automata   A prefilter and lazy DFAs.
import type { Pattern } from '../../pattern/parse.js';
import { checkSize } from '../../pattern/thompson.js';
import { isNullable, lengthsOf } from '../../pattern/hir.js';
import type { Settings } from '../options.js';
import { AutomataStrategy } from './automata.js';
import { hostRegExp, HostStrategy } from './host.js';
import { hostLimitOf, NO_HOST, NO_TEXT } from './host-limit.js';
import { literalOf, LiteralStrategy } from './literal.js';
import type { StepBound } from './step-bound.js';
import type { Strategy } from './strategy.js';

/** The automata can repay their making only on a text longer than this. */
const LONG_TEXT = 2 ** 14;
const FEW_STEPS = 120;
const LONG_MATCH = 8;
const LARGE_COUNTS = 1000;

/** Of a pattern that the host may run on any text, whether the automata are the faster on a long one. This is about speed alone. */
function favoursAutomata(
  source: string,
  { hir, groups, sticky }: Pattern,
  { perPlace, isAnchored }: StepBound,
): boolean {
  // A search that tries just one place seldom reads far, and has nothing to skip.
  if (sticky || isAnchored) return false;
  // For a plain run of letters and classes the host skips as far as the automata do, and has nothing to build first.
  if (hir.type === 'sequence' && hir.nodes.every(({ type }) => type === 'characters')) return false;
  // Large counts make a DFA with a new state for nearly every character.
  if (checkSize(hir, Infinity) > source.length + LARGE_COUNTS) return false;
  // The automata pay little for a character, and more than the host for each match and its groups.
  return perPlace > FEW_STEPS || (groups.length === 0 && lengthsOf(hir)[0] >= LONG_MATCH);
}

/** A set has looked for the literals of its patterns already. */
export function chooseStrategy(
  source: string,
  flags: string,
  pattern: Pattern,
  { backtracking, cache }: Settings,
  isInSet: boolean,
): Strategy {
  const { hir, unicode, sticky } = pattern;
  const hasIndices = flags.includes('d');
  const literal = sticky || hasIndices ? null : literalOf(hir);
  if (literal !== null) return new LiteralStrategy(literal, unicode);

  const automata = new AutomataStrategy(pattern, cache, hasIndices, backtracking && !isInSet);
  const limit = backtracking ? hostLimitOf(source, flags) : NO_HOST;
  const isSlower = limit.linear !== null && favoursAutomata(source, pattern, limit.linear);
  const longest = Math.min(limit.longest, isSlower ? LONG_TEXT : Infinity);
  const regex = longest === NO_TEXT ? null : hostRegExp(source, flags);
  return regex === null
    ? automata
    : new HostStrategy(regex, longest, !(unicode && isNullable(hir)), automata);
}
