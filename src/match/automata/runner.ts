// Runs lazy DFAs over one text, in either direction, and answers their lookarounds.
//
// A lookaround is answered by a run of its own from the place in question, which mostly ends within a few characters. Once
// such runs have read twice the text, one run the other way marks all the places at which it holds, as in A. Barrière and
// C. Pit-Claudel, "Linear matching of JavaScript regular expressions" (2024). So each lookaround costs O(text) in all.
import { characterAfter, characterBefore, EDGE, isAstral } from '../../support/utf16.js';
import type { Lookaround } from '../../pattern/term.js';
import {
  ASKING,
  AT,
  REPORT_LENGTH,
  type Resident,
  START,
  STUCK,
  TEST as ASKED,
} from '../../engine/match/resident.js';
import { checkHeap } from '../../support/heap.js';
import { CHECKPOINT_BITS, DeadEnds, type Visit } from './dead-ends.js';
import type { Dfas, Entry } from './dfas.js';
import type { LazyDfa } from './lazy-dfa.js';
import { SMALLEST_WINDOW } from '../prefilter/prefilter.js';
import { ASKS, ENDS, FLAGS, IDLE, MATCHED, matchedBefore, MATCHES, NO_COLUMN, TEST } from './rows.js';

/** About what a checkpoint takes of the heap, besides its threads. */
const VISIT_BYTES = 64;
/** How many texts have been loaded. */
let textCount = 0;

export const NO_MATCH = -1;
/** Less than this is read where it lies, in less time than a copy takes. */
export const SHORTEST_COPIED = 12;
/** The kernel reads about 8 code units in the time that one takes here. An entry remembers about 128 texts. */
const [KERNEL_SPEED_BITS, MEMORY_BITS] = [3, 7];

/** The fast loop pauses before the places that are multiples of one more than these: near dead ends, and elsewhere. */
const [SHORT_STRIDE, LONG_STRIDE] = [2 ** CHECKPOINT_BITS - 1, 2 ** 8 - 1];

/** What a search asks whenever no match is under way. */
export interface Skipping {
  /** A place from `at` on before which no match begins; or NO_MATCH, to end the run. */
  skip(text: string, at: number): number;
  /** After that, the first place at which it is worth asking again. */
  readonly resumeAt: number;
}

/** What is known of a lookaround: how much its runs have read, and later, by place, a bit that says whether it holds. */
interface Knowledge {
  readonly asking: Entry;
  /** The text that the rest is about. */
  textNumber: number;
  read: number;
  places: Uint8Array | null;
}

export class Runner {
  text = '';
  /** Where the match of the last run began, if that is known; or else NO_MATCH. */
  start = NO_MATCH;
  /** How many runs of the kernel are waiting for an answer. */
  private depth = 0;
  /** How far the last run read; and what it cost, in code units read here. */
  private length = 0;
  private cost = 0;
  private textNumber = 0;
  private deadEnds: DeadEnds | null = null;
  private readonly knowledge = new Map<Lookaround, Knowledge>();
  private readonly dfas: Dfas;
  private readonly copiesShortTexts: boolean;

  constructor(dfas: Dfas, copiesShortTexts: boolean) {
    this.copiesShortTexts = copiesShortTexts;
    this.dfas = dfas;
  }

  /** What has been learnt is kept if the text is a long one, and the same as before. */
  load(text: string): void {
    if (text.length < SMALLEST_WINDOW || text !== this.text) {
      this.deadEnds = null;
      this.textNumber = ++textCount;
    }
    this.text = text;
    this.depth = 0;
  }

  /** What the engine knows the text by. Two long texts can take long to tell apart. */
  get key(): string | number {
    return this.text.length < SMALLEST_WINDOW ? this.text : this.textNumber;
  }

  /** The state in which a run begins at `at`. */
  startAt({ dfa, opening }: Entry, at: number): number {
    if (!opening.looksBack) return dfa.start(opening, EDGE);
    const { text } = this;
    return dfa.start(
      opening,
      dfa.code.isBackward
        ? characterAfter(text, at, dfa.readsUnits)
        : characterBefore(text, at, dfa.readsUnits),
    );
  }

