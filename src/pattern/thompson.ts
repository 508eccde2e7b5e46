// K. Thompson's construction, "Regular expression search algorithm" (1968), built from the end backwards so
// that every instruction knows what follows it. Counted repetition is written out.
import { overLimit, showCount } from '../support/errors.js';
import type { CharacterSet } from './character-set.js';
import type { Lookaround, Repeat, Save, Hir, Words } from './hir.js';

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
  | { readonly type: 'beginIteration' | 'endIteration'; readonly next: number }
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

/** How many instructions `hir` takes, or without `repeats`, would if each repetition were there once. */
function sizeOf(hir: Hir, repeats: boolean, known: Map<Hir, number>): number {
  if (hir.type === 'characters' || hir.type === 'save') return 1;
  let size = known.get(hir);
  // A lookaround is compiled once, however often it stands in the HIR.
  if (size !== undefined) return size;
  if (hir.type === 'assertion') return (known.set(hir, 1), 1 + sizeOf(hir.lookaround.hir, repeats, known));
  if (hir.type === 'repeat') {
    const { min, max, hasEmptyIteration } = hir;
    const iteration = sizeOf(hir.body, repeats, known);
    const copies = max === Infinity ? Math.max(min + Number(hasEmptyIteration), 1) : max;
    size =
      repeats && max > 0
        ? (iteration && iteration * copies) + (max === Infinity ? 1 : max - min)
        : Math.min(max, 1) * iteration;
  } else if (hir.type === 'words') {
    const { offsets, symbols } = hir.rows;
    const sizes = hir.nodes.map((part) => sizeOf(part, repeats, known));
    const forks = hir.order.filter((state) => offsets[state + 1] - offsets[state] + hir.labels[state] > 1);
    size = symbols.reduce((total, symbol) => total + sizes[symbol], forks.length);
  } else
    size = hir.nodes.reduce(
      (total, part) => total + sizeOf(part, repeats, known),
      Number(hir.type === 'choice'),
    );
  known.set(hir, size);
  return size;
}

/**
 * Refuses, before any work is done, a syntax tree whose NFA would have more than `most` instructions. Returns how many it
 * has. `advice` says how to raise `most`, and ends the message only if that could help.
 */
export function checkSize(hir: Hir, most = MOST_INSTRUCTIONS, advice = ''): number {
  const size = sizeOf(hir, true, new Map());
  if (size <= Math.min(most, LONGEST_ARRAY)) return size;
  const cause =
    sizeOf(hir, false, new Map()) <= most
      ? 'with its repetitions written out'
      : 'even with its alternatives merged';
  throw overLimit(
    size > LONGEST_ARRAY
      ? `${cause}, the pattern is longer than ${showCount(LONGEST_ARRAY)} steps, which no limit allows`
      : `${cause}, the pattern is longer than ${showCount(most)} steps${advice}`,
  );
}

/** What a Thompson NFA is made for. */
export interface Purpose {
  /** Without this, the Thompson NFA has the right language, but may not prefer the match that a RegExp would. */
  readonly keepsOrder?: boolean;
  /** Whether it reads a text from right to left. */
  readonly isBackward?: boolean;
  readonly savesGroups?: boolean;
  /** How many turns a repetition must take, where fewer than its `min` give the same language. */
  readonly leastOf?: (repeat: Repeat) => number;
  /** Counts work, and may throw when there has been too much. */
  readonly spend?: (work: number) => void;
}

export class ThompsonNfa {
  readonly instructions: Instruction[] = [];
  readonly copies = new Map<number, Copy>();
  private readonly purpose: Purpose;

  constructor(purpose: Purpose) {
    this.purpose = purpose;
  }

  add(instruction: Instruction): number {
    return this.instructions.push(instruction) - 1;
  }

  /** Adds instructions that match `hir` and go on at `next`. Returns the first of them. */
  compile(hir: Hir, next: number): number {
    this.purpose.spend?.(2);
    switch (hir.type) {
      case 'characters':
        return this.add({ type: 'read', set: hir.set, next });
      case 'assertion':
        return this.add({ type: 'check', lookaround: hir.lookaround, holds: hir.holds, next });
      case 'save':
        return this.purpose.savesGroups ? this.add({ type: 'save', save: hir, next }) : next;
      case 'sequence': {
        const nodes = this.purpose.isBackward ? hir.nodes.toReversed() : hir.nodes;
        return nodes.reduceRight((rest, part) => this.compile(part, rest), next);
      }
      case 'choice':
        return this.add({ type: 'fork', branches: hir.nodes.map((branch) => this.compile(branch, next)) });
      case 'words':
        return this.words(hir, next);
      case 'repeat': {
        const min = this.purpose.leastOf?.(hir) ?? hir.min;
        if (min < hir.min) return this.compile({ ...hir, min }, next);
        const isGuarded = this.purpose.keepsOrder === true && hir.hasEmptyIteration;
        // The iteration of a loop can serve as the last of the copies that must match, unless it may not be empty.
        const sharesIteration = hir.max === Infinity && hir.min > 0 && !isGuarded;
        let entry =
          hir.max === Infinity
            ? this.loop(hir, isGuarded, sharesIteration, next)
            : this.optionalCopies(hir, isGuarded, next);
        for (let copy = sharesIteration ? 1 : 0; copy < hir.min; copy++) {
          const rest = entry;
          entry = this.compile(hir.body, rest);
          if (entry === rest) break; // An empty HIR, however often.
        }
        return entry;
      }
    }
  }

  private words({ nodes, rows: { offsets, symbols, targets }, labels, order }: Words, next: number): number {
    const entries = new Int32Array(order.length);
    for (const state of order) {
      const branches = labels[state] > 0 ? [next] : [];
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
        branches.push(this.compile(nodes[symbols[arc]], entries[targets[arc]]));
      entries[state] =
        branches.length === 1 ? branches[0] : this.add({ type: 'fork', branches: branches.slice() });
    }
    return entries[0];
  }

  private iteration(hir: Hir, isGuarded: boolean, next: number): number {
    if (!isGuarded) return this.compile(hir, next);
    return this.add({
      type: 'beginIteration',
      next: this.compile(hir, this.add({ type: 'endIteration', next })),
    });
  }

  private loop({ body, isLazy }: Repeat, isGuarded: boolean, entersIteration: boolean, next: number): number {
    const branches = [next, next];
    const fork = this.add({ type: 'fork', branches });
    const iteration = (branches[isLazy ? 1 : 0] = this.iteration(body, isGuarded, fork));
    return entersIteration ? iteration : fork;
  }

  private optionalCopies({ body, min, max, isLazy }: Repeat, isGuarded: boolean, next: number): number {
    const copyCount = max - min;
    const base = this.instructions.length;
    let entry = next;
    for (let rank = copyCount - 1; rank >= 0; rank--) {
      const first = this.instructions.length;
      const iteration = this.iteration(body, isGuarded, entry);
      entry = this.add({ type: 'fork', branches: isLazy ? [next, iteration] : [iteration, next] });
      // An instruction can be in one family only. Of nested repetitions, the longest gains most.
      for (let index = first; index <= entry && copyCount > 1; index++) {
        if ((this.copies.get(index)?.copyCount ?? 0) < copyCount)
          this.copies.set(index, { family: base + index - first, rank, copyCount });
      }
    }
    return entry;
  }
}
