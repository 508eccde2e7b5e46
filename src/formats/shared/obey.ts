// Sees to it that no option is ignored. Each reader obeys its own; any other is obeyed here, or refused if it would matter.
import { type Automaton, narrowed, startsOf } from '../../automata/automaton.js';
import { Nfa } from '../../automata/nfa.js';
import { invalidArgument } from '../../support/errors.js';
import type { Format, ParseOptions } from '../options.js';
import { readList, readLooseClass } from './typed/arc-labels.js';
import { isDecimal } from './reading/builder.js';
import { chooseAccepting, chooseStarts, finderOf } from './reading/chosen-states.js';
import { malformed } from './diagnostics.js';

/** By option, the formats whose readers obey it. */
const READERS_OF = {
  start: ['att', 'table', 'arcs', 'dot', 'jflap', 'mata', 'timbuk', 'ba'],
  accepting: ['att', 'table', 'arcs', 'dot', 'jflap', 'timbuk', 'ba'],
  section: ['att', 'table', 'dot', 'mata', 'timbuk'],
  lists: ['table', 'arcs', 'dot', 'jflap'],
  classes: ['table', 'arcs', 'dot', 'jflap'],
  epsilon: ['att', 'table', 'arcs', 'dot', 'aut'],
  column: ['words'],
  kind: ['dot', 'walnut'],
  symbols: ['att', 'openfst'],
  zero: ['att', 'dot', 'openfst'],
} satisfies Record<string, Format[]>;

const obeys = (format: Format, option: keyof typeof READERS_OF): boolean =>
  READERS_OF[option].some((one) => one === format);

/** The automaton with the starts and the accepting states that the options choose. */
function remarked(automaton: Automaton, options: ParseOptions): Automaton {
  const { stateNames, stateCount } = automaton;
  const find = stateNames
    ? finderOf(() => stateNames)
    : (name: string): number => (isDecimal(name) && +name < stateCount ? +name : -1);
  const labels = chooseAccepting(automaton.labels, options, find);
  const states =
    labels === automaton.labels ? automaton.states() : { alphabet: automaton.alphabet, labels, stateNames };
  return narrowed(Nfa.adopt(states, chooseStarts(startsOf(automaton), options, find), automaton.rows()));
}

/**
 * Refuses an option that the reader of none of the files obeys, if it would matter. The options about weights and
 * transducers are met by any file that has none.
 */
export function refuseIgnored(
  files: readonly { readonly automaton: Automaton; readonly format: Format }[],
  options: Pick<ParseOptions, 'lists' | 'classes' | 'kind' | 'symbols' | 'zero' | 'epsilon' | 'column'>,
): void {
  const automata = files.map(({ automaton }) => automaton);
  const formats = [...new Set(files.map(({ format }) => format))];
  const hasName = (test: (name: string) => unknown): boolean =>
    automata.some(
      ({ alphabet }) =>
        !alphabet.isNumbered && [...alphabet].some((symbol) => typeof symbol === 'string' && test(symbol)),
    );
  const matters = {
    lists: () => options.lists && hasName(readList),
    classes: () => options.classes && hasName(readLooseClass),
    kind: () => automata.every(({ kind }) => kind !== options.kind),
    symbols: () => true,
    column: () => true,
    epsilon: () => options.epsilon !== 'none' && hasName((name) => name === options.epsilon),
    zero: () => options.zero === 'epsilon' && automata.some(({ alphabet }) => alphabet.indexOf('0') >= 0),
  };
  for (const key of Object.keys(matters) as (keyof typeof matters)[]) {
    if (options[key] !== undefined && !formats.some((format) => obeys(format, key)) && matters[key]())
      throw invalidArgument(
        `\`${key}\` does not apply to ${formats.join(' or ')}, but only to ${READERS_OF[key].join(', ')}`,
      );
  }
}

/** Whoever shares the options between files calls `refuseIgnored` on all of them. */
export function obeyOptions(automaton: Automaton, format: Format, options: ParseOptions): Automaton {
  const { section = 1, isShared } = options;
  if (section !== 1 && !obeys(format, 'section'))
    throw malformed(`there is no automaton ${section}: the file holds 1`);
  if (!isShared) refuseIgnored([{ automaton, format }], options);
  const [start, accepting] = (['start', 'accepting'] as const).map((key) =>
    obeys(format, key) ? undefined : options[key],
  );
  return (start ?? accepting) === undefined
    ? automaton
    : remarked(automaton, { ...options, start, accepting });
}
