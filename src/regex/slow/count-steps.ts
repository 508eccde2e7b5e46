// How many characters a backtracking search tests on one text, found without running it. The work from an instruction at
// a position is the same each time, so it is added up once, as in a packrat parser: instructions times characters at most.
import { EVERYTHING } from '../../pattern/character-set.js';
import { EDGE } from '../../support/utf16.js';
import type { Instruction } from '../../pattern/thompson.js';
import { evaluate } from './evaluate.js';
import type { WorkBudget } from './work-budget.js';
import { ACCEPT, type Node, nodeAt, nodesAfter, type SearchNfa } from './search-nfa.js';

interface Outcome {
  readonly steps: number;
  readonly matches: boolean;
}

/** Breaks the count off. */
const TOO_MANY: Outcome = { steps: Infinity, matches: false };
/** The sweep keeps nothing, and passes about this many nodes in the time of a unit of work. */
const NODES_PER_WORK = 128;
/** What an instruction takes of the budget, with the parts of its two nodes. */
const WORK_PER_INSTRUCTION = 16;

const isStartAnchor = (step: Instruction): boolean =>
  step.type === 'check' &&
  !step.holds &&
  !step.lookaround.ahead &&
  step.lookaround.hir.type === 'characters' &&
  step.lookaround.hir.set === EVERYTHING;

export class StepCounter {
  private readonly nfa: SearchNfa;
  private readonly budget: WorkBudget;
  /** By node, those to which it leads without reading. That of a lookaround comes first. */
  private readonly parts: readonly (readonly Node[])[];
  /** The nodes that a search can come to, each before its parts. */
  private readonly order: Int32Array;

  constructor(nfa: SearchNfa, budget: WorkBudget) {
    const { instructions } = nfa;
    budget.spend(WORK_PER_INSTRUCTION * instructions.length);
    this.budget = budget;
    this.nfa = nfa;
    this.parts = instructions.flatMap((step, index) =>
      [nodeAt(index), nodeAt(index) + 1].map((node) => [
        ...(step.type === 'check' ? [nfa.entryOf(step.lookaround)] : []),
        ...nodesAfter(step, node),
      ]),
    );
    const finished = new Map<Node, null>();
    for (const root of [
      nfa.looseStart,
      ...instructions.flatMap((step) => (step.type === 'read' ? step.next : [])),
    ])
      evaluate(
        nodeAt(root),
        finished,
        (node) => this.parts[node],
        () => null,
      );
    this.order = Int32Array.from(finished.keys()).reverse();
  }

  /** Whether the search of `text` takes more steps than `most`. */
  exceeds(text: string, most: number): boolean {
    const pieces = this.nfa.unicode ? Array.from(text) : text.split('');
    const characters = pieces.map((piece) => piece.codePointAt(0) ?? EDGE);
    return this.bound(characters, most) > most && this.count(characters, most) > most;
  }

  /** The steps if every branch were taken and every check but `^` passed, which one quick sweep finds. */
  private bound(characters: readonly number[], most: number): number {
    const { instructions, backwardReads, looseStart } = this.nfa;
    const { order, parts } = this;
    let [threads, moved] = [new Float64Array(parts.length), new Float64Array(parts.length)];
    let steps = 0;
    threads[nodeAt(looseStart)] = 1;
    for (let at = 0; at <= characters.length && steps <= most; at++) {
      this.budget.spend(Math.ceil(order.length / NODES_PER_WORK));
      for (let rank = 0; rank < order.length; rank++) {
        const node = order[rank];
        const count = threads[node];
        if (count === 0) continue;
        threads[node] = 0;
        const step = instructions[node >> 1];
        if (at > 0 && isStartAnchor(step)) continue;
        for (const part of parts[node]) threads[part] += count;
        if (step.type !== 'read') continue;
        steps += count;
        // The sweep cannot follow a lookbehind that reads on.
        if (step.next !== ACCEPT && backwardReads.has(node >> 1)) return Infinity;
        if (step.set.has(characters[at] ?? EDGE)) moved[nodeAt(step.next)] += count;
      }
      [threads, moved] = [moved, threads];
    }
    return steps;
  }

  private count(characters: readonly number[], most: number): number {
    const { instructions, backwardReads, start } = this.nfa;
    // A visit is a node at a position, as one number.
    const stride = this.parts.length;
    const visitsAfter = (visit: number): number[] => {
      const node = visit % stride;
      const [here, step] = [visit - node, instructions[node >> 1]];
      this.budget.spend(3);
      const restart = this.nfa.restartAfter(node);
      if (restart !== undefined) return [here + restart];
      if (step.type !== 'read') return this.parts[node].map((part) => here + part);
      const isBackward = backwardReads.has(node >> 1);
      const character = characters[here / stride - Number(isBackward)] ?? EDGE;
      return step.set.has(character) ? [here + (isBackward ? -stride : stride) + nodeAt(step.next)] : [];
    };
    const outcomeOf = (visit: number, outcomes: readonly Outcome[]): Outcome => {
      const outcome = this.outcomeOf((visit % stride) >> 1, outcomes);
      return outcome.steps > most ? TOO_MANY : outcome;
    };
    const suffice = (visit: number, outcomes: readonly Outcome[]): boolean => {
      const [step, last] = [instructions[(visit % stride) >> 1], outcomes[outcomes.length - 1]];
      return last === TOO_MANY || (step.type === 'check' ? last.matches !== step.holds : last.matches);
    };
    return evaluate(nodeAt(start), new Map<number, Outcome>(), visitsAfter, outcomeOf, suffice).steps;
  }

  /** `outcomes` are those of the parts that the search tries. */
  private outcomeOf(instruction: number, outcomes: readonly Outcome[]): Outcome {
    const step = this.nfa.instructions[instruction];
    // The steps of the later searches count as part of the match before them.
    if (step.type === 'accept') return { steps: outcomes.at(0)?.steps ?? 0, matches: true };
    // An anchor or \b is made of several lookarounds of one character, and is no test of a character.
    const isFree = step.type === 'check' && step.lookaround.hir.type === 'characters';
    const steps = outcomes
      .slice(Number(isFree))
      .reduce((sum, part) => sum + part.steps, Number(step.type === 'read'));
    const last = step.type === 'check' ? outcomes.at(1) : outcomes.at(-1);
    return { steps, matches: last?.matches ?? false };
  }
}
