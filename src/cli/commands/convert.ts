import type { Command } from 'commander';
import { load } from '../input.js';
import { addInputFlags, type InputFlags } from '../input-flags.js';
import { addOutputFlags, type OutputFlags, writeAutomaton } from '../output.js';

async function run(argument: string, flags: InputFlags & OutputFlags): Promise<void> {
  const input = await load(argument, flags);
  await writeAutomaton(input.automaton, [input], flags);
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert <input>')
    .description('write an automaton in another format')
    .addHelpText(
      'after',
      '\nExamples:\n  nerode convert homework.jff --to table\n  nerode convert big.att -o big.nerode',
    )
    .action(run);
  addInputFlags(addOutputFlags(command));
}
