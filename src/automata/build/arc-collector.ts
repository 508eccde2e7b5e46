import { IntList } from '../../support/int-list.js';
import { checkLimit } from '../../support/limits.js';
import { Nfa } from '../nfa.js';
import { type ArcList, rowsFromArcs } from '../arc-list.js';
import { EPSILON, type Rows } from '../rows.js';
import type { States } from '../states.js';

/** Gathers arcs, in any order, for an automaton that is being built. */
export class ArcCollector {
  readonly sources = new IntList();
  readonly symbols = new IntList();
  readonly targets = new IntList();

  get length(): number {
    return this.sources.length;
  }

  add(source: number, symbol: number, target: number): void {
    checkLimit('arcs', this.sources.length + 1);
    this.sources.push(source);
    this.symbols.push(symbol);
    this.targets.push(target);
  }

  addRows({ offsets, symbols, targets }: Rows): this {
    for (let state = 0; state + 1 < offsets.length; state++) {
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        this.add(state, symbols[arc], targets[arc]);
      }
    }
    return this;
  }

  /** Adds the arcs of `rows` from state `first` on, each turned around. */
  addReversed({ offsets, symbols, targets }: Rows, first = 0): this {
    for (let state = first; state + 1 < offsets.length; state++) {
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
        this.add(targets[arc], symbols[arc], state);
    }
    return this;
  }

  /** The arcs so far, without copying. */
  view(): ArcList<Int32Array> {
    return { sources: this.sources.view(), symbols: this.symbols.view(), targets: this.targets.view() };
  }

  /** Trusts `states`, and that `starts` ascend. */
  toNfa(states: States, starts: readonly number[]): Nfa {
    checkLimit('states', states.labels.length);
    return Nfa.adopt(
      states,
      starts,
      rowsFromArcs(this.view(), states.labels.length, states.alphabet.size, EPSILON).rows,
    );
  }
}
