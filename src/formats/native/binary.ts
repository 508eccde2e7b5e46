// nerode's binary format. After the signature it is all little-endian 32-bit words: three counts (header words,
// states, arcs), the JSON header padded with spaces, the arrays, and a checksum. In version 1 each number of the
// arrays is a word.
import { alphabetFromPlain } from '../../alphabet/plain-alphabet.js';
import type { Automaton } from '../../automata/automaton.js';
import { showCount } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';
import { checkLimit } from '../../support/limits.js';
import type { Chunks, SerializeOptions } from '../options.js';
import { bounded, CHUNK_BYTES, startsWith } from '../shared/chunks.js';
import { construct, malformed } from '../shared/diagnostics.js';
import { encoder } from '../shared/encoding.js';
import { automatonOf, checkJsonSize, checkVersion, type Fields, headerOf } from './header.js';
import { type Columns, packColumns, readPacked, type ReadWords, type Shape } from './packed.js';

/** As in PNG, the first byte shows a channel that strips the top bit, and the last one that changes line ends. */
const SIGNATURE = Uint8Array.from('\x89nerode\n', (character) => character.charCodeAt(0));
const LATEST_VERSION = 2;
const LONGEST_HEADER = 2 ** 26;

export const isBinary = (head: Uint8Array): boolean => startsWith(head, ...SIGNATURE);

// WebAssembly is little-endian, and so is every host on which the engine can share typed arrays with it.
const bytesOf = (words: Int32Array): Uint8Array =>
  new Uint8Array(words.buffer, words.byteOffset, words.byteLength);

/** Every step is one to one, so a change to any one word changes the sum. */
function checksumOf(parts: readonly Int32Array[]): number {
  let sum = 0;
  for (const words of parts) {
    for (let index = 0; index < words.length; index++)
      sum = Math.imul(sum ^ (sum >>> 15) ^ words[index], 0x9e3779b1);
  }
  return sum;
}

class WordReader {
  private rest: Uint8Array = new Uint8Array(0);
  private offset = 0;
  private readonly chunks: Iterator<Uint8Array, void>;

  constructor(chunks: Chunks) {
    this.chunks = bounded(chunks);
  }

  get atEnd(): boolean {
    if (this.rest.length === 0) this.rest = this.chunks.next().value ?? this.rest;
    return this.rest.length === 0;
  }

  /** Memory is taken as bytes arrive, so that a false count costs nothing. */
  read(count: number, what: string): Int32Array {
    let words = new Int32Array(Math.min(count, CHUNK_BYTES));
    for (let filled = 0; filled < 4 * count;) {
      if (this.atEnd)
        throw malformed(`the file is cut short: it ends at byte ${showCount(this.offset)}, within ${what}`);
      if (filled === words.byteLength) {
        const larger = new Int32Array(Math.min(count, 4 * words.length));
        larger.set(words);
        words = larger;
      }
      const piece = this.rest.subarray(0, words.byteLength - filled);
      bytesOf(words).set(piece, filled);
      this.rest = this.rest.subarray(piece.length);
      this.offset += piece.length;
      filled += piece.length;
    }
    return words;
  }
}

function parseHeader(words: Int32Array): Fields {
  checkHeap(2 * words.byteLength, 'the header');
  const text = new TextDecoder().decode(words);
  checkJsonSize(text);
  try {
    return { ...(JSON.parse(text) as Fields) };
  } catch {
    throw malformed('the file is corrupt: its header is not JSON');
  }
}

function readPlain(read: ReadWords, { stateCount, arcCount }: Shape): () => Columns {
  const labels = read(stateCount, 'the labels');
  const [sources, symbols, targets] = ['sources', 'symbols', 'targets'].map((name) =>
    read(arcCount, `the ${name}`),
  );
  return () => ({ labels, sources, symbols, targets });
}

function plainColumns(automaton: Automaton): Int32Array[] {
  const { labels, sources, symbols, targets } = automaton.toArcs();
  return [labels, sources, symbols, targets];
}

export function readBinary(chunks: Chunks): Automaton {
  const reader = new WordReader(chunks);
  if (!isBinary(bytesOf(reader.read(2, 'the signature'))))
    throw malformed('the file does not begin as the binary format does');
  const counts = reader.read(3, 'the counts');
  const [headerLength, stateCount, arcCount] = new Uint32Array(counts.buffer);
  if (headerLength > LONGEST_HEADER)
    throw malformed('the file is corrupt: its header claims more than 256 MiB');
  checkLimit('states', stateCount);
  checkLimit('arcs', arcCount);
  const header = reader.read(headerLength, 'the header');
  const fields = parseHeader(header);
  checkVersion(fields, LATEST_VERSION);
  const parts = [counts, header];
  const read: ReadWords = (count, what) => parts[parts.push(reader.read(count, what)) - 1];
  const isPacked = fields.version !== 1;
  const isDfa = 'start' in fields;
  const symbolCount = isPacked ? construct(() => alphabetFromPlain(fields.alphabet)).size : 0;
  const columns = (isPacked ? readPacked : readPlain)(read, { stateCount, symbolCount, arcCount, isDfa });
  if (reader.read(1, 'the checksum')[0] !== checksumOf(parts))
    throw malformed('the file is corrupt: its checksum does not match');
  if (!reader.atEnd) throw malformed('the file is corrupt: bytes follow its checksum');
  return automatonOf({ ...fields, ...(isPacked && { type: isDfa ? 'dfa' : 'nfa' }), ...columns() });
}

export function writeBinary(automaton: Automaton, { version = LATEST_VERSION }: SerializeOptions): Chunks {
  // Version 2 leaves out the type, which `start` or `starts` tells. That pays for its padding, so it is never the larger.
  const text = encoder.encode(
    JSON.stringify({ ...headerOf(automaton), version, ...(version > 1 && { type: undefined }) }),
  );
  const header = new Int32Array(Math.ceil(text.length / 4));
  bytesOf(header).fill(32).set(text);
  const columns = (version === 1 ? plainColumns : packColumns)(automaton);
  const parts = [Int32Array.of(header.length, automaton.stateCount, automaton.arcCount), header, ...columns];
  return bounded([SIGNATURE.slice(), ...[...parts, Int32Array.of(checksumOf(parts))].map(bytesOf)]);
}
