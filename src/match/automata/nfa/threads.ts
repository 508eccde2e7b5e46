// Moves threads over one character, in the order in which a backtracking matcher would try them: R. Pike's virtual machine, as
// R. Cox describes it in "Regular expression matching: the virtual machine approach" (2009). O(instructions).
//
// A thread that matches cuts off those that a RegExp would only try later. A RegExp also rejects an optional iteration of a
// repetition that reads nothing; one bit for each thread does that, after A. Barrière and C. Pit-Claudel, "Linear matching of
// JavaScript regular expressions" (2024).
//
// A thread passes an assertion only as the next character is read, so both its neighbours are known. They settle most
// lookarounds. Any other is left to whoever has the text.
import { EDGE, highOf, isAstral, lowOf } from '../../../support/utf16.js';
import { type Save, save } from '../../../pattern/hir.js';
import type { PatternNfa, NfaPattern, NfaAssertion } from './pattern-nfa.js';
import { FEWEST_INDEXED, ForkIndex } from './forks.js';
import { NONE } from '../dfa/rows.js';

/** A thread is an instruction and two bits: an iteration has begun since the last character; it has read half of this character. */
const IN_ITERATION = 1;
const MID_PAIR = 2;
const THREAD_BITS = 2;

export const threadAt = (instruction: number, isMidPair = false): number =>
  (instruction << THREAD_BITS) | (isMidPair ? MID_PAIR : 0);
export const instructionOf = (thread: number): number => thread >> THREAD_BITS;

/** An id tells an assertion, and whether it is asked before a character or between its halves. */
export const assertionIdOf = (assertion: NfaAssertion, isMidPair: boolean): number =>
  2 * assertion.number + Number(isMidPair);

/** In place of the next character, when that is not known yet. Every thread that could read then survives. */
export const UNREAD = -2;

export type Answers = ReadonlyMap<number, boolean>;
type Judge = Pick<Answers, 'get'>;
export const NO_ANSWERS: Answers = new Map();

/** The saves that a thread passed, last first. A lookaround with groups saves its place, and then the number of its `assertion`. */
export type Path = { readonly save: Save; readonly assertion: number; readonly rest: Path } | null;

/** Where a thread came from: the index of its parent among the threads before the character, and its way from there. */
export interface Origin {
  readonly parent: number;
  readonly path: Path;
}

const [ORIGIN_BYTES, MARK_BYTES] = [80, 64];

export interface Step {
  /** After the character, in order. */
  readonly threads: number[];
  /** The first rule that matches before the character. */
  rule: number;
  /** What must be answered first. If there is one, `threads` is incomplete. */
  assertionId: number;
  /** How many of `threads` come from the eldest of those before, and whether the match does. */
  eldest: number;
  isEldestMatch: boolean;
  /** If groups are saved: by thread, its origin; and that of the match. */
  readonly origins: Origin[];
  match: Origin | null;
  /** About what those take of memory. */
  bytes: number;
}

function isCutOff(owner: NfaPattern, winner: NfaPattern): boolean {
  if (winner.prefers === 'earliest') return owner.rule === winner.rule;
  return winner.prefers === 'leftmost-first' && owner === winner;
}

export class Threads {
  readonly nfa: PatternNfa;
  private work = 0;
  /** By thread, the latest step that met it; and by instruction, the latest that led there. */
  private met = new Int32Array(0);
  private reached = new Int32Array(0);
  private stamp = 0;
  private readonly forks = new Map<number, ForkIndex>();
  private readonly cutsMidPair: boolean;

  /** Without `cutsMidPair`, a match between the halves of a character ends no other thread. */
  constructor(nfa: PatternNfa, cutsMidPair = true) {
    this.nfa = nfa;
    this.cutsMidPair = cutsMidPair;
  }

  /** How many instructions have been visited since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** `previous` and `next` are the characters on either side. The first `eldest` threads are followed apart. */
  step(from: readonly number[], previous: number, next: number, answers: Judge, eldest: number): Step {
    const { length } = this.nfa.instructions;
    if (this.reached.length < length || this.stamp > 2 ** 30) {
      [this.met, this.reached] = [new Int32Array(length << THREAD_BITS), new Int32Array(length)];
      this.stamp = 0;
    }
    return this.advance(from, previous, next, answers, eldest);
  }

