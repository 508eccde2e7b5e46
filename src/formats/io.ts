// The table of formats, and the functions that read and write through it.
import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import { checkChoice, checkFunction, checkOptions, checkPositive, isBytes } from '../support/checks.js';
import { invalidArgument, overLimit, show } from '../support/errors.js';
import { checkHeap, LONGEST_STRING } from '../support/heap.js';
import { readAtt } from './att/read.js';
import { writeAtt } from './att/write.js';
import { formatOfName, formatOfText, refuseForeign } from './detect.js';
import { readDot } from './dot/read.js';
import { writeDot } from './dot/write.js';
import { readJflap } from './jflap/read.js';
import { writeJflap } from './jflap/write.js';
import { readMata } from './mata/read.js';
import { writeMata } from './mata/write.js';
import { isBinary, readBinary, writeBinary } from './native/binary.js';
import { readJson, writeJson } from './native/json.js';
import type { Chunks, Format, ParseOptions, SerializeOptions } from './options.js';
import { concatenate, peek } from './shared/chunks.js';
import { malformed } from './shared/diagnostics.js';
import { asUtf8, encoder } from './shared/encoding.js';
import { readTable } from './table/read.js';
import { writeTable } from './table/write.js';
import { readWords } from './words/read.js';
import { writeWords } from './words/write.js';

interface Codec {
  /** A text format is given UTF-8 with LF. */
  readonly read: (chunks: Chunks, options: ParseOptions) => Automaton;
  readonly write: (automaton: Automaton, options: SerializeOptions) => Chunks;
}

const CODECS: Readonly<Record<Format, Codec>> = {
  json: { read: readJson, write: writeJson },
  binary: { read: readBinary, write: writeBinary },
  att: { read: readAtt, write: writeAtt },
  words: { read: readWords, write: writeWords },
  table: { read: readTable, write: writeTable },
  dot: { read: readDot, write: writeDot },
  jflap: { read: readJflap, write: writeJflap },
  mata: { read: readMata, write: writeMata },
};

export const FORMATS = Object.keys(CODECS) as readonly Format[];

const DETECTION_BYTES = 2 ** 16;

const CHOICES: Readonly<Partial<Record<keyof ParseOptions, readonly unknown[]>>> = {
  format: FORMATS,
  lists: [true, false],
  classes: [true, false],
  kind: ['acceptor', 'moore', 'mealy'],
  zero: ['epsilon', 'symbol'],
  fourthColumn: ['weight', 'output'],
  project: ['input', 'output'],
  ignoreWeights: [true, false],
};

function checkParseOptions(options: ParseOptions): void {
  checkOptions(options, [
    ...Object.keys(CHOICES),
    'name',
    'onWarning',
    'encoding',
    'start',
    'section',
    'symbols',
  ]);
  for (const [key, choices] of Object.entries(CHOICES)) {
    const value = options[key as keyof ParseOptions];
    if (value !== undefined) checkChoice(value, choices, key);
  }
  if (options.onWarning !== undefined) checkFunction(options.onWarning, 'onWarning');
  if (options.section !== undefined) checkPositive(options.section, 'section');
  if (!(typeof (options.symbols ?? '') === 'string' || isBytes(options.symbols))) {
    throw invalidArgument(`symbols must be the text of a symbol table, not ${show(options.symbols)}`);
  }
}

function* chunksOf(input: string | Uint8Array | Chunks): Chunks {
  if (typeof input === 'string') input = encoder.encode(input);
  const isList = !isBytes(input) && typeof input?.[Symbol.iterator] === 'function';
  for (const chunk of isList ? input : [input]) {
    if (!isBytes(chunk)) throw invalidArgument(`the input must be a string or bytes, not ${show(chunk)}`);
    // A plain view, for Buffer overrides `slice` and is slower to cut.
    yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
  }
}

/** `parse`, with the format that was read. `fallback` is the format to take if it cannot be told. */
export function read(
  input: string | Uint8Array | Chunks,
  options: ParseOptions,
  fallback?: Format,
): { automaton: Automaton; format: Format } {
  checkParseOptions(options);
  const [head, bytes] = peek(chunksOf(input), 8);
  let format = options.format ?? (isBinary(head) ? 'binary' : formatOfName(options.name ?? ''));
  refuseForeign(head);
  let chunks =
    format === 'binary' ? bytes : asUtf8(bytes, typeof input === 'string' ? 'utf-8' : options.encoding);
  if (format === undefined) {
    const [start, again] = peek(chunks, DETECTION_BYTES);
    format = formatOfText(new TextDecoder().decode(start), start.length < DETECTION_BYTES) ?? fallback;
    chunks = again;
  }
  if (format === undefined) {
    throw malformed(
      'the format cannot be told from the name or the content; name it, as with ' +
        "`format: 'words'` for a word list, `format: 'table'` or `format: 'att'`",
    );
  }

  return { automaton: CODECS[format].read(chunks, options), format };
}

/**
 * Reads an automaton from text, from bytes, or from an iterable of chunks of bytes, which may be of any total
 * size and must not be overwritten. The result is a Dfa if it is deterministic, unless the file says otherwise.
 */
export function parse(
  input: string | Uint8Array | Iterable<Uint8Array>,
  options: ParseOptions = {},
): Automaton {
  return read(input, options).automaton;
}

/** `Uint8Array<ArrayBuffer>`, which a Blob asks for, spelled so that TypeScript before 5.7 understands it too. */
type OwnBytes = ReturnType<Uint8Array['slice']>;

/** `serialize` in chunks of bytes, for output of any size. */
export function serializeChunks(
  automaton: Automaton,
  format: Format,
  options: SerializeOptions = {},
): Iterable<OwnBytes> {
  checkAutomaton(automaton);
  checkChoice(format, FORMATS, 'the format');
  checkOptions(options, ['onWarning', 'style']);
  checkChoice(options.style ?? 'text', ['text', 'csv', 'tsv', 'markdown'], 'style');
  return CODECS[format].write(automaton, options) as Iterable<OwnBytes>;
}

/** Writes an automaton: as bytes for `binary`, and otherwise as text. What a format cannot hold is UNSUPPORTED. */
export function serialize(automaton: Automaton, format: 'binary', options?: SerializeOptions): OwnBytes;
export function serialize(
  automaton: Automaton,
  format: Exclude<Format, 'binary'>,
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
    if ((length += chunk.length) > (format === 'binary' ? 2 ** 32 - 1 : LONGEST_STRING))
      throw overLimit('the output is too long for one value; use serializeChunks');
    if (format !== 'binary') checkHeap(length, 'the output as one string, which serializeChunks avoids,');
  }
  return format === 'binary'
    ? concatenate(chunks)
    : new TextDecoder('utf-8', { ignoreBOM: true }).decode(concatenate(chunks));
}
