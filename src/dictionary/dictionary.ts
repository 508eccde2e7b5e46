import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import { checkChoice, checkOptions, isIndex } from '../support/checks.js';
import { invalidArgument, show } from '../support/errors.js';
import { dfaOfDictionary } from './build.js';
import { isMember, recordsOf } from './membership.js';
import { type NearOptions, type Neighbour, wordsNear } from './near.js';
import { Numbering } from './numbering.js';
import { EVERY_WORD, filterOf, wordsFrom } from './walk.js';
import { WordGraph } from './word-graph.js';

function checkText(text: unknown, what: string): void {
  if (typeof text !== 'string') throw invalidArgument(`${what} must be a string, not ${show(text)}`);
}

const wellFormed = (text: string): string => text.replace(/\p{Surrogate}/gu, '\ufffd');

/** An immutable, finite set of words, held as its minimal DFA. A lone surrogate reads as U+FFFD. */
export class Dictionary implements Iterable<string> {
  /** Minimal and trim. To store the dictionary, serialize this. */
  readonly dfa: Dfa;
  /** The number of words. */
  readonly size: number;
  private readonly graph: WordGraph;
  private records: Int32Array | undefined;
  private numbering: Numbering | undefined;

  private constructor(dfa: Dfa) {
    this.dfa = dfa;
    this.graph = new WordGraph(dfa);
    this.size = this.graph.counts[0];
  }

  /** Takes words in any order, with any repeats; or a DFA of characters, whose language must be finite. */
  static from(words: Iterable<string> | Dfa): Dictionary {
    return new Dictionary(dfaOfDictionary(words));
  }

  /** Whether `word` is one of the words. */
  has(word: string): boolean {
    checkText(word, 'the word');
    return isMember((this.records ??= recordsOf(this.graph)), word);
  }

  /** The rank of `word` in code-point order, from 0; or -1. This is a minimal perfect hash. */
  indexOf(word: string): number {
    checkText(word, 'the word');
    return (this.numbering ??= new Numbering(this.graph)).indexOf(word);
  }

  /** The word of this rank; undefined if there is none, as for the -1 of `indexOf`. */
  at(index: number): string | undefined {
    if (typeof index !== 'number') throw invalidArgument(`the index must be a number, not ${show(index)}`);
    return isIndex(index, this.size)
      ? (this.numbering ??= new Numbering(this.graph)).wordAt(index)
      : undefined;
  }

  /** The words that begin with `prefix`, lazily and in code-point order. */
  withPrefix(prefix: string): Generator<string, void> {
    checkText(prefix, 'the prefix');
    const state = this.graph.run(prefix);
    if (state < 0) return noWords();
    return wordsFrom(this.graph, state, wellFormed(prefix), EVERY_WORD);
  }

  /** The words that begin at the offset `from` of `text`, lazily and shortest first. It counts code units, as `slice` does. */
  prefixesOf(text: string, from = 0): Generator<string, void> {
    checkText(text, 'the text');
    if (!isIndex(from, text.length + 1))
      throw invalidArgument(`the offset must be a whole number from 0 to ${text.length}, not ${show(from)}`);
    return slicesOf(text, from, this.graph.endsOfWords(text, from));
  }

  /** The words that `automaton` accepts, lazily and in code-point order. It builds no product. */
  matching(automaton: Automaton): Generator<string, void> {
    checkAutomaton(automaton);
    return wordsFrom(this.graph, 0, '', filterOf(automaton));
  }

  /** The words within `maxDistance` insertions, deletions and replacements of a code point: nearest first, then in code-point order. */
  near(word: string, maxDistance: number, options: NearOptions = {}): Neighbour[] {
    checkText(word, 'the word');
    checkOptions(options, ['swaps', 'prefix']);
    for (const name of ['swaps', 'prefix'] as const) checkChoice(options[name] ?? false, [true, false], name);
    if (maxDistance !== Infinity && !isIndex(maxDistance, Infinity))
      throw invalidArgument(`the distance must be a whole number, not ${show(maxDistance)}`);
    return wordsNear(this.graph, word, maxDistance, options);
  }

  /** All the words, in code-point order. */
  [Symbol.iterator](): Generator<string, void> {
    return this.withPrefix('');
  }
}

function* noWords(): Generator<string, void> {}

function* slicesOf(text: string, from: number, ends: Iterable<number>): Generator<string, void> {
  for (const end of ends) yield wellFormed(text.slice(from, end));
}
