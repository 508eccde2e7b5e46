// The subset construction (M. Rabin and D. Scott, 1959), a row at a time. A guide visits few of the states that an NFA's DFA
// would have, so each row is made when a token first reaches it, in time linear in the arcs of its members.
// The automaton is trimmed first, so that every state leads on to an accepted text.
import { type Alphabet, codePointsOf } from '../alphabet/alphabet.js';
import { alignSymbols } from '../automata/align.js';
import { type Automaton, startsOf } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import type { Labels } from '../automata/labels.js';
import { EPSILON, type Rows } from '../automata/rows.js';
import type { Row } from '../engine/decoding/mask.js';
import { type Budget, checkMemory, checkStateCount } from '../engine/runtime/budget.js';
import { countAtMost } from '../support/binary-search.js';
import { invalidArgument, show } from '../support/errors.js';
import { checkHeap } from '../support/heap.js';
import { trimmed } from './known-trim.js';

export const START = 0;

export interface StateRow extends Row {
  readonly accepts: boolean;
}

/** The rows are forgotten when they hold more arcs than this. A row counts as `ARCS_PER_ROW` more than it has. */
const [KEPT_ARCS, ARCS_PER_ROW] = [2 ** 19, 16];
/** About what a set takes, with its key. */
const [BYTES_PER_SET, BYTES_PER_MEMBER] = [160, 16];

function checkSymbols(alphabet: Alphabet, { symbols }: Rows): void {
  const isText = Array.from(alphabet, (symbol) => !alphabet.isBoolean && codePointsOf(symbol) !== null);
  const other = isText.includes(false)
    ? symbols.find((symbol) => symbol !== EPSILON && !isText[symbol])
    : undefined;
  if (other === undefined) return;
  throw invalidArgument(
    `the words must be text, but the symbol ${show(alphabet.nameOf(other))} is not a character`,
  );
}

/** After `START` come the sets of one state, in their order, and then the larger sets as they are found. */
export class SubsetDfa {
  readonly alphabet: Alphabet;
  private readonly arcs: Rows;
  private readonly labels: Labels;
  private readonly starts: readonly number[];
  /** The symbol that is dropped if it comes first, or -1. */
  private readonly space: number;
  private readonly budget: Budget;
  /** Each is sorted, and without what its epsilon arcs lead to. */
  private readonly sets: (readonly number[])[] = [];
  private readonly numbers = new Map<string, number>();
  private setBytes = 0;
  private readonly rows = new Map<number, StateRow>();
  private keptArcs = 0;

  constructor(language: Automaton, dropsSpace: boolean, budget: Budget) {
    let automaton = trimmed(language);
    checkSymbols(automaton.alphabet, automaton.rows());
    if (dropsSpace) [automaton] = alignSymbols(automaton, Dfa.fromWords([' ']));
    this.alphabet = automaton.alphabet;
    this.arcs = automaton.rows();
    this.labels = automaton.labels;
    this.starts = startsOf(automaton);
    this.space = dropsSpace ? this.alphabet.indexOf(' ') : -1;
    this.budget = budget;
  }

  /** One more than the highest state so far. */
  get stateCount(): number {
    return 1 + this.labels.length + this.sets.length;
  }

  rowOf(state: number): StateRow {
    let row = this.rows.get(state);
    if (row !== undefined) return row;
    if (this.keptArcs > KEPT_ARCS) {
      this.rows.clear();
      this.keptArcs = 0;
    }
    row = this.rowOfSet(this.membersOf(state));
    if (state === START && this.space >= 0 && (row.accepts || row.symbols.length > 0))
      row = this.droppingSpace(row);
    this.keptArcs += row.symbols.length + ARCS_PER_ROW;
    this.rows.set(state, row);
    return row;
  }

  /** The target of an arc, or -1. */
  step(state: number, symbol: number): number {
    const { symbols, targets } = this.rowOf(state);
    const arc = countAtMost(symbols, symbol) - 1;
    return arc >= 0 && symbols[arc] === symbol ? targets[arc] : -1;
  }

  private membersOf(state: number): readonly number[] {
    if (state === START) return this.starts;
    return state <= this.labels.length ? [state - 1] : this.sets[state - 1 - this.labels.length];
  }

  private rowOfSet(members: readonly number[]): StateRow {
    const { offsets, symbols, targets } = this.arcs;
    const closure = new Set(members);
    const moves = new Map<number, number[]>();
    let accepts = false;
    for (const member of closure) {
      accepts ||= this.labels[member] > 0;
      for (let arc = offsets[member]; arc < offsets[member + 1]; arc++) {
        if (symbols[arc] === EPSILON) closure.add(targets[arc]);
        else if (moves.get(symbols[arc])?.push(targets[arc]) === undefined)
          moves.set(symbols[arc], [targets[arc]]);
      }
    }
    const sorted = [...moves.keys()].sort((a, b) => a - b);
    return {
      accepts,
      symbols: sorted,
      targets: sorted.map((symbol) => this.numberOf(moves.get(symbol) ?? [])),
    };
  }

  /** The start's row, in which a space leads to the start of the automaton itself. */
  private droppingSpace({ accepts, symbols, targets }: StateRow): StateRow {
    const [first, past] = [countAtMost(symbols, this.space - 1), countAtMost(symbols, this.space)];
    return {
      accepts,
      symbols: symbols.toSpliced(first, past - first, this.space),
      targets: targets.toSpliced(first, past - first, this.numberOf(this.starts)),
    };
  }

  private numberOf(states: readonly number[]): number {
    const members = states.length === 1 ? states : [...new Set(states)].sort((a, b) => a - b);
    if (members.length === 1) {
      const isStart = this.space < 0 && this.starts.length === 1 && members[0] === this.starts[0];
      return isStart ? START : members[0] + 1;
    }
    const key = members.join();
    let number = this.numbers.get(key);
    if (number === undefined) {
      const bytes = this.setBytes + BYTES_PER_SET + BYTES_PER_MEMBER * members.length;
      checkStateCount(this.budget, this.sets.length + 1);
      checkMemory(this.budget, bytes);
      checkHeap(bytes, 'the states of the guide');
      this.numbers.set(key, (number = this.stateCount));
      this.sets.push(members);
      this.setBytes = bytes;
    }
    return number;
  }
}
