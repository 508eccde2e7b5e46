// The subset construction on ordered lists of threads, as RE2 and regex-automata do it, one state at a time.
//
// A match that depends on the next character is reported one character late. A lookaround that the neighbours do not settle
// becomes a state of its own, which has it asked. So rules multiply each other's states only as far as a text makes them.
import { type CharacterSet } from '../../../pattern/character-set.js';
import { EDGE } from '../../../support/utf16.js';
import { type Hir, visitNodes } from '../../../pattern/hir.js';
import { CharacterClasses } from './classes.js';
import { type PatternNfa, nearestSets } from '../nfa/pattern-nfa.js';
import { NONE } from './rows.js';
import { type Answers, instructionOf, NO_ANSWERS, type Step, Threads, UNREAD } from '../nfa/threads.js';

export interface State {
  /** Its place in `list`, until that is cleared. */
  readonly number: number;
  readonly threads: readonly number[];
  /** In a search for the first match, how many of the threads began when it was last idle. */
  readonly eldest: number;
  /** A character like the last one, if a thread may ask about that; or else EDGE. */
  readonly previous: number;
  /** The rule that has matched up to before the last character, and the one that matches here whatever follows. */
  readonly before: number;
  readonly rule: number;
  /** Whether each of those matches is one of the eldest threads'. */
  readonly isEldestBefore: boolean;
  readonly isEldestMatch: boolean;
  /** Whether reading on can change anything. */
  readonly goesOn: boolean;
  /** If the threads have yet to read `next`, and cannot until `assertionId` is answered. */
  readonly waits: { readonly assertionId: number; readonly next: number; readonly answers: Answers } | null;
  readonly sameHash: State | undefined;
}

/** Every set that `hirs` ask about the last character, when they are read in this direction. */
export function contextSets(hirs: readonly Hir[], isBackward: boolean): Set<CharacterSet> {
  const sets = new Set<CharacterSet>();
  for (const hir of hirs) {
    visitNodes(hir, (part) => {
      if (part.type === 'assertion' && part.lookaround.ahead === isBackward)
        for (const set of nearestSets(part.lookaround)) sets.add(set);
    });
  }
  return sets;
}

const ascending = (a: number, b: number): number => a - b;

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** Sorts each run of threads whose order makes no difference. */
export function sortUnordered(threads: number[], { owners }: PatternNfa): number[] {
  const isFree = (thread: number): boolean => owners[instructionOf(thread)].prefers !== 'leftmost-first';
  if (threads.every(isFree)) return threads.sort(ascending);
  for (let first = 0, past = 1; first < threads.length; first = past++) {
    if (!isFree(threads[first])) continue;
    while (past < threads.length && isFree(threads[past])) past++;
    const run = threads.slice(first, past).sort(ascending);
    for (let index = first; index < past; index++) threads[index] = run[index - first];
  }
  return threads;
}

export class States {
  readonly threads: Threads;
  /** Characters that no lookaround tells apart, once they have been read, leave the same context. */
  readonly contexts: CharacterClasses;
  list: State[] = [];
  private readonly nfa: PatternNfa;
  private byHash = new Map<number, State>();

  constructor(nfa: PatternNfa, contexts: Iterable<CharacterSet>, splitsPairs: boolean) {
    this.nfa = nfa;
    this.threads = new Threads(nfa);
    this.contexts = new CharacterClasses(contexts, splitsPairs ? 'second' : 'neither');
  }

  clear(): void {
    this.list = [];
    this.byHash = new Map();
  }

  /** The state of these threads, just after the character `last`. */
  of(threads: readonly number[], last: number, before = NONE, eldest = 0, isEldestBefore = false): State {
    const { looksBack } = this.nfa;
    let hash = before;
    let asksLast = false;
    for (let index = 0; index < threads.length; index++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ threads[index], 0x9e3779b1);
      asksLast ||= looksBack[instructionOf(threads[index])];
    }
    const previous = asksLast ? this.contexts.examples[this.contexts.classOf(last)] : EDGE;
    hash = ((hash >> 2) + previous) & 0x1fffffff;
    const sameHash = this.byHash.get(hash);
    for (let known = sameHash; known !== undefined; known = known.sameHash)
      if (
        known.previous === previous &&
        known.before === before &&
        known.eldest === eldest &&
        known.isEldestBefore === isEldestBefore &&
        areEqual(known.threads, threads)
      )
        return known;

