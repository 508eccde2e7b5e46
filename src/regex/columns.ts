// Joins the symbols that a DFA treats alike, and gives them their meaning as classes of code points.
import { Alphabet } from '../automata/alphabet.js';
import type { CodePointSet } from '../automata/code-point-set.js';
import { Dfa } from '../automata/dfa.js';
import { type Rows, seekArc } from '../automata/rows.js';

/** By symbol, the first one whose arcs have the same number and the same hash. */
function likelyLeaders({ offsets, symbols, targets }: Rows, symbolCount: number): number[] {
  const hashes = new Int32Array(2 * symbolCount);
  for (let state = 0; state + 1 < offsets.length; state++) {
    for (let arc = offsets[state], past = offsets[state + 1]; arc < past; arc++) {
      const at = 2 * symbols[arc];
      const hash = Math.imul(hashes[at] + state + 1, 0x9e3779b1);
      hashes[at] = (hash ^ (hash >>> 15)) + targets[arc];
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
function confirmLeaders(rows: Rows, leaders: number[]): void {
  const { offsets, symbols, targets } = rows;
  for (let state = 0; state + 1 < offsets.length; state++) {
    for (let arc = offsets[state], past = offsets[state + 1]; arc < past; arc++) {
      const leader = leaders[symbols[arc]];
      if (leader === symbols[arc]) continue;
      const twin = seekArc(rows, state, leader);
      if (symbols[twin] !== leader || targets[twin] !== targets[arc]) leaders[symbols[arc]] = symbols[arc];
    }
  }
}

/** Renumbers the symbols of `rows` in place, dropping the arcs of those numbered -1. */
function keepSymbols({ offsets, symbols, targets }: Rows, numbers: readonly number[]): Rows {
  let kept = 0;
  for (let state = 0, arc = 0; state + 1 < offsets.length; state++) {
    for (const past = offsets[state + 1]; arc < past; arc++) {
      if (numbers[symbols[arc]] < 0) continue;
      symbols[kept] = numbers[symbols[arc]];
      targets[kept++] = targets[arc];
    }
    offsets[state + 1] = kept;
  }
  return { offsets, symbols: symbols.slice(0, kept), targets: targets.slice(0, kept) };
}

/** It uses up `rows`. The `classes` are in order of their first members, so a breadth-first numbering stays one. */
export function withClasses(labels: Int32Array, rows: Rows, classes: readonly CodePointSet[]): Dfa {
  const leaders = likelyLeaders(rows, classes.length);
  if (leaders.every((leader, symbol) => leader === symbol))
    return Dfa.adopt({ alphabet: Alphabet.adopt(classes), labels }, 0, rows);
  confirmLeaders(rows, leaders);
  const joined: CodePointSet[] = [];
  const numbers: number[] = [];
  leaders.forEach((leader, symbol) => {
    if (leader !== symbol) joined[numbers[leader]] = joined[numbers[leader]].union(classes[symbol]);
    numbers.push(leader === symbol ? joined.push(classes[symbol]) - 1 : -1);
  });
  return Dfa.adopt({ alphabet: Alphabet.adopt(joined), labels }, 0, keepSymbols(rows, numbers));
}
