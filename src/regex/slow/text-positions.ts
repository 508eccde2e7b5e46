// What the NFA does at one position of a text, given the context before it and the character after it.
//
// A context has, for each instruction that reads backward, the derivative in which it succeeds from there. That derivative is
// ALWAYS or NEVER, unless a lookbehind has a lookahead in it.
import { EDGE } from '../../support/utf16.js';
import type { Instruction } from '../../pattern/thompson.js';
import { HIGH_SURROGATES, LOW_SURROGATES } from '../../pattern/surrogates.js';
import { evaluate } from './evaluate.js';
import {
  ALWAYS,
  type Condition,
  type Derivative,
  Derivatives,
  GRANTED,
  ListNumbering,
  NEVER,
  REFUTED,
} from './derivatives.js';
import type { WorkBudget } from './work-budget.js';
import { type Node, nodeAt, nodesAfter, type SearchNfa } from './search-nfa.js';

/** The context at the start of a text. */
export const START_CONTEXT = 0;

/** All the derivatives and conditions that a position gives are about the text after its character. */
export class TextPosition {
  /** EDGE at the end of the text. */
  readonly character: number;
  private readonly positions: TextPositions;
  private readonly behind: ReadonlyMap<number, Derivative>;
  private readonly successes = new Map<Node, Derivative>();
  private readonly derivativesAfter = new Map<Derivative, Derivative>();
  private readonly conditionsAfter = new Map<Condition, Condition>();
  private contextAfter: number | undefined;

  constructor(positions: TextPositions, behind: ReadonlyMap<number, Derivative>, character: number) {
    this.positions = positions;
    this.behind = behind;
    this.character = character;
  }

  /** The context after the character. */
  get next(): number {
    return (this.contextAfter ??= this.positions.contextOf(this.character, (step) =>
      step.type === 'read' && step.set.has(this.character) ? this.success(nodeAt(step.next)) : NEVER,
    ));
  }

  /** The derivative in which a thread at `node` gets to the end of its pattern or lookaround. */
  success(node: Node): Derivative {
    return this.successes.get(node) ?? evaluate(node, this.successes, this.nodesAfter, this.successOf);
  }

  /** The condition under which a thread gets past `step`. */
  passing(step: Instruction): Condition {
    if (step.type !== 'check') return GRANTED;
    const { derivatives, nfa } = this.positions;
    return derivatives.assuming(this.success(nfa.entryOf(step.lookaround)), step.holds);
  }

  /** What is left of a condition on the text from here on, once the character has been read. */
  conditionAfter(condition: Condition): Condition {
    if (condition === GRANTED) return GRANTED;
    let after = this.conditionsAfter.get(condition);
    if (after === undefined) {
      this.positions.budget.spend(1);
      after = this.positions.derivatives.mapCondition(condition, this.derivativeAfter);
      this.conditionsAfter.set(condition, after);
    }
    return after;
  }

  readonly nodesAfter = (node: Node): Node[] => {
    const step = this.positions.nfa.instructions[node >> 1];
    return this.passing(step) === REFUTED ? [] : nodesAfter(step, node);
  };

  private readonly derivativeAfter = (derivative: Derivative): Derivative => {
    let after = this.derivativesAfter.get(derivative);
    if (after === undefined) {
      const { derivatives, budget } = this.positions;
      const threads = derivatives.threadsOf(derivative);
      budget.spend(1 + (threads.length >> 2));
      after = derivatives.any(
        threads.map((thread) => {
          const success = this.success(nodeAt(derivatives.instructionOf(thread)));
          return success === NEVER
            ? NEVER
            : derivatives.provided(success, this.conditionAfter(derivatives.conditionOf(thread)));
        }),
      );
      this.derivativesAfter.set(derivative, after);
    }
    return after;
  };

  private readonly successOf = (node: Node, successes: Derivative[]): Derivative => {
    const { derivatives, nfa, budget } = this.positions;
    const [index, step] = [node >> 1, nfa.instructions[node >> 1]];
    budget.spend(1);
    if (step.type === 'accept') return ALWAYS;
    if (step.type !== 'read') return derivatives.provided(derivatives.any(successes), this.passing(step));
    if (nfa.backwardReads.has(index)) return this.derivativeAfter(this.behind.get(index) ?? NEVER);
    return step.set.has(this.character) ? derivatives.from(step.next) : NEVER;
  };
}

export class TextPositions {
  readonly nfa: SearchNfa;
  readonly derivatives: Derivatives;
  readonly budget: WorkBudget;
  private readonly backwardReads: readonly number[];
  /** Each has the derivatives of `backwardReads`, and then 1 if it follows a lone high surrogate. */
  private readonly contexts: ListNumbering;
  private readonly rows: (readonly (TextPosition | null)[])[] = [];

  constructor(nfa: SearchNfa, budget: WorkBudget) {
    this.nfa = nfa;
    this.derivatives = new Derivatives(nfa, budget);
    this.budget = budget;
    this.backwardReads = [...nfa.backwardReads];
    this.contexts = new ListNumbering(budget);
    this.contextOf(EDGE, () => NEVER);
  }

  contextOf(last: number, derivativeOf: (backwardRead: Instruction) => Derivative): number {
    const { instructions, unicode } = this.nfa;
    this.budget.spend(this.backwardReads.length >> 2);
    return this.contexts.numberOf([
      ...this.backwardReads.map((index) => derivativeOf(instructions[index])),
      Number(unicode && HIGH_SURROGATES.has(last)),
    ]);
  }

  /** The positions in `context` by symbol, and then that at the end of the text. Null where two surrogates would join. */
  in(context: number): readonly (TextPosition | null)[] {
    if (this.rows[context] !== undefined) return this.rows[context];
    const list = this.contexts.lists[context];
    const behind = new Map(this.backwardReads.map((index, rank) => [index, list[rank]]));
    this.budget.spend(behind.size + 40 * this.nfa.characters.length);
    return (this.rows[context] = [...this.nfa.characters, EDGE].map((character) =>
      list.at(-1) === 1 && LOW_SURROGATES.has(character) ? null : new TextPosition(this, behind, character),
    ));
  }
}
