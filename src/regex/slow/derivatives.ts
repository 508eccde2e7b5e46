// Claims about the rest of a text, in a normal form of which an NFA has only finitely many.
//
// A derivative is a set of threads, and comes true if one of them gets to the end of its pattern or lookaround. A thread
// counts only under its condition, which names derivatives in turn: those of the lookarounds that it has passed. This
// follows T. Miyazaki and Y. Minamide, "Derivatives of regular expressions with lookahead" (2019).
import type { WorkBudget } from './work-budget.js';
import { ACCEPT, type SearchNfa } from './search-nfa.js';

/** Equal derivatives have equal numbers, and so have equal conditions. */
export type Derivative = number;
export type Condition = number;
/** An instruction and a condition, as one number. */
export type Thread = number;

export const [NEVER, ALWAYS]: Derivative[] = [0, 1];
export const [REFUTED, GRANTED]: Condition[] = [-1, 0];

/** Gives a number to each distinct list of numbers. */
export class ListNumbering {
  readonly lists: (readonly number[])[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly budget: WorkBudget;

  constructor(budget: WorkBudget, ...first: (readonly number[])[]) {
    this.budget = budget;
    for (const list of first) this.numberOf(list);
  }

  numberOf(list: readonly number[]): number {
    const key = list.join();
    let number = this.numbers.get(key);
    this.budget.spend(number === undefined ? 5 + (list.length >> 1) : list.length >> 2);
    if (number === undefined) this.numbers.set(key, (number = this.lists.push(list) - 1));
    return number;
  }
}

const ascending = (numbers: Iterable<number>): number[] => [...numbers].sort((a, b) => a - b);

export class Derivatives {
  private readonly nfa: SearchNfa;
  private readonly budget: WorkBudget;
  private readonly derivatives: ListNumbering;
  /** Each lists one derivative that must fail, and then those that must come true. */
  private readonly conditions: ListNumbering;
  private readonly conjunctions = new Map<number, Condition>();

  constructor(nfa: SearchNfa, budget: WorkBudget) {
    this.nfa = nfa;
    this.budget = budget;
    this.derivatives = new ListNumbering(budget, [], [ACCEPT]);
    this.conditions = new ListNumbering(budget, [NEVER]);
  }

  readonly threadsOf = (derivative: Derivative): readonly Thread[] => this.derivatives.lists[derivative];
  readonly instructionOf = (thread: Thread): number => thread % this.nfa.instructions.length;
  readonly conditionOf = (thread: Thread): Condition => Math.floor(thread / this.nfa.instructions.length);

  /** That a thread gets from `instruction` to the end. */
  from(instruction: number): Derivative {
    return this.nfa.instructions[instruction].type === 'accept'
      ? ALWAYS
      : this.derivatives.numberOf([instruction]);
  }

  any(derivatives: readonly Derivative[]): Derivative {
    const possible = derivatives.filter((derivative) => derivative !== NEVER);
    return possible.length <= 1
      ? (possible[0] ?? NEVER)
      : this.derivativeOf(possible.flatMap(this.threadsOf));
  }

  provided(derivative: Derivative, condition: Condition): Derivative {
    if (condition === GRANTED || derivative === NEVER) return derivative;
    if (condition === REFUTED) return NEVER;
    return this.derivativeOf(
      this.threadsOf(derivative).flatMap((thread) => {
        const own = this.both(this.conditionOf(thread), condition);
        return own === REFUTED ? [] : this.threadOf(this.instructionOf(thread), own);
      }),
    );
  }

  /** The condition that `derivative` comes true, or that it does not. */
  assuming(derivative: Derivative, comesTrue: boolean): Condition {
    if (derivative === NEVER || derivative === ALWAYS)
      return (derivative === ALWAYS) === comesTrue ? GRANTED : REFUTED;
    return this.conditions.numberOf(comesTrue ? [NEVER, derivative] : [derivative]);
  }

  both(a: Condition, b: Condition): Condition {
    if (a === REFUTED || b === REFUTED) return REFUTED;
    if (a === GRANTED || b === GRANTED || a === b) return Math.max(a, b);
    const key = a * 2 ** 26 + b;
    let condition = this.conjunctions.get(key);
    if (condition === undefined) {
      this.budget.spend(2);
      const [first, second] = [this.conditions.lists[a], this.conditions.lists[b]];
      condition = this.demanding(this.any([first[0], second[0]]), [...first.slice(1), ...second.slice(1)]);
      this.conjunctions.set(key, condition);
    }
    return condition;
  }

  /** `condition` with each of its derivatives changed. */
  mapCondition(condition: Condition, change: (derivative: Derivative) => Derivative): Condition {
    const [failing, ...succeeding] = this.conditions.lists[condition].map(change);
    return this.demanding(failing, succeeding);
  }

  private demanding(failing: Derivative, succeeding: readonly Derivative[]): Condition {
    if (failing === ALWAYS) return REFUTED;
    const open = ascending(new Set(succeeding)).filter((derivative) => derivative !== ALWAYS);
    const doomed = new Set(open.length > 0 ? this.threadsOf(failing) : []);
    if (open.some((derivative) => this.threadsOf(derivative).every((thread) => doomed.has(thread))))
      return REFUTED;
    return this.conditions.numberOf([failing, ...open]);
  }

  private threadOf(instruction: number, condition: Condition): Thread {
    return condition * this.nfa.instructions.length + instruction;
  }

  /** Leaves out each thread that can succeed only if another does: one without a condition, or in an earlier copy. */
  private derivativeOf(threads: readonly Thread[]): Derivative {
    this.budget.spend(threads.length >> 2);
    const all = new Set(threads);
    if (all.has(ACCEPT)) return ALWAYS;
    const { copies } = this.nfa;
    const rankOf = (thread: Thread): number => copies.get(this.instructionOf(thread))?.rank ?? 0;
    const earliest = new Map<Thread, Thread>();
    for (const thread of all) {
      const instruction = this.instructionOf(thread);
      if (thread !== instruction && all.has(instruction)) continue;
      const family = this.threadOf(copies.get(instruction)?.family ?? instruction, this.conditionOf(thread));
      const rival = earliest.get(family);
      if (rival === undefined || rankOf(thread) < rankOf(rival)) earliest.set(family, thread);
    }
    return this.derivatives.numberOf(ascending(earliest.values()));
  }
}
