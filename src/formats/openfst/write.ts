// Writes an OpenFst vector of standard arcs, with its symbol tables inside.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { EPSILON } from '../../automata/rows.js';
import { withFields } from '../att/symbols.js';
import type { Chunks } from '../options.js';
import { ByteWriter } from '../shared/byte-writer.js';
import { encoder } from '../shared/encoding.js';
import { FST_MAGIC, HAS_INPUT_TABLE, HAS_OUTPUT_TABLE, TABLE_MAGIC } from './read.js';

const VECTOR_VERSION = 2;
/** Every vector is expanded and mutable. OpenFst works out the other properties when it needs them. */
const PROPERTIES = 3;
/** The weight of a state that rejects, as the bits of a float. */
const INFINITY = 0x7f800000;

export function* writeOpenFst(given: Automaton): Chunks {
  const { automaton, fields } = withFields(given, 'openfst', true);
  const out = new ByteWriter();
  const int = (value: number): void => {
    for (let shift = 0; shift < 32; shift += 8) out.byte(value >>> shift);
  };
  const long = (value: number): void => [value, 0].forEach(int);
  const text = (value: string): void => {
    int(encoder.encode(value).length);
    out.text(value);
  };

  int(FST_MAGIC);
  ['vector', 'standard'].forEach(text);
  [VECTOR_VERSION, HAS_INPUT_TABLE | HAS_OUTPUT_TABLE].forEach(int);
  [PROPERTIES, startsOf(automaton)[0], automaton.stateCount, automaton.arcCount].forEach(long);
  for (const name of ['input', 'output']) {
    int(TABLE_MAGIC);
    text(name);
    [automaton.alphabet.size + 1, fields.size + 1].forEach(long);
    for (const [symbol, field] of [[EPSILON, '<eps>'] as const, ...fields]) {
      text(field);
      long(symbol + 1);
    }
  }
  const { offsets, symbols, targets } = automaton.rows();
  for (let state = 0; state < automaton.stateCount; state++) {
    int(automaton.labels[state] > 0 ? 0 : INFINITY);
    long(offsets[state + 1] - offsets[state]);
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
      [symbols[arc] + 1, symbols[arc] + 1, 0, targets[arc]].forEach(int);
    if (out.isFull) yield out.take();
  }
  yield out.take();
}
