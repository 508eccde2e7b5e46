// An NFA with one path for each thread that a backtracking search runs, after N. Weideman, B. van der Merwe,
// M. Berglund and B. Watson, "Analyzing matching time behavior of backtracking regular expression matchers by using
// ambiguity of NFA" (2016). It can be exponentially larger than the pattern's NFA, so it is built a part at a time.
//
// A thread of a lookbehind runs against the text. A path guesses where it ends, retraces it beside the thread that will
// start it, and is settled when the two meet.
import type { Span } from '../../pattern/hir.js';
import { type Condition, GRANTED, REFUTED } from './derivatives.js';
import type { WorkBudget } from './work-budget.js';
import { type Move, Moves, type Order } from './moves.js';
import { START_CONTEXT, type TextPosition, type TextPositions } from './text-positions.js';
import { ACCEPT } from './search-nfa.js';

/** In place of a backward read: none is being retraced yet, or only the condition is left to follow. */
export const [FORWARD, SETTLED] = [-1, -2];

export interface State {
  readonly context: number;
  readonly instruction: number;
  /** What the rest of the text must be like for the search to get here. */
  readonly condition: Condition;
  /** The instruction of a lookbehind that reads the last character. */
  readonly retraced: number;
}

/** The repetitions in which a step makes choices: going forward, and in a lookbehind. */
export type Loops = readonly [ahead: Span | undefined, behind: Span | undefined];

export interface Arc {
  readonly target: number;
  /** A bit for each symbol. */
  symbols: bigint;
  readonly loops: Loops;
}

type Visit = (target: State, ahead?: Span, behind?: Span) => void;

/** The product of a graph with a word whose end is repeated for ever. Each vertex is a state at a place in the word. */
export interface Lasso {
  /** By vertex, its state. */
  readonly states: readonly number[];
  readonly arcs: readonly (readonly { readonly target: number; readonly arc: Arc }[])[];
}

export const firstOf = (symbols: bigint): number => (symbols & -symbols).toString(2).length - 1;
const keyOf = ({ context, instruction, condition, retraced }: State): string =>
  `${context} ${instruction} ${condition} ${retraced}`;

/** How a breadth-first search came to something. */
export interface Trail {
  readonly before: Trail | null;
  readonly symbol: number;
}

function wordOf(last: Trail | null): number[] {
  const word: number[] = [];
  for (let trail = last; trail !== null; trail = trail.before) word.push(trail.symbol);
  return word.reverse();
}

export class ThreadGraph {
  readonly states: State[] = [];
  /** By state, for those that have been expanded. Two arcs may differ in nothing. */
  readonly arcs: (Arc[] | undefined)[] = [];
  readonly budget: WorkBudget;
  /** The work of making one set of symbols. */
  readonly arcCost: number;
  /** All states before this one have been expanded. */
  frontier = 0;
  private readonly positions: TextPositions;
  private readonly moves: Moves;
  private readonly backwardReads: readonly number[];
  private readonly numbers = new Map<string, number>();
  private readonly trails: (Trail | null)[] = [];
  /** The keys of states whose condition no text meets. */
  private readonly hopeless = new Set<string>();

  /** The graph has only the threads at the instructions that are marked in `wanted`. */
  constructor(positions: TextPositions, wanted: Uint8Array, order: Order) {
    const { nfa, budget } = positions;
    const start = order === 'all' ? nfa.start : nfa.looseStart;
    this.arcCost = 1 + (nfa.characters.length >> 8);
    this.positions = positions;
    this.budget = budget;
    this.moves = new Moves(positions, wanted, order);
    this.backwardReads = [...nfa.backwardReads].filter((read) => wanted[read] === 1);
    this.numberOf(
      { context: START_CONTEXT, instruction: start, condition: GRANTED, retraced: FORWARD },
      null,
    );
  }

  get isComplete(): boolean {
    return this.frontier === this.states.length;
  }

  /** Expands states, nearest to the start first, until `count` have been or none is left. */
  grow(count: number): void {
    for (; this.frontier < count && !this.isComplete; this.frontier++) this.expand(this.frontier);
  }

  /** Expands the states to which `prefix` and any number of `pump` lead, but no more than `count`. */
  follow(prefix: readonly number[], pump: readonly number[], count: number): Lasso {
    const word = [...prefix, ...pump];
    const states: number[] = [];
    const arcs: Lasso['arcs'][number][] = [];
    // A key is a state and an index in the word, as one number.
    const vertices = new Map([[0, 0]]);
    const vertexOf = (key: number): number => vertices.get(key) ?? vertices.set(key, vertices.size).size - 1;
    for (const key of vertices.keys()) {
      if (states.length >= count) break;
      const [state, at] = [Math.floor(key / word.length), key % word.length];
      const [bit, next] = [1n << BigInt(word[at]), at + 1 < word.length ? at + 1 : prefix.length];
      const own = this.expand(state);
      const taken = own.filter(({ symbols }) => (symbols & bit) !== 0n);
      this.budget.spend(4 + 2 * taken.length + ((own.length * this.arcCost) >> 3));
      states.push(state);
      arcs.push(taken.map((arc) => ({ target: vertexOf(arc.target * word.length + next), arc })));
    }
    return { states, arcs };
  }

