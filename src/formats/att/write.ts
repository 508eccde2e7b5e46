// Writes AT&T text that both foma and OpenFst read: tabs, each symbol as input and as output, `@0@` for
// epsilon, and the start as state 0 on the first line.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import type { Chunks, SerializeOptions } from '../options.js';
import { isDecimal } from '../shared/builder.js';
import { ByteWriter } from '../shared/byte-writer.js';
import { warn } from '../shared/diagnostics.js';
import { encoder, LF } from '../shared/encoding.js';
import {
  checkNoFormulas,
  checkPlainLabels,
  usedSymbols,
  withOneStart,
  withoutClasses,
} from '../shared/writable-form.js';
import { fieldOfName } from './symbols.js';

const TAB = 9;
const EPSILON_FIELD = '@0@';

/** The automaton as it will be written, and the field of each symbol that it uses. */
function prepare(given: Automaton): { automaton: Automaton; fields: Map<number, string> } {
  checkPlainLabels(given, 'att');
  checkNoFormulas(given, 'att');
  const automaton = withOneStart(withoutClasses(given, 'att'));
  const fields = new Map(
    usedSymbols(automaton).map((symbol) => [symbol, fieldOfName(automaton.alphabet.nameOf(symbol))]),
  );
  return { automaton, fields };
}

/** The symbol table that OpenFst's `fstcompile --isymbols=… --osymbols=…` needs for an automaton's AT&T text. */
export function writeSymbolTable(automaton: Automaton): string {
  return [EPSILON_FIELD, ...prepare(automaton).fields.values()]
    .map((field, number) => `${field}\t${number}\n`)
    .join('');
}

export function* writeAtt(given: Automaton, options: SerializeOptions): Chunks {
  const { automaton, fields } = prepare(given);
  const { offsets, symbols, targets } = automaton.rows();
  const [start] = startsOf(automaton);
  if (offsets[start] === offsets[start + 1]) {
    // No line could begin with a start that has no arcs and rejects; but then no other line matters.
    yield encoder.encode(automaton.labels[start] > 0 ? '0\n' : '');
    return;
  }

  // Among numbers a bare 0 is epsilon. hfst, where it is a symbol, writes out zero weights; so do the same.
  const texts = [...fields.values()];
  const hasZero = texts.includes('0') && texts.every(isDecimal);
  if (hasZero)
    warn(
      options,
      'OpenFst takes the symbol 0 for epsilon unless it is given a symbol table, which `writeSymbolTable` makes',
    );
  const ending = (field: string): Uint8Array =>
    encoder.encode(`\t${field}\t${field}${hasZero ? '\t0.000000' : ''}\n`);
  const endings = [ending(EPSILON_FIELD)];
  for (const [symbol, field] of fields) endings[symbol + 1] = ending(field);

  const swapped = (state: number): number => (state === start ? 0 : state === 0 ? start : state);
  const out = new ByteWriter();
  for (let number = 0; number < automaton.stateCount; number++) {
    const state = swapped(number);
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      out.integer(number);
      out.byte(TAB);
      out.integer(swapped(targets[arc]));
      out.bytes(endings[symbols[arc] + 1]);
    }
    if (automaton.labels[state] > 0) {
      out.integer(number);
      out.byte(LF);
    }
    if (out.isFull) yield out.take();
  }
  yield out.take();
}
