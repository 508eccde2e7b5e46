import type { Command } from 'commander';
import { countAccepting } from '../../automata/labels.js';
import { outputOf, quoted, showWord, verdictOf } from '../../explain/words.js';
import { type Counterexample, counterexample } from '../../operations/comparing/compare.js';
import { bisimilar, reduce, type ReduceOptions } from '../../operations/reduce.js';
import { isOverLimit } from '../../support/errors.js';
import { type Input, loadAll } from '../input.js';
import { addInputFlags, bisimulationOption, type InputFlags, limitsFrom } from '../input-flags.js';
import { answer } from '../output.js';
import { describeFailure, NO } from '../report.js';

interface Flags extends InputFlags, Pick<ReduceOptions, 'bisimulation'> {
  readonly json?: boolean | undefined;
}

const shortestDifference = ([a, b]: readonly Input[], flags: Flags): Counterexample | null =>
  counterexample(a.automaton, b.automaton, { shortest: true, ...limitsFrom(flags) });

/** As data, and as the end of a sentence. In a transition system every state accepts, and a word is a trace. */
function describe(found: Counterexample, inputs: readonly Input[]): [data: object, text: string] {
  const { word, labels } = found;
  const outputs = inputs.map(({ automaton }, side) => outputOf(automaton, labels[side]));
  const areSystems = inputs.every(
    ({ format, automaton }) => format === 'aut' && countAccepting(automaton.labels) === automaton.stateCount,
  );
  const verdicts = inputs.map(
    ({ automaton, name }, side) => `\n  ${verdictOf(automaton, name, labels[side])}`,
  );
  return [
    { ...found, outputs },
    areSystems
      ? `only ${inputs[labels[0] > 0 ? 0 : 1].name} has the trace ${word.map(quoted).join(' ')}`
      : `they differ on ${showWord(word)}${verdicts.join('')}`,
  ];
}

function compareLanguages(inputs: readonly Input[], flags: Flags): Promise<void> {
  const found = shortestDifference(inputs, flags);
  if (found === null) return answer(flags, { equivalent: true }, 'equivalent');
  process.exitCode = NO;
  const [data, text] = describe(found, inputs);
  return answer(flags, { equivalent: false, ...data }, `not equivalent: ${text}`);
}

/** What the traces say of two systems that are not bisimilar. That takes sets of states, which may not fit. */
function compareTraces(inputs: readonly Input[], flags: Flags): [data: object, text: string] {
  try {
    const found = shortestDifference(inputs, flags);
    if (found === null) return [{ traces: 'agree' }, 'their traces agree, if hidden steps are left out'];
    const [data, text] = describe(found, inputs);
    return [{ traces: 'differ', ...data }, text];
  } catch (error) {
    if (!isOverLimit(error)) throw error;
    return [{ traces: 'unknown' }, `their traces were too costly to compare (${describeFailure(error)})`];
  }
}

function compareBehaviour(inputs: readonly Input[], flags: Flags): Promise<void> {
  const { bisimulation } = flags;
  const options = { bisimulation, ...limitsFrom(flags) };
  // The quotients answer both questions as the inputs would.
  const reduced = inputs.map((input) => ({ ...input, automaton: reduce(input.automaton, options) }));
  if (bisimilar(reduced[0].automaton, reduced[1].automaton, options))
    return answer(flags, { equivalent: true, bisimulation }, 'bisimilar');
  process.exitCode = NO;
  const [data, text] = compareTraces(reduced, flags);
  return answer(flags, { equivalent: false, bisimulation, ...data }, `not bisimilar: ${text}`);
}

async function run(a: string, b: string, flags: Flags): Promise<void> {
  if (flags.bisimulation === undefined)
    return compareLanguages(await loadAll([a, b], flags, { regexAs: 'either', mergesWords: true }), flags);
  // A trie is bisimilar to its minimal DFA, but a regex's NFA may not be to its DFA.
  return compareBehaviour(await loadAll([a, b], flags, { mergesWords: true }), flags);
}

export function addEquiv(program: Command): void {
  const command = program
    .command('equiv <a> <b>')
    .description('decide whether two automata have the same language, or are bisimilar')
    .addOption(bisimulationOption('compare by this bisimulation, in place of the languages'))
    .option('--json', 'print the answer as JSON')
    .addHelpText(
      'after',
      "\nExamples:\n  nerode equiv 're:/(a|b)*abb/' homework.jff\n  nerode equiv words.txt words.att --from words\n  nerode equiv system.aut spec.aut --bisimulation branching",
    )
    .action(run);
  addInputFlags(command);
}
