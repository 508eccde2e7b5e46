// Questions about a language, asked of its minimal trim DFA.
import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { subsetCounterexample } from './compare.js';
import { minimize } from './minimize.js';
import { range } from './states.js';

/** The first of the shortest words that the automaton accepts, or null. */
export function shortestWord(automaton: Automaton): string[] | null {
  const { alphabet } = automaton;
  return subsetCounterexample(
    automaton,
    Dfa.fromArcs({ alphabet, sources: [], symbols: [], targets: [], labels: [0] }),
  );
}

/** Whether the automaton accepts no word. */
export function isEmpty(automaton: Automaton): boolean {
  return shortestWord(automaton) === null;
}

/** Whether the automaton accepts finitely many words: whether no path is as long as there are states. */
export function isFinite(automaton: Automaton): boolean {
  const dfa = minimize(automaton, { complete: false });
  let ends = [dfa.start];
  for (let length = 0; length < dfa.stateCount; length++) {
    const targets = ends.flatMap((state) =>
      range(dfa.alphabet.size).map((symbol) => dfa.step(state, symbol)),
    );
    ends = [...new Set(targets)].filter((target) => target >= 0);
  }
  return ends.length === 0;
}
