// Runs lazy DFAs over one text, in either direction, and answers their lookarounds.
//
// A run scans as far as the known transitions take it, reads one character carefully, which may make a transition or ask a
// lookaround, and scans on. Two things can make runs read the same text again and again, and each has its cure, which is taken
// once they have read twice the text. So most searches never pay for a cure, and none is worse than linear.
// - A lookaround is answered by a run of its own from the place at hand. The cure is one run the other way, which marks all
//   the places at which it holds: A. Barrière and C. Pit-Claudel, "Linear matching of JavaScript regular expressions" (2024).
// - A run reads past its match, in the hope of a better one. The cure is to note dead ends, as checkpoints.ts says.
import { Haystack } from '../../../engine/match/kernel.js';
import { NOWHERE } from '../../../engine/match/layout.js';
import type { Lookaround } from '../../../pattern/hir.js';
import { checkHeap, heapMeter } from '../../../support/heap.js';
import { characterAfter, characterBefore, EDGE, isAstral } from '../../../support/utf16.js';
import { PrefilterSearch } from '../../prefilter/prefilter.js';
import { ASKS, ENDS, FLAGS, IDLE, KNOWS_START, MATCHED, MATCHES, ASSERTION } from '../dfa/rows.js';
import { CHECKPOINT_BITS, Checkpoints, Visits } from './checkpoints.js';
import type { Plan, SearchDfa } from './plan.js';
import { MatchBatch, Cursor, scanInKernel, scanPlainly } from './scan.js';

export { NOWHERE };
export const NOTES = 'the notes on the text';
/** Less text than these is not worth a copy for the kernel, and a prefilter. */
const [SHORTEST_COPIED, SHORTEST_FILTERED] = [2 ** 5, 2 ** 9];
/** A cure costs at least as much as reading so many code units. */
const CURE_COST = 2 ** 10;
const STRETCH = 2 ** CHECKPOINT_BITS;
/** No text is this long. */
const NEVER = 2 ** 29;

/** What is known of a lookaround: how much its runs have read, and later, by place, a bit that says whether it holds. */
interface Knowledge {
  read: number;
  places: Uint8Array | null;
}

export class Runner extends Haystack {
  /** Where the match of the last run began, if that is known; or else NOWHERE. */
  start = NOWHERE;
  /** Where the last run stopped. */
  private stop = 0;
  private readonly plan: Plan;
  private prefilter: PrefilterSearch | null | undefined = undefined;
  /** How much the forward runs have read past their matches. */
  private overshoot = 0;
  private deadEnds: Checkpoints | null = null;
  private knowledge: Map<Lookaround, Knowledge> | null = null;
  private surveyBytes = 0;
  private batch: MatchBatch | null = null;

  constructor(plan: Plan, text: string) {
    super(text);
    this.plan = plan;
  }

  /** Whether a cure is due for runs that have read so much. */
  isTooMuch(read: number): boolean {
    return read > 2 * this.text.length + CURE_COST;
  }

  /** The state in which a run begins at `at`. */
  startAt(dfa: SearchDfa, at: number): number {
    const { startStates, direction, readsUnits } = dfa;
    if (!startStates.looksBack) return dfa.start(startStates, EDGE);
    const { text } = this;
    return dfa.start(
      startStates,
      direction < 0 ? characterAfter(text, at, readsUnits) : characterBefore(text, at, readsUnits),
    );
  }

  /** The character that `dfa` reads next. */
  characterAt({ direction, readsUnits }: SearchDfa, at: number): number {
    return direction < 0
      ? characterBefore(this.text, at, readsUnits)
      : characterAfter(this.text, at, readsUnits);
  }

  /** What follows `state` on the character at `at`, with any lookarounds answered. */
  read(dfa: SearchDfa, state: number, character: number, at: number): number {
    let target = dfa.read(state, character);
    while ((dfa.rows[target + FLAGS] & ASKS) !== 0) {
      const held = dfa.hold(target);
      const holds = this.holds(dfa.nfa.assertions[dfa.rows[target + ASSERTION] >> 1].lookaround, at);
      target = dfa.answer(dfa.resume(held), holds);
    }
    return target;
  }

  /** Whether a match begins anywhere. */
  hasMatch(): boolean {
    return this.run(this.plan.earliest, 0, this.text.length, true, null) !== NOWHERE;
  }

  /** Where the leftmost-first match from `from` on ends, or NOWHERE. */
  findEnd(from: number): number {
    const { batch, deadEnds } = this;
    const dfa = this.plan.forward;
    if (batch?.take(dfa, this, from) === true) {
      this.start = batch.start;
      return batch.end;
    }
    const end = this.run(dfa, from, this.text.length, true, deadEnds);
    if (from > 0 && deadEnds === null) (this.batch ??= new MatchBatch()).note(from, end, this.stop);
    if (end !== NOWHERE && this.stop - end > STRETCH && this.isTooMuch((this.overshoot += this.stop - end)))
      [this.deadEnds, this.batch] = [deadEnds ?? new Checkpoints(heapMeter(NOTES)), null];
    return end;
  }

  /** Where the longest match that ends at `end` begins, from `first` on; or NOWHERE. */
  findStart(end: number, first: number): number {
    return this.run(this.plan.reverse, end, first, false, null);
  }