  /** The character that `dfa` reads next. */
  characterAt({ code, readsUnits }: LazyDfa, at: number): number {
    return code.isBackward
      ? characterBefore(this.text, at, readsUnits)
      : characterAfter(this.text, at, readsUnits);
  }

  /** What follows `state` on the character at `at`, with any tests answered. */
  read(dfa: LazyDfa, state: number, character: number, at: number): number {
    let target = dfa.read(state, character);
    while (target > 0 && (dfa.rows[target + FLAGS] & ASKS) !== 0) {
      const held = dfa.hold(target);
      const holds = this.holds(dfa.code.tests[dfa.rows[target + TEST] >> 1].lookaround, at);
      target = dfa.answer(dfa.resume(held), holds);
    }
    return target;
  }

  /** Reads from `from` towards `to`, and returns where the last match ends, or NO_MATCH. */
  run(entry: Entry, from: number, to: number, skipper: Skipping | null): number {
    const { snapshot } = entry;
    const { length } = this.text;
    // Runs that mostly end soon would not pay for the copy.
    const pays =
      this.copiesShortTexts &&
      length < SMALLEST_WINDOW &&
      (this.depth > 0 || entry.recentLengths >> MEMORY_BITS >= SHORTEST_COPIED + (length >> 5));
    let end = pays && snapshot.prepare() ? this.runInKernel(entry, from, to) : STUCK;
    if (end === STUCK) {
      end = this.runHere(entry, from, to, skipper);
      this.start = NO_MATCH;
      this.cost = this.length;
      if (pays) snapshot.noteMissed(this.length);
    }
    const isFirstOfText = from === 0 || from === length;
    const faded = isFirstOfText
      ? entry.recentLengths - (entry.recentLengths >> MEMORY_BITS)
      : entry.recentLengths;
    entry.recentLengths = Math.min(faded + this.length, SMALLEST_WINDOW << MEMORY_BITS);
    return end;
  }

  /** A short text is copied whole, once for all its runs. Reading any of it again is too cheap to need dead ends. */
  private runInKernel({ dfa, snapshot }: Entry, from: number, to: number): number {
    const { text } = this;
    const resident = snapshot.resident as Resident;
    const step = dfa.code.isBackward ? -1 : 1;
    // A lookaround's run has a report of its own, and leaves this one as it is.
    const report = this.depth * REPORT_LENGTH;
    resident.cover(text, text, 0, text.length);
    let result = resident.kernels.run(snapshot.pointer, report, from, to, step);
    while (result === ASKING) {
      const { reports } = resident.views;
      this.depth++;
      const holds = this.holds(dfa.code.tests[reports[report + ASKED] >> 1].lookaround, reports[report + AT]);
      this.depth--;
      if (!snapshot.isGood) return STUCK;
      result = resident.kernels.answer(snapshot.pointer, report, holds ? 1 : 0, to, step);
    }
    const { reports } = resident.views;
    this.start = reports[report + START];
    this.length = step > 0 ? reports[report + AT] - from : from - reports[report + AT];
    this.cost = 1 + (this.length >> KERNEL_SPEED_BITS);
    return result;
  }

