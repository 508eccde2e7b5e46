// Finds symbol classes: the groups of symbols on which every state has the same arcs. Automata over bytes or bit
// vectors often have few classes, and an algorithm needs only one symbol of each. Expected time is linear in the arcs.
import { intsOf, newInts } from '../../support/small-arrays.js';
import type { Automaton } from '../automaton.js';
import { Nfa } from '../nfa.js';
import type { Rows } from '../rows.js';

/** Classes are numbered in order of their first symbols, so a breadth-first numbering over them stays one. */
export interface SymbolClasses {
  /** By symbol. */
  readonly classOf: Int32Array;
  /** By class, its first symbol. */
  readonly firsts: Int32Array;
}

/** With fewer, there is too little to gain. */
const FEWEST_SYMBOLS = 8;

/** `leaders` has, by symbol, the first of its class. */
function numberClasses(leaders: ArrayLike<number>): SymbolClasses {
  const firsts: number[] = [];
  const classOf = newInts(leaders.length);
  for (let symbol = 0; symbol < classOf.length; symbol++)
    classOf[symbol] = leaders[symbol] === symbol ? firsts.push(symbol) - 1 : classOf[leaders[symbol]];
  return { classOf, firsts: intsOf(firsts) };
}

/** By symbol, the first one whose arcs have the same number and the same hash. */
function likelyLeaders({ offsets, symbols, targets }: Rows, symbolCount: number): number[] {
  const hashes = newInts(2 * symbolCount);
  for (let state = 0, arc = 0; state + 1 < offsets.length; state++) {
    for (const past = offsets[state + 1]; arc < past; arc++) {
      if (symbols[arc] < 0) continue;
      const at = 2 * symbols[arc];
      const hash = Math.imul(hashes[at] ^ (state + 1), 0x9e3779b1);
      hashes[at] = ((hash ^ (hash >>> 15)) + targets[arc]) | 0;
      hashes[at + 1]++;
    }
  }
  const firsts = new Map<number, number>();
  const leaders: number[] = [];
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const first = firsts.get(hashes[2 * symbol]) ?? symbol;
    firsts.set(hashes[2 * symbol], first);
    leaders.push(hashes[2 * first + 1] === hashes[2 * symbol + 1] ? first : symbol);
  }
  return leaders;
}

/** Makes each symbol its own leader unless every one of its arcs is also its leader's. */
function confirmLeaders({ offsets, symbols, targets }: Rows, leaders: number[]): void {
  /** By symbol, where its latest run of arcs begins. */
  const runs = leaders.map(() => -1);
  for (let state = 0, arc = 0; state + 1 < offsets.length; state++) {
    for (const first = arc, past = offsets[state + 1]; arc < past; arc++) {
      const symbol = symbols[arc];
      if (symbol < 0) continue;
      if (runs[symbol] < first) runs[symbol] = arc;
      const leader = leaders[symbol];
      const match = runs[leader] + arc - runs[symbol];
      if (runs[leader] < first || symbols[match] !== leader || targets[match] !== targets[arc])
        leaders[symbol] = symbol;
    }
  }
}

/** Null if every symbol is alone in its class. */
export function classesOfRows(rows: Rows, symbolCount: number): SymbolClasses | null {
  const leaders = likelyLeaders(rows, symbolCount);
  if (leaders.every((leader, symbol) => leader === symbol)) return null;
  confirmLeaders(rows, leaders);
  return numberClasses(leaders);
}

/** Parts the symbols that have one leader but not one target in `row`. Returns the number of leaders. */
function splitByRow(leaders: Int32Array, row: Int32Array, stateCount: number): number {
  const firsts = new Map<number, number>();
  // Neighbours tend to stay together, and then need no lookup.
  for (let symbol = 0, lastKey = -2, leader = 0; symbol < leaders.length; symbol++) {
    const key = leaders[symbol] * (stateCount + 1) + row[symbol];
    if (key !== lastKey) {
      leader = firsts.get(key) ?? symbol;
      if (leader === symbol) firsts.set(key, symbol);
    }
    leaders[symbol] = leader;
    lastKey = key;
  }
  return firsts.size;
}

/** Null as soon as more than half of the columns differ, which in most tables is within a few rows. */
function classesOfTable(table: Int32Array, symbolCount: number): SymbolClasses | null {
  const leaders = newInts(symbolCount);
  const { length } = table;
  for (let first = 0; first < length; first += symbolCount) {
    let differences = 0;
    for (let symbol = 0; symbol < symbolCount; symbol++)
      differences |= table[first + symbol] ^ table[first + leaders[symbol]];
    if (differences === 0) continue;
    const row = table.subarray(first, first + symbolCount);
    if (2 * splitByRow(leaders, row, length / symbolCount) > symbolCount) return null;
  }
  return numberClasses(leaders);
}

/** The classes, where they are likely to pay: converting costs no more than the arcs if most states have most symbols. */
export function findSymbolClasses(automaton: Automaton): SymbolClasses | null {
  const { stateCount, arcCount, storage } = automaton;
  const { size } = automaton.alphabet;
  if (size < FEWEST_SYMBOLS || 8 * arcCount < stateCount * size) return null;
  if (storage.offsets === null) return classesOfTable(storage.targets, size);
  return automaton instanceof Nfa ? classesOfRows(storage, size) : null;
}
