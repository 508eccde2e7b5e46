import type { Command } from 'commander';
import { counterexample } from '../../operations/compare.js';
import { type Input, loadBoth } from '../input.js';
import { addInputFlags, type InputFlags, limitsFrom } from '../input-flags.js';
import { answer } from '../output.js';
import { NO } from '../report.js';
import { outputOf, showWord } from '../words.js';

function verdict({ automaton, name }: Input, label: number): string {
  const output = outputOf(automaton, label);
  return output === null
    ? `${name} ${label === 0 ? 'rejects' : 'accepts'} it`
    : `${name} gives it ${JSON.stringify(output)}`;
}

async function run(a: string, b: string, flags: InputFlags & { readonly json?: boolean }): Promise<void> {
  const inputs = await loadBoth([a, b], flags, { regexAs: 'either', mergesWords: true });
  const found = counterexample(inputs[0].automaton, inputs[1].automaton, {
    shortest: true,
    ...limitsFrom(flags),
  });
  if (found === null) return answer(flags, { equivalent: true }, 'equivalent');
  process.exitCode = NO;
  const verdicts = inputs.map((input, side) => `\n  ${verdict(input, found.labels[side])}`);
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
