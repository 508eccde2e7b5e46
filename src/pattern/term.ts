// What is left of a pattern once its syntax and flags have been dealt with. Without the flag u or v, its
// characters are UTF-16 code units.
import type { CodePointSet } from '../alphabet/code-point-set.js';
import type { Labels } from '../automata/labels.js';
import type { Rows } from '../automata/rows.js';

export type Term =
  | { readonly type: 'characters'; readonly set: CodePointSet }
  | { readonly type: 'sequence'; readonly terms: readonly Term[] }
  | { readonly type: 'choice'; readonly terms: readonly Term[] }
  | {
      readonly type: 'repeat';
      readonly term: Term;
      readonly min: number;
      readonly max: number;
      readonly lazy?: boolean;
    }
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

/** Whether `term` can match without reading, if its assertions hold. */
export function isNullable(term: Term): boolean {
  if (term.type === 'sequence') return term.terms.every(isNullable);
  if (term.type === 'choice') return term.terms.some(isNullable);
  if (term.type === 'repeat') return term.min === 0 || isNullable(term.term);
  return term.type === 'words' ? hasPathOf(term, isNullable) : term.type === 'assertion';
}

/** Whether one of the words has only letters that pass `test`. */
export function hasPathOf(
  { terms, rows: { offsets, symbols, targets }, labels, order }: Words,
  test: (letter: Term) => boolean,
): boolean {
  const [passes, arrives] = [terms.map(test), new Int32Array(labels)];
  for (const state of order)
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
      if (passes[symbols[arc]]) arrives[state] |= arrives[targets[arc]];
  return arrives[0] > 0;
}

/** `term` as if all its assertions held. */
export function withoutAssertions(term: Term): Term {
  if (term.type === 'assertion') return sequence([]);
  if (term.type === 'repeat') return { ...term, term: withoutAssertions(term.term) };
  return term.type === 'characters' ? term : { ...term, terms: term.terms.map(withoutAssertions) };
}
