// The number and the text that `att` and `openfst` write for each symbol. Those that a file gave are kept.
import { Alphabet } from '../../alphabet/alphabet.js';
import type { Numbering, TableEntry } from '../../alphabet/numbering.js';
import { recode } from '../../automata/align.js';
import type { Automaton } from '../../automata/automaton.js';
import { show } from '../../support/errors.js';
import type { Format } from '../options.js';
import { numberingOf } from '../shared/conventions.js';
import { cannotHold } from '../shared/diagnostics.js';
import { isEpsilonMark } from '../shared/reading/epsilon.js';
import {
  checkNoFormulas,
  checkPlainLabels,
  usedSymbols,
  withOneStart,
  withoutClasses,
} from '../shared/writable-form.js';
import { namesByNumber } from './symbol-table.js';
import { isFlagDiacritic, isWildcard, unescaped } from './symbols.js';

export interface Labelled {
  /** With one start, without classes, and with the arcs of each state in the order of their numbers. */
  readonly automaton: Automaton;
  /** By each symbol that an arc carries. */
  readonly labels: ReadonlyMap<number, TableEntry>;
  /** The table for those labels. It may lack epsilon. */
  readonly entries: readonly TableEntry[];
  /** The alphabet's own, if that covers every label. */
  readonly kept: Numbering | undefined;
}

const MOST_LABEL = 2 ** 31 - 1;

/** Whether a name is a number that OpenFst can put on an arc, other than epsilon's. */
export const isLabelNumber = (name: string): boolean =>
  /^-?[1-9]\d*$/.test(name) && Math.abs(Number(name)) <= MOST_LABEL;

function fieldOfName(name: string, format: Format, escapesSpaces: boolean): string {
  const text = name.replaceAll(' ', escapesSpaces ? '@_SPACE_@' : ' ').replaceAll('\t', '@_TAB_@');
  const isReserved = isFlagDiacritic(text) || isWildcard(text) || isEpsilonMark(text);
  if (isReserved || /[\n\r]/.test(text) || text.includes('\0') || unescaped(text) !== name)
    throw cannotHold(format, `the symbol ${show(name)}`);
  return text;
}

/** OpenFst composes and intersects only arcs that are sorted by number. */
function sortedByNumber(written: Labelled): Labelled {
  const { automaton, labels } = written;
  const sorted = [...labels].sort(([, [a]], [, [b]]) => a - b);
  if (sorted.every(([symbol], index) => index === 0 || sorted[index - 1][0] < symbol)) return written;
  const origins = sorted.map(([symbol]) => symbol);
  const alphabet = Alphabet.from(origins.map((symbol) => automaton.alphabet.nameOf(symbol)));
  return {
    ...written,
    automaton: recode(automaton, alphabet.withNumbering(automaton.alphabet.numbering), origins),
    labels: new Map(sorted.map(([, entry], symbol) => [symbol, entry])),
  };
}

export function labelled(given: Automaton, format: Format, escapesSpaces: boolean): Labelled {
  checkPlainLabels(given, format);
  checkNoFormulas(given, format);
  const automaton = withOneStart(withoutClasses(given, format));
  const { alphabet } = automaton;
  const numbering = numberingOf(alphabet);
  const used = usedSymbols(automaton);
  const names = used.map((symbol) => alphabet.nameOf(symbol));
  const areNumbers =
    numbering !== undefined || names.every((name) => isLabelNumber(name) && Number(name) > 0);
  const known =
    numbering?.entries ??
    (areNumbers ? names.filter(isLabelNumber).map((name): TableEntry => [+name, name]) : []);
  const entries = [...known];
  const placeOfNumber = new Map(known.map(([label], place) => [label, place]));
  const places = new Map([
    ...known.flatMap(([label, text], place) => (label === 0 ? [] : [[text, place] as const])),
    ...Array.from(namesByNumber(known), ([label, name]) => [name, placeOfNumber.get(label)] as const),
  ]);
  const taken = new Set(known.map(([label]) => label));
  let fresh = 0;
  const labels = used.map((symbol, index): [number, TableEntry] => {
    const place = places.get(names[index]) ?? entries.length;
    const keepsText = format === 'openfst' || unescaped(names[index]) !== names[index];
    if (place < known.length && keepsText) return [symbol, known[place]];
    if (place === entries.length)
      do fresh++;
      while (taken.has(fresh));
    entries[place] = [known[place]?.[0] ?? fresh, fieldOfName(names[index], format, escapesSpaces)];
    return [symbol, entries[place]];
  });
  if (new Set(entries.map(([, text]) => text)).size < entries.length)
    throw cannotHold(format, 'two symbols that differ only in how a space or a tab is spelled');
  return sortedByNumber({
    automaton,
    labels: new Map(labels),
    entries,
    kept: fresh === 0 ? numbering : undefined,
  });
}
