// K. Thompson's construction, "Regular expression search algorithm" (1968), built from the end backwards so
// that every instruction knows what follows it. Counted repetition is written out.
import type { CodePointSet } from '../alphabet/code-point-set.js';
import { overLimit, showCount } from '../support/errors.js';
import { isNullable, type Lookaround, type Term, type Words } from './term.js';

export type Instruction =
  | { readonly type: 'read'; readonly set: CodePointSet; readonly next: number }
  /** The branches are in the order in which a RegExp tries them. */
  | { readonly type: 'fork'; readonly branches: number[] }
  | {
      readonly type: 'check';
      readonly lookaround: Lookaround;
      readonly holds: boolean;
      readonly next: number;
    }
  /** Reads the mark of the position that a lookaround is about, which is no part of the text. */
  | { readonly type: 'mark'; readonly next: number }
  /** Enclose an optional repetition that could be empty, which a RegExp does not let it be. */
  | { readonly type: 'beginTurn' | 'endTurn'; readonly next: number }
  /** Accepts here, or here and after any further text. */
  | { readonly type: 'accept' | 'acceptRest' };

/** The place of an instruction among the optional copies of a counted repetition. */
export interface Copy {
  /** The same instruction in the copy that was built first. */
  readonly family: number;
  /** How many copies come before. An earlier copy accepts all that a later one does. */
  readonly rank: number;
  readonly copyCount: number;
}

type Repeat = Term & { readonly type: 'repeat' };

const MOST_INSTRUCTIONS = 2 ** 21;

/** How many instructions `term` takes, or without `repeats`, would if each repetition were there once. */
function sizeOf(term: Term, repeats: boolean): number {
  const sum = (sizes: readonly number[]): number => sizes.reduce((a, b) => a + b, 0);
  switch (term.type) {
    case 'characters':
    case 'assertion':
      return 1;
    case 'sequence':
    case 'choice':
      return sum(term.terms.map((part) => sizeOf(part, repeats))) + Number(term.type === 'choice');
    case 'words': {
      const { offsets, symbols } = term.rows;
      const sizes = term.terms.map((part) => sizeOf(part, repeats));
      const forks = term.order.filter(
        (state) => offsets[state + 1] - offsets[state] + term.labels[state] > 1,
      );
      return symbols.reduce((total, symbol) => total + sizes[symbol], forks.length);
    }
    case 'repeat': {
      const [size, { min, max }] = [sizeOf(term.term, repeats), term];
      if (!repeats || max === 0) return max === 0 ? 0 : size;
      return max === Infinity ? size * Math.max(min, 1) + 1 : size * max + max - min;
    }
  }
}

/** Refuses, before any work is done, a term whose program would be too long. */
export function checkSize(term: Term): void {
  if (sizeOf(term, true) <= MOST_INSTRUCTIONS) return;
  const cause =
    sizeOf(term, false) <= MOST_INSTRUCTIONS
      ? 'with its repetitions written out'
      : 'even with its alternatives merged';
  throw overLimit(`${cause}, the pattern is longer than ${showCount(MOST_INSTRUCTIONS)} steps`);
}

export class Program {
  readonly instructions: Instruction[] = [];
  readonly copies = new Map<number, Copy>();
  private readonly spend: (work: number) => void;
  private readonly keepsOrder: boolean;

  /** Without `keepsOrder`, the program has the right language, but may not prefer the match that a RegExp would. */
  constructor(spend: (work: number) => void, keepsOrder = false) {
    this.spend = spend;
    this.keepsOrder = keepsOrder;
  }

  add(instruction: Instruction): number {
    return this.instructions.push(instruction) - 1;
  }

  /** Adds instructions that match `term` and go on at `next`. Returns the first of them. */
  compile(term: Term, next: number): number {
    this.spend(2);
    switch (term.type) {
      case 'characters':
        return this.add({ type: 'read', set: term.set, next });
      case 'assertion':
        return this.add({ type: 'check', lookaround: term.lookaround, holds: term.holds, next });
      case 'sequence':
        return term.terms.reduceRight((rest, part) => this.compile(part, rest), next);
      case 'choice':
        return this.add({ type: 'fork', branches: term.terms.map((branch) => this.compile(branch, next)) });
      case 'words':
        return this.words(term, next);
      case 'repeat': {
        const isGuarded = this.keepsOrder && isNullable(term.term);
        // The turn of a loop can serve as the last of the copies that must match, unless it may not be empty.
        const sharesTurn = term.max === Infinity && term.min > 0 && !isGuarded;
        let entry =
          term.max === Infinity
            ? this.loop(term, isGuarded, sharesTurn, next)
            : this.optionalCopies(term, isGuarded, next);
        for (let copy = sharesTurn ? 1 : 0; copy < term.min; copy++) {
          const rest = entry;
          entry = this.compile(term.term, rest);
          if (entry === rest) break; // An empty term, however often.
        }
        return entry;
      }
    }
  }

  private words({ terms, rows: { offsets, symbols, targets }, labels, order }: Words, next: number): number {
    const entries = new Int32Array(order.length);
    for (const state of order) {
      const branches = labels[state] > 0 ? [next] : [];
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
        branches.push(this.compile(terms[symbols[arc]], entries[targets[arc]]));
      entries[state] =
        branches.length === 1 ? branches[0] : this.add({ type: 'fork', branches: branches.slice() });
    }
    return entries[0];
  }

  private turn(term: Term, isGuarded: boolean, next: number): number {
    if (!isGuarded) return this.compile(term, next);
    return this.add({ type: 'beginTurn', next: this.compile(term, this.add({ type: 'endTurn', next })) });
  }

  private loop({ term, lazy }: Repeat, isGuarded: boolean, entersTurn: boolean, next: number): number {
    const branches = [next, next];
    const fork = this.add({ type: 'fork', branches });
    const turn = (branches[lazy ? 1 : 0] = this.turn(term, isGuarded, fork));
    return entersTurn ? turn : fork;
  }

  private optionalCopies({ term, min, max, lazy }: Repeat, isGuarded: boolean, next: number): number {
    const copyCount = max - min;
    const base = this.instructions.length;
    let entry = next;
    for (let rank = copyCount - 1; rank >= 0; rank--) {
      const first = this.instructions.length;
      const turn = this.turn(term, isGuarded, entry);
      entry = this.add({ type: 'fork', branches: lazy ? [next, turn] : [turn, next] });
      // An instruction can be in one family only. Of nested repetitions, the longest gains most.
      for (let index = first; index <= entry && copyCount > 1; index++) {
        if ((this.copies.get(index)?.copyCount ?? 0) < copyCount)
          this.copies.set(index, { family: base + index - first, rank, copyCount });
      }
    }
    return entry;
  }
}
