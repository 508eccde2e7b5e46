import type { Command } from 'commander';
import type { Automaton } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { draw } from '../../formats/draw.js';
import { minimizeWithMap } from '../../operations/minimize.js';
import { reduceWithMap } from '../../operations/reduce.js';
import { invalidArgument } from '../../support/errors.js';
import { load } from '../input.js';
import { addInputFlags, type InputFlags } from '../input-flags.js';
import { refuseOverwritingInput, write } from '../output.js';

interface Flags extends InputFlags {
  readonly output?: string | undefined;
  readonly color?: boolean | undefined;
}

/** Where minimizing a DFA, or reducing an NFA, would send each state. */
const mergersOf = (automaton: Automaton): Int32Array =>
  (automaton instanceof Dfa ? minimizeWithMap(automaton) : reduceWithMap(automaton)).stateMap;

async function run(argument: string, flags: Flags): Promise<void> {
  if (/\.(png|pdf|jpe?g|dot|gv)$/i.test(flags.output ?? '')) {
    throw invalidArgument('draw writes SVG; name the file .svg, or use convert --to dot and Graphviz');
  }
  refuseOverwritingInput(argument, flags);
  const { automaton } = await load(argument, flags);
  const groups = flags.color ? mergersOf(automaton) : undefined;
  await write(await draw(automaton, { groups, maxStates: flags.maxStates }), flags.output);
}

export function addDraw(program: Command): void {
  const command = program
    .command('draw <input>')
    .description('draw an automaton as SVG')
    .option('-o, --output <file>', 'replace this file, in place of standard output')
    .option('--color', 'give one colour to states that would merge')
    .addHelpText(
      'after',
      '\nExamples:\n  nerode draw homework.jff --color -o before.svg\n  nerode minimize homework.jff | nerode draw - -o after.svg',
    )
    .action(run);
  addInputFlags(command);
}
