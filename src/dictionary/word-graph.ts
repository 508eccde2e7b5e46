// A dictionary's DFA as its queries walk it.
import { codePointAt } from '../alphabet/word.js';
import { characterArcsOf } from '../automata/character-arcs.js';
import type { Dfa } from '../automata/dfa.js';
import type { Labels } from '../automata/labels.js';
import { estimateWords } from '../operations/words/count.js';
import { overLimit } from '../support/errors.js';

export class WordGraph {
  readonly offsets: Int32Array;
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
  readonly targets: Int32Array;
  readonly labels: Labels;
  /** By state, how many words it accepts. */
  readonly counts: Float64Array;

  /** `dfa` is trim and acyclic, and starts at state 0. */
  constructor(dfa: Dfa) {
    ({
      offsets: this.offsets,
      firsts: this.firsts,
      lasts: this.lasts,
      targets: this.targets,
    } = characterArcsOf(dfa));
    this.labels = dfa.labels;
    this.counts = estimateWords(dfa);
    if (!Number.isSafeInteger(this.counts[0]))
      throw overLimit('a dictionary has fewer than 2⁵³ words, so that each has a number');
  }

  /** The arc of `state` on a code point, or -1. */
  arcOn(state: number, codePoint: number): number {
    const { offsets, lasts } = this;
    const past = offsets[state + 1];
    let low = offsets[state];
    for (let high = past; low < high;) {
      const middle = (low + high) >>> 1;
      if (lasts[middle] < codePoint) low = middle + 1;
      else high = middle;
    }
    return low < past && this.firsts[low] <= codePoint ? low : -1;
  }

  /** The offsets, in ascending order, at which a word that begins at `from` ends. */
  *endsOfWords(text: string, from: number): Generator<number, void> {
    for (let state = 0, at = from; ;) {
      if (this.labels[state] > 0) yield at;
      if (at === text.length) return;
      const codePoint = codePointAt(text, at);
      const arc = this.arcOn(state, codePoint);
      if (arc < 0) return;
      state = this.targets[arc];
      at += codePoint > 0xffff ? 2 : 1;
    }
  }

  /** The state that a text leads to, or -1. */
  run(text: string): number {
    let state = 0;
    for (let at = 0; at < text.length; at++) {
      const codePoint = codePointAt(text, at);
      if (codePoint > 0xffff) at++;
      const arc = this.arcOn(state, codePoint);
      if (arc < 0) return -1;
      state = this.targets[arc];
    }
    return state;
  }
}
