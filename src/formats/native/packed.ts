// The arrays of version 2 of the binary format, in which each number takes the bits that its array needs.
import type { Automaton } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { bitsOf } from '../../automata/labels.js';
import { malformed } from '../shared/diagnostics.js';

/** What the counts and the header say. */
export interface Shape {
  readonly stateCount: number;
  readonly symbolCount: number;
  readonly arcCount: number;
  readonly isDfa: boolean;
}

export type Columns = Record<'labels' | 'sources' | 'symbols' | 'targets', Int32Array>;
export type ReadWords = (count: number, what: string) => Int32Array;

/** At least one bit, so that a short file cannot stand for a huge automaton. */
const widthOf = (highest: number): number => 32 - Math.clz32(Math.max(highest, 1));
const wordsFor = (bits: number): number => Math.ceil(bits / 32);

/** Where a DFA has every arc, its sources and symbols go without saying. */
const isFull = ({ stateCount, symbolCount, arcCount, isDfa }: Shape): boolean =>
  isDfa && arcCount === stateCount * symbolCount;

/** An NFA's symbols are stored one higher, so that epsilon is 0. */
const biasOf = ({ isDfa }: Shape): number => (isDfa ? 0 : 1);

function pack(values: Int32Array, width: number, bias = 0): Int32Array {
  const words = new Int32Array(wordsFor(values.length * width));
  for (let index = 0, word = 0, used = 0, count = 0; index < values.length; index++) {
    const value = values[index] + bias;
    words[count] = word |= value << used;
    if ((used += width) < 32) continue;
    used -= 32;
    word = value >>> (width - used);
    if (++count < words.length) words[count] = word;
  }
  return words;
}

function unpack(words: Int32Array, count: number, width: number, bias = 0): Int32Array {
  const values = new Int32Array(count);
  const mask = -1 >>> (32 - width);
  for (let index = 0, at = 0, used = 0; index < count; index++) {
    const spill = used + width > 32 ? words[at + 1] << (32 - used) : 0;
    values[index] = (((words[at] >>> used) | spill) & mask) - bias;
    at += (used + width) >> 5;
    used = (used + width) & 31;
  }
  return values;
}

/** For each state, a 1 for each of its arcs and then a 0. */
function packSources(offsets: Int32Array, { stateCount, arcCount }: Shape): Int32Array {
  const bitCount = stateCount + arcCount;
  const words = new Int32Array(wordsFor(bitCount)).fill(-1);
  words[words.length - 1] >>>= -bitCount;
  for (let state = 0; state < stateCount; state++) {
    const bit = state + offsets[state + 1];
    words[bit >>> 5] ^= 1 << bit;
  }
  return words;
}

function unpackSources(words: Int32Array, arcCount: number): Int32Array {
  const sources = new Int32Array(arcCount);
  let arc = 0;
  for (let at = 0; at < words.length; at++)
    for (let rest = words[at]; rest !== 0; rest &= rest - 1, arc++)
      sources[arc] = 32 * at + 31 - Math.clz32(rest & -rest) - arc;
  if (arc !== arcCount) throw malformed('the file is corrupt: its sources and its count of arcs disagree');
  return sources;
}

function fullTable({ stateCount, symbolCount, arcCount }: Shape): Pick<Columns, 'sources' | 'symbols'> {
  const [sources, symbols] = [new Int32Array(arcCount), new Int32Array(arcCount)];
  for (let state = 0, arc = 0; state < stateCount; state++) {
    for (let symbol = 0; symbol < symbolCount; symbol++, arc++) {
      sources[arc] = state;
      symbols[arc] = symbol;
    }
  }
  return { sources, symbols };
}

export function packColumns(automaton: Automaton): Int32Array[] {
  const { stateCount, arcCount, labels, storage } = automaton;
  const shape = {
    stateCount,
    arcCount,
    symbolCount: automaton.alphabet.size,
    isDfa: automaton instanceof Dfa,
  };
  const [labelWidth, bias] = [widthOf(bitsOf(labels)), biasOf(shape)];
  const rows = isFull(shape) ? null : automaton.rows();
  return [
    Int32Array.of(labelWidth),
    pack(new Int32Array(labels), labelWidth),
    ...(rows === null
      ? []
      : [packSources(rows.offsets, shape), pack(rows.symbols, widthOf(shape.symbolCount - 1 + bias), bias)]),
    pack((rows ?? storage).targets, widthOf(stateCount - 1)),
  ];
}

/** Reads the words of the arrays. What it returns unpacks them, once the checksum has been seen to match. */
export function readPacked(read: ReadWords, shape: Shape): () => Columns {
  const { stateCount, symbolCount, arcCount } = shape;
  const [labelWidth] = read(1, 'the labels');
  if (labelWidth < 1 || labelWidth > 31)
    throw malformed(`the file is corrupt: its labels claim ${labelWidth} bits`);
  const [symbolWidth, targetWidth] = [widthOf(symbolCount - 1 + biasOf(shape)), widthOf(stateCount - 1)];
  const labels = read(wordsFor(stateCount * labelWidth), 'the labels');
  const sources = read(isFull(shape) ? 0 : wordsFor(stateCount + arcCount), 'the sources');
  const symbols = read(isFull(shape) ? 0 : wordsFor(arcCount * symbolWidth), 'the symbols');
  const targets = read(wordsFor(arcCount * targetWidth), 'the targets');
  return () => ({
    labels: unpack(labels, stateCount, labelWidth),
    ...(isFull(shape)
      ? fullTable(shape)
      : {
          sources: unpackSources(sources, arcCount),
          symbols: unpack(symbols, arcCount, symbolWidth, biasOf(shape)),
        }),
    targets: unpack(targets, arcCount, targetWidth),
  });
}
