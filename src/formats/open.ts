// The first step of reading: checks the options, tells the format, and decodes the text.
import { checkChoice, checkFunction, checkOptions, checkPositive } from '../support/checks.js';
import { isBytes } from '../support/realms.js';
import { invalidArgument, show } from '../support/errors.js';
import {
  formatOfName,
  formatOfText,
  formatOfVagueName,
  isVague,
  MAGIC_BYTES,
  refuseForeign,
} from './detect.js';
import { isBinary } from './native/binary.js';
import { isOpenFst } from './openfst/read.js';
import { type Chunks, type Format, FORMATS, isBinaryFormat, type ParseOptions } from './options.js';
import { peek } from './shared/chunks.js';
import { malformed } from './shared/diagnostics.js';
import { asUtf8, encoder } from './shared/encoding.js';

/** A file whose format is known. A text format has UTF-8 with LF. */
export interface Opened {
  readonly format: Format;
  readonly chunks: Chunks;
}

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
    'accepting',
    'epsilon',
    'column',
    'section',
    'symbols',
    'isShared',
  ]);
  for (const [key, choices] of Object.entries(CHOICES)) {
    const value = options[key as keyof ParseOptions];
    if (value !== undefined) checkChoice(value, choices, key);
  }
  if (options.onWarning !== undefined) checkFunction(options.onWarning, 'onWarning');
  if (options.section !== undefined) checkPositive(options.section, 'section');
  if (options.column !== undefined) checkPositive(options.column, 'column');
  if (typeof (options.epsilon ?? '') !== 'string')
    throw invalidArgument(`epsilon must be a label, not ${show(options.epsilon)}`);
  const { accepting = [] } = options;
  if (Object(accepting) === accepting && !Array.isArray(accepting))
    throw invalidArgument(`accepting must be a list of names, not ${show(accepting)}`);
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

/** `fallback` is the format to take if it cannot be told. */
export function open(input: string | Uint8Array | Chunks, options: ParseOptions, fallback?: Format): Opened {
  checkParseOptions(options);
  const [head, bytes] = peek(chunksOf(input), MAGIC_BYTES);
  const named = formatOfName(options.name ?? '');
  // A file named .fst is as often AT&T text.
  let format =
    options.format ??
    (isBinary(head) ? 'binary' : isOpenFst(head) ? 'openfst' : named === 'openfst' ? undefined : named);
  refuseForeign(head);
  let chunks = isBinaryFormat(format)
    ? bytes
    : asUtf8(bytes, typeof input === 'string' ? 'utf-8' : options.encoding);
  if (format === undefined || (isVague(format) && options.format === undefined)) {
    const [start, again] = peek(chunks, DETECTION_BYTES);
    const [text, isWhole] = [new TextDecoder().decode(start), start.length < DETECTION_BYTES];
    format = format ? formatOfVagueName(format, text, isWhole) : (formatOfText(text, isWhole) ?? fallback);
    chunks = again;
  }
  if (format === undefined) {
    const isPath = typeof input === 'string' && !input.includes('\n') && formatOfName(input) !== undefined;
    throw malformed(
      isPath
        ? `the format cannot be told, for ${show(input)} is the name of a file; pass its content`
        : 'the format cannot be told from the name or the content; name it, as with ' +
            "`format: 'words'` for a word list, `format: 'table'` for a table without a start arrow, or `format: 'att'`",
    );
  }
  return { format, chunks };
}
