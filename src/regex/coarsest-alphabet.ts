import { Alphabet } from '../alphabet/alphabet.js';
import { Dfa } from '../automata/dfa.js';
import type { Labels } from '../automata/labels.js';
import type { Rows } from '../automata/rows.js';
import { rowsOverClasses } from '../automata/symbol-classes/convert.js';
import { classesOfRows } from '../automata/symbol-classes/find.js';

/**
 * The DFA over `alphabet`, with the classes of code points that it treats alike joined. The classes are in order of their
 * first members, so a breadth-first numbering stays one.
 */
export function overCoarsest(labels: Labels, rows: Rows, alphabet: Alphabet): Dfa {
  const alike = classesOfRows(rows, alphabet.size);
  if (alike === null) return Dfa.adopt({ alphabet, labels }, 0, rows);
  const joined = Alphabet.ofClasses(alike.firsts.length, alphabet.characters.renumbered(alike.classOf));
  return Dfa.adopt({ alphabet: joined, labels }, 0, rowsOverClasses(rows, alike));
}
