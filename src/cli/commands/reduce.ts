import type { Command } from 'commander';
import { sizeOf } from '../../explain/words.js';
import { reduce, type ReduceOptions } from '../../operations/reduce.js';
import { load } from '../input.js';
import { addInputFlags, bisimulationOption, type InputFlags, limitsFrom } from '../input-flags.js';
import { addOutputFlags, type OutputFlags, writeAutomaton } from '../output.js';
import { note } from '../report.js';

type Flags = InputFlags & OutputFlags & Pick<ReduceOptions, 'bisimulation'>;

async function run(argument: string, flags: Flags): Promise<void> {
  const input = await load(argument, flags);
  const reduced = reduce(input.automaton, { bisimulation: flags.bisimulation, ...limitsFrom(flags) });
  await writeAutomaton(reduced, [input], flags);
  note(`${sizeOf(input.automaton)} → ${sizeOf(reduced)}`);
}

export function addReduce(program: Command): void {
  const command = program
    .command('reduce <input>')
    .description('merge the bisimilar states of an NFA, without determinizing')
    .addOption(
      bisimulationOption('branching also drops the hidden steps that change nothing').default('strong'),
    )
    .addHelpText(
      'after',
      "\nExamples:\n  nerode reduce model.mata -o smaller.mata\n  nerode reduce system.aut --bisimulation branching --hide '/^send/' -o smaller.aut",
    )
    .action(run);
  addInputFlags(addOutputFlags(command));
}
