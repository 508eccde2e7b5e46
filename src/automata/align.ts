// Puts two automata over one alphabet and one numbering of labels, matching both by meaning.
import { Alphabet } from '../alphabet/alphabet.js';
import { mergeAlphabets } from '../alphabet/merge.js';
import { checkItems } from '../support/heap.js';
import { checkLimit } from '../support/limits.js';
import type { Automaton } from './automaton.js';
import { Dfa } from './dfa.js';
import { distinctLabels, type Labels } from './labels.js';
import { Nfa } from './nfa.js';
import { sortRows } from './arc-list.js';
import { asTable, cellCount, EPSILON, type Rows, selectColumns } from './rows.js';
import type { States } from './states.js';

/** `automaton` with other labels, names or an equal alphabet, and the same arcs unless `rows` replaces them. */
function rebuild<Kind extends Automaton>(automaton: Kind, changes: Partial<States>, rows?: Rows): Kind {
  const states = { ...automaton.states(), ...changes };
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
    const { targets, arcCount } = selectColumns(
      storage.targets,
      automaton.alphabet.size,
      Int32Array.from(origins),
    );
    return Dfa.adopt(
      { ...automaton.states(), alphabet },
      automaton.start,
      asTable(targets),
      arcCount,
    ) as Kind;
  }
  checkItems(automaton.alphabet.size, 200, 'matching the two alphabets');
  // Shifted by one, so that epsilon has an entry too.
  const parts = Array.from({ length: automaton.alphabet.size + 1 }, (_, i): number[] =>
    i === 0 ? [EPSILON] : [],
  );
  origins.forEach((origin, symbol) => origin >= 0 && parts[origin + 1].push(symbol));

  const old = automaton.rows();
  const arcCount = old.symbols.reduce((count, symbol) => count + parts[symbol + 1].length, 0);
  checkLimit('arcs', arcCount);
  const offsets = new Int32Array(automaton.stateCount + 1);
  const [symbols, targets] = [new Int32Array(arcCount), new Int32Array(arcCount)];
  for (let state = 0, next = 0; state < automaton.stateCount; state++) {
    for (let arc = old.offsets[state]; arc < old.offsets[state + 1]; arc++) {
      for (const symbol of parts[old.symbols[arc] + 1]) {
        symbols[next] = symbol;
        targets[next++] = old.targets[arc];
      }
    }
    offsets[state + 1] = next;
  }
  return rebuild(automaton, { alphabet }, sortRows({ offsets, symbols, targets }));
}

/** Both automata over their merged alphabet. */
export function alignSymbols<Left extends Automaton, Right extends Automaton>(
  left: Left,
  right: Right,
): [Left, Right] {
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
