// Writes an OpenFst vector. Its labels, tables and arc type are those of the file that the alphabet came from, if any.
import type { TableEntry } from '../../alphabet/numbering.js';
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { labelled } from '../att/labels.js';
import type { Chunks } from '../options.js';
import { ByteWriter } from '../shared/byte-writer.js';
import { numberingOf } from '../shared/conventions.js';
import { encoder } from '../shared/encoding.js';
import { hasEpsilonArcs } from '../shared/writable-form.js';
import { FST_MAGIC, HAS_INPUT_TABLE, HAS_OUTPUT_TABLE, TABLE_MAGIC } from './read.js';

const VECTOR_VERSION = 2;
/** Of OpenFst's properties, those that are stated. It works out the others when it needs them. */
const [EXPANDED, MUTABLE, ACCEPTOR, INPUTS_SORTED, OUTPUTS_SORTED] = [1, 2, 2 ** 16, 2 ** 28, 2 ** 30];
/** The weight of a state that rejects, as the bits of a float. */
const INFINITY = 0x7f800000;

class FstWriter extends ByteWriter {
  readonly int = (value: number): void => {
    for (let shift = 0; shift < 32; shift += 8) this.byte(value >>> shift);
  };

  readonly long = (value: number): void => [value, Math.floor(value / 2 ** 32)].forEach(this.int);

  readonly string = (value: string): void => {
    this.int(encoder.encode(value).length);
    this.text(value);
  };
}

function tableBytes(name: string, entries: readonly TableEntry[]): Uint8Array {
  const out = new FstWriter();
  out.int(TABLE_MAGIC);
  out.string(name);
  [1 + entries.reduce((most, [label]) => Math.max(most, label), 0), entries.length].forEach(out.long);
  for (const [label, text] of entries) {
    out.string(text);
    out.long(label);
  }
  return out.take();
}

export function* writeOpenFst(given: Automaton): Chunks {
  const { automaton, labels, entries, kept } = labelled(given, 'openfst', true);
  const numbering = numberingOf(automaton.alphabet);
  const listed: readonly TableEntry[] = numbering?.entries ? entries : [[0, '<eps>'], ...entries];
  const tables =
    kept?.storedTables ??
    ['input', 'output'].map((name) => (kept?.entries === null ? null : tableBytes(name, listed)));
  const out = new FstWriter();
  const { int, long } = out;
  int(FST_MAGIC);
  ['vector', numbering?.arcType ?? 'standard'].forEach(out.string);
  [VECTOR_VERSION, (tables[0] ? HAS_INPUT_TABLE : 0) | (tables[1] ? HAS_OUTPUT_TABLE : 0)].forEach(int);
  // Epsilon arcs come first, though their number is above a negative one.
  const isSorted = !hasEpsilonArcs(automaton) || [...labels.values()].every(([label]) => label > 0);
  const properties = EXPANDED | MUTABLE | ACCEPTOR | (isSorted ? INPUTS_SORTED | OUTPUTS_SORTED : 0);
  [properties, startsOf(automaton)[0], automaton.stateCount, automaton.arcCount].forEach(long);
  yield out.take();
  for (const table of tables) if (table !== null) yield table.slice();
  const { offsets, symbols, targets } = automaton.rows();
  for (let state = 0; state < automaton.stateCount; state++) {
    int(automaton.labels[state] > 0 ? 0 : INFINITY);
    long(offsets[state + 1] - offsets[state]);
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const label = labels.get(symbols[arc])?.[0] ?? 0;
      [label, label, 0, targets[arc]].forEach(int);
    }
    if (out.isFull) yield out.take();
  }
  yield out.take();
}
