// What a program does at one position of a text, given the context before it and the character after it.
//
// A context has, for each instruction that reads backward, the future in which it succeeds from there. That future is
// ALWAYS or NEVER, unless a lookbehind has a lookahead in it.
import { EDGE } from '../../support/utf16.js';
import type { Instruction } from '../../pattern/program.js';
import { HIGH_SURROGATES, LOW_SURROGATES } from '../../pattern/surrogates.js';
import { evaluate } from './evaluate.js';
import {
  ALWAYS,
  type Condition,
  type Future,
  Futures,
  GRANTED,
  ListNumbering,
  NEVER,
  REFUTED,
} from './futures.js';
import type { Meter } from './meter.js';
import { ACCEPT, type Node, nodeAt, nodesAfter, type SearchProgram } from './search-program.js';

/** The context at the start of a text. */
export const OPENING = 0;

/** All the futures and conditions that a place gives are about the text after its character. */
export class Place {
  /** EDGE at the end of the text. */
  readonly character: number;
  private readonly places: Places;
  private readonly behind: ReadonlyMap<number, Future>;
  private readonly successes = new Map<Node, Future>();
  private readonly futuresAfter = new Map<Future, Future>();
  private readonly conditionsAfter = new Map<Condition, Condition>();
  private contextAfter: number | undefined;

  constructor(places: Places, behind: ReadonlyMap<number, Future>, character: number) {
    this.places = places;
    this.behind = behind;
    this.character = character;
  }

  /** The context after the character. */
  get next(): number {
    return (this.contextAfter ??= this.places.contextOf(this.character, (step) =>
      step.type === 'read' && step.set.has(this.character) ? this.success(nodeAt(step.next)) : NEVER,
    ));
  }

  /** The future in which a thread at `node` gets to the end of its pattern or lookaround. */
  success(node: Node): Future {
    return this.successes.get(node) ?? evaluate(node, this.successes, this.nodesAfter, this.successOf);
  }

  /** The condition under which a thread gets past `step`. */
  passing(step: Instruction): Condition {
    if (step.type !== 'check') return GRANTED;
    const { futures, program } = this.places;
    return futures.assuming(this.success(program.entryOf(step.lookaround)), step.holds);
  }

  /** What is left of a condition on the text from here on, once the character has been read. */
  conditionAfter(condition: Condition): Condition {
    if (condition === GRANTED) return GRANTED;
    let after = this.conditionsAfter.get(condition);
    if (after === undefined) {
      this.places.meter.spend(1);
      after = this.places.futures.mapCondition(condition, this.futureAfter);
      this.conditionsAfter.set(condition, after);
    }
    return after;
  }

  readonly nodesAfter = (node: Node): Node[] => {
    const step = this.places.program.instructions[node >> 1];
    return this.passing(step) === REFUTED ? [] : nodesAfter(step, node);
  };

  private readonly futureAfter = (future: Future): Future => {
    let after = this.futuresAfter.get(future);
    if (after === undefined) {
      const { futures, meter } = this.places;
      const threads = futures.threadsOf(future);
      meter.spend(1 + (threads.length >> 2));
      after = futures.any(
        threads.map((thread) => {
          const success = this.success(nodeAt(futures.instructionOf(thread)));
          return success === NEVER
            ? NEVER
            : futures.provided(success, this.conditionAfter(futures.conditionOf(thread)));
        }),
      );
      this.futuresAfter.set(future, after);
    }
    return after;
  };

  private readonly successOf = (node: Node, successes: Future[]): Future => {
    const { futures, program, meter } = this.places;
    const [index, step] = [node >> 1, program.instructions[node >> 1]];
    meter.spend(1);
    if (index === ACCEPT) return ALWAYS;
    if (step.type !== 'read') return futures.provided(futures.any(successes), this.passing(step));
    if (program.backwardReads.has(index)) return this.futureAfter(this.behind.get(index) ?? NEVER);
    return step.set.has(this.character) ? futures.from(step.next) : NEVER;
  };
}

export class Places {
  readonly program: SearchProgram;
  readonly futures: Futures;
  readonly meter: Meter;
  private readonly backwardReads: readonly number[];
  /** Each has the futures of `backwardReads`, and then 1 if it follows a lone high surrogate. */
  private readonly contexts: ListNumbering;
  private readonly rows: (readonly (Place | null)[])[] = [];

  constructor(program: SearchProgram, meter: Meter) {
    this.program = program;
    this.futures = new Futures(program, meter);
    this.meter = meter;
    this.backwardReads = [...program.backwardReads];
    this.contexts = new ListNumbering(meter);
    this.contextOf(EDGE, () => NEVER);
  }

  contextOf(last: number, futureOf: (backwardRead: Instruction) => Future): number {
    const { instructions, unicode } = this.program;
    return this.contexts.numberOf([
      ...this.backwardReads.map((index) => futureOf(instructions[index])),
      Number(unicode && HIGH_SURROGATES.has(last)),
    ]);
  }

  /** The places in `context` by symbol, and then that at the end of the text. Null where two surrogates would join. */
  in(context: number): readonly (Place | null)[] {
    if (this.rows[context] !== undefined) return this.rows[context];
    const list = this.contexts.lists[context];
    const behind = new Map(this.backwardReads.map((index, rank) => [index, list[rank]]));
    this.meter.spend(behind.size + 32 * this.program.characters.length);
    return (this.rows[context] = [...this.program.characters, EDGE].map((character) =>
      list.at(-1) === 1 && LOW_SURROGATES.has(character) ? null : new Place(this, behind, character),
    ));
  }
}
