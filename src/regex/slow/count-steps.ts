// How many characters a backtracking search tests on one text, found without running it. The work from an instruction at
// a position is the same each time, so it is added up once, as in a packrat parser: instructions times characters at most.
import { EVERYTHING } from '../../pattern/character-set.js';
import { EDGE } from '../../support/utf16.js';
import type { Instruction } from '../../pattern/program.js';
import { evaluate } from './evaluate.js';
import type { Meter } from './meter.js';
import { ACCEPT, type Node, nodeAt, nodesAfter, type SearchProgram } from './search-program.js';

interface Outcome {
  readonly steps: number;
  readonly matches: boolean;
}

const [MATCH, MISMATCH]: Outcome[] = [
  { steps: 0, matches: true },
  { steps: 1, matches: false },
];

const isStartAnchor = (step: Instruction): boolean =>
  step.type === 'check' &&
  !step.holds &&
  !step.lookaround.ahead &&
  step.lookaround.term.type === 'characters' &&
  step.lookaround.term.set === EVERYTHING;

export class StepCounter {
  private readonly program: SearchProgram;
  /** By node, those to which it leads without reading. That of a lookaround comes first. */
  private readonly parts: readonly (readonly Node[])[];
  /** The nodes that a search can come to, each before its parts. */
  private readonly order: Int32Array;

  constructor(program: SearchProgram) {
    const { instructions } = program;
    this.program = program;
    this.parts = instructions.flatMap((step, index) =>
      [nodeAt(index), nodeAt(index) + 1].map((node) => [
        ...(step.type === 'check' ? [program.entryOf(step.lookaround)] : []),
        ...nodesAfter(step, node),
      ]),
    );
    const finished = new Map<Node, null>();
    for (const root of [
      program.start,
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
  exceeds(text: string, most: number, meter: Meter): boolean {
    const pieces = this.program.unicode ? Array.from(text) : text.split('');
    const characters = pieces.map((piece) => piece.codePointAt(0) ?? EDGE);
    return this.bound(characters) > most && this.count(characters, meter) > most;
  }

  /** The steps if every branch were taken and every check but `^` passed, which one quick sweep finds. */
  private bound(characters: readonly number[]): number {
    const { instructions, backwardReads, start } = this.program;
    const { order, parts } = this;
    let [threads, moved] = [new Float64Array(parts.length), new Float64Array(parts.length)];
    let steps = 0;
    threads[nodeAt(start)] = 1;
    for (let at = 0; at <= characters.length; at++) {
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

  private count(characters: readonly number[], meter: Meter): number {
    const { instructions, backwardReads, start } = this.program;
    // A visit is a node at a position, as one number.
    const stride = this.parts.length;
    const visitsAfter = (visit: number): number[] => {
      const node = visit % stride;
      const [here, step] = [visit - node, instructions[node >> 1]];
      meter.spend(1);
      if (step.type !== 'read') return this.parts[node].map((part) => here + part);
      const isBackward = backwardReads.has(node >> 1);
      const character = characters[here / stride - Number(isBackward)] ?? EDGE;
      return step.set.has(character) ? [here + (isBackward ? -stride : stride) + nodeAt(step.next)] : [];
    };
    return evaluate(nodeAt(start), new Map<number, Outcome>(), visitsAfter, (visit, outcomes) =>
      this.outcomeOf((visit % stride) >> 1, outcomes),
    ).steps;
  }

  private outcomeOf(instruction: number, outcomes: readonly Outcome[]): Outcome {
    const step = this.program.instructions[instruction];
    if (instruction === ACCEPT) return MATCH;
    if (step.type === 'read')
      return outcomes.length === 0
        ? MISMATCH
        : { steps: outcomes[0].steps + 1, matches: outcomes[0].matches };
    if (step.type === 'check') {
      const [lookaround, rest] = outcomes;
      // An anchor or \b is made of several such lookarounds, and is no test of a character.
      const steps = step.lookaround.term.type === 'characters' ? 0 : lookaround.steps;
      return lookaround.matches === step.holds
        ? { steps: steps + rest.steps, matches: rest.matches }
        : { steps, matches: false };
    }
    let steps = 0;
    for (const outcome of outcomes) {
      steps += outcome.steps;
      if (outcome.matches) return { steps, matches: true };
    }
    return { steps, matches: false };
  }
}
