// The program of one `test`: the pattern, its lookarounds, and the loop that tries it again at each position.
import { classesOf } from '../../alphabet/code-point-classes.js';
import { type CodePointSet, SURROGATES } from '../../alphabet/code-point-set.js';
import { type CharacterSet, EVERYTHING } from '../../pattern/character-set.js';
import type { Pattern } from '../../pattern/parse.js';
import { checkSize, type Copy, type Instruction, Program } from '../../pattern/program.js';
import { CODE_UNITS, HIGH_SURROGATES, LOW_SURROGATES } from '../../pattern/surrogates.js';
import {
  ANY_TEXT,
  collectSets,
  type Lookaround,
  type Span,
  type Term,
  visitTerms,
} from '../../pattern/term.js';
import type { Meter } from './meter.js';

/** The instruction at which the pattern and each of its lookarounds end. */
export const ACCEPT = 0;

/** An instruction, doubled. One is added inside an optional turn that has read nothing yet, and so may not end. */
export type Node = number;
export const nodeAt = (instruction: number): Node => 2 * instruction;

/** Where `node` goes on without reading, in the order of trying. A check is taken to hold. */
export function nodesAfter(step: Instruction, node: Node): Node[] {
  const isTurnEmpty = node & 1;
  if (step.type === 'fork') return step.branches.map((branch) => nodeAt(branch) + isTurnEmpty);
  if (step.type === 'beginTurn') return [nodeAt(step.next) + 1];
  if (step.type === 'endTurn') return isTurnEmpty ? [] : [nodeAt(step.next)];
  return step.type === 'check' ? [nodeAt(step.next) + isTurnEmpty] : [];
}

export function hasLoop(term: Term): boolean {
  let isFound = false;
  visitTerms(term, (part) => (isFound ||= part.type === 'repeat' && part.max === Infinity));
  return isFound;
}

/** A program that notes the innermost unbounded repetition around each instruction. */
class SpannedProgram extends Program {
  readonly loops = new Map<number, Span>();

  override compile(term: Term, next: number): number {
    const first = this.instructions.length;
    const entry = super.compile(term, next);
    if (term.type === 'repeat' && term.max === Infinity && term.span !== undefined)
      for (let index = first; index < this.instructions.length; index++)
        if (!this.loops.has(index)) this.loops.set(index, term.span);
    return entry;
  }
}

const isSurrogates = (set: CodePointSet): boolean => set.difference(SURROGATES).size === 0;
const sampleOf = (set: CodePointSet): number =>
  (isSurrogates(set) ? set : set.difference(SURROGATES)).sample();
const isPrintable = (character: number): boolean => character >= 0x20 && character < 0x7f;

/** One member of each class of characters that `sets` tell apart, the printable ones first. */
function samplesOf(sets: readonly CharacterSet[], unicode: boolean, meter: Meter): number[] {
  const lists = sets.map(({ list }) => (unicode ? list : list.intersect(CODE_UNITS)));
  return classesOf(lists, meter.spend)
    .classes.flatMap((set) =>
      unicode && isSurrogates(set)
        ? [HIGH_SURROGATES, LOW_SURROGATES].map((half) => set.intersect(half))
        : set,
    )
    .filter((set) => set.size > 0)
    .map(sampleOf)
    .sort((a, b) => Number(isPrintable(b)) - Number(isPrintable(a)));
}

export class SearchProgram {
  readonly instructions: readonly Instruction[];
  readonly copies: ReadonlyMap<number, Copy>;
  /** By instruction, the innermost unbounded repetition of the pattern that it is in. */
  readonly loops: ReadonlyMap<number, Span>;
  readonly start: number;
  /** The instructions that read from right to left. */
  readonly backwardReads = new Set<number>();
  /** By symbol, a character that stands for all that the pattern treats alike. */
  readonly characters: readonly number[];
  readonly unicode: boolean;
  private readonly entries = new Map<Lookaround, number>();

  constructor({ term, sticky, unicode }: Pattern, meter: Meter) {
    checkSize(term);
    const purpose = { keepsOrder: true, isBackward: false, spend: meter.spend };
    const program = new SpannedProgram(purpose);
    const { instructions } = program;
    program.add({ type: 'accept' });
    const core = program.compile(term, ACCEPT);
    this.start = sticky ? core : program.compile(ANY_TEXT, core);
    // This loop also reaches the instructions that it adds.
    for (const step of instructions) {
      if (step.type !== 'check' || this.entries.has(step.lookaround)) continue;
      const first = instructions.length;
      purpose.isBackward = !step.lookaround.ahead;
      this.entries.set(step.lookaround, program.compile(step.lookaround.term, ACCEPT));
      for (let index = first; index < instructions.length && purpose.isBackward; index++)
        if (instructions[index].type === 'read') this.backwardReads.add(index);
    }
    this.instructions = instructions;
    this.copies = program.copies;
    this.loops = program.loops;
    this.unicode = unicode;
    this.characters = samplesOf([...collectSets(term, new Set([EVERYTHING]))], unicode, meter);
  }

  entryOf(lookaround: Lookaround): Node {
    return nodeAt(this.entries.get(lookaround) as number);
  }

  /** The instructions from which a thread, or one that it starts in a lookaround, can get to one of `targets`. */
  leadingTo(targets: Iterable<number>): Set<number> {
    const sources = this.instructions.map((): number[] => []);
    for (const [index, step] of this.instructions.entries()) {
      if (step.type === 'fork') for (const branch of step.branches) sources[branch].push(index);
      else if ('next' in step) sources[step.next].push(index);
      if (step.type === 'check') sources[this.entryOf(step.lookaround) >> 1].push(index);
    }
    const found = new Set(targets);
    for (const index of found) for (const source of sources[index]) found.add(source);
    return found;
  }

  spell(symbols: readonly number[]): string {
    return symbols.map((symbol) => String.fromCodePoint(this.characters[symbol])).join('');
  }
}
