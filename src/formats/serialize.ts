import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import { checkChoice, checkFunction, checkOptions } from '../support/checks.js';
import { overLimit } from '../support/errors.js';
import { checkHeap, LONGEST_STRING } from '../support/heap.js';
import { writeArcs } from './arcs/write.js';
import { symbolTableOf, writeAtt } from './att/write.js';
import { writeAut } from './aut/write.js';
import { writeBa } from './ba/write.js';
import { writeDot } from './dot/write.js';
import { writeJflap } from './jflap/write.js';
import { writeMata } from './mata/write.js';
import { writeBinary } from './native/binary.js';
import { writeJson } from './native/json.js';
import { writeOpenFst } from './openfst/write.js';
import { type Chunks, type Format, FORMATS, isBinaryFormat, type SerializeOptions } from './options.js';
import { concatenate } from './shared/chunks.js';
import { writeTable } from './table/write.js';
import { writeTimbuk } from './timbuk/write.js';
import { writeWalnut } from './walnut/write.js';
import { writeWords } from './words/write.js';

const WRITERS: Readonly<Record<Format, (automaton: Automaton, options: SerializeOptions) => Chunks>> = {
  json: writeJson,
  binary: writeBinary,
  att: writeAtt,
  words: writeWords,
  table: writeTable,
  arcs: writeArcs,
  dot: writeDot,
  jflap: writeJflap,
  mata: writeMata,
  timbuk: writeTimbuk,
  openfst: writeOpenFst,
  aut: writeAut,
  ba: writeBa,
  walnut: writeWalnut,
};

/** `Uint8Array<ArrayBuffer>`, which a Blob asks for, spelled so that TypeScript before 5.7 understands it too. */
type OwnBytes = ReturnType<Uint8Array['slice']>;

function checkSerializeOptions(options: SerializeOptions): void {
  checkOptions(options, ['onWarning', 'style', 'version', 'spaces']);
  if (options.onWarning) checkFunction(options.onWarning, 'onWarning');
  checkChoice(options.spaces ?? 'plain', ['plain', 'escaped'], 'spaces');
  checkChoice(options.style ?? 'text', ['text', 'csv', 'tsv', 'markdown'], 'style');
}

/** `serialize` in chunks of bytes, for output of any size. */
export function serializeChunks(
  automaton: Automaton,
  format: Format,
  options: SerializeOptions = {},
): Iterable<OwnBytes> {
  checkAutomaton(automaton);
  checkChoice(format, FORMATS, 'the format');
  checkSerializeOptions(options);
  checkChoice(options.version ?? 1, format === 'binary' ? [1, 2] : [1], `the version of ${format}`);
  return WRITERS[format](automaton, options) as Iterable<OwnBytes>;
}

/** Writes an automaton: as bytes for `binary` and `openfst`, and otherwise as text. What a format cannot hold is UNSUPPORTED. */
export function serialize(
  automaton: Automaton,
  format: 'binary' | 'openfst',
  options?: SerializeOptions,
): OwnBytes;
export function serialize(
  automaton: Automaton,
  format: Exclude<Format, 'binary' | 'openfst'>,
  options?: SerializeOptions,
): string;
export function serialize(
  automaton: Automaton,
  format: Format,
  options?: SerializeOptions,
): string | OwnBytes;
export function serialize(
  automaton: Automaton,
  format: Format,
  options: SerializeOptions = {},
): string | Uint8Array {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (const chunk of serializeChunks(automaton, format, options)) {
    chunks.push(chunk);
    if ((length += chunk.length) > (isBinaryFormat(format) ? 2 ** 32 - 1 : LONGEST_STRING))
      throw overLimit('the output is too long for one value; use serializeChunks');
    if (!isBinaryFormat(format)) checkHeap(length, 'the output as one string, which serializeChunks avoids,');
  }
  return isBinaryFormat(format)
    ? concatenate(chunks)
    : new TextDecoder('utf-8', { ignoreBOM: true }).decode(concatenate(chunks));
}

/** The symbol table that OpenFst's `fstcompile --isymbols=… --osymbols=…` needs for an automaton's AT&T text. */
export function writeSymbolTable(
  automaton: Automaton,
  options: Pick<SerializeOptions, 'spaces'> = {},
): string {
  checkAutomaton(automaton);
  // As a callback of `map`, it is given an index here.
  if (typeof options !== 'number') checkSerializeOptions(options);
  return symbolTableOf(automaton, options);
}