  private advance(from: readonly number[], previous: number, next: number, answers: Judge, eldest = 0): Step {
    const { met, reached, nfa } = this;
    const { instructions, owners, savesGroups } = nfa;
    const stamp = ++this.stamp;
    const result: Step = {
      threads: [],
      rule: NONE,
      assertionId: NONE,
      eldest: 0,
      isEldestMatch: false,
      origins: [],
      match: null,
      bytes: 0,
    };
    const { threads } = result;
    const stack: number[] = [];
    const paths: Path[] = [];
    let winner: NfaPattern | null = null;

    for (let parent = 0; parent < from.length; parent++) {
      let path: Path = null;
      for (stack.push(from[parent]); stack.length > 0; this.work++) {
        // What has been pushed since the last round goes on from the same path.
        if (savesGroups) {
          while (paths.length < stack.length) paths.push(path);
          path = paths.pop() as Path;
        }
        const thread = stack.pop() as number;
        const index = thread >> THREAD_BITS;
        const owner = owners[index];
        if (met[thread] === stamp || (winner !== null && isCutOff(owner, winner))) continue;
        met[thread] = stamp;
        const bits = thread & (IN_ITERATION | MID_PAIR);
        const isMidPair = bits >= MID_PAIR;
        const instruction = instructions[index];

        if (instruction.type === 'read') {
          const isSplit = owner.splitsPairs === true && isAstral(next);
          if (
            next !== UNREAD &&
            !instruction.set.has(isSplit ? (isMidPair ? lowOf(next) : highOf(next)) : next)
          )
            continue;
          if (isSplit && !isMidPair) stack.push(threadAt(instruction.next, true));
          else if (reached[instruction.next] !== stamp) {
            reached[instruction.next] = stamp;
            threads.push(instruction.next << THREAD_BITS);
            if (parent < eldest) result.eldest++;
            if (savesGroups) {
              result.origins.push({ parent, path });
              result.bytes += ORIGIN_BYTES;
            }
          }
        } else if (instruction.type === 'fork') {
          const branches =
            instruction.branches.length < FEWEST_INDEXED
              ? instruction.branches
              : this.branchesFor(index, instruction.branches, next);
          for (let place = branches.length - 1; place >= 0; place--)
            stack.push((branches[place] << THREAD_BITS) | bits);
        } else if (instruction.type === 'check') {
          const assertion = nfa.assertionOf(instruction.lookaround);
          const holds =
            answers.get(assertionIdOf(assertion, isMidPair)) ??
            this.settle(assertion, previous, next, isMidPair);
          if (holds === undefined) {
            result.assertionId = assertionIdOf(assertion, isMidPair);
            return result;
          }
          if (holds !== instruction.holds) continue;
          if (savesGroups && holds && instruction.lookaround.slot !== undefined) {
            path = { save: save(instruction.lookaround.slot), assertion: assertion.number, rest: path };
            result.bytes += MARK_BYTES;
          }
          stack.push((instruction.next << THREAD_BITS) | bits);
        } else if (instruction.type === 'save') {
          path = { save: instruction.save, assertion: NONE, rest: path };
          result.bytes += MARK_BYTES;
          stack.push((instruction.next << THREAD_BITS) | bits);
        } else if (instruction.type === 'beginIteration')
          stack.push((instruction.next << THREAD_BITS) | bits | IN_ITERATION);
        else if (instruction.type === 'endIteration') {
          if ((bits & IN_ITERATION) === 0) stack.push((instruction.next << THREAD_BITS) | bits);
        } else if (isMidPair ? owner.endsMidPair !== undefined : owner.endsMidPair !== 'only') {
          if (result.rule === NONE) {
            result.rule = owner.rule;
            result.isEldestMatch = parent < eldest;
            if (savesGroups) result.match = { parent, path };
          }
          if (isMidPair && !this.cutsMidPair) continue;
          winner = owner;
          // The threads of a rule are neighbours.
          if (owner.prefers === 'earliest')
            while (threads.length > 0 && isCutOff(owners[threads[threads.length - 1] >> THREAD_BITS], owner))
              threads.pop();
          if (owner.beatsLater === true) return result;
        }
      }
    }
    return result;
  }

  private branchesFor(fork: number, branches: readonly number[], next: number): readonly number[] {
    if (next === UNREAD || isAstral(next)) return branches;
    let index = this.forks.get(fork);
    if (index === undefined) this.forks.set(fork, (index = new ForkIndex(branches, this.nfa.instructions)));
    return index.branchesFor(next);
  }

  /** Whether a lookaround holds, if the neighbours are enough to tell. */
  private settle(
    assertion: NfaAssertion,
    previous: number,
    next: number,
    isMidPair: boolean,
  ): boolean | undefined {
    const { hir } = assertion.lookaround;
    let neighbour = assertion.isOnward || isMidPair ? next : previous;
    if (neighbour === UNREAD) return undefined;
    if (assertion.splitsPairs && isAstral(neighbour))
      neighbour = assertion.isOnward === isMidPair ? lowOf(neighbour) : highOf(neighbour);
    if (hir.type === 'characters') return hir.set.has(neighbour);
    if (!assertion.isOnward)
      return assertion.nearest === null || assertion.nearest.some((set) => set.has(neighbour))
        ? undefined
        : false;

    const { threads, rule, assertionId } = this.advance(
      [threadAt(assertion.entry, isMidPair)],
      previous,
      next,
      NO_ANSWERS,
    );
    if (rule !== NONE) return true;
    if (assertionId !== NONE) return undefined;
    if (threads.length === 0 || next === EDGE) return false;
    return this.advance(threads, next, UNREAD, NO_ANSWERS).rule === NONE ? undefined : true;
  }
}