    const unread = this.threads.step(threads, previous, UNREAD, NO_ANSWERS, eldest);
    const goesOn = unread.threads.length > 0 || unread.assertionId !== NONE || this.nfa.savesGroups;
    const state = {
      number: this.list.length,
      threads,
      eldest,
      previous,
      before,
      rule: unread.rule,
      isEldestBefore,
      isEldestMatch: unread.isEldestMatch,
      goesOn: goesOn && threads.length > 0,
      waits: null,
      sameHash,
    };
    this.list.push(state);
    this.byHash.set(hash, state);
    return state;
  }

  /** `state` itself, or its like if the list has been cleared since it was made. */
  renewed(state: State): State {
    if (this.list[state.number] === state) return state;
    return state.waits === null
      ? this.of(state.threads, state.previous, state.before, state.eldest, state.isEldestBefore)
      : this.waiting(state, state.waits);
  }

  /** What follows `state` on a character, which may be EDGE; or if it waits, on an answer. */
  move(state: State, input: number | boolean): { target: State; step: Step } {
    const { waits } = state;
    const next = waits === null ? Number(input) : waits.next;
    const answers =
      waits === null ? NO_ANSWERS : new Map(waits.answers).set(waits.assertionId, input === true);
    const isIdle =
      this.isIdle(state.threads) &&
      this.nfa.owners[instructionOf(state.threads[0])].prefers === 'leftmost-first';
    const step = this.threads.step(state.threads, state.previous, next, answers, isIdle ? 1 : state.eldest);
    // The thread that skips text comes last, and begins no match here.
    if (isIdle && step.threads.at(-1) === state.threads[0]) step.eldest--;
    if (step.assertionId !== NONE)
      return { target: this.waiting(state, { assertionId: step.assertionId, next, answers }), step };
    const before = state.rule === NONE ? step.rule : NONE;
    const isEldestBefore = before !== NONE && step.isEldestMatch;
    return { target: this.of(this.canonical(step.threads), next, before, step.eldest, isEldestBefore), step };
  }

  /** Whether these are the threads of a search in which no match is under way. */
  isIdle(threads: readonly number[]): boolean {
    return threads.length === 1 && this.nfa.searchLoops.has(instructionOf(threads[0]));
  }

  private waiting({ threads, eldest, previous }: State, waits: State['waits']): State {
    const state = {
      number: this.list.length,
      threads,
      eldest,
      previous,
      before: NONE,
      rule: NONE,
      isEldestBefore: false,
      isEldestMatch: false,
      goesOn: true,
      waits,
      sameHash: undefined,
    };
    this.list.push(state);
    return state;
  }

  /** Where the order of threads makes no difference they are sorted, and one that another dominates is dropped. */
  private canonical(threads: number[]): number[] {
    const { owners, copies } = this.nfa;
    const isFree = (thread: number): boolean => owners[instructionOf(thread)].prefers !== 'leftmost-first';
    if (threads.length < 2 || !threads.some(isFree)) return threads;
    sortUnordered(threads, this.nfa);
    let copyCount = 0;
    if (copies.size > 0) for (const thread of threads) if (copies.has(instructionOf(thread))) copyCount++;
    if (copyCount < 2) return threads;

    // Of the copies of a counted repetition, the earliest has the highest number, and can match all that the others can.
    const earliest = new Map<number, number>();
    const familyOf = (thread: number): number =>
      (isFree(thread) ? copies.get(instructionOf(thread))?.family : undefined) ?? instructionOf(thread);
    for (const thread of threads) earliest.set(familyOf(thread), thread);
    return earliest.size === threads.length
      ? threads
      : threads.filter((thread) => earliest.get(familyOf(thread)) === thread);
  }
}
