// Puts two automata over one alphabet and one numbering of labels, matching both by meaning.
import { Alphabet } from '../alphabet/alphabet.js';
import { mergeAlphabets } from '../alphabet/merge.js';
import { checkLimit } from '../support/limits.js';
import { intsOf, newInts } from '../support/small-arrays.js';
import type { Automaton } from './automaton.js';
import { Dfa } from './dfa.js';
import { distinctLabels, type Labels } from './labels.js';
import { Nfa } from './nfa.js';
import { sortRows } from './arc-list.js';
import { asTable, cellCount, EPSILON, type Rows, selectColumns } from './rows.js';
import type { States } from './states.js';

/** `automaton` with other labels, names or an equal alphabet, and the same arcs unless `rows` replaces them. */
export function rebuild<Kind extends Automaton>(
  automaton: Kind,
  changes: Partial<States>,
  rows?: Rows,
): Kind {
  const states = Object.assign(automaton.states(), changes);
  const rebuilt =
    automaton instanceof Dfa
      ? Dfa.adopt(
          states,
          automaton.start,
          rows ?? automaton.storage,
          rows?.targets.length ?? automaton.arcCount,
        )
      : Nfa.adopt(states, automaton.starts, rows ?? automaton.storage);
  return rebuilt as Kind;
}

/** `automaton` with other labels, and no names for them or for states. */
export const relabel = <Kind extends Automaton>(automaton: Kind, labels: Labels): Kind =>
  rebuild(automaton, { labels, labelNames: undefined, stateNames: undefined });

/** The rows with an arc on symbol `s` for each arc of `old` on `origins[s]`. */
function splitArcs(old: Rows, symbolCount: number, origins: readonly number[]): Rows {
  // The parts of old symbol `s` are a list that begins at `firsts[s + 1]`, so that epsilon has an entry too.
  const [firsts, counts] = [newInts(symbolCount + 1), newInts(symbolCount + 1)];
  const following = newInts(origins.length);
  for (let symbol = origins.length - 1; symbol >= 0; symbol--) {
    following[symbol] = firsts[origins[symbol] + 1];
    firsts[origins[symbol] + 1] = symbol;
    counts[origins[symbol] + 1]++;
  }
  firsts[EPSILON + 1] = EPSILON;
  counts[EPSILON + 1] = 1;

  let arcCount = 0;
  for (let arc = 0; arc < old.symbols.length; arc++) arcCount += counts[old.symbols[arc] + 1];
  checkLimit('arcs', arcCount);
  const rows = {
    offsets: newInts(old.offsets.length),
    symbols: newInts(arcCount),
    targets: newInts(arcCount),
  };
  const { offsets, symbols, targets } = rows;
  for (let state = 0, arc = 0, next = 0; state + 1 < offsets.length; offsets[++state] = next) {
    for (; arc < old.offsets[state + 1]; arc++) {
      const entry = old.symbols[arc] + 1;
      for (let left = counts[entry], symbol = firsts[entry]; left > 0; left--) {
        symbols[next] = symbol;
        targets[next++] = old.targets[arc];
        if (left > 1) symbol = following[symbol];
      }
    }
  }
  return sortRows(rows);
}

/** `automaton` over a finer alphabet, whose symbol `s` is a part of the old symbol `origins[s]` (-1: of none). */
export function recode<Kind extends Automaton>(
  automaton: Kind,
  alphabet: Alphabet,
  origins: readonly number[],
): Kind {
  if (automaton.alphabet.equals(alphabet)) return automaton;
  const { storage, stateCount } = automaton;
  if (automaton instanceof Dfa && storage.offsets === null && alphabet.size <= 2 * automaton.alphabet.size) {
    cellCount(stateCount, alphabet.size);
    const { targets, arcCount } = selectColumns(storage.targets, automaton.alphabet.size, intsOf(origins));
    return Dfa.adopt(
      Object.assign(automaton.states(), { alphabet }),
      automaton.start,
      asTable(targets),
      arcCount,
    ) as Kind;
  }
  return rebuild(automaton, { alphabet }, splitArcs(automaton.rows(), automaton.alphabet.size, origins));
}

/** Both automata over their merged alphabet. */
export function alignSymbols<Left extends Automaton, Right extends Automaton>(
  left: Left,
  right: Right,
): [Left, Right] {
  // A result takes the alphabet of `left`, which stays as it is where `right` adds no symbol.
  const { numbering } = right.alphabet;
  if (numbering !== undefined && left.alphabet.numbering === undefined)
    left = rebuild(left, { alphabet: left.alphabet.withNumbering(numbering) });
  if (left.alphabet.equals(right.alphabet)) return [left, right];
  if (left.alphabet.isNumbered && right.alphabet.isNumbered) {
    const { alphabet } = left.alphabet.size > right.alphabet.size ? left : right;
    return [rebuild(left, { alphabet }, left.rows()), rebuild(right, { alphabet }, right.rows())];
  }
  const { alphabet, inLeft, inRight } = mergeAlphabets(left.alphabet, right.alphabet);
  return [recode(left, alphabet, inLeft), recode(right, alphabet, inRight)];
}

/**
 * `right` with its labels renumbered so that a number means in it what it means in `left`. Labels that
 * `left` lacks keep their numbers, or if those are taken get higher ones. The result's `labelNames` covers both automata.
 */
export function alignLabels<Right extends Automaton>(left: Automaton, right: Right): Right {
  if (left.labelNames === right.labelNames) return right;
  const taken = new Set([...distinctLabels(left.labels), ...Object.keys(left.labelNames ?? {}).map(Number)]);
  taken.delete(0);
  const byName = new Map([...taken].map((label) => [left.labelNameOf(label), label]));
  const labelNames = { ...left.labelNames };
  const renumbered = new Map<number, number>();
  const own = distinctLabels(right.labels);
  const inUse = new Set([...taken, ...own]);
  let unused = [...inUse].reduce((most, label) => Math.max(most, label), 0);
  for (const label of own.filter(Boolean)) {
    const name = right.labelNameOf(label);
    let match = byName.get(name) ?? label;
    if (!byName.has(name) && taken.has(label)) {
      while (inUse.has(unused)) unused = (unused % (2 ** 31 - 1)) + 1;
      inUse.add((match = unused));
    }
    if (name !== String(match)) labelNames[match] = name;
    renumbered.set(label, match);
  }
  return rebuild(right, {
    labels: new Int32Array(right.labels).map((label) => renumbered.get(label) ?? 0),
    labelNames,
  });
}
