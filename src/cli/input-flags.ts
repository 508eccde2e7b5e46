// The flags that say how to read an input, and those that set limits.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Format, FORMATS, type ParseOptions } from '../formats/options.js';
import type { LimitOptions } from '../operations/options.js';
import { type Hider, readHider } from './hide.js';
import { onProgress } from './report.js';

/** The flags that go to `parse` as they are. */
export const PARSE_FLAGS = [
  'encoding',
  'start',
  'accepting',
  'epsilon',
  'column',
  'lists',
  'classes',
  'kind',
  'zero',
  'fourthColumn',
  'project',
  'ignoreWeights',
] as const;

export interface InputFlags extends Pick<ParseOptions, (typeof PARSE_FLAGS)[number]> {
  readonly from?: readonly Format[] | undefined;
  readonly section?: readonly number[] | undefined;
  readonly symbols?: string | undefined;
  readonly hide?: readonly Hider[] | undefined;
  readonly search?: boolean | undefined;
  readonly syntax?: 'javascript' | 'textbook' | undefined;
  readonly maxStates?: number | undefined;
  readonly maxMemory?: number | undefined;
}

export function positiveNumber(text: string): number {
  const [, digits, unit = ''] = /^(\d+(?:e\d+)?)([KMG])?$/i.exec(text) ?? [];
  const value = Number(digits) * 1024 ** ' KMG'.indexOf(unit.toUpperCase());
  if (value > 0) return value;
  throw new InvalidArgumentError('It must be a positive whole number.');
}

function formatList(text: string): Format[] {
  const formats = text.split(',').map((name) => FORMATS.find((format) => format === name));
  if (formats.every((format) => format !== undefined)) return formats;
  throw new InvalidArgumentError(`The formats are ${FORMATS.join(', ')}.`);
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addInputFlags(command: Command): Command {
  command
    .optionsGroup('Reading:')
    .option('--from <format>', `${FORMATS.join(', ')}; for several inputs, A,B`, formatList)
    .option('--search', 'a regex accepts every text in which it finds a match')
    .addOption(
      new Option('--syntax <name>', 'of a regex; in textbook, + is union').choices([
        'javascript',
        'textbook',
      ]),
    )
    .option('--encoding <name>', 'of text that is not UTF-8 or UTF-16, such as windows-1252')
    .option('--start <state>', 'the start, in place of any that the file marks; may be repeated', repeated)
    .option('--accepting <state>', 'an accepting state, in place of those marked; may be repeated', repeated)
    .option('--epsilon <label>', 'the one label that is epsilon, or none')
    .option(
      '--hide <name>',
      'make this symbol epsilon, or all that /PATTERN/ matches; may be repeated',
      (text, earlier?: Hider[]) => [...(earlier ?? []), readHider(text)],
    )
    .option('--column <n>', 'words: the column that holds the word', positiveNumber)
    .option('--section <n>', 'which of several automata in a file; for several inputs, M,N', (text) =>
      text.split(',').map(positiveNumber),
    )
    .option('--lists', 'read the label a,b as a list of symbols')
    .option('--classes', 'read the label [a-zA-Z] as a character class')
    .addOption(
      new Option('--kind <kind>', 'dot, walnut: what the file models').choices([
        'acceptor',
        'moore',
        'mealy',
      ]),
    )
    .option('--symbols <file>', 'att: a symbol table')
    .addOption(new Option('--zero <meaning>', 'att: what the label 0 is').choices(['epsilon', 'symbol']))
    .addOption(new Option('--fourth-column <meaning>', 'att: what it holds').choices(['weight', 'output']))
    .addOption(
      new Option('--project <side>', 'att: read one side of a transducer').choices(['input', 'output']),
    )
    .option('--ignore-weights', 'att: drop the weights');
  return addLimitFlags(command);
}

export function addLimitFlags(command: Command): Command {
  return command
    .optionsGroup('Limits:')
    .option('--max-states <n>', 'how many states a construction may make', positiveNumber)
    .option('--max-memory <bytes>', 'how much memory it may take, such as 2G', positiveNumber);
}

export const bisimulationOption = (description: string): Option =>
  new Option('--bisimulation <kind>', description).choices(['strong', 'branching']);

export const limitsFrom = ({ maxStates, maxMemory }: InputFlags): LimitOptions => ({
  maxStates,
  maxMemory,
  onProgress,
});
