import type { Command } from 'commander';
import { sizeOf } from '../../explain/words.js';
import { reduce } from '../../operations/reduce.js';
import { load } from '../input.js';
import { addInputFlags, type InputFlags, limitsFrom } from '../input-flags.js';
import { addOutputFlags, type OutputFlags, writeAutomaton } from '../output.js';
import { note } from '../report.js';

async function run(argument: string, flags: InputFlags & OutputFlags): Promise<void> {
  const input = await load(argument, flags);
  const reduced = reduce(input.automaton, limitsFrom(flags));
  await writeAutomaton(reduced, [input], flags);
  note(`${sizeOf(input.automaton)} → ${sizeOf(reduced)}`);
}

export function addReduce(program: Command): void {
  const command = program
    .command('reduce <input>')
    .description('merge the bisimilar states of an NFA, without determinizing')
    .addHelpText('after', '\nExample:\n  nerode reduce model.mata -o smaller.mata')
    .action(run);
  addInputFlags(addOutputFlags(command));
}
