import { Dfa } from 'nerode';

/** A DFA over a and b from rows such as `A: B C, B: B D`. The first row is the start. */
export function fromRows(rows, accepting) {
  const entries = rows.split(', ').map((row) => {
    const [state, a, b] = row.split(/:? /);
    return [state, { a, b }];
  });
  return Dfa.from({ start: entries[0][0], accepting, transitions: Object.fromEntries(entries) });
}

export const endsInAbb = fromRows('A: B C, B: B D, C: B C, D: B E, E: B C', ['E']);
export const aOrBs = fromRows('1: 2 3, 2: 4 4, 3: 4 3, 4: 5 5, 5: 5 5', [2, 3]);
export const asModThree = fromRows('0: 1 0, 1: 2 1, 2: 0 2', [0]);
export const eightStates = fromRows('A: B F, B: G C, C: A C, D: C G, E: H F, F: C G, G: G E, H: G C', ['C']);
export const sevenStates = fromRows('1: 2 3, 2: 4 5, 3: 6 7, 4: 4 5, 5: 6 7, 6: 4 5, 7: 6 7', [6]);
export const twoMachines = fromRows(
  '1: 2 3, 2: 2 4, 3: 2 3, 4: 2 5, 5: 2 3, 6: 7 6, 7: 7 8, 8: 7 9, 9: 7 6',
  [5, 9],
);
export const rightInvariant = fromRows('1: 2 3, 2: 4 4, 3: 4 1, 4: 4 4', []);
export const abOrBaStar = fromRows('0: 1 2, 1: 3 4, 2: 4 3, 3: 3 3, 4: 1 2', [0, 4]);

/** A partition as text, such as `AC B D`. */
export const named = (dfa, partition) =>
  partition.map((block) => block.map((state) => dfa.nameOf(state)).join('')).join(' ');
