import type { Command } from 'commander';
import { outputOf, showWord, verdictOf } from '../../explain/words.js';
import { counterexample } from '../../operations/compare.js';
import { loadBoth } from '../input.js';
import { addInputFlags, type InputFlags, limitsFrom } from '../input-flags.js';
import { answer } from '../output.js';
import { NO } from '../report.js';

async function run(a: string, b: string, flags: InputFlags & { readonly json?: boolean }): Promise<void> {
  const inputs = await loadBoth([a, b], flags, { regexAs: 'either', mergesWords: true });
  const found = counterexample(inputs[0].automaton, inputs[1].automaton, {
    shortest: true,
    ...limitsFrom(flags),
  });
  if (found === null) return answer(flags, { equivalent: true }, 'equivalent');
  process.exitCode = NO;
  const verdicts = inputs.map(
    ({ automaton, name }, side) => `\n  ${verdictOf(automaton, name, found.labels[side])}`,
  );
  await answer(
    flags,
    {
      equivalent: false,
      ...found,
      outputs: inputs.map(({ automaton }, side) => outputOf(automaton, found.labels[side])),
    },
    `not equivalent: they differ on ${showWord(found.word)}${verdicts.join('')}`,
  );
}

export function addEquiv(program: Command): void {
  const command = program
    .command('equiv <a> <b>')
    .description('decide whether two automata have the same language')
    .option('--json', 'print the answer as JSON')
    .addHelpText(
      'after',
      "\nExamples:\n  nerode equiv 're:/(a|b)*abb/' homework.jff\n  nerode equiv words.txt words.att --from words",
    )
    .action(run);
  addInputFlags(command);
}
