import { Alphabet, type AlphabetLike, type AlphabetSymbol } from '../alphabet/alphabet.js';
import { imagesOf } from '../alphabet/images.js';
import { type Automaton, checkAutomaton, startsOf } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { Nfa } from '../automata/nfa.js';
import type { Rows } from '../automata/rows.js';
import { mapArcs } from '../engine/nfa/map-symbols.js';
import { checkFunction, checkOptions } from '../support/checks.js';

/** What a symbol becomes. `''` is epsilon, `null` is nothing, and a number is an index into the option `alphabet`. */
export type SymbolImage = AlphabetSymbol | number | readonly (AlphabetSymbol | number)[] | null;

/** The options of `mapSymbols`. */
export interface MapSymbolsOptions {
  /** The symbols of the result, in order. The default is those that the map returns, as they first appear. */
  readonly alphabet?: AlphabetLike | undefined;
}

/** Whether every symbol is still an input and an output. */
const isMealy = (alphabet: Alphabet): boolean =>
  [...alphabet].every((symbol) => String(symbol).includes('/'));

/**
 * Puts each arc on every symbol that `map` returns for its own, which renames, hides, drops or adds symbols. `map` is
 * called once for each symbol. The states stay as they are, and the result is a Dfa if it is deterministic.
 */
export function mapSymbols(
  automaton: Automaton,
  map: (symbol: AlphabetSymbol, index: number) => SymbolImage,
  options: MapSymbolsOptions = {},
): Automaton {
  checkAutomaton(automaton);
  checkFunction(map, 'the map');
  checkOptions(options, ['alphabet']);
  const target = options.alphabet === undefined ? undefined : Alphabet.from(options.alphabet);
  const { alphabet, images } = imagesOf(automaton.alphabet, map, target);
  const { storage, arcCount, hasChoice } = mapArcs(automaton, images, alphabet.size);
  const kind = automaton.kind === 'mealy' && !isMealy(alphabet) ? 'acceptor' : automaton.kind;
  const [states, starts] = [{ ...automaton.states(), alphabet, kind }, startsOf(automaton)];
  return hasChoice || starts.length !== 1
    ? Nfa.adopt(states, starts, storage as Rows)
    : Dfa.adopt(states, starts[0], storage, arcCount);
}
