// The explicit dead state of a complete DFA.
import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import { ArcCollector } from '../automata/build/arc-collector.js';
import { Dfa } from '../automata/dfa.js';
import { DEAD_NAME, unusedName } from '../automata/names.js';
import type { Nfa } from '../automata/nfa.js';
import { asTable, cellCount, seekArc } from '../automata/rows.js';
import type { States } from '../automata/states.js';

/** One rejecting state, with loops on every symbol if `complete`. */
export function emptyLanguage(
  { alphabet, labelNames, kind }: Omit<States, 'labels'>,
  complete: boolean,
): Dfa {
  const table = new Int32Array(alphabet.size).fill(complete ? 0 : -1);
  const states = { alphabet, labels: new Int32Array(1), labelNames, kind };
  return Dfa.adopt(states, 0, asTable(table), complete ? table.length : 0);
}

/** The number that a breadth-first search of a breadth-first, partial `dfa` would give to its dead state. */
export function firstDeadNumber(dfa: Dfa): number {
  const { offsets, symbols, targets } = dfa.rows();
  const { size } = dfa.alphabet;
  let highest = 0;
  // Up to the first missing arc, the rows are those of a full table.
  for (let arc = 0; arc < offsets[Math.floor(arc / size) + 1] && symbols[arc] === arc % size; arc++) {
    highest = Math.max(highest, targets[arc]);
  }
  return highest + 1;
}

/** `dfa` with a new state numbered `dead`, to which every missing arc leads. Later states move up by one. */
export function withDeadState(dfa: Dfa, dead: number): Dfa {
  const { stateCount, alphabet, stateNames } = dfa;
  const moved = (state: number): number => (state >= dead ? state + 1 : state);
  const table = new Int32Array(cellCount(stateCount + 1, alphabet.size)).fill(dead);
  const labels = new Int32Array(stateCount + 1);
  const { offsets, symbols, targets } = dfa.rows();
  for (let state = 0; state < stateCount; state++) {
    labels[moved(state)] = dfa.labels[state];
    const row = moved(state) * alphabet.size;
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
      table[row + symbols[arc]] = moved(targets[arc]);
  }
  const names = stateNames?.toSpliced(dead, 0, unusedName(DEAD_NAME, stateNames));
  return Dfa.adopt({ ...dfa.states(), labels, stateNames: names }, moved(dfa.start), asTable(table));
}

function completeNfa(nfa: Nfa): Nfa {
  const { stateCount: dead, alphabet, stateNames, storage } = nfa;
  cellCount(dead + 1, alphabet.size);
  const arcs = new ArcCollector().addRows(storage);
  for (let state = 0; state < dead; state++) {
    for (let symbol = 0; symbol < alphabet.size; symbol++) {
      const arc = seekArc(storage, state, symbol);
      if (arc === storage.offsets[state + 1] || storage.symbols[arc] !== symbol)
        arcs.add(state, symbol, dead);
    }
  }
  if (arcs.length === nfa.arcCount) return nfa;
  for (let symbol = 0; symbol < alphabet.size; symbol++) arcs.add(dead, symbol, dead);
  const labels = new Int32Array(dead + 1);
  labels.set(nfa.labels);
  const names = stateNames?.concat(unusedName(DEAD_NAME, stateNames));
  return arcs.toNfa({ ...nfa.states(), labels, stateNames: names }, nfa.starts);
}

/** The automaton with an arc from every state on every symbol. Missing ones lead to a new last state. */
export function complete<Kind extends Automaton>(automaton: Kind): Kind {
  checkAutomaton(automaton);
  if (!(automaton instanceof Dfa)) return completeNfa(automaton) as Kind;
  return automaton.isComplete ? automaton : (withDeadState(automaton, automaton.stateCount) as Kind);
}
