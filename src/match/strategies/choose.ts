// Chooses the strategy of a pattern, once: the first of these that applies.
//
//   literal    The pattern spells one word, which `indexOf` finds.
//   host       The host's RegExp, for the texts on which its steps are proved few. It hands any other text to the automata.
//   automata   A prefilter and lazy DFAs.
import type { Pattern } from '../../pattern/parse.js';
import { isNullable } from '../../pattern/term.js';
import type { Settings } from '../options.js';
import { AutomataStrategy } from './automata.js';
import { hostRegExp, HostStrategy } from './host.js';
import { longestForHost, NO_TEXT } from './host-limit.js';
import { literalOf, LiteralStrategy } from './literal.js';
import type { Strategy } from './strategy.js';

/** A set has looked for the literals of its patterns already. */
export function chooseStrategy(
  source: string,
  flags: string,
  pattern: Pattern,
  { backtracking, cache }: Settings,
  isInSet: boolean,
): Strategy {
  const { term, unicode, sticky } = pattern;
  const hasIndices = flags.includes('d');
  const literal = sticky || hasIndices ? null : literalOf(term);
  if (literal !== null) return new LiteralStrategy(literal, unicode);

  const automata = new AutomataStrategy(pattern, cache, hasIndices, backtracking && !isInSet);
  const longest = backtracking ? longestForHost(source, flags) : NO_TEXT;
  const regex = longest === NO_TEXT ? null : hostRegExp(source, flags);
  return regex === null
    ? automata
    : new HostStrategy(regex, longest, !(unicode && isNullable(term)), automata);
}
