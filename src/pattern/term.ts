// What is left of a pattern once its syntax and flags have been dealt with. Without the flag u or v, its
// characters are UTF-16 code units.
import type { Labels } from '../automata/labels.js';
import type { Rows } from '../automata/rows.js';
import { type CharacterSet, EVERYTHING } from './character-set.js';

export type Term =
  | { readonly type: 'characters'; readonly set: CharacterSet }
  | { readonly type: 'sequence'; readonly terms: readonly Term[] }
  /** Its terms are in the order in which a RegExp tries them. With none, it matches nothing. */
  | { readonly type: 'choice'; readonly terms: readonly Term[] }
  | Repeat
  | Words
  | Assertion
  | Save;

/** Where a part of a pattern begins and ends in its text. */
export type Span = [start: number, end: number];

export interface Repeat {
  readonly type: 'repeat';
  readonly term: Term;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
  /** Whether `term` is nullable. */
  readonly hasEmptyTurn: boolean;
  readonly span: Span | undefined;
}

/** An acyclic DFA that starts at state 0, and whose symbol `i` stands for `terms[i]`. */
export interface Words {
  readonly type: 'words';
  readonly terms: readonly Term[];
  readonly rows: Rows;
  readonly labels: Labels;
  /** The states, each after its targets. */
  readonly order: Int32Array;
}

export interface Assertion {
  readonly type: 'assertion';
  readonly lookaround: Lookaround;
  readonly holds: boolean;
}

/** Writes the position to the slot `first`, or else empties the slots `first..past-1`. A group has two slots. */
export interface Save {
  readonly type: 'save';
  readonly first: number;
  readonly past: number;
  readonly empties: boolean;
}

/** A question about a position: does `term` match just after it, or just before? Every assertion is made of these. */
export interface Lookaround {
  readonly ahead: boolean;
  /** Whether this is the lookaround that `^` or `$` denies, which asks only if there is more of the line or text. */
  readonly isAnchor?: boolean | undefined;
  readonly term: Term;
  /** If it has groups, the first of two slots that say where it held. */
  readonly slot?: number | undefined;
}

export const characters = (set: CharacterSet): Term => ({ type: 'characters', set });
export const sequence = (terms: readonly Term[]): Term =>
  terms.length === 1 ? terms[0] : { type: 'sequence', terms };
export const choice = (terms: readonly Term[]): Term =>
  terms.length === 1 ? terms[0] : { type: 'choice', terms };
export const assertion = (lookaround: Lookaround, holds: boolean): Term => ({
  type: 'assertion',
  lookaround,
  holds,
});
export const save = (slot: number): Save => ({ type: 'save', first: slot, past: slot + 1, empties: false });
export const repeat = (term: Term, min: number, max: number, isLazy = false, span?: Span): Repeat => ({
  type: 'repeat',
  term,
  min,
  max,
  isLazy,
  hasEmptyTurn: isNullable(term),
  span,
});

/** As little of any text as will do. */
export const ANY_TEXT: Term = repeat(characters(EVERYTHING), 0, Infinity, true);

/** The terms that `term` is made of, that of a lookaround included. */
export function partsOf(term: Term): readonly Term[] {
  if (term.type === 'repeat') return [term.term];
  if (term.type === 'assertion') return [term.lookaround.term];
  return term.type === 'characters' || term.type === 'save' ? [] : term.terms;
}

/** `term` with each of its parts changed. */
export function mapParts(term: Term, change: (part: Term) => Term): Term {
  if (term.type === 'repeat') return repeat(change(term.term), term.min, term.max, term.isLazy, term.span);
  if (term.type === 'assertion')
    return assertion({ ...term.lookaround, term: change(term.lookaround.term) }, term.holds);
  return term.type === 'characters' || term.type === 'save'
    ? term
    : { ...term, terms: term.terms.map(change) };
}

/** Visits `term` and all that it is made of, outermost first. */
export function visitTerms(term: Term, visit: (term: Term) => void): void {
  visit(term);
  if (term.type !== 'characters') for (const part of partsOf(term)) visitTerms(part, visit);
}

/** Adds to `sets` every set of characters in `term`. */
export function collectSets(term: Term, sets: Set<CharacterSet>): Set<CharacterSet> {
  visitTerms(term, (part) => part.type === 'characters' && sets.add(part.set));
  return sets;
}

/** Whether `term` can match without reading, if its assertions hold. */
export function isNullable(term: Term): boolean {
  if (term.type === 'sequence') return term.terms.every(isNullable);
  if (term.type === 'choice') return term.terms.some(isNullable);
  if (term.type === 'repeat') return term.min === 0 || term.hasEmptyTurn;
  return term.type === 'words' ? hasPathOf(term, isNullable) : term.type !== 'characters';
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
export const withoutAssertions = (term: Term): Term =>
  term.type === 'assertion' ? sequence([]) : mapParts(term, withoutAssertions);

/** Bounds on the length of a match. A character counts as one, or at most as `widthOf` its set. */
export function lengthsOf(
  term: Term,
  widthOf: (set: CharacterSet) => number = () => 1,
): [least: number, most: number] {
  if (term.type === 'characters') return [1, widthOf(term.set)];
  if (term.type === 'assertion' || term.type === 'save') return [0, 0];
  if (term.type === 'words') return [0, Infinity];
  if (term.type === 'repeat') {
    const [least, most] = lengthsOf(term.term, widthOf);
    return [least * term.min || 0, most * term.max || 0];
  }
  const isChoice = term.type === 'choice' && term.terms.length > 0;
  let [least, most] = [isChoice ? Infinity : 0, 0];
  for (const part of term.terms) {
    const lengths = lengthsOf(part, widthOf);
    least = isChoice ? Math.min(least, lengths[0]) : least + lengths[0];
    most = isChoice ? Math.max(most, lengths[1]) : most + lengths[1];
  }
  return [least, most];
}

/** Adds to `sets` those that may read the first character of a match, or with `fromEnd` its last. */
export function collectOutermostSets(
  term: Term,
  fromEnd: boolean,
  sets: Set<CharacterSet>,
): Set<CharacterSet> {
  if (term.type === 'characters') sets.add(term.set);
  if (term.type === 'assertion') return sets;
  for (const part of fromEnd ? partsOf(term).toReversed() : partsOf(term)) {
    collectOutermostSets(part, fromEnd, sets);
    if (term.type === 'sequence' && !isNullable(part)) break;
  }
  return sets;
}
