import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { determinize } from './nfa.js';
import { DEAD, labelOf, range, step } from './states.js';

/** Moore's algorithm: split by label, and then by the blocks of the targets until nothing splits. */
function blocksOf(dfa: Dfa, states: readonly number[]): Map<number, number> {
  const symbols = range(dfa.alphabet.size);
  let blocks = new Map(states.map((state) => [state, labelOf(dfa, state)]));
  for (;;) {
    const numbers = new Map<string, number>();
    const refined = new Map<number, number>();
    for (const state of states) {
      const row = [state, ...symbols.map((symbol) => step(dfa, state, symbol))]
        .map((s) => blocks.get(s))
        .join();
      const number = numbers.get(row) ?? numbers.size;
      numbers.set(row, number);
      refined.set(state, number);
    }
    if (numbers.size === new Set(blocks.values()).size) return blocks;
    blocks = refined;
  }
}

/** The canonical minimal DFA, without state names, and each old state's number in it or -1. */
export function minimizeWithMap(
  dfa: Dfa,
  { complete = dfa.isComplete }: { readonly complete?: boolean | undefined } = {},
): { dfa: Dfa; stateMap: Int32Array } {
  const symbols = range(dfa.alphabet.size);
  const reachable = new Set([dfa.start, DEAD]);
  for (const state of reachable) for (const symbol of symbols) reachable.add(step(dfa, state, symbol));
  const blocks = blocksOf(dfa, [...reachable]);

  // Number the blocks breadth first, with one state to stand for each.
  const numbers = new Map([[blocks.get(dfa.start), 0]]);
  const members = [dfa.start];
  const transitions: number[] = [];
  for (const state of members) {
    for (const symbol of symbols) {
      const target = step(dfa, state, symbol);
      const block = blocks.get(target);
      const dropped = !complete && block === blocks.get(DEAD);
      if (!dropped && !numbers.has(block)) numbers.set(block, members.push(target) - 1);
      transitions.push(dropped ? -1 : (numbers.get(block) ?? -1));
    }
  }
  const { alphabet, labelNames, kind } = dfa;
  const labels = members.map((state) => labelOf(dfa, state));
  return {
    dfa: Dfa.fromTable({ alphabet, transitions, labels, labelNames, kind }),
    stateMap: Int32Array.from(range(dfa.stateCount), (state) => numbers.get(blocks.get(state)) ?? -1),
  };
}

/** The canonical minimal DFA, without state names. */
export function minimize(
  automaton: Automaton,
  {
    complete = automaton instanceof Dfa && automaton.isComplete,
  }: { readonly complete?: boolean | undefined } = {},
): Dfa {
  return minimizeWithMap(determinize(automaton), { complete }).dfa;
}
