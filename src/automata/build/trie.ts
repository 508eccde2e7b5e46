// Builds a trie in flat arrays. State s > 0 has one arc in, from `parents[s]` on `letters[s]`.
import { checkWord, codePointAt, codePointOf, compareNames, type Word } from '../../alphabet/word.js';
import { invalidArgument, show } from '../../support/errors.js';
import { checkItems, MOST_KEYS } from '../../support/heap.js';
import { IntList } from '../../support/int-list.js';
import { checkLimit } from '../../support/limits.js';
import type { ArcList } from '../arc-list.js';
import type { StatesInit } from '../states.js';

/** A letter is a code point, or the complement of the number of a longer name. */
export class TrieBuilder {
  readonly parents = new IntList();
  readonly letters = new IntList();
  private readonly labels = new IntList();
  private readonly names = new Map<string, number>();
  /**
   * Finds children by parent and letter, with open addressing. A child made right after its parent is
   * left out: it is found at the next number, and in a word list most children are of that kind.
   */
  private slots = new Int32Array(16);
  private slotsUsed = 0;

  constructor() {
    this.addState(-1, -1);
  }

  /** The state that `letter` leads to from `parent`, made if need be. The root is 0. */
  child(parent: number, letter: number): number {
    const next = parent + 1;
    if (next === this.parents.length) return this.addState(parent, letter);
    if (this.parents.items[next] === parent && this.letters.items[next] === letter) return next;
    const slot = this.slotOf(parent, letter);
    if (this.slots[slot] !== 0) return this.slots[slot];
    const state = this.addState(parent, letter);
    this.slots[slot] = state;
    if (2 * ++this.slotsUsed > this.slots.length) this.growSlots();
    return state;
  }

  /** Accepts what `word` leads to from `state`. */
  add(word: Word, state = 0): void {
    if (typeof word === 'string') {
      for (let at = 0; at < word.length;) {
        const codePoint = codePointAt(word, at);
        state = this.child(state, codePoint);
        at += codePoint > 0xffff ? 2 : 1;
      }
    } else {
      for (const name of word) state = this.child(state, this.letterOf(name));
    }
    this.labels.items[state] = 1;
  }

  /** The trie, as `Dfa.fromArcs` takes it. */
  finish(): StatesInit & ArcList {
    const letters = this.letters.view().subarray(1);
    const names = [...this.names.keys()];
    const nameOf = (letter: number): string => (letter >= 0 ? String.fromCodePoint(letter) : names[~letter]);
    const shift = names.length;
    const symbolOf = new Int32Array(shift + letters.reduce((most, letter) => Math.max(most, letter), 0) + 1);
    const used: number[] = [];
    for (const letter of letters) if (symbolOf[shift + letter]++ === 0) used.push(letter);
    used.sort((a, b) => compareNames(nameOf(a), nameOf(b)));
    used.forEach((letter, symbol) => (symbolOf[shift + letter] = symbol));
    return {
      alphabet: used.map(nameOf),
      sources: this.parents.view().subarray(1),
      symbols: letters.map((letter) => symbolOf[shift + letter]),
      targets: letters.map((_, arc) => arc + 1),
      labels: this.labels.view(),
    };
  }

  private letterOf(name: string): number {
    const codePoint = codePointOf(name);
    if (codePoint >= 0) return codePoint;
    const letter = this.names.get(name) ?? ~this.names.size;
    checkItems(this.names.size + 1, 200, 'the symbols', MOST_KEYS);
    this.names.set(name, letter);
    return letter;
  }

  private addState(parent: number, letter: number): number {
    checkLimit('states', this.parents.length + 1);
    this.parents.push(parent);
    this.letters.push(letter);
    this.labels.push(0);
    return this.parents.length - 1;
  }

  /** The slot that holds this child, or the empty one where it belongs. */
  private slotOf(parent: number, letter: number): number {
    const { slots } = this;
    const hash = Math.imul(parent ^ Math.imul(letter, 0x85ebca6b), 0x9e3779b1);
    for (let slot = hash >>> (Math.clz32(slots.length) + 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const state = slots[slot];
      if (state === 0 || (this.parents.items[state] === parent && this.letters.items[state] === letter))
        return slot;
    }
  }

  private growSlots(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    const [parents, letters] = [this.parents.items, this.letters.items];
    for (let state = 1; state < this.parents.length; state++) {
      if (parents[state] !== state - 1) this.slots[this.slotOf(parents[state], letters[state])] = state;
    }
  }
}

export function trieOf(words: Iterable<Word>): StatesInit & ArcList {
  if (typeof words !== 'object' || typeof words?.[Symbol.iterator] !== 'function') {
    throw invalidArgument(`words must be a list of words, not ${show(words)}`);
  }
  const trie = new TrieBuilder();
  let index = 0;
  for (const word of words) {
    if (typeof word !== 'string') {
      checkWord(word, `word ${index}`);
      if (word.includes('')) throw invalidArgument(`word ${index} holds an empty symbol name`);
    }
    trie.add(word);
    index++;
  }
  return trie.finish();
}
