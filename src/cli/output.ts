// Writes results to standard output or to a file, as the flags say.
import { once } from 'node:events';
import { fstatSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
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
import type { Input } from './input.js';
import { clearProgress, noteWarning } from './report.js';
import { type Content, replaceFiles } from './write-file.js';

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

/** Replacing /dev/stdout would replace the file that the shell has opened, perhaps to append to. */
function isStandardOutput(path: string): boolean {
  if (!path.startsWith('/dev/')) return false;
  const [file, own] = [statSync(path, { throwIfNoEntry: false }), fstatSync(1)];
  return file?.dev === own.dev && file.ino === own.ino;
}

/** A gzip file may consist of several members, so each chunk is packed as it comes. */
function* gzipped(chunks: Chunks): Chunks {
  const { gzipSync } = process.getBuiltinModule('node:zlib');
  let isEmpty = true;
  for (const chunk of chunks) {
    yield gzipSync(chunk);
    isEmpty = false;
  }
  if (isEmpty) yield gzipSync('');
}

/** Writes all the files or none, and then what goes to standard output. */
async function writeAll(contents: readonly Content[]): Promise<void> {
  const isPrinted = ({ path }: Content): boolean => path === '-' || isStandardOutput(path);
  await replaceFiles(
    contents
      .filter((content) => !isPrinted(content))
      .map(({ path, chunks }) => ({ path, chunks: /\.gz$/i.test(path) ? gzipped(chunks) : chunks })),
  );
  clearProgress();
  for (const { chunks } of contents.filter(isPrinted))
    for (const chunk of chunks) if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
}

export const write = (content: string | Chunks, path = '-'): Promise<void> =>
  writeAll([{ path, chunks: typeof content === 'string' ? [encoder.encode(content)] : content }]);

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

export async function writeAutomaton(automaton: Automaton, input: Input, flags: OutputFlags): Promise<void> {
  const { output = '-', writeSymbols } = flags;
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
  if (writeSymbols !== undefined && output !== '-' && resolve(writeSymbols) === resolve(output))
    throw invalidArgument('the symbol table would replace the output');
  const style = flags.style ?? styleOfName(output === '-' ? input.name : output);
  // A symbol table meets all that att warns of.
  const onWarning = writeSymbols === undefined ? noteWarning : undefined;
  // A symbol table is for OpenFst, which takes a plain space for the end of a field.
  const spaces = flags.spaces ?? (writeSymbols === undefined ? undefined : 'escaped');
  const version = flags.formatVersion === undefined ? undefined : flags.formatVersion === '1' ? 1 : 2;
  const contents = [
    {
      path: output,
      chunks: serializeChunks(automaton, format, { style, version, spaces, onWarning }) as Chunks,
    },
  ];
  if (writeSymbols !== undefined)
    contents.push({ path: writeSymbols, chunks: [encoder.encode(writeSymbolTable(automaton, { spaces }))] });
  await writeAll(contents);
}
