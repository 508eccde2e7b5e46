// Claims about the rest of a text, in a normal form of which a program has only finitely many.
//
// A future is a set of threads, and comes true if one of them gets to the end of its pattern or lookaround. A thread
// counts only under its condition, which names futures in turn: those of the lookarounds that it has passed. These are
// the derivatives of T. Miyazaki and Y. Minamide, "Derivatives of regular expressions with lookahead" (2019).
import type { Meter } from './meter.js';
import { ACCEPT, type SearchProgram } from './search-program.js';

/** Equal futures have equal numbers, and so have equal conditions. */
export type Future = number;
export type Condition = number;
/** An instruction and a condition, as one number. */
export type Thread = number;

export const [NEVER, ALWAYS]: Future[] = [0, 1];
export const [REFUTED, GRANTED]: Condition[] = [-1, 0];

/** Gives a number to each distinct list of numbers. */
export class ListNumbering {
  readonly lists: (readonly number[])[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly meter: Meter;

  constructor(meter: Meter, ...first: (readonly number[])[]) {
    this.meter = meter;
    for (const list of first) this.numberOf(list);
  }

  numberOf(list: readonly number[]): number {
    const key = list.join();
    let number = this.numbers.get(key);
    this.meter.spend((list.length >> 2) + (number === undefined ? 4 : 0));
    if (number === undefined) this.numbers.set(key, (number = this.lists.push(list) - 1));
    return number;
  }
}

const ascending = (numbers: Iterable<number>): number[] => [...numbers].sort((a, b) => a - b);

export class Futures {
  private readonly program: SearchProgram;
  private readonly futures: ListNumbering;
  /** Each lists one future that must fail, and then those that must come true. */
  private readonly conditions: ListNumbering;
  private readonly conjunctions = new Map<number, Condition>();

  constructor(program: SearchProgram, meter: Meter) {
    this.program = program;
    this.futures = new ListNumbering(meter, [], [ACCEPT]);
    this.conditions = new ListNumbering(meter, [NEVER]);
  }

  readonly threadsOf = (future: Future): readonly Thread[] => this.futures.lists[future];
  readonly instructionOf = (thread: Thread): number => thread % this.program.instructions.length;
  readonly conditionOf = (thread: Thread): Condition => Math.floor(thread / this.program.instructions.length);

  /** That a thread gets from `instruction` to the end. */
  from(instruction: number): Future {
    return this.futures.numberOf([instruction]);
  }

  any(futures: readonly Future[]): Future {
    const possible = futures.filter((future) => future !== NEVER);
    return possible.length <= 1 ? (possible[0] ?? NEVER) : this.futureOf(possible.flatMap(this.threadsOf));
  }

  provided(future: Future, condition: Condition): Future {
    if (condition === GRANTED || future === NEVER) return future;
    if (condition === REFUTED) return NEVER;
    return this.futureOf(
      this.threadsOf(future).flatMap((thread) => {
        const own = this.both(this.conditionOf(thread), condition);
        return own === REFUTED ? [] : this.threadOf(this.instructionOf(thread), own);
      }),
    );
  }

  /** The condition that `future` comes true, or that it does not. */
  assuming(future: Future, comesTrue: boolean): Condition {
    if (future === NEVER || future === ALWAYS) return (future === ALWAYS) === comesTrue ? GRANTED : REFUTED;
    return this.conditions.numberOf(comesTrue ? [NEVER, future] : [future]);
  }

  both(a: Condition, b: Condition): Condition {
    if (a === REFUTED || b === REFUTED) return REFUTED;
    if (a === GRANTED || b === GRANTED || a === b) return Math.max(a, b);
    const key = a * 2 ** 26 + b;
    let condition = this.conjunctions.get(key);
    if (condition === undefined) {
      const [first, second] = [this.conditions.lists[a], this.conditions.lists[b]];
      condition = this.demanding(this.any([first[0], second[0]]), [...first.slice(1), ...second.slice(1)]);
      this.conjunctions.set(key, condition);
    }
    return condition;
  }

  /** `condition` with each of its futures changed. */
  mapCondition(condition: Condition, change: (future: Future) => Future): Condition {
    const [failing, ...succeeding] = this.conditions.lists[condition].map(change);
    return this.demanding(failing, succeeding);
  }

  private demanding(failing: Future, succeeding: readonly Future[]): Condition {
    if (failing === ALWAYS) return REFUTED;
    const open = ascending(new Set(succeeding)).filter((future) => future !== ALWAYS);
    const doomed = this.threadsOf(failing);
    if (open.some((future) => this.threadsOf(future).every((thread) => doomed.includes(thread))))
      return REFUTED;
    return this.conditions.numberOf([failing, ...open]);
  }

  private threadOf(instruction: number, condition: Condition): Thread {
    return condition * this.program.instructions.length + instruction;
  }

  /** Leaves out each thread that can succeed only if another does: one without a condition, or in an earlier copy. */
  private futureOf(threads: readonly Thread[]): Future {
    const all = new Set(threads);
    if (all.has(ACCEPT)) return ALWAYS;
    const { copies } = this.program;
    const rankOf = (thread: Thread): number => copies.get(this.instructionOf(thread))?.rank ?? 0;
    const earliest = new Map<Thread, Thread>();
    for (const thread of all) {
      const instruction = this.instructionOf(thread);
      if (thread !== instruction && all.has(instruction)) continue;
      const family = this.threadOf(copies.get(instruction)?.family ?? instruction, this.conditionOf(thread));
      const rival = earliest.get(family);
      if (rival === undefined || rankOf(thread) < rankOf(rival)) earliest.set(family, thread);
    }
    return this.futures.numberOf(ascending(earliest.values()));
  }
}
