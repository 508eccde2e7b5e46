// The NFA of a search: the pattern, its lookarounds, and the loop that tries it again at each position. If all matches
// are wanted, the end of each match also leads to the start of the next search.
import { classesOf } from '../../alphabet/code-point-classes.js';
import { type CodePointSet, SURROGATES } from '../../alphabet/code-point-set.js';
import { EVERYTHING } from '../../pattern/character-set.js';
import type { Pattern } from '../../pattern/parse.js';
import { checkSize, type Copy, type Instruction, ThompsonNfa } from '../../pattern/thompson.js';
import { CODE_UNITS, HIGH_SURROGATES, LOW_SURROGATES } from '../../pattern/surrogates.js';
import {
  ANY_TEXT,
  collectSets,
  type Lookaround,
  type Span,
  type Hir,
  visitNodes,
} from '../../pattern/hir.js';
import type { WorkBudget } from './work-budget.js';

/** Which matches a search finds: the first, as `test` does, or all, as `replaceAll` does. */
export type Matches = 'first' | 'all';

/** The instruction at which each lookaround ends. So does the pattern, if only its first match is wanted. */
export const ACCEPT = 0;
/** Stands for the repetition from one search to the next, which is wider than any in the pattern. */
export const NEXT_SEARCH: Span = [0, Infinity];
/** What an instruction takes of the budget, with its entries in `loops` and `copies`. */
const WORK_PER_INSTRUCTION = 6;

/** An instruction, doubled. One is added inside an iteration that has read nothing yet, and so may not end. */
export type Node = number;
export const nodeAt = (instruction: number): Node => 2 * instruction;

/** Where `node` goes on without reading, in the order of trying. A check is taken to hold. */
export function nodesAfter(step: Instruction, node: Node): Node[] {
  const isEmpty = node & 1;
  if (step.type === 'fork') return step.branches.map((branch) => nodeAt(branch) + isEmpty);
  if (step.type === 'beginIteration') return [nodeAt(step.next) + 1];
  if (step.type === 'endIteration') return isEmpty ? [] : [nodeAt(step.next)];
  return step.type === 'check' ? [nodeAt(step.next) + isEmpty] : [];
}

export function hasLoop(hir: Hir): boolean {
  let isFound = false;
  visitNodes(hir, (part) => (isFound ||= part.type === 'repeat' && part.max === Infinity));
  return isFound;
}

/** An NFA that notes the innermost unbounded repetition around each instruction. */
class SpannedNfa extends ThompsonNfa {
  readonly loops = new Map<number, Span>();

  override compile(hir: Hir, next: number): number {
    const first = this.instructions.length;
    const entry = super.compile(hir, next);
    if (hir.type === 'repeat' && hir.max === Infinity && hir.span !== undefined)
      for (let index = first; index < this.instructions.length; index++)
        if (!this.loops.has(index)) this.loops.set(index, hir.span);
    return entry;
  }
}

const isSurrogates = (set: CodePointSet): boolean => set.difference(SURROGATES).size === 0;
const sampleOf = (set: CodePointSet): number =>
  (isSurrogates(set) ? set : set.difference(SURROGATES)).sample();
const isPrintable = (character: number): boolean => character >= 0x20 && character < 0x7f;

/** One member of each class of characters that the pattern tells apart, the printable ones first. */
export function samplesOf({ hir, unicode }: Pattern, budget: WorkBudget): number[] {
  const sets = [...collectSets(hir, new Set([EVERYTHING]))];
  const lists = sets.map(({ list }) => (unicode ? list : list.intersect(CODE_UNITS)));
  return classesOf(lists, budget.spend)
    .classes.flatMap((set) =>
      unicode && isSurrogates(set)
        ? [HIGH_SURROGATES, LOW_SURROGATES].map((half) => set.intersect(half))
        : set,
    )
    .filter((set) => set.size > 0)
    .map(sampleOf)
    .sort((a, b) => Number(isPrintable(b)) - Number(isPrintable(a)));
}

