import { Alphabet, type AlphabetLike } from '../alphabet/alphabet.js';
import { asNfa, type Automaton } from '../automata/automaton.js';
import { Nfa } from '../automata/nfa.js';
import { EPSILON } from '../automata/rows.js';
import { range } from './states.js';

/** Puts each arc on every symbol that `map` returns for its own. Symbols are taken by name, and the result is an NFA. */
export function mapSymbols(
  automaton: Automaton,
  map: (name: string, index: number) => string | readonly string[] | null,
  options: { readonly alphabet?: AlphabetLike | undefined } = {},
): Nfa {
  const images = range(automaton.alphabet.size).map((index) =>
    [map(automaton.alphabet.nameOf(index), index) ?? []].flat(),
  );
  const alphabet = Alphabet.from(
    options.alphabet ?? [...new Set(images.flat())].filter((name) => name !== ''),
  );
  const old = asNfa(automaton).toArcs();
  const arcs = range(old.sources.length).flatMap((arc) =>
    (old.symbols[arc] === EPSILON ? [''] : images[old.symbols[arc]]).map((name) => ({ arc, name })),
  );
  return Nfa.fromArcs({
    ...old,
    alphabet,
    sources: arcs.map(({ arc }) => old.sources[arc]),
    symbols: arcs.map(({ name }) => (name === '' ? EPSILON : alphabet.indexOf(name))),
    targets: arcs.map(({ arc }) => old.targets[arc]),
  });
}
