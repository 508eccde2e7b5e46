import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import type { MinimizeOptions } from '../operations/minimize.js';
import { checkBoth } from '../operations/operands.js';
import type { LimitOptions } from '../operations/options.js';
import { type AbortOptions, call } from './call.js';

export type { AbortOptions } from './call.js';

/** The `minimize` of `nerode`, on a worker. */
export async function minimize(
  automaton: Automaton,
  options: MinimizeOptions & AbortOptions = {},
): Promise<Dfa> {
  checkAutomaton(automaton);
  return (await call('minimize', [automaton], options)) as Dfa;
}

/** The `determinize` of `nerode`, on a worker. */
export async function determinize(
  automaton: Automaton,
  options: LimitOptions & AbortOptions = {},
): Promise<Dfa> {
  checkAutomaton(automaton);
  return (await call('determinize', [automaton], options)) as Dfa;
}

/** The `equivalent` of `nerode`, on a worker. */
export async function equivalent(
  a: Automaton,
  b: Automaton,
  options: LimitOptions & AbortOptions = {},
): Promise<boolean> {
  checkBoth(a, b);
  return (await call('equivalent', [a, b], options)) as boolean;
}
