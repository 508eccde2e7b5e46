// How many characters a backtracking search tests on one text, found without running it. The work from an instruction at
// a position is the same each time, so it is added up once, as in a packrat parser: instructions times characters at most.
import { EDGE } from '../../pattern/character-set.js';
import { evaluate } from './evaluate.js';
import type { Meter } from './meter.js';
import { ACCEPT, nodeAt, nodesAfter, type SearchProgram } from './search-program.js';

interface Outcome {
  readonly steps: number;
  readonly matches: boolean;
}

const [MATCH, MISMATCH]: Outcome[] = [
  { steps: 0, matches: true },
  { steps: 1, matches: false },
];

export function countSteps(program: SearchProgram, text: string, meter: Meter): number {
  const { instructions, backwardReads, unicode } = program;
  const characters = Array.from(
    unicode ? text : text.split(''),
    (character) => character.codePointAt(0) ?? EDGE,
  );
  // A visit is a node at a position, as one number.
  const stride = nodeAt(instructions.length);

  const visitsAfter = (visit: number): number[] => {
    const node = visit % stride;
    const [here, step] = [visit - node, instructions[node >> 1]];
    meter.spend(1);
    if (step.type === 'read') {
      const isBackward = backwardReads.has(node >> 1);
      const character = characters[here / stride - Number(isBackward)] ?? EDGE;
      return step.set.has(character) ? [here + (isBackward ? -stride : stride) + nodeAt(step.next)] : [];
    }
    const nodes = nodesAfter(step, node);
    if (step.type === 'check') nodes.unshift(program.entryOf(step.lookaround));
    return nodes.map((next) => here + next);
  };

  const outcomeOf = (visit: number, outcomes: readonly Outcome[]): Outcome => {
    const index = (visit % stride) >> 1;
    const step = instructions[index];
    if (index === ACCEPT) return MATCH;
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
  };

  return evaluate(nodeAt(program.start), new Map<number, Outcome>(), visitsAfter, outcomeOf).steps;
}
