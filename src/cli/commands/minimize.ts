import { type Command, Option } from 'commander';
import { type Algorithm, ALGORITHMS, minimize } from '../../operations/minimize.js';
import { addInputFlags, type InputFlags, limitsFrom, load } from '../input.js';
import { addOutputFlags, type OutputFlags, writeAutomaton } from '../output.js';
import { note, sizeOf } from '../report.js';

interface Flags extends InputFlags, OutputFlags {
  readonly algorithm: Algorithm;
  readonly complete?: boolean;
  readonly trim?: boolean;
}

async function run(argument: string, flags: Flags): Promise<void> {
  const input = load(argument, flags);
  const complete = flags.trim ? false : flags.complete;
  const minimal = minimize(input.automaton, { algorithm: flags.algorithm, complete, ...limitsFrom(flags) });
  await writeAutomaton(minimal, input, flags);
  note(`${sizeOf(input.automaton)} → ${sizeOf(minimal)}`);
}

export function addMinimize(program: Command): void {
  const command = program
    .command('minimize <input>')
    .description('write the smallest DFA with the same language')
    .addOption(
      new Option('--algorithm <name>', 'all give the same result').choices(ALGORITHMS).default('auto'),
    )
    .addOption(
      new Option('--complete', 'give every state every arc; the default if the input does').conflicts('trim'),
    )
    .option('--trim', 'leave out the dead state')
    .addHelpText(
      'after',
      "\nExamples:\n  nerode minimize big.att -o small.att\n  nerode minimize 're:/(a|b)*abb/' --to dot",
    )
    .action(run);
  addInputFlags(addOutputFlags(command));
}
