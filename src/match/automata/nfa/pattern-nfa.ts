// The patterns that one DFA runs, compiled into one NFA, with the lookarounds that they ask about.
import type { CharacterSet } from '../../../pattern/character-set.js';
import { type Copy, type Instruction, ThompsonNfa } from '../../../pattern/thompson.js';
import {
  ANY_TEXT,
  collectOutermostSets,
  isNullable,
  type Lookaround,
  type Hir,
} from '../../../pattern/hir.js';
import { NONE } from '../dfa/rows.js';

/** One pattern of a rule, and what its match does to other threads. */
export interface NfaPattern {
  readonly hir: Hir;
  readonly rule: number;
  /** `'leftmost-first'` ends where a RegExp would, and `'earliest'` ends all the threads of its rule at the first match. */
  readonly prefers: 'leftmost-first' | 'earliest' | 'longest';
  /** Whether a match cuts off all later patterns. */
  readonly beatsLater?: boolean;
  /** Whether it reads code units, in a DFA that reads code points. An astral character then takes it two steps. */
  readonly splitsPairs?: boolean;
  /** Whether it may end between those two steps, or only there. By default it may not. */
  readonly endsMidPair?: 'also' | 'only' | undefined;
  /** If it is a lookaround's, the rule that asks about that. */
  readonly askedBy?: number;
}

/** A lookaround, as the NFA sees it. */
export interface NfaAssertion {
  readonly number: number;
  readonly lookaround: Lookaround;
  readonly askedBy: number;
  /** Whether it stands in another. */
  readonly isNested: boolean;
  readonly splitsPairs: boolean;
  /** Whether it looks the way that the NFA reads. */
  readonly isOnward: boolean;
  /** Where it begins in the NFA, if it is onward and has more than one character. */
  readonly entry: number;
  /** If it looks back, the sets of which one must hold the last character; null if it can match without one. */
  readonly nearest: readonly CharacterSet[] | null;
}

/** The sets that a lookaround against the direction of reading may ask about the last character. */
export const nearestSets = ({ hir, ahead }: Lookaround): CharacterSet[] => [
  ...collectOutermostSets(hir, !ahead, new Set()),
];

export class PatternNfa {
  readonly isBackward: boolean;
  readonly savesGroups: boolean;
  readonly instructions: readonly Instruction[];
  readonly copies: ReadonlyMap<number, Copy>;
  /** By instruction: its pattern; and whether a thread there may ask about the last character before it reads another. */
  readonly owners: NfaPattern[] = [];
  readonly looksBack: boolean[] = [];
  readonly assertions: NfaAssertion[] = [];
  /** The instructions that skip text until a match begins. */
  readonly searchLoops = new Set<number>();
  private readonly thompson: ThompsonNfa;
  private readonly assertionsByLookaround = new Map<Lookaround, NfaAssertion>();

  constructor(isBackward = false, savesGroups = false) {
    this.isBackward = isBackward;
    this.savesGroups = savesGroups;
    this.thompson = new ThompsonNfa({ keepsOrder: true, isBackward, savesGroups });
    this.instructions = this.thompson.instructions;
    this.copies = this.thompson.copies;
  }

  /** Returns the instruction at which the pattern begins. With `anywhere`, that first skips as little text as will do. */
  add(pattern: NfaPattern, anywhere = false): number {
    const { thompson } = this;
    const own = thompson.compile(pattern.hir, thompson.add({ type: 'accept' }));
    const entry = anywhere ? thompson.compile(ANY_TEXT, own) : own;
    if (anywhere) this.searchLoops.add(entry);
    this.adopt(pattern);
    return entry;
  }

  /** An instruction that begins all the `entries`, in order. */
  join(entries: readonly number[]): number {
    const entry = this.thompson.add({ type: 'fork', branches: [...entries] });
    this.adopt({ hir: ANY_TEXT, rule: NONE, prefers: 'longest' });
    return entry;
  }

  assertionOf(lookaround: Lookaround): NfaAssertion {
    return this.assertionsByLookaround.get(lookaround) as NfaAssertion;
  }

  /** Gives the newest instructions to `owner`, and compiles what they ask about. */
  private adopt(owner: NfaPattern): void {
    const { instructions, owners, looksBack } = this;
    const [first, past] = [owners.length, instructions.length];
    for (let index = first; index < past; index++) {
      owners.push(owner);
      looksBack.push(false);
    }
    for (let index = first; index < past; index++) {
      const instruction = instructions[index];
      if (instruction.type === 'check' && !this.assertionsByLookaround.has(instruction.lookaround))
        this.addAssertion(instruction.lookaround, owner);
    }
    // Only a loop leads to a later instruction, so this takes one round for each level of nesting.
    for (let isChanged = this.assertions.length > 0; isChanged;) {
      isChanged = false;
      for (let index = first; index < past; index++)
        if (!looksBack[index] && this.leadsToLookingBack(instructions[index]))
          isChanged = looksBack[index] = true;
    }
  }

  private addAssertion(lookaround: Lookaround, owner: NfaPattern): void {
    const { rule, askedBy = rule, splitsPairs = false } = owner;
    const { hir, ahead } = lookaround;
    const isOnward = ahead !== this.isBackward;
    const entry =
      isOnward && hir.type !== 'characters'
        ? this.add({ hir, rule: 0, prefers: 'earliest', splitsPairs, endsMidPair: 'also', askedBy })
        : NONE;
    const nearest = isOnward || isNullable(hir) ? null : nearestSets(lookaround);
    const assertion = {
      number: this.assertions.length,
      lookaround,
      askedBy,
      isNested: owner.askedBy !== undefined,
      splitsPairs,
      isOnward,
      entry,
      nearest,
    };
    this.assertions.push(assertion);
    this.assertionsByLookaround.set(lookaround, assertion);
  }

  private leadsToLookingBack(instruction: Instruction): boolean {
    const { looksBack } = this;
    if (instruction.type === 'fork') return instruction.branches.some((branch) => looksBack[branch]);
    if (instruction.type !== 'check')
      return instruction.type !== 'read' && 'next' in instruction && looksBack[instruction.next];
    const { isOnward, entry } = this.assertionOf(instruction.lookaround);
    return !isOnward || looksBack[instruction.next] || (entry !== NONE && looksBack[entry]);
  }
}
