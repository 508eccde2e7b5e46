// Most questions of inclusion end in a no, and nearly any word of the first automaton shows it. So one path is tried before
// the alphabets are matched and a job is begun, which for small automata cost far more. It takes a few rows' time.
import type { Alphabet } from '../../alphabet/alphabet.js';
import type { Dfa } from '../../automata/dfa.js';
import { rowOf, targetOf } from '../../automata/rows.js';

const MOST_STEPS = 64;

const hasOnlyCharacters = (alphabet: Alphabet): boolean =>
  !alphabet.hasNames && !alphabet.isNumbered && !alphabet.isBoolean;

/** Whether one short path of `a` spells a word that `a` accepts and `b` does not. False proves nothing. */
export function probeFindsMissingWord(a: Dfa, b: Dfa): boolean {
  if (!hasOnlyCharacters(a.alphabet) || !hasOnlyCharacters(b.alphabet)) return false;
  const { cuts, owners } = a.alphabet.characters;
  const { symbols, targets } = a.storage;
  for (let step = 0, p = a.start, q = b.start; step < MOST_STEPS; step++) {
    if (a.labels[p] > 0 && (q < 0 || b.labels[q] === 0)) return true;
    // Where states are numbered breadth first, the highest target leads away from the start, and out of loops.
    const [first, past] = rowOf(a.storage, a.alphabet.size, p);
    let taken = first;
    for (let arc = first; arc < past; arc++) if (targets[arc] > targets[taken]) taken = arc;
    if (first === past || targets[taken] <= p) return false;
    p = targets[taken];
    const symbol = b.alphabet.indexOfCodePoint(cuts[owners.indexOf(symbols?.[taken] ?? taken - first)]);
    q = q < 0 || symbol < 0 ? -1 : targetOf(b.storage, b.alphabet.size, q, symbol);
  }
  return false;
}