  /** Reads from `from` towards `to`, and returns where the last match ends. Only the main search has a prefilter. */
  private run(
    dfa: SearchDfa,
    from: number,
    to: number,
    isMain: boolean,
    deadEnds: Checkpoints | null,
  ): number {
    const { text } = this;
    const { direction } = dfa;
    const { kernel } = dfa.table;
    const usesKernel =
      kernel !== null && direction > 0 && (to - from >= SHORTEST_COPIED || kernel.shows(this, from));
    const prefilter = isMain && text.length >= SHORTEST_FILTERED ? this.prefilterOrNull() : null;
    const cursor = new Cursor(this.startAt(dfa, from), from);
    /** The prefilter has nothing new to say before this place. */
    let nextSkip = prefilter === null ? NEVER : from;
    /** The checkpoints since the match at `visitsStart`. */
    let visits: Visits | null = null;
    let visitsStart = NOWHERE;
    let end = NOWHERE;

    for (let flags = dfa.rows[cursor.state + FLAGS]; ;) {
      if ((flags & MATCHES) !== 0) {
        end = cursor.at;
        cursor.matchFlags = flags;
      }
      if ((flags & ENDS) !== 0) break;
      if ((flags & IDLE) !== 0) {
        if (prefilter !== null && cursor.at >= nextSkip) {
          cursor.at = prefilter.skip(cursor.at);
          if (cursor.at === NOWHERE) return NOWHERE;
          cursor.state = this.startAt(dfa, cursor.at);
          nextSkip = prefilter.resumeAt;
        }
        cursor.idleAt = cursor.at;
      }

      const limit = deadEnds === null ? to : Math.min(cursor.at | (STRETCH - 1), to);
      cursor.matchAt = NOWHERE;
      // A DFA that has no columns yet knows no transition.
      if (!usesKernel || dfa.lastUnit === 0 || cursor.at === to)
        scanPlainly(dfa, text, cursor, limit, nextSkip);
      else scanInKernel(kernel, dfa, this, cursor, limit, nextSkip);
      if (cursor.matchAt !== NOWHERE)
        end = cursor.matchAt - ((cursor.matchFlags & MATCHES) === 0 ? direction : 0);
      const { at } = cursor;
      flags = dfa.rows[cursor.state + FLAGS];
      if ((flags & ENDS) !== 0) break;
      if ((flags & IDLE) !== 0 && at >= nextSkip) continue;

      const character = this.characterAt(dfa, at);
      cursor.state = this.read(dfa, cursor.state, character, at);
      flags = dfa.rows[cursor.state + FLAGS];
      if ((flags & MATCHED) !== 0) {
        end = at;
        // Whether the start is known is told of a state's later match.
        cursor.matchFlags = (flags & MATCHES) === 0 ? flags : 0;
      }
      if (at === to) break;
      cursor.at += isAstral(character) ? 2 * direction : direction;

      const checkpoint = at >> CHECKPOINT_BITS;
      if (deadEnds === null || end === NOWHERE || cursor.at >> CHECKPOINT_BITS === checkpoint) continue;
      if ((flags & MATCHES) !== 0) continue;
      const { threads } = dfa.hold(cursor.state);
      if (deadEnds.hasAll(checkpoint, threads)) break;
      if (visits === null || visitsStart !== end)
        [visits, visitsStart] = [new Visits(checkpoint, heapMeter(NOTES)), end];
      visits.push(threads);
    }

    if (deadEnds !== null && visits !== null && visitsStart === end) deadEnds.addVisits(visits);
    deadEnds?.forgetUpTo(from);
    this.start = (cursor.matchFlags & KNOWS_START) === 0 ? NOWHERE : cursor.idleAt;
    this.stop = cursor.at;
    return end;
  }

  private prefilterOrNull(): PrefilterSearch | null {
    if (this.prefilter !== undefined) return this.prefilter;
    const { prefilter } = this.plan;
    return (this.prefilter = prefilter && new PrefilterSearch(prefilter, this));
  }

  private holds(lookaround: Lookaround, at: number): boolean {
    const knowledge = (this.knowledge ??= new Map<Lookaround, Knowledge>());
    let known = knowledge.get(lookaround);
    if (known === undefined) knowledge.set(lookaround, (known = { read: 0, places: null }));
    if (this.isTooMuch(known.read)) {
      known.places ??= this.survey(this.plan.dfaOf(lookaround, 'survey'));
      return (known.places[at >> 3] & (1 << (at & 7))) !== 0;
    }
    const end = this.run(
      this.plan.dfaOf(lookaround, 'ask'),
      at,
      lookaround.ahead ? this.text.length : 0,
      false,
      null,
    );
    known.read += Math.abs(this.stop - at);
    return end !== NOWHERE;
  }

  /** A bit for each place at which a match ends. */
  private survey(dfa: SearchDfa): Uint8Array {
    const { length } = this.text;
    checkHeap((this.surveyBytes += length / 8), NOTES);
    const places = new Uint8Array((length >> 3) + 1);
    const { direction } = dfa;
    let at = direction < 0 ? length : 0;
    for (let state = this.startAt(dfa, at); ;) {
      const character = this.characterAt(dfa, at);
      const matchesHere = (dfa.rows[state + FLAGS] & MATCHES) !== 0;
      state = this.read(dfa, state, character, at);
      if (matchesHere || (dfa.rows[state + FLAGS] & MATCHED) !== 0) places[at >> 3] |= 1 << (at & 7);
      if (character === EDGE) return places;
      at += isAstral(character) ? 2 * direction : direction;
    }
  }
}
