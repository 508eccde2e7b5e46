// The right congruence of Myhill and Nerode: two words are equivalent if no suffix tells them apart.
import type { Word } from '../alphabet/word.js';
import { relabel } from '../automata/align.js';
import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { counterexample } from '../operations/comparing/compare.js';
import { emptyLanguage } from '../operations/dead-state.js';
import { determinize } from '../operations/determinize.js';
import { minimize } from '../operations/minimize.js';
import { checkItems } from '../support/heap.js';
import { SearchTree } from './search-tree.js';

/** A class of equivalent words. Its word and its DFA are computed when they are read. */
export interface NerodeClass {
  /** The first of its shortest words. */
  readonly word: string[];
  /** The label of all its words. */
  readonly label: number;
  /** The minimal trim DFA that accepts exactly its words. */
  readonly dfa: Dfa;
}

/** The classes of the language. Class `i` is the words that lead to state `i` of its minimal complete DFA. */
export function nerodeClasses(automaton: Automaton): NerodeClass[] {
  const minimal = minimize(automaton, { complete: true });
  const { alphabet, labels, storage } = minimal;
  checkItems(labels.length, 600, 'the classes');
  const tree = new SearchTree();
  storage.targets.forEach(
    (target, cell) =>
      target === tree.size && tree.add(Math.floor(cell / alphabet.size), cell % alphabet.size),
  );
  return Array.from(labels, (label, state) => ({
    label,
    get word(): string[] {
      return tree.wordTo(state, alphabet);
    },
    get dfa(): Dfa {
      return minimize(relabel(minimal, new Int32Array(labels.length).fill(1, state, state + 1)), {
        complete: false,
      });
    },
  }));
}

/** The residual language: the suffixes that may follow `word`, each with the label of the whole. */
export function derivative(automaton: Automaton, word: Word): Dfa {
  checkAutomaton(automaton);
  const dfa = determinize(automaton);
  const state = dfa.run(word);
  return state < 0 ? emptyLanguage(dfa, false) : Dfa.adopt(dfa.states(), state, dfa.storage, dfa.arcCount);
}

/** The first of the shortest suffixes after which `u` and `v` get different labels; null if there is none. */
export function separatingSuffix(automaton: Automaton, u: Word, v: Word): string[] | null {
  const dfa = determinize(automaton);
  return counterexample(derivative(dfa, u), derivative(dfa, v))?.word ?? null;
}

/** Whether `u` and `v` are in one class of the language. */
export function wordsEquivalent(automaton: Automaton, u: Word, v: Word): boolean {
  return separatingSuffix(automaton, u, v) === null;
}