export class SearchNfa {
  readonly instructions: readonly Instruction[];
  readonly copies: ReadonlyMap<number, Copy>;
  /** By instruction, the innermost unbounded repetition of the pattern that it is in. */
  readonly loops: ReadonlyMap<number, Span>;
  readonly start: number;
  /** Where the pattern is tried at every position at which some search could try it. */
  readonly looseStart: number;
  /** The instructions that read from right to left. */
  readonly backwardReads = new Set<number>();
  /** By symbol, a character that stands for all that the pattern treats alike. */
  readonly characters: readonly number[];
  readonly unicode: boolean;
  private readonly budget: WorkBudget;
  private readonly entries = new Map<Lookaround, number>();
  /** By the node at which a match ends, the one at which the next search starts. */
  private readonly restarts = new Map<Node, Node>();

  constructor(pattern: Pattern, matches: Matches, budget: WorkBudget) {
    const { hir, sticky, unicode } = pattern;
    budget.spend(WORK_PER_INSTRUCTION * checkSize(hir));
    const purpose = { keepsOrder: true, isBackward: false, spend: budget.spend };
    const nfa = new SpannedNfa(purpose);
    const { instructions } = nfa;
    nfa.add({ type: 'accept' });
    if (matches === 'first') {
      const core = nfa.compile(hir, ACCEPT);
      this.start = this.looseStart = sticky ? core : nfa.compile(ANY_TEXT, core);
    } else {
      // A match is made an iteration, so that the node at its end tells whether it was empty.
      const end = nfa.add({ type: 'accept' });
      const core = nfa.add({ type: 'beginIteration', next: nfa.compile(hir, end) });
      this.looseStart = nfa.compile(ANY_TEXT, core);
      this.start = sticky ? core : this.looseStart;
      const skip = nfa.add({ type: 'read', set: EVERYTHING, next: this.start });
      this.restarts.set(nodeAt(end), nodeAt(this.start)).set(nodeAt(end) + 1, nodeAt(skip));
    }
    // This loop also reaches the instructions that it adds.
    for (const step of instructions) {
      if (step.type !== 'check' || this.entries.has(step.lookaround)) continue;
      const first = instructions.length;
      purpose.isBackward = !step.lookaround.ahead;
      this.entries.set(step.lookaround, nfa.compile(step.lookaround.hir, ACCEPT));
      for (let index = first; index < instructions.length && purpose.isBackward; index++)
        if (instructions[index].type === 'read') this.backwardReads.add(index);
    }
    this.instructions = instructions;
    this.copies = nfa.copies;
    this.loops = nfa.loops;
    this.unicode = unicode;
    this.budget = budget;
    this.characters = samplesOf(pattern, budget);
  }

  entryOf(lookaround: Lookaround): Node {
    return nodeAt(this.entries.get(lookaround) as number);
  }

  /** Where the next search starts, if a match ends at `node` and all matches are wanted. */
  restartAfter(node: Node): Node | undefined {
    return this.restarts.get(node);
  }

  /**
   * By instruction, 1 if a thread can get from there to one of `targets`. Threads that it starts in a lookaround count
   * too, and with `acrossMatches` so do those of later searches.
   */
  leadingTo(targets: Iterable<number>, acrossMatches: boolean): Uint8Array {
    this.budget.spend(2 * this.instructions.length);
    const sources = this.instructions.map((): number[] => []);
    for (const [index, step] of this.instructions.entries()) {
      if (step.type === 'fork') for (const branch of step.branches) sources[branch].push(index);
      else if ('next' in step) sources[step.next].push(index);
      if (step.type === 'check') sources[this.entryOf(step.lookaround) >> 1].push(index);
    }
    if (acrossMatches) for (const [end, start] of this.restarts) sources[start >> 1].push(end >> 1);
    const found = new Set(targets);
    const marks = new Uint8Array(sources.length);
    for (const index of found) {
      marks[index] = 1;
      for (const source of sources[index]) found.add(source);
    }
    return marks;
  }

  readonly spell = (symbols: readonly number[]): string =>
    symbols.map((symbol) => String.fromCodePoint(this.characters[symbol])).join('');
}
