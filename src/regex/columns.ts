import { Alphabet } from '../automata/alphabet.js';
import type { CodePointSet } from '../automata/code-point-set.js';
import { Dfa } from '../automata/dfa.js';
import type { Rows } from '../automata/rows.js';
import { findTwins, keepSymbols } from '../automata/twin-symbols.js';

/**
 * The DFA whose symbols mean the `classes` of code points, with those that it treats alike joined. The classes
 * are in order of their first members, so a breadth-first numbering stays one.
 */
export function withClasses(labels: Int32Array, rows: Rows, classes: readonly CodePointSet[]): Dfa {
  const leaders = findTwins(rows, classes.length);
  if (leaders === null) return Dfa.adopt({ alphabet: Alphabet.adopt(classes), labels }, 0, rows);
  const joined: CodePointSet[] = [];
  const numbers: number[] = [];
  leaders.forEach((leader, symbol) => {
    if (leader !== symbol) joined[numbers[leader]] = joined[numbers[leader]].union(classes[symbol]);
    numbers.push(leader === symbol ? joined.push(classes[symbol]) - 1 : -1);
  });
  return Dfa.adopt({ alphabet: Alphabet.adopt(joined), labels }, 0, keepSymbols(rows, numbers));
}
