// Writes results to standard output or to a file, as the flags say.
import { setImmediate } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import type { Automaton } from '../automata/automaton.js';
import { formatOfName } from '../formats/detect.js';
import {
  type Chunks,
  type Format,
  FORMATS,
  isBinaryFormat,
  type SerializeOptions,
} from '../formats/options.js';
import { serializeChunks, writeSymbolTable } from '../formats/serialize.js';
import { encoder } from '../formats/shared/encoding.js';
import { invalidArgument } from '../support/errors.js';
import { gzipped } from './files/gzip.js';
import { isStandardOutput, refuseOverwriting, type Role } from './files/paths.js';
import { type Content, replaceFiles } from './files/replace.js';
import type { Input } from './input.js';
import type { InputFlags } from './input-flags.js';
import { clearProgress, failureAbout, noteWarning } from './report.js';

export interface OutputFlags {
  readonly output?: string | undefined;
  readonly to?: Format | undefined;
  readonly style?: SerializeOptions['style'] | undefined;
  readonly formatVersion?: string | undefined;
  readonly spaces?: SerializeOptions['spaces'];
  readonly writeSymbols?: string | undefined;
}

const STYLES = new Map<string | undefined, SerializeOptions['style']>([
  ['csv', 'csv'],
  ['tsv', 'tsv'],
  ['md', 'markdown'],
]);

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Writing:')
    .option('-o, --output <file>', 'replace this file, in place of standard output')
    .addOption(
      new Option('--to <format>', "the default follows the output's name, or else the input").choices(
        FORMATS,
      ),
    )
    .addOption(
      new Option('--style <style>', 'table, arcs: how cells are separated').choices([
        'text',
        'csv',
        'tsv',
        'markdown',
      ]),
    )
    .addOption(
      new Option('--format-version <n>', 'binary: 1 is larger, but earlier releases read it').choices([
        '1',
        '2',
      ]),
    )
    .addOption(
      new Option('--spaces <how>', 'att: plain for foma; escaped for OpenFst and hfst').choices([
        'plain',
        'escaped',
      ]),
    )
    .option('--write-symbols <file>', 'att: also write the symbol table that OpenFst needs');
}

/** The reader of standard output has seen enough, as head does. That ends the command, and is no failure. */
export class ClosedPipe extends Error {}

/** Writes to standard output, and says whether that is still open. */
async function print(chunks: Chunks): Promise<boolean> {
  for (const chunk of chunks) {
    clearProgress();
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
      process.stdout.write(chunk, resolve);
    });
    if (error?.code === 'EPIPE') return false;
    if (error) throw failureAbout('standard output', error);
    // The write may have been synchronous, and a signal is handled only between turns of the event loop.
    await setImmediate();
  }
  return true;
}

/** Writes everything, or fails with every file as it was. The path `-` is standard output. */
export async function writeAll(contents: readonly Content[]): Promise<void> {
  const printed = contents.filter(({ path }) => isStandardOutput(path));
  const files = contents
    .filter((content) => !printed.includes(content))
    .map(({ path, chunks }) => ({ path, chunks: /\.gz$/i.test(path) ? gzipped(chunks) : chunks }));
  let isOpen = true;
  await replaceFiles(files, async () => {
    for (const { chunks } of printed) isOpen &&= await print(chunks);
  });
  clearProgress();
  if (!isOpen) throw new ClosedPipe();
}

export const textFile = (path: string, text: string): Content => ({ path, chunks: [encoder.encode(text)] });

export const write = (content: string | Chunks, path = '-'): Promise<void> =>
  writeAll([typeof content === 'string' ? textFile(path, content) : { path, chunks: content }]);

/** For an output that is no automaton, such as a picture, and so must not take the place of what was read. */
export function refuseOverwritingInput(
  argument: string,
  { output, symbols }: InputFlags & OutputFlags,
): void {
  refuseOverwriting(
    [['the output', output]],
    [
      ['the input', argument],
      ['the symbol table', symbols],
    ],
  );
}

/** Prints an answer: as text, or with `--json` as its data. */
export const answer = (
  { json }: { readonly json?: boolean | undefined },
  data: unknown,
  text: string,
): Promise<void> => write(`${json ? JSON.stringify(data) : text}\n`);

/** A word list would be the same list again, and a regex has no format; so those two have other defaults. */
const defaultFormat = ({ format = 'table' }: Input): Format => (format === 'words' ? 'att' : format);

const styleOfName = (name: string): SerializeOptions['style'] =>
  STYLES.get(name.toLowerCase().replace(/\.gz$/, '').split('.').at(-1));

/** An automaton may take the place of one that was read, and a symbol table that of a symbol table. Nothing else may. */
function refuseMixUps(
  inputs: readonly Input[],
  { output = '-', writeSymbols, symbols }: InputFlags & OutputFlags,
): void {
  refuseOverwriting([['the output', output]], [['the symbol table', symbols]]);
  const read = inputs.map(({ argument }): Role => ['the input', argument]);
  refuseOverwriting([['the symbol table', writeSymbols]], read);
  // On standard output, one follows the other.
  if (!isStandardOutput(output) || !isStandardOutput(writeSymbols ?? '-'))
    refuseOverwriting(
      [
        ['the output', output],
        ['the symbol table', writeSymbols],
      ],
      [],
    );
}

/** Writes what was made of `inputs`. Unless the flags say otherwise, it takes the format of the first that is a file. */
export async function writeAutomaton(
  automaton: Automaton,
  inputs: readonly Input[],
  flags: InputFlags & OutputFlags,
): Promise<void> {
  const { output = '-', writeSymbols } = flags;
  const input = inputs.find(({ format }) => format !== undefined) ?? inputs[0];
  const named = formatOfName(output.replace(/\.gz$/i, ''));
  // A name such as .csv suits a list of arcs as well as a table.
  const keepsArcs = input.format === 'arcs' && named === 'table' && !/\.table(\.gz)?$/i.test(output);
  const format = flags.to ?? (keepsArcs ? 'arcs' : named) ?? defaultFormat(input);
  if (/\.(xz|bz2|zst|zip)$/i.test(output))
    throw invalidArgument('of the packed formats, only .gz is written');
  if (/\.(svg|png|pdf)$/i.test(output))
    throw invalidArgument('this command writes an automaton; for a picture, use nerode draw');
  if (isBinaryFormat(format) && output === '-' && process.stdout.isTTY) {
    throw invalidArgument('binary output would garble the terminal; use -o, or --to json');
  }
  if (writeSymbols !== undefined && format !== 'att')
    throw invalidArgument('--write-symbols goes with --to att');
  refuseMixUps(inputs, flags);
  const style = flags.style ?? styleOfName(output === '-' ? input.name : output);
  // A symbol table meets all that att warns of.
  const onWarning = writeSymbols === undefined ? noteWarning : undefined;
  // A symbol table is for OpenFst, which takes a plain space for the end of a field.
  const spaces = flags.spaces ?? (writeSymbols === undefined ? undefined : 'escaped');
  const version = flags.formatVersion === undefined ? undefined : flags.formatVersion === '1' ? 1 : 2;
  const contents: Content[] = [
    {
      path: output,
      chunks: serializeChunks(automaton, format, { style, version, spaces, onWarning }),
    },
  ];
  if (writeSymbols !== undefined)
    contents.push(textFile(writeSymbols, writeSymbolTable(automaton, { spaces })));
  await writeAll(contents);
}