  /** A word that leads to `state`. */
  prefixOf(state: number): number[] {
    return wordOf(this.trails[state]);
  }

  /** A shortest rest of the text with which the search does get to `state`; null if there is none. */
  suffixOf(state: number): number[] | null {
    const own = this.states[state];
    const first = own.retraced === FORWARD ? { ...own, instruction: ACCEPT, retraced: SETTLED } : own;
    const seen = new Map<string, [State, Trail | null]>([[keyOf(first), [first, null]]]);
    for (const [key, [source, before]] of seen) {
      if (this.hopeless.has(key)) continue;
      const row = this.positions.in(source.context);
      let mayEnd = false;
      this.step(source, row.at(-1) as TextPosition, () => (mayEnd = true));
      if (mayEnd) return wordOf(before);
      this.stepAll(source, (symbol) => (target) => {
        const targetKey = keyOf(target);
        this.budget.spend(1);
        if (seen.has(targetKey)) return;
        this.budget.addState(seen.size);
        seen.set(targetKey, [target, { before, symbol }]);
      });
    }
    for (const key of seen.keys()) this.hopeless.add(key);
    return null;
  }

  private numberOf(state: State, trail: Trail | null): number {
    const key = keyOf(state);
    let number = this.numbers.get(key);
    if (number === undefined) {
      this.budget.addState(this.states.length);
      this.trails.push(trail);
      this.arcs.push(undefined);
      this.numbers.set(key, (number = this.states.push(state) - 1));
    }
    return number;
  }

  private expand(source: number): Arc[] {
    if (this.arcs[source] !== undefined) return this.arcs[source];
    const byTarget = new Map<number, Arc[]>();
    this.stepAll(this.states[source], (symbol) => (state, ahead, behind) => {
      const target = this.numberOf(state, { before: this.trails[source], symbol });
      const bit = 1n << BigInt(symbol);
      const arcs = byTarget.get(target) ?? [];
      const twin = arcs.find(
        ({ symbols, loops }) => (symbols & bit) === 0n && loops[0] === ahead && loops[1] === behind,
      );
      this.budget.spend(this.arcCost + (arcs.length >> 3) + (twin === undefined ? 4 : 0));
      if (twin !== undefined) twin.symbols |= bit;
      else byTarget.set(target, [...arcs, { target, symbols: bit, loops: [ahead, behind] }]);
    });
    return (this.arcs[source] = [...byTarget.values()].flat());
  }

  private stepAll(source: State, visitFor: (symbol: number) => Visit): void {
    const row = this.positions.in(source.context);
    this.budget.spend(row.length >> 3);
    for (let symbol = 0; symbol < row.length - 1; symbol++) {
      const position = row[symbol];
      if (position !== null) this.step(source, position, visitFor(symbol));
    }
  }

  private step(source: State, position: TextPosition, visit: Visit): void {
    const { derivatives, nfa } = this.positions;
    const go = (instruction: number, retraced: number, ahead?: Move, behind?: Move): void => {
      const assumed = derivatives.both(ahead?.condition ?? GRANTED, behind?.condition ?? GRANTED);
      const condition = derivatives.both(position.conditionAfter(source.condition), assumed);
      if (condition !== REFUTED)
        visit({ context: position.next, instruction, condition, retraced }, ahead?.loop, behind?.loop);
    };
    if (source.retraced === SETTLED) return go(ACCEPT, SETTLED);
    const moves = this.moves.from(source.instruction, position);
    this.budget.spend((moves.length * (1 + this.backwardReads.length)) >> 2);
    for (const move of moves) {
      if (move.read === source.retraced) go(ACCEPT, SETTLED, move);
      const step = nfa.instructions[move.read];
      if (step.type !== 'read' || nfa.backwardReads.has(move.read)) continue;
      if (source.retraced === FORWARD) go(step.next, FORWARD, move);
      for (const read of this.backwardReads) {
        const backward = nfa.instructions[read];
        if (backward.type !== 'read' || !backward.set.has(position.character)) continue;
        if (source.retraced === FORWARD) go(step.next, read, move);
        else
          for (const retraced of this.moves.from(backward.next, position))
            if (retraced.read === source.retraced) go(step.next, read, move, retraced);
      }
    }
  }
}
