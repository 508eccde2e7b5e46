import type { Command } from 'commander';
import { addInputFlags, type InputFlags } from '../input-flags.js';

export function addExplain(program: Command): void {
  const command = program
    .command('explain <input> [states...]')
    .description('show how an automaton minimizes, or whether two of its states are equivalent')
    .option('-o, --output <file>', 'write here; a name that ends in .html gives a page with pictures')
    .addHelpText(
      'after',
      '\nExamples:\n  nerode explain homework.jff -o report.html\n  nerode explain homework.jff q0 q2',
    )
    .action(async (argument: string, names: string[], flags: InputFlags) =>
      (await import('../explanation.js')).explain(argument, names, flags),
    );
  addInputFlags(command);
}
