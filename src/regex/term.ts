// What is left of a pattern once its syntax and flags have been dealt with. Without the flag u or v, its
// characters are UTF-16 code units.
import type { CodePointSet } from '../alphabet/code-point-set.js';
import type { Labels } from '../automata/labels.js';
import type { Rows } from '../automata/rows.js';

export type Term =
  | { readonly type: 'characters'; readonly set: CodePointSet }
  | { readonly type: 'sequence'; readonly terms: readonly Term[] }
  | { readonly type: 'choice'; readonly terms: readonly Term[] }
  | { readonly type: 'repeat'; readonly term: Term; readonly min: number; readonly max: number }
  | Words
  | { readonly type: 'assertion'; readonly lookaround: Lookaround; readonly holds: boolean };

/** An acyclic DFA that starts at state 0, and whose symbol `i` stands for `terms[i]`. */
export interface Words {
  readonly type: 'words';
  readonly terms: readonly Term[];
  readonly rows: Rows;
  readonly labels: Labels;
  /** The states, each after its targets. */
  readonly order: Int32Array;
}

/** A question about a position: does `term` match just after it, or just before? Every assertion is made of these. */
export interface Lookaround {
  readonly ahead: boolean;
  /** Whether this is the lookaround that `^` or `$` denies, which asks only if there is more of the line or text. */
  readonly isAnchor?: boolean | undefined;
  readonly term: Term;
}

export const characters = (set: CodePointSet): Term => ({ type: 'characters', set });
export const sequence = (terms: readonly Term[]): Term =>
  terms.length === 1 ? terms[0] : { type: 'sequence', terms };
export const choice = (terms: readonly Term[]): Term =>
  terms.length === 1 ? terms[0] : { type: 'choice', terms };
export const assertion = (lookaround: Lookaround, holds: boolean): Term => ({
  type: 'assertion',
  lookaround,
  holds,
});

/** Adds to `sets` every set of characters in `term`. */
export function collectSets(term: Term, sets: Set<CodePointSet>): Set<CodePointSet> {
  if (term.type === 'characters') sets.add(term.set);
  else if (term.type === 'repeat') collectSets(term.term, sets);
  else if (term.type === 'assertion') collectSets(term.lookaround.term, sets);
  else for (const part of term.terms) collectSets(part, sets);
  return sets;
}