  private runHere(entry: Entry, from: number, to: number, skipper: Skipping | null): number {
    const { text } = this;
    const { dfa } = entry;
    const step = dfa.code.isBackward ? -1 : 1;
    const offset = dfa.code.isBackward ? -1 : 0;
    let state = this.startAt(entry, from);
    let at = from;
    let end = NO_MATCH;
    /** The skipper has nothing new to say before this place. */
    let nextSkip = skipper === null ? to : from;
    /** The checkpoints that have been passed since the match that ended at `trailStart`. */
    let trail: Visit[] | null = null;
    let trailStart = NO_MATCH;
    let trailBytes = 0;

    reading: for (;;) {
      const { rows, columns } = dfa;
      if ((rows[state + FLAGS] & MATCHES) !== 0) end = at;
      if ((rows[state + FLAGS] & ENDS) !== 0) break;
      const maySkip = skipper !== null && at >= nextSkip;
      if (maySkip && (rows[state + FLAGS] & IDLE) !== 0) {
        at = skipper.skip(text, at);
        if (at === NO_MATCH) return NO_MATCH;
        nextSkip = skipper.resumeAt;
        state = this.startAt(entry, at);
        continue;
      }

      let limit = step < 0 ? to : Math.min(at | (this.deadEnds === null ? LONG_STRIDE : SHORT_STRIDE), to);
      if (step > 0 && nextSkip > at && nextSkip < limit) limit = nextSkip;
      const watched = MATCHES | MATCHED | ASKS | ENDS | (maySkip ? IDLE : 0);
      for (; at !== limit; at += step) {
        const unit = text.charCodeAt(at + offset);
        const target = rows[state + (unit < columns.length ? columns[unit] : NO_COLUMN)];
        if (target < 0) {
          end = at;
          break reading;
        }
        if (target === 0) break;
        const flags = rows[target + FLAGS] & watched;
        if (flags !== 0) {
          if ((flags & (ASKS | IDLE)) !== 0) break;
          if ((flags & (MATCHES | MATCHED)) !== 0) end = (flags & MATCHES) === 0 ? at : at + step;
          if ((flags & ENDS) !== 0) break reading;
        }
        state = target;
      }

      const character = this.characterAt(dfa, at);
      state = this.read(dfa, state, character, at);
      if (matchedBefore(dfa.rows, state)) end = at;
      if (state < 0 || at === to) break;
      const checkpoint = at >> CHECKPOINT_BITS;
      at += isAstral(character) ? 2 * step : step;
      if (entry.prefers !== 'first' || end === NO_MATCH || at >> CHECKPOINT_BITS === checkpoint) continue;
      const visit = { checkpoint, threads: dfa.hold(state).threads };
      if (this.deadEnds?.has(visit) === true) break;
      if (trail === null || trailStart !== end) [trail, trailStart, trailBytes] = [[], end, 0];
      trailBytes += VISIT_BYTES + (visit.threads === trail.at(-1)?.threads ? 0 : 8 * visit.threads.length);
      checkHeap(trailBytes, 'the notes on the text');
      trail.push(visit);
    }

    // A run that ends soon after its match is not worth a note.
    if (trail !== null && trailStart === end && at - end > SHORT_STRIDE) {
      (this.deadEnds ??= new DeadEnds()).add(trail);
      this.deadEnds.forgetUpTo(from);
    }
    this.length = Math.abs(at - from);
    return end;
  }

  private holds(lookaround: Lookaround, at: number): boolean {
    const { length } = this.text;
    let known = this.knowledge.get(lookaround);
    if (known === undefined)
      this.knowledge.set(
        lookaround,
        (known = { asking: this.dfas.entryOf(lookaround, 'ask'), textNumber: -1, read: 0, places: null }),
      );
    if (known.textNumber !== this.textNumber) {
      known.textNumber = this.textNumber;
      known.read = 0;
      known.places = null;
    }
    if (known.read > 2 * length) {
      known.places ??= this.survey(this.dfas.entryOf(lookaround, 'survey'));
      return (known.places[at >> 3] & (1 << (at & 7))) !== 0;
    }
    const end = this.run(known.asking, at, lookaround.ahead ? length : 0, null);
    known.read += this.cost;
    return end !== NO_MATCH;
  }

  /** A bit for each place at which a match ends. */
  private survey(entry: Entry): Uint8Array {
    const { dfa } = entry;
    const places = new Uint8Array((this.text.length >> 3) + 1);
    const step = dfa.code.isBackward ? -1 : 1;
    let at = step < 0 ? this.text.length : 0;
    for (let state = this.startAt(entry, at); ;) {
      const character = this.characterAt(dfa, at);
      const matchesHere = (dfa.rows[state + FLAGS] & MATCHES) !== 0;
      state = this.read(dfa, state, character, at);
      if (matchesHere || matchedBefore(dfa.rows, state)) places[at >> 3] |= 1 << (at & 7);
      if (character === EDGE) return places;
      at += isAstral(character) ? 2 * step : step;
    }
  }
}
