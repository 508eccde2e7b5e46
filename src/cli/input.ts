// Loads the automaton that an argument names, and declares the flags that say how.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Automaton } from '../automata/automaton.js';
import { FORMATS, read } from '../formats/io.js';
import type { Chunks, Format, ParseOptions } from '../formats/options.js';
import { CHUNK_BYTES } from '../formats/shared/chunks.js';
import type { LimitOptions } from '../operations/options.js';
import { compileRegex } from '../regex/compile.js';
import { invalidArgument } from '../support/errors.js';
import { Failure, note, onProgress, withFlags } from './report.js';

type SharedOptions = Pick<
  ParseOptions,
  'encoding' | 'start' | 'lists' | 'classes' | 'kind' | 'zero' | 'fourthColumn' | 'project' | 'ignoreWeights'
>;

export interface InputFlags extends SharedOptions {
  readonly from?: readonly Format[] | undefined;
  readonly section?: readonly number[] | undefined;
  readonly symbols?: string | undefined;
  readonly search?: boolean | undefined;
  readonly maxStates?: number | undefined;
  readonly maxMemory?: number | undefined;
}

export interface Input {
  readonly automaton: Automaton;
  /** What messages call it. */
  readonly name: string;
  /** Undefined for a regular expression. */
  readonly format?: Format | undefined;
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

export function addInputFlags(command: Command): Command {
  command
    .optionsGroup('Reading:')
    .option('--from <format>', `${FORMATS.join(', ')}; for two inputs, A,B`, formatList)
    .option('--search', 'a regex accepts every text in which it finds a match')
    .option('--encoding <name>', 'of text that is not UTF-8 or UTF-16, such as windows-1252')
    .option(
      '--start <state>',
      'the start, if the file marks none; may be repeated',
      (name, earlier?: string[]) => [...(earlier ?? []), name],
    )
    .option('--section <n>', 'which of several automata in a file; for two inputs, M,N', (text) =>
      text.split(',').map(positiveNumber),
    )
    .option('--lists', 'read the label a,b as a list of symbols')
    .option('--classes', 'read the label [a-zA-Z] as a character class')
    .addOption(
      new Option('--kind <kind>', 'dot: what the graph models').choices(['acceptor', 'moore', 'mealy']),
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

export const limitsFrom = ({ maxStates, maxMemory }: InputFlags): LimitOptions => ({
  maxStates,
  maxMemory,
  onProgress,
});

/** Standard input may be a pipe that does not block, and has nothing yet. */
function readWaiting(descriptor: number, buffer: Uint8Array): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function* chunksOfFile(path: string): Chunks {
  const descriptor = path === '-' ? 0 : openSync(path, 'r');
  try {
    const total = fstatSync(descriptor).size;
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (
      let done = 0, length = readWaiting(descriptor, buffer);
      length > 0;
      length = readWaiting(descriptor, buffer)
    ) {
      yield buffer.slice(0, length);
      onProgress({ phase: 'reading bytes', done: (done += length), total });
    }
  } finally {
    if (path !== '-') closeSync(descriptor);
  }
}

function about<Result>(subject: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new Failure(subject, error);
  }
}

function compileArgument(argument: string, flags: InputFlags): Automaton {
  const [, pattern, flagText] = /^re:\/(.*)\/([a-z]*)$/s.exec(argument) ?? [];
  if (pattern === undefined) throw invalidArgument('a regular expression is written re:/PATTERN/FLAGS');
  return compileRegex(pattern, {
    flags: flagText,
    match: flags.search ? 'search' : 'whole',
    ...limitsFrom(flags),
  });
}

function loadOne(
  argument: string,
  flags: InputFlags,
  own: Pick<ParseOptions, 'format' | 'section'>,
  fallback?: Format,
): Input {
  if (argument.startsWith('re:'))
    return { name: argument, automaton: about(argument, () => compileArgument(argument, flags)) };
  const name = argument === '-' ? 'standard input' : argument;
  const {
    encoding,
    start,
    lists,
    classes,
    kind,
    zero,
    fourthColumn,
    project,
    ignoreWeights,
    symbols: path,
  } = flags;
  const shared = { encoding, start, lists, classes, kind, zero, fourthColumn, project, ignoreWeights };
  const options: ParseOptions = {
    ...own,
    ...shared,
    name: argument,
    symbols: path === undefined ? undefined : about(path, () => readFileSync(path)),
    onWarning: (message) => note(`nerode: warning: ${name}: ${withFlags(message)}`),
  };
  return { name, ...about(name, () => read(chunksOfFile(argument), options, fallback)) };
}

export function load(argument: string, flags: InputFlags): Input {
  const { from = [], section = [] } = flags;
  if (from.length > 1 || section.length > 1)
    throw invalidArgument('there is one input, so --from and --section take one value');
  return loadOne(argument, flags, { format: from[0], section: section[0] });
}

/** With two inputs, a single `--from` serves whichever of them does not show its format. */
export function loadBoth(pair: readonly [string, string], flags: InputFlags): Input[] {
  if (pair[0] === '-' && pair[1] === '-') throw invalidArgument('only one input can be standard input');
  const { from = [], section = [] } = flags;
  if (from.length > 2 || section.length > 2)
    throw invalidArgument('there are two inputs, so --from and --section take at most two values');
  return pair.map((argument, index) =>
    loadOne(
      argument,
      flags,
      { format: from.length > 1 ? from[index] : undefined, section: section[index] ?? section[0] },
      from[0],
    ),
  );
}
