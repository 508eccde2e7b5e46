// Words to numbers and back, by counting the words that each step passes over: C. Lucchesi and T. Kowaltowski,
// "Applications of finite automata representing large vocabularies" (1993).
import { codePointAt } from '../alphabet/word.js';
import { checkHeap } from '../support/heap.js';
import type { WordGraph } from './word-graph.js';

/** A string that grows by a character at a time is a chain of small objects. */
const BYTES_PER_LETTER = 32;

export class Numbering {
  private readonly graph: WordGraph;
  /** By arc, how many words of its source come before all those that take it. */
  private readonly skipped: Float64Array;

  constructor(graph: WordGraph) {
    const { offsets, firsts, lasts, targets, labels, counts } = graph;
    this.graph = graph;
    this.skipped = new Float64Array(targets.length);
    for (let state = 0; state < labels.length; state++) {
      for (let arc = offsets[state], count = labels[state]; arc < offsets[state + 1]; arc++) {
        this.skipped[arc] = count;
        count += (lasts[arc] - firsts[arc] + 1) * counts[targets[arc]];
      }
    }
  }

  indexOf(word: string): number {
    const { graph } = this;
    let [state, index] = [0, 0];
    for (let at = 0; at < word.length; at++) {
      const codePoint = codePointAt(word, at);
      const arc = graph.arcOn(state, codePoint);
      if (arc < 0) return -1;
      if (codePoint > 0xffff) at++;
      state = graph.targets[arc];
      index += this.skipped[arc] + (codePoint - graph.firsts[arc]) * graph.counts[state];
    }
    return graph.labels[state] > 0 ? index : -1;
  }

  /** `index` is that of a word. */
  wordAt(index: number): string {
    const { offsets, firsts, targets, labels, counts } = this.graph;
    let word = '';
    for (let state = 0; index > 0 || labels[state] === 0;) {
      let arc = offsets[state];
      for (let past = offsets[state + 1]; past - arc > 1;) {
        const middle = (arc + past) >>> 1;
        if (this.skipped[middle] <= index) arc = middle;
        else past = middle;
      }
      state = targets[arc];
      const rest = index - this.skipped[arc];
      index = rest % counts[state];
      word += String.fromCodePoint(firsts[arc] + (rest - index) / counts[state]);
      checkHeap(BYTES_PER_LETTER * word.length, 'the word');
    }
    return word;
  }
}
