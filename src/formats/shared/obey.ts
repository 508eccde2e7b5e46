// Sees to it that no option is ignored. Each reader obeys its own; any other is obeyed here, or refused if it would matter.
import { type Automaton, narrowed, startsOf } from '../../automata/automaton.js';
import { Nfa } from '../../automata/nfa.js';
import { invalidArgument } from '../../support/errors.js';
import type { Format, ParseOptions } from '../options.js';
import { readList, readLooseClass } from './arc-labels.js';
import { chooseStarts, isDecimal } from './builder.js';
import { malformed } from './diagnostics.js';

/** By option, the formats whose readers obey it. */
const READERS_OF = {
  start: ['att', 'table', 'dot', 'jflap', 'mata', 'timbuk'],
  section: ['att', 'table', 'dot', 'mata', 'timbuk'],
  lists: ['table', 'dot', 'jflap'],
  classes: ['table', 'dot', 'jflap'],
  kind: ['dot'],
  symbols: ['att', 'openfst'],
  zero: ['att', 'dot', 'openfst'],
} satisfies Record<string, Format[]>;

function restarted(automaton: Automaton, options: ParseOptions): Automaton {
  const { stateNames, stateCount } = automaton;
  const find = (name: string): number =>
    stateNames?.indexOf(name) ?? (isDecimal(name) && +name < stateCount ? +name : -1);
  return narrowed(
    Nfa.adopt(automaton.states(), chooseStarts(startsOf(automaton), options, find), automaton.rows()),
  );
}

/** The options about weights and transducers are met by any file that has none. */
export function obeyOptions(automaton: Automaton, format: Format, options: ParseOptions): Automaton {
  const isLeft = (key: keyof typeof READERS_OF): boolean =>
    options[key] !== undefined && !READERS_OF[key].some((one) => one === format);
  const hasName = (test: (name: string) => unknown): boolean =>
    !automaton.alphabet.isNumbered &&
    [...automaton.alphabet].some((symbol) => typeof symbol === 'string' && test(symbol));
  if (isLeft('section') && options.section !== 1)
    throw malformed(`there is no automaton ${options.section}: the file holds 1`);
  const matters = {
    lists: () => options.lists && hasName(readList),
    classes: () => options.classes && hasName(readLooseClass),
    kind: () => options.kind !== automaton.kind,
    symbols: () => true,
    zero: () => options.zero === 'epsilon' && automaton.alphabet.indexOf('0') >= 0,
  };
  for (const key of Object.keys(matters) as (keyof typeof matters)[]) {
    if (!options.isShared && isLeft(key) && matters[key]())
      throw invalidArgument(
        `\`${key}\` does not apply to ${format}, but only to ${READERS_OF[key].join(', ')}`,
      );
  }
  return isLeft('start') ? restarted(automaton, options) : automaton;
}
