// Writes AT&T text that both foma and OpenFst read: tabs, each symbol as input and as output, and the start as state 0
// on the first line.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { rowOf } from '../../automata/rows.js';
import type { StateRange } from '../../engine/structures/windows.js';
import { type ArcTexts, RowPrinter } from '../../engine/text/print.js';
import type { Chunks, SerializeOptions } from '../options.js';
import { isDecimal } from '../shared/reading/builder.js';
import { numberingOf } from '../shared/conventions.js';
import { warn } from '../shared/diagnostics.js';
import { encoder } from '../shared/encoding.js';
import { isEpsilonMark } from '../shared/reading/epsilon.js';
import { hasEpsilonArcs } from '../shared/writable-form.js';
import { type Labelled, labelled } from './labels.js';

/** foma knows only `@0@`. So a file's own spelling is kept where the text is for OpenFst, or has no epsilon arc. */
function epsilonField({ automaton, kept }: Labelled, { spaces }: SerializeOptions): string {
  const { epsilon, entries, storedTables } = numberingOf(automaton.alphabet) ?? {};
  if (epsilon === undefined || (entries === null && kept === undefined)) return '@0@';
  if (entries === null || !hasEpsilonArcs(automaton)) return epsilon;
  const isForOpenFst = spaces === 'escaped' || storedTables === undefined;
  return isForOpenFst && isEpsilonMark(epsilon) ? epsilon : '@0@';
}

export function symbolTableOf(automaton: Automaton, options: SerializeOptions): string {
  const written = labelled(automaton, 'att', options.spaces === 'escaped');
  return [[0, epsilonField(written, options)], ...written.entries.filter(([label]) => label !== 0)]
    .map(([label, text]) => `${text}\t${label}\n`)
    .join('');
}

const hasArcs = ({ storage, alphabet }: Automaton, state: number): boolean =>
  storage.targets.subarray(...rowOf(storage, alphabet.size, state)).some((target) => target >= 0);

export function* writeAtt(given: Automaton, options: SerializeOptions): Chunks {
  const written = labelled(given, 'att', options.spaces === 'escaped');
  const { automaton, labels } = written;
  const [start] = startsOf(automaton);
  if (!hasArcs(automaton, start)) {
    // No line could begin with a start that has no arcs and rejects; but then no other line matters.
    yield encoder.encode(automaton.labels[start] > 0 ? '0\n' : '');
    return;
  }

  const texts = Array.from(labels.values(), ([, text]) => text);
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
  // A bare 0 among numbers, or an ε, may be epsilon. hfst, where both are symbols, writes out zero weights; so do the same.
  const weight = hasZero || texts.includes('ε') ? '\t0.000000' : '';
  const textsOf = (field: string): ArcTexts => ['', '\t', `\t${field}\t${field}${weight}\n`];
  const arcs = [textsOf(epsilonField(written, options))];
  for (const [symbol, [, text]] of labels) arcs[symbol + 1] = textsOf(text);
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
