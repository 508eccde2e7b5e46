// Automata over bytes or bit vectors often treat most symbols alike, and one of each kind is enough to work on.
// The kinds are in order of their first symbols, so the breadth-first numbering of the result stays one.
import { Alphabet } from '../automata/alphabet.js';
import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { Nfa } from '../automata/nfa.js';
import { asTable, rowsFromTable, tableIsSmaller } from '../automata/rows.js';
import { findTwinColumns, selectColumns } from '../automata/twin-columns.js';
import { findTwins, keepSymbols, restoreTwins } from '../automata/twin-symbols.js';
import { type Budget, checkMemory } from '../engine/budget.js';
import type { Arrays } from '../engine/graph.js';
import { findMinimal, type Minimal, type Request } from '../engine/minimize/index.js';

/** With fewer, there is too little to gain. */
const FEWEST_SYMBOLS = 8;

/** Only where most states have most symbols do finding twins and restoring them cost no more than the arcs. */
function leadersOf(automaton: Automaton): ArrayLike<number> | null {
  const { stateCount, arcCount, storage } = automaton;
  const { size } = automaton.alphabet;
  if (size < FEWEST_SYMBOLS || 8 * arcCount < stateCount * size) return null;
  if (storage.offsets === null) return findTwinColumns(storage.targets, size);
  return automaton instanceof Nfa ? findTwins(storage, size) : null;
}

/** The automaton on the symbols `kept` alone, numbered from 0. */
function narrow(automaton: Automaton, kept: Int32Array): Automaton {
  const { size } = automaton.alphabet;
  const states = { ...automaton.states(), alphabet: Alphabet.from(kept.length) };
  if (automaton instanceof Dfa) {
    const { targets, arcCount } = selectColumns(automaton.storage.targets, size, kept);
    return Dfa.adopt(states, automaton.start, asTable(targets), arcCount);
  }
  const numbers = new Int32Array(size).fill(-1);
  kept.forEach((symbol, kind) => (numbers[symbol] = kind));
  return Nfa.adopt(states, automaton.starts, keepSymbols(automaton.rows(), numbers));
}

/** Gives every symbol the arcs of its kind. */
function widen({ labels, storage, arcCount }: Arrays, kinds: Int32Array, budget?: Budget): Arrays {
  const checkSize = (ints: number): void => budget && checkMemory(budget, 4 * ints);
  const stateCount = labels.length;
  const isFull = storage.offsets === null && arcCount === storage.targets.length;
  if (isFull && tableIsSmaller(stateCount, kinds.length, stateCount * kinds.length)) {
    checkSize(stateCount * kinds.length);
    const { targets } = selectColumns(storage.targets, arcCount / stateCount, kinds);
    return { labels, storage: asTable(targets), arcCount: targets.length };
  }
  const rows = storage.offsets === null ? rowsFromTable(storage.targets, stateCount, arcCount) : storage;
  const restored = restoreTwins(rows, kinds, (count) => checkSize(2 * count));
  return { labels, storage: restored, arcCount: restored.targets.length };
}

export function findMinimalWithoutTwins(automaton: Automaton, request: Request): Minimal {
  const leaders = leadersOf(automaton);
  if (leaders === null) return findMinimal(automaton, request);
  const kept: number[] = [];
  const kinds = new Int32Array(leaders.length);
  for (let symbol = 0; symbol < kinds.length; symbol++)
    kinds[symbol] = leaders[symbol] === symbol ? kept.push(symbol) - 1 : kinds[leaders[symbol]];
  const minimal = findMinimal(narrow(automaton, Int32Array.from(kept)), request);
  if (minimal.liveStates === 0) return minimal;
  // A DFA's result is no larger than the DFA, so only an NFA's counts against the budget.
  return { ...minimal, ...widen(minimal, kinds, automaton instanceof Nfa ? request.budget : undefined) };
}
