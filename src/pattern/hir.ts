// What is left of a pattern once its syntax and flags have been dealt with. Without the flag u or v, its
// characters are UTF-16 code units.
import type { Labels } from '../automata/labels.js';
import type { Rows } from '../automata/rows.js';
import { type CharacterSet, EVERYTHING } from './character-set.js';

export type Hir =
  | { readonly type: 'characters'; readonly set: CharacterSet }
  | { readonly type: 'sequence'; readonly nodes: readonly Hir[] }
  /** Its nodes are in the order in which a RegExp tries them. With none, it matches nothing. */
  | { readonly type: 'choice'; readonly nodes: readonly Hir[] }
  | Repeat
  | Words
  | Assertion
  | Save;

/** Where a part of a pattern begins and ends in its text. */
export type Span = [start: number, end: number];

export interface Repeat {
  readonly type: 'repeat';
  readonly body: Hir;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
  /** Whether `body` is nullable. */
  readonly hasEmptyIteration: boolean;
  readonly span: Span | undefined;
}

/** An acyclic DFA that starts at state 0, and whose symbol `i` stands for `nodes[i]`. */
export interface Words {
  readonly type: 'words';
  readonly nodes: readonly Hir[];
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

/** A question about a position: does `hir` match just after it, or just before? Every assertion is made of these. */
export interface Lookaround {
  readonly ahead: boolean;
  /** Whether this is the lookaround that `^` or `$` denies, which asks only if there is more of the line or text. */
  readonly isAnchor?: boolean | undefined;
  readonly hir: Hir;
  /** If it has groups, the first of two slots that say where it held. */
  readonly slot?: number | undefined;
}

export const characters = (set: CharacterSet): Hir => ({ type: 'characters', set });
export const sequence = (nodes: readonly Hir[]): Hir =>
  nodes.length === 1 ? nodes[0] : { type: 'sequence', nodes };
export const choice = (nodes: readonly Hir[]): Hir =>
  nodes.length === 1 ? nodes[0] : { type: 'choice', nodes };
export const assertion = (lookaround: Lookaround, holds: boolean): Hir => ({
  type: 'assertion',
  lookaround,
  holds,
});
export const save = (slot: number): Save => ({ type: 'save', first: slot, past: slot + 1, empties: false });
export const repeat = (body: Hir, min: number, max: number, isLazy = false, span?: Span): Repeat => ({
  type: 'repeat',
  body,
  min,
  max,
  isLazy,
  hasEmptyIteration: isNullable(body),
  span,
});

/** As little of any text as will do. */
export const ANY_TEXT: Hir = repeat(characters(EVERYTHING), 0, Infinity, true);

/** The nodes that `hir` is made of, that of a lookaround included. */
export function partsOf(hir: Hir): readonly Hir[] {
  if (hir.type === 'repeat') return [hir.body];
  if (hir.type === 'assertion') return [hir.lookaround.hir];
  return hir.type === 'characters' || hir.type === 'save' ? [] : hir.nodes;
}

/** `hir` with each of its parts changed. */
export function mapParts(hir: Hir, change: (part: Hir) => Hir): Hir {
  if (hir.type === 'repeat') return repeat(change(hir.body), hir.min, hir.max, hir.isLazy, hir.span);
  if (hir.type === 'assertion')
    return assertion({ ...hir.lookaround, hir: change(hir.lookaround.hir) }, hir.holds);
  return hir.type === 'characters' || hir.type === 'save' ? hir : { ...hir, nodes: hir.nodes.map(change) };
}

/** Visits `hir` and all that it is made of, outermost first. */
export function visitNodes(hir: Hir, visit: (hir: Hir) => void): void {
  visit(hir);
  if (hir.type !== 'characters') for (const part of partsOf(hir)) visitNodes(part, visit);
}

/** Adds to `sets` every set of characters in `hir`. */
export function collectSets(hir: Hir, sets: Set<CharacterSet>): Set<CharacterSet> {
  visitNodes(hir, (part) => part.type === 'characters' && sets.add(part.set));
  return sets;
}

/** Whether `hir` can match without reading, if its assertions hold. */
export function isNullable(hir: Hir): boolean {
  if (hir.type === 'sequence') return hir.nodes.every(isNullable);
  if (hir.type === 'choice') return hir.nodes.some(isNullable);
  if (hir.type === 'repeat') return hir.min === 0 || hir.hasEmptyIteration;
  return hir.type === 'words' ? hasPathOf(hir, isNullable) : hir.type !== 'characters';
}

/** Whether one of the words has only letters that pass `test`. */
export function hasPathOf(
  { nodes, rows: { offsets, symbols, targets }, labels, order }: Words,
  test: (letter: Hir) => boolean,
): boolean {
  const [passes, arrives] = [nodes.map(test), new Int32Array(labels)];
  for (const state of order)
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
      if (passes[symbols[arc]]) arrives[state] |= arrives[targets[arc]];
  return arrives[0] > 0;
}

/** `hir` as if all its assertions held. */
export const withoutAssertions = (hir: Hir): Hir =>
  hir.type === 'assertion' ? sequence([]) : mapParts(hir, withoutAssertions);

/** Bounds on the length of a match. A character counts as one, or at most as `widthOf` its set. */
export function lengthsOf(
  hir: Hir,
  widthOf: (set: CharacterSet) => number = () => 1,
): [least: number, most: number] {
  if (hir.type === 'characters') return [1, widthOf(hir.set)];
  if (hir.type === 'assertion' || hir.type === 'save') return [0, 0];
  if (hir.type === 'words') return [0, Infinity];
  if (hir.type === 'repeat') {
    const [least, most] = lengthsOf(hir.body, widthOf);
    return [least * hir.min || 0, most * hir.max || 0];
  }
  const isChoice = hir.type === 'choice' && hir.nodes.length > 0;
  let [least, most] = [isChoice ? Infinity : 0, 0];
  for (const part of hir.nodes) {
    const lengths = lengthsOf(part, widthOf);
    least = isChoice ? Math.min(least, lengths[0]) : least + lengths[0];
    most = isChoice ? Math.max(most, lengths[1]) : most + lengths[1];
  }
  return [least, most];
}

/** Adds to `sets` those that may read the first character of a match, or with `fromEnd` its last. */
export function collectOutermostSets(hir: Hir, fromEnd: boolean, sets: Set<CharacterSet>): Set<CharacterSet> {
  if (hir.type === 'characters') sets.add(hir.set);
  if (hir.type === 'assertion') return sets;
  for (const part of fromEnd ? partsOf(hir).toReversed() : partsOf(hir)) {
    collectOutermostSets(part, fromEnd, sets);
    if (hir.type === 'sequence' && !isNullable(part)) break;
  }
  return sets;
}
