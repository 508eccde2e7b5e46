import { type Command, InvalidArgumentError } from 'commander';
import { Dfa } from '../../automata/dfa.js';
import { sizeOf } from '../../explain/words.js';
import { invalidArgument, show } from '../../support/errors.js';
import { load } from '../input.js';
import { addInputFlags, type InputFlags, limitsFrom } from '../input-flags.js';
import { answer, refuseOverwritingInput, write } from '../output.js';
import { note } from '../report.js';

interface Flags extends InputFlags {
  readonly algorithm?: string | undefined;
  readonly limit: number;
  readonly json?: boolean | undefined;
  readonly output?: string | undefined;
}

async function run(argument: string, flags: Flags): Promise<void> {
  const { raceOn, ROUTES, tableText, timeChart, VARIANTS } = await import('../../measure/index.js');
  const [known, named] = [[...new Set([...VARIANTS, ...ROUTES])], flags.algorithm?.split(',')];
  const unknown = named?.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw invalidArgument(`there is no algorithm ${show(unknown)}; choose from ${known.join(', ')}`);
  if (flags.output !== undefined && !/\.svg$/i.test(flags.output))
    throw invalidArgument('the chart is SVG; name the file .svg');
  refuseOverwritingInput(argument, flags);
  const { automaton, name } = await load(argument, flags);
  const isDfa = automaton instanceof Dfa;
  note(`${name}: ${sizeOf(automaton)}${isDfa ? '' : '; the times include determinizing'}`);
  const variants = named ?? (isDfa ? VARIANTS : ROUTES);
  const results = variants.map(raceOn(automaton, flags.limit, limitsFrom(flags)));
  const text = tableText(results.map((result) => ({ ...result }))).trimEnd();
  await answer(flags, { states: automaton.stateCount, arcs: automaton.arcCount, results }, text);
  if (flags.output !== undefined)
    await write(timeChart(`Minimizing ${name}: ${sizeOf(automaton)}`, results), flags.output);
}

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a positive number.');
}

export function addBench(program: Command): void {
  const command = program
    .command('bench <input>')
    .description('time the ways to minimize it, and check that they agree')
    .option(
      '--algorithm <names>',
      'such as auto,hopcroft,hopcroft/queue; the default is all, or for an NFA its routes',
    )
    .option('--limit <seconds>', 'give up on an algorithm that takes longer', seconds, 5)
    .option('--json', 'print the results as JSON')
    .option('-o, --output <file>', 'also write a chart, as SVG')
    .addHelpText('after', '\nExample:\n  nerode bench big.att --algorithm auto,hopcroft,moore -o chart.svg')
    .action(run);
  addInputFlags(command);
}
