// Writes AT&T text that both foma and OpenFst read: tabs, each symbol as input and as output, `@0@` for
// epsilon, and the start as state 0 on the first line.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { rowOf } from '../../automata/rows.js';
import type { StateRange } from '../../engine/structures/windows.js';
import { RowPrinter, type Surround } from '../../engine/text/print.js';
import type { Chunks, SerializeOptions } from '../options.js';
import { isDecimal } from '../shared/builder.js';
import { warn } from '../shared/diagnostics.js';
import { encoder } from '../shared/encoding.js';
import { withFields } from './symbols.js';

const EPSILON_FIELD = '@0@';

export function symbolTableOf(automaton: Automaton, options: SerializeOptions): string {
  const { fields } = withFields(automaton, 'att', options.spaces === 'escaped');
  return [EPSILON_FIELD, ...fields.values()].map((field, number) => `${field}\t${number}\n`).join('');
}

const hasArcs = ({ storage, alphabet }: Automaton, state: number): boolean =>
  storage.targets.subarray(...rowOf(storage, alphabet.size, state)).some((target) => target >= 0);

export function* writeAtt(given: Automaton, options: SerializeOptions): Chunks {
  const { automaton, fields } = withFields(given, 'att', options.spaces === 'escaped');
  const [start] = startsOf(automaton);
  if (!hasArcs(automaton, start)) {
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
  if (options.spaces === undefined && texts.some((text) => text.includes(' ')))
    warn(
      options,
      "a symbol has a space, which is written as foma needs it; for OpenFst or hfst, use `spaces: 'escaped'`",
    );
  const surround = (field: string): Surround => [
    '\t',
    `\t${field}\t${field}${hasZero ? '\t0.000000' : ''}\n`,
  ];
  const arcs = [surround(EPSILON_FIELD)];
  for (const [symbol, field] of fields) arcs[symbol + 1] = surround(field);
  const printer = new RowPrinter(automaton, { arcs, names: '', swapped: start, state: ['', '\n'] });
  // The start and state 0 trade places as well as numbers.
  const before: StateRange[] =
    start === 0
      ? []
      : [
          [1, start],
          [0, 1],
        ];
  for (const range of [[start, start + 1], ...before, [start + 1, automaton.stateCount]] as const)
    yield* printer.print({ printsArcs: true, states: 'accepting', range });
}
