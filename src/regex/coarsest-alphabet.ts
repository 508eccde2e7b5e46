import { Alphabet } from '../alphabet/alphabet.js';
import type { CodePointSet } from '../alphabet/code-point-set.js';
import { Dfa } from '../automata/dfa.js';
import type { Labels } from '../automata/labels.js';
import type { Rows } from '../automata/rows.js';
import { rowsOverClasses } from '../automata/symbol-classes/convert.js';
import { classesOfRows } from '../automata/symbol-classes/find.js';

/**
 * The DFA whose symbols mean the `classes` of code points, with those that it treats alike joined. The classes
 * are in order of their first members, so a breadth-first numbering stays one.
 */
export function withClasses(labels: Labels, rows: Rows, classes: readonly CodePointSet[]): Dfa {
  const alike = classesOfRows(rows, classes.length);
  if (alike === null) return Dfa.adopt({ alphabet: Alphabet.adopt(classes), labels }, 0, rows);
  const joined: CodePointSet[] = [];
  alike.classOf.forEach(
    (number, symbol) => (joined[number] = joined[number]?.union(classes[symbol]) ?? classes[symbol]),
  );
  return Dfa.adopt({ alphabet: Alphabet.adopt(joined), labels }, 0, rowsOverClasses(rows, alike));
}
