// Pairs of states: the table that tells them apart, and the test that merges them.
import { checkDfa } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import { separatingWord } from '../operations/comparing/compare.js';
import { overLimit, showCount } from '../support/errors.js';
import { heapMeter } from '../support/heap.js';
import { labelAt, stepFrom } from './completed.js';
import { type Partition, partitionOf } from './partitions.js';

/** Why two states differ: the round of refinement that parts them, and the first shortest word that does. */
export interface Distinction {
  readonly round: number;
  readonly word: string[];
}

/** Two states, of which -1 is the one that missing arcs lead to. */
export type Pair = readonly [number, number];

/** One turn of the union-find test, and how things stand after it. */
export interface ClosureStep {
  readonly pair: Pair;
  /** The word that leads to the pair. */
  readonly word: string[];
  /** `merged`: its classes were joined; `known`: they were one already; `bad`: its labels differ. */
  readonly outcome: 'merged' | 'known' | 'bad';
  /** It includes state -1 if any arc is missing. */
  readonly partition: Partition;
  /** The pairs that wait; the last is next. */
  readonly stack: readonly Pair[];
}

/** What `forwardClosure` returns. */
export interface ForwardClosure {
  readonly equivalent: boolean;
  readonly steps: readonly ClosureStep[];
}

const MOST_TABLE_STATES = 512;
const MOST_CLOSURE_ENTRIES = 2 ** 24;

/** `table[p][q]` says how `p` and `q` differ, or is null if they are equivalent. It takes up to 512 states. */
export function distinguishingTable(dfa: Dfa): (Distinction | null)[][] {
  checkDfa(dfa);
  if (dfa.stateCount > MOST_TABLE_STATES) {
    throw overLimit(
      `a table of pairs takes ${MOST_TABLE_STATES} states, not ${showCount(dfa.stateCount)}; use separatingWord`,
    );
  }
  const table = Array.from(dfa.labels, () => Array.from(dfa.labels, (): Distinction | null => null));
  const meter = heapMeter('the table of pairs');
  for (let p = 0; p < dfa.stateCount; p++) {
    for (let q = 0; q < p; q++) {
      const word = separatingWord(dfa, p, q);
      meter(100 + 8 * (word?.length ?? 0));
      table[p][q] = table[q][p] = word && { round: word.length, word };
    }
  }
  return table;
}

/** Hopcroft and Karp's test of `p` against `q`, step by step, with a stack that pops the first symbol first. */
export function forwardClosure(dfa: Dfa, p: number, q: number): ForwardClosure {
  checkDfa(dfa);
  dfa.checkState(p);
  dfa.checkState(q);
  const lowest = dfa.isComplete ? 0 : -1;
  const meter = heapMeter('the steps of the closure');
  meter(16 * dfa.stateCount);
  let leaders = Array.from({ length: dfa.stateCount - lowest }, (_, index) => index);
  const stack = [{ pair: [p, q] as Pair, symbols: [] as number[] }];
  const steps: ClosureStep[] = [];
  for (let top = stack.pop(), entries = 0; top !== undefined; top = stack.pop()) {
    const { pair, symbols } = top;
    const [kept, dropped] = pair.map((state) => leaders[state - lowest]);
    const outcome =
      labelAt(dfa, pair[0]) !== labelAt(dfa, pair[1]) ? 'bad' : kept === dropped ? 'known' : 'merged';
    if (outcome === 'merged') {
      leaders = leaders.map((leader) => (leader === dropped ? kept : leader));
      meter(dfa.alphabet.size * (300 + 8 * symbols.length));
      for (let symbol = dfa.alphabet.size - 1; symbol >= 0; symbol--) {
        stack.push({
          pair: [stepFrom(dfa, pair[0], symbol), stepFrom(dfa, pair[1], symbol)],
          symbols: [...symbols, symbol],
        });
      }
    }
    if ((entries += leaders.length + stack.length + symbols.length) > MOST_CLOSURE_ENTRIES) {
      throw overLimit('the closure has too many steps to list at this size; use separatingWord');
    }
    const partition = partitionOf(leaders, meter).map((block) => block.map((index) => index + lowest));
    meter(8 * (stack.length + symbols.length));
    steps.push({
      pair,
      word: dfa.alphabet.decode(symbols),
      outcome,
      partition,
      stack: stack.map((entry) => entry.pair),
    });
    if (outcome === 'bad') return { equivalent: false, steps };
  }
  return { equivalent: true, steps };
}
