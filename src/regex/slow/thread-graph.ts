// An NFA with one path for each thread that a backtracking search runs, after N. Weideman, B. van der Merwe,
// M. Berglund and B. Watson, "Analyzing matching time behavior of backtracking regular expression matchers by using
// ambiguity of NFA" (2016). It can be exponentially larger than the program, so it is built a part at a time.
//
// A thread of a lookbehind runs against the text. A path guesses where it ends, retraces it beside the thread that will
// start it, and is settled when the two meet.
import type { Span } from '../../pattern/term.js';
import { type Condition, GRANTED, REFUTED } from './futures.js';
import type { Meter } from './meter.js';
import { type Move, Moves, type Order } from './moves.js';
import { OPENING, type Place, type Places } from './places.js';
import { ACCEPT } from './search-program.js';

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
  readonly meter: Meter;
  private readonly places: Places;
  private readonly moves: Moves;
  private readonly backwardReads: readonly number[];
  private readonly numbers = new Map<string, number>();
  private readonly trails: (Trail | null)[] = [];
  /** The keys of states whose condition no text meets. */
  private readonly hopeless = new Set<string>();
  /** All states before this one have been expanded. */
  private frontier = 0;

  /** The graph has only the threads that can get to one of the instructions `targets`. */
  constructor(places: Places, targets: Iterable<number>, order: Order) {
    const { program, meter } = places;
    const wanted = program.leadingTo(targets);
    this.places = places;
    this.meter = meter;
    this.moves = new Moves(places, wanted, order);
    this.backwardReads = [...program.backwardReads].filter((read) => wanted.has(read));
    this.numberOf(
      { context: OPENING, instruction: program.start, condition: GRANTED, retraced: FORWARD },
      null,
    );
  }

  get isComplete(): boolean {
    return this.frontier === this.states.length;
  }

  /** Expands states, nearest to the start first, until `count` have been or none is left. */
  grow(count: number): void {
    while (this.frontier < count && !this.isComplete) this.expand(this.frontier++);
  }

  /** Expands the states to which `prefix` and any number of `pump` lead, but no more than `count`. */
  follow(prefix: readonly number[], pump: readonly number[], count: number): void {
    const word = [...prefix, ...pump];
    const visits = new Set([0]);
    for (const visit of visits) {
      if (count-- <= 0) return;
      const [state, at] = [Math.floor(visit / word.length), visit % word.length];
      const [bit, next] = [1n << BigInt(word[at]), at + 1 < word.length ? at + 1 : prefix.length];
      for (const { target, symbols } of this.expand(state))
        if ((symbols & bit) !== 0n) visits.add(target * word.length + next);
    }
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
      const row = this.places.in(source.context);
      let mayEnd = false;
      this.step(source, row.at(-1) as Place, () => (mayEnd = true));
      if (mayEnd) return wordOf(before);
      this.stepAll(source, (symbol) => (target) => {
        if (!seen.has(keyOf(target)))
          this.meter.addState(seen.set(keyOf(target), [target, { before, symbol }]).size);
      });
    }
    for (const key of seen.keys()) this.hopeless.add(key);
    return null;
  }

  private numberOf(state: State, trail: Trail | null): number {
    const key = keyOf(state);
    let number = this.numbers.get(key);
    if (number === undefined) {
      this.meter.addState(this.trails.push(trail));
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
      this.meter.spend(twin === undefined ? 4 : 1);
      if (twin !== undefined) twin.symbols |= bit;
      else byTarget.set(target, [...arcs, { target, symbols: bit, loops: [ahead, behind] }]);
    });
    return (this.arcs[source] = [...byTarget.values()].flat());
  }

  private stepAll(source: State, visitFor: (symbol: number) => Visit): void {
    const row = this.places.in(source.context);
    this.meter.spend(row.length >> 3);
    for (let symbol = 0; symbol < row.length - 1; symbol++) {
      const place = row[symbol];
      if (place !== null) this.step(source, place, visitFor(symbol));
    }
  }

  private step(source: State, place: Place, visit: Visit): void {
    const { futures, program } = this.places;
    const go = (instruction: number, retraced: number, ahead?: Move, behind?: Move): void => {
      const assumed = futures.both(ahead?.condition ?? GRANTED, behind?.condition ?? GRANTED);
      const condition = futures.both(place.conditionAfter(source.condition), assumed);
      if (condition !== REFUTED)
        visit({ context: place.next, instruction, condition, retraced }, ahead?.loop, behind?.loop);
    };
    if (source.retraced === SETTLED) return go(ACCEPT, SETTLED);
    for (const move of this.moves.from(source.instruction, place)) {
      if (move.read === source.retraced) go(ACCEPT, SETTLED, move);
      const step = program.instructions[move.read];
      if (step.type !== 'read' || program.backwardReads.has(move.read)) continue;
      if (source.retraced === FORWARD) go(step.next, FORWARD, move);
      for (const read of this.backwardReads) {
        const backward = program.instructions[read];
        if (backward.type !== 'read' || !backward.set.has(place.character)) continue;
        if (source.retraced === FORWARD) go(step.next, read, move);
        else
          for (const retraced of this.moves.from(backward.next, place))
            if (retraced.read === source.retraced) go(step.next, read, move, retraced);
      }
    }
  }
}
