// The patterns that one DFA runs, compiled into one program, with the lookarounds that they ask about.
import type { CharacterSet } from '../../../pattern/character-set.js';
import { type Copy, type Instruction, Program } from '../../../pattern/program.js';
import {
  ANY_TEXT,
  collectOutermostSets,
  isNullable,
  type Lookaround,
  type Term,
} from '../../../pattern/term.js';
import { NONE } from '../dfa/rows.js';

/** One pattern of a rule, and what its match does to other threads. */
export interface Contender {
  readonly term: Term;
  readonly rule: number;
  /** `'first'` ends where a RegExp would, and `'shortest'` ends all the threads of its rule at the first match. */
  readonly prefers: 'first' | 'shortest' | 'longest';
  /** Whether a match cuts off all later contenders. */
  readonly beatsLater?: boolean;
  /** Whether it reads code units, in a DFA that reads code points. An astral character then takes it two steps. */
  readonly splitsPairs?: boolean;
  /** Whether it may end between those two steps, or only there. By default it may not. */
  readonly endsMidPair?: 'also' | 'only' | undefined;
  /** If it is a lookaround's, the rule that asks about that. */
  readonly askedBy?: number;
}

/** A lookaround, as the program sees it. */
export interface Test {
  readonly number: number;
  readonly lookaround: Lookaround;
  readonly askedBy: number;
  readonly splitsPairs: boolean;
  /** Whether it looks the way that the program reads. */
  readonly isOnward: boolean;
  /** Where it begins in the program, if it is onward and has more than one character. */
  readonly entry: number;
  /** If it looks back, the sets of which one must hold the last character; null if it can match without one. */
  readonly nearest: readonly CharacterSet[] | null;
}

/** The sets that a lookaround against the direction of reading may ask about the last character. */
export const nearestSets = ({ term, ahead }: Lookaround): CharacterSet[] => [
  ...collectOutermostSets(term, !ahead, new Set()),
];

export class Code {
  readonly isBackward: boolean;
  readonly savesGroups: boolean;
  readonly instructions: readonly Instruction[];
  readonly copies: ReadonlyMap<number, Copy>;
  /** By instruction: its contender; and whether a thread there may ask about the last character before it reads another. */
  readonly owners: Contender[] = [];
  readonly looksBack: boolean[] = [];
  readonly tests: Test[] = [];
  /** The instructions that skip text until a match begins. */
  readonly searchLoops = new Set<number>();
  private readonly program: Program;
  private readonly testsByLookaround = new Map<Lookaround, Test>();

  constructor(isBackward = false, savesGroups = false) {
    this.isBackward = isBackward;
    this.savesGroups = savesGroups;
    this.program = new Program({ keepsOrder: true, isBackward, savesGroups });
    this.instructions = this.program.instructions;
    this.copies = this.program.copies;
  }

  /** Returns the instruction at which the contender begins. With `anywhere`, that first skips as little text as will do. */
  add(contender: Contender, anywhere = false): number {
    const { program } = this;
    const own = program.compile(contender.term, program.add({ type: 'accept' }));
    const entry = anywhere ? program.compile(ANY_TEXT, own) : own;
    if (anywhere) this.searchLoops.add(entry);
    this.adopt(contender);
    return entry;
  }

  /** An instruction that begins all the `entries`, in order. */
  join(entries: readonly number[]): number {
    const entry = this.program.add({ type: 'fork', branches: [...entries] });
    this.adopt({ term: ANY_TEXT, rule: NONE, prefers: 'longest' });
    return entry;
  }

  testOf(lookaround: Lookaround): Test {
    return this.testsByLookaround.get(lookaround) as Test;
  }

  /** Gives the newest instructions to `owner`, and compiles what they ask about. */
  private adopt(owner: Contender): void {
    const { instructions, owners, looksBack } = this;
    const [first, past] = [owners.length, instructions.length];
    for (let index = first; index < past; index++) {
      owners.push(owner);
      looksBack.push(false);
    }
    for (let index = first; index < past; index++) {
      const step = instructions[index];
      if (step.type === 'check' && !this.testsByLookaround.has(step.lookaround))
        this.addTest(step.lookaround, owner);
    }
    // Only a loop leads to a later instruction, so this takes one round for each level of nesting.
    for (let isChanged = this.tests.length > 0; isChanged;) {
      isChanged = false;
      for (let index = first; index < past; index++)
        if (!looksBack[index] && this.leadsToLookingBack(instructions[index]))
          isChanged = looksBack[index] = true;
    }
  }

  private addTest(lookaround: Lookaround, { rule, askedBy = rule, splitsPairs = false }: Contender): void {
    const { term, ahead } = lookaround;
    const isOnward = ahead !== this.isBackward;
    const entry =
      isOnward && term.type !== 'characters'
        ? this.add({ term, rule: 0, prefers: 'shortest', splitsPairs, endsMidPair: 'also', askedBy })
        : NONE;
    const nearest = isOnward || isNullable(term) ? null : nearestSets(lookaround);
    const test = { number: this.tests.length, lookaround, askedBy, splitsPairs, isOnward, entry, nearest };
    this.tests.push(test);
    this.testsByLookaround.set(lookaround, test);
  }

  private leadsToLookingBack(step: Instruction): boolean {
    const { looksBack } = this;
    if (step.type === 'fork') return step.branches.some((branch) => looksBack[branch]);
    if (step.type !== 'check') return step.type !== 'read' && 'next' in step && looksBack[step.next];
    const { isOnward, entry } = this.testOf(step.lookaround);
    return !isOnward || looksBack[step.next] || (entry !== NONE && looksBack[entry]);
  }
}
