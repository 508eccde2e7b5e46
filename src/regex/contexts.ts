// What assertions need to remember while a text is read from left to right.
//
// Each lookaround is a DFA over the text with one mark in it, which accepts `before mark after` if the lookaround
// holds between the two. A context has every such DFA's state after the text so far. Checking an assertion assumes
// its answer, and reads the mark in a copy of that state. The copy runs on, and when the text ends it must give
// that answer. Most assumptions are confirmed or refuted within a few characters, and are then forgotten.
import type { Dfa } from '../automata/dfa.js';

/** The context after an assumption has been refuted. */
export const REFUTED = -1;
const UNKNOWN = -2;

interface Context {
  readonly states: readonly number[];
  /** Each is twice a state, plus one if it has to accept. In ascending order. */
  readonly assumptions: readonly number[];
  /** The contexts that follow: by symbol, and then by assertion. */
  readonly next: Int32Array;
}

export class Contexts {
  /** The context at the start of the text. */
  readonly initial: number;
  private readonly list: Context[] = [];
  private readonly numbers = new Map<string, number>();
  /** The DFAs in one table, their states numbered on from one to the next. */
  private readonly table: Int32Array;
  private readonly accepting: Uint8Array;
  /** By state, whether it accepts whatever text follows. */
  private readonly certain: Uint8Array;
  private readonly mark: number;
  private readonly spend: (work: number) => void;

  /** The DFAs are minimal and trim, over the symbols of the text and then `mark`. */
  constructor(lookarounds: readonly Dfa[], mark: number, spend: (work: number) => void) {
    const stateCount = lookarounds.reduce((sum, lookaround) => sum + lookaround.stateCount, 0);
    spend(stateCount * mark);
    this.table = new Int32Array(stateCount * (mark + 1));
    this.accepting = new Uint8Array(stateCount);
    this.certain = new Uint8Array(stateCount);
    this.mark = mark;
    this.spend = spend;
    let base = 0;
    const starts = lookarounds.map((lookaround) => {
      const start = base;
      this.table.set(
        lookaround.toTable().transitions.map((target) => (target < 0 ? -1 : target + start)),
        start * (mark + 1),
      );
      for (const label of lookaround.labels) {
        const row = this.table.subarray(base * (mark + 1), base * (mark + 1) + mark);
        this.accepting[base] = label;
        this.certain[base] = label > 0 && row.every((target) => target === base) ? 1 : 0;
        base++;
      }
      return start;
    });
    this.initial = this.numberOf(starts, []);
  }

  /** The context after one more symbol of the text. */
  step(context: number, symbol: number): number {
    const { states, assumptions, next } = this.list[context];
    if (next[symbol] !== UNKNOWN) return next[symbol];
    const moved = assumptions.map((assumption) => 2 * this.move(assumption >> 1, symbol) + (assumption & 1));
    return (next[symbol] = this.numberOf(
      states.map((state) => this.move(state, symbol)),
      moved,
    ));
  }

  /** The context after assuming that a lookaround holds here, or that it does not. */
  assume(context: number, lookaround: number, holds: boolean): number {
    const { states, assumptions, next } = this.list[context];
    const index = this.mark + 2 * lookaround + Number(holds);
    if (next[index] !== UNKNOWN) return next[index];
    return (next[index] = this.numberOf(states, [
      ...assumptions,
      2 * this.move(states[lookaround], this.mark) + Number(holds),
    ]));
  }

  /** Whether every assumption is confirmed if the text ends here. */
  mayEnd(context: number): boolean {
    return this.list[context].assumptions.every(
      (assumption) => this.accepting[assumption >> 1] === (assumption & 1),
    );
  }

  hasAssumptions(context: number): boolean {
    return this.list[context].assumptions.length > 0;
  }

  private move(state: number, symbol: number): number {
    return state < 0 ? -1 : this.table[state * (this.mark + 1) + symbol];
  }

  private numberOf(states: readonly number[], given: readonly number[]): number {
    this.spend(4 * (states.length + given.length));
    const open = new Set<number>();
    for (const assumption of given) {
      const state = assumption >> 1;
      const mustAccept = (assumption & 1) === 1;
      if (state < 0) {
        if (mustAccept) return REFUTED;
      } else if (this.certain[state] === 1) {
        if (!mustAccept) return REFUTED;
      } else if (open.has(assumption ^ 1)) return REFUTED;
      else open.add(assumption);
    }
    const assumptions = [...open].sort((a, b) => a - b);
    const key = `${states.join()};${assumptions.join()}`;
    let number = this.numbers.get(key);
    if (number === undefined) {
      this.spend(32 + this.mark);
      number =
        this.list.push({
          states,
          assumptions,
          next: new Int32Array(this.mark + 2 * states.length).fill(UNKNOWN),
        }) - 1;
      this.numbers.set(key, number);
    }
    return number;
  }
}
