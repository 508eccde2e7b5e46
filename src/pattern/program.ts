// K. Thompson's construction, "Regular expression search algorithm" (1968), built from the end backwards so
// that every instruction knows what follows it. Counted repetition is written out.
import { overLimit, showCount } from '../support/errors.js';
import type { CharacterSet } from './character-set.js';
import type { Lookaround, Repeat, Save, Term, Words } from './term.js';

export type Instruction =
  | { readonly type: 'read'; readonly set: CharacterSet; readonly next: number }
  /** The branches are in the order in which a RegExp tries them. */
  | { readonly type: 'fork'; readonly branches: number[] }
  | {
      readonly type: 'check';
      readonly lookaround: Lookaround;
      readonly holds: boolean;
      readonly next: number;
    }
  | { readonly type: 'save'; readonly save: Save; readonly next: number }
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

export const MOST_INSTRUCTIONS = 2 ** 21;
/** No limit can be raised past this, for V8 cannot grow an array much longer. */
const LONGEST_ARRAY = 100_000_000;

/** How many instructions `term` takes, or without `repeats`, would if each repetition were there once. */
function sizeOf(term: Term, repeats: boolean, known: Map<Term, number>): number {
  if (term.type === 'characters' || term.type === 'save') return 1;
  let size = known.get(term);
  // A lookaround is compiled once, however often it stands in the term.
  if (size !== undefined) return size;
  if (term.type === 'assertion')
    return (known.set(term, 1), 1 + sizeOf(term.lookaround.term, repeats, known));
  if (term.type === 'repeat') {
    const { min, max, hasEmptyTurn } = term;
    const turn = sizeOf(term.term, repeats, known);
    const copies = max === Infinity ? Math.max(min + Number(hasEmptyTurn), 1) : max;
    size =
      repeats && max > 0
        ? (turn && turn * copies) + (max === Infinity ? 1 : max - min)
        : Math.min(max, 1) * turn;
  } else if (term.type === 'words') {
    const { offsets, symbols } = term.rows;
    const sizes = term.terms.map((part) => sizeOf(part, repeats, known));
    const forks = term.order.filter((state) => offsets[state + 1] - offsets[state] + term.labels[state] > 1);
    size = symbols.reduce((total, symbol) => total + sizes[symbol], forks.length);
  } else
    size = term.terms.reduce(
      (total, part) => total + sizeOf(part, repeats, known),
      Number(term.type === 'choice'),
    );
  known.set(term, size);
  return size;
}

/**
 * Refuses, before any work is done, a syntax tree whose NFA would have more than `most` instructions. Returns how many it
 * has. `advice` says how to raise `most`, and ends the message only if that could help.
 */
export function checkSize(term: Term, most = MOST_INSTRUCTIONS, advice = ''): number {
  const size = sizeOf(term, true, new Map());
  if (size <= Math.min(most, LONGEST_ARRAY)) return size;
  const cause =
    sizeOf(term, false, new Map()) <= most
      ? 'with its repetitions written out'
      : 'even with its alternatives merged';
  throw overLimit(
    size > LONGEST_ARRAY
      ? `${cause}, the pattern is longer than ${showCount(LONGEST_ARRAY)} steps, which no limit allows`
      : `${cause}, the pattern is longer than ${showCount(most)} steps${advice}`,
  );
}

/** What a program is made for. */
export interface Purpose {
  /** Without this, the program has the right language, but may not prefer the match that a RegExp would. */
  readonly keepsOrder?: boolean;
  /** Whether it reads a text from right to left. */
  readonly isBackward?: boolean;
  readonly savesGroups?: boolean;
  /** How many turns a repetition must take, where fewer than its `min` give the same language. */
  readonly leastOf?: (repeat: Repeat) => number;
  /** Counts work, and may throw when there has been too much. */
  readonly spend?: (work: number) => void;
}

export class Program {
  readonly instructions: Instruction[] = [];
  readonly copies = new Map<number, Copy>();
  private readonly purpose: Purpose;

  constructor(purpose: Purpose) {
    this.purpose = purpose;
  }

  add(instruction: Instruction): number {
    return this.instructions.push(instruction) - 1;
  }

  /** Adds instructions that match `term` and go on at `next`. Returns the first of them. */
  compile(term: Term, next: number): number {
    this.purpose.spend?.(2);
    switch (term.type) {
      case 'characters':
        return this.add({ type: 'read', set: term.set, next });
      case 'assertion':
        return this.add({ type: 'check', lookaround: term.lookaround, holds: term.holds, next });
      case 'save':
        return this.purpose.savesGroups ? this.add({ type: 'save', save: term, next }) : next;
      case 'sequence': {
        const terms = this.purpose.isBackward ? term.terms.toReversed() : term.terms;
        return terms.reduceRight((rest, part) => this.compile(part, rest), next);
      }
      case 'choice':
        return this.add({ type: 'fork', branches: term.terms.map((branch) => this.compile(branch, next)) });
      case 'words':
        return this.words(term, next);
      case 'repeat': {
        const min = this.purpose.leastOf?.(term) ?? term.min;
        if (min < term.min) return this.compile({ ...term, min }, next);
        const isGuarded = this.purpose.keepsOrder === true && term.hasEmptyTurn;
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

  private loop({ term, isLazy }: Repeat, isGuarded: boolean, entersTurn: boolean, next: number): number {
    const branches = [next, next];
    const fork = this.add({ type: 'fork', branches });
    const turn = (branches[isLazy ? 1 : 0] = this.turn(term, isGuarded, fork));
    return entersTurn ? turn : fork;
  }

  private optionalCopies({ term, min, max, isLazy }: Repeat, isGuarded: boolean, next: number): number {
    const copyCount = max - min;
    const base = this.instructions.length;
    let entry = next;
    for (let rank = copyCount - 1; rank >= 0; rank--) {
      const first = this.instructions.length;
      const turn = this.turn(term, isGuarded, entry);
      entry = this.add({ type: 'fork', branches: isLazy ? [next, turn] : [turn, next] });
      // An instruction can be in one family only. Of nested repetitions, the longest gains most.
      for (let index = first; index <= entry && copyCount > 1; index++) {
        if ((this.copies.get(index)?.copyCount ?? 0) < copyCount)
          this.copies.set(index, { family: base + index - first, rank, copyCount });
      }
    }
    return entry;
  }
}
