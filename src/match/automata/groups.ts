// Finds the groups of a match. O(match), and for all the lookarounds of all the matches of a text, O(text).
//
// A DFA whose arcs know where each thread came from runs over the match, and logs the arcs that reorder threads or pass a
// group's bound. Walking the log backwards then follows the one thread that won, after D. Dubé and M. Feeley, "Efficiently
// building a parse tree from a regular expression" (2000). A long match is logged a segment at a time, and read twice.
//
// The groups in a lookaround are found afterwards, by a run from where the winner last passed it. Such runs can overlap, so
// each notes what became of its threads at the start of each segment, and a later run stops where it knows the outcome.
import { LONGEST_TRACE, MOST_SLOTS, type Resident, STUCK } from '../../engine/match/resident.js';
import { isAstral } from '../../support/utf16.js';
import type { Lookaround } from '../../pattern/term.js';
import type { Dfas, Entry } from './dfas.js';
import type { LazyDfa } from './lazy-dfa.js';
import { ASKS, ENDS, FLAGS, NO_COLUMN } from './rows.js';
import { NO_MATCH, type Runner, SHORTEST_COPIED } from './runner.js';
import type { State } from './states.js';
import type { Path, Step } from './threads.js';

/** In the slots of a group that took no part. Any negative number says so. */
const [EMPTIED, UNSET] = [-1, -2];
/** Segments end at the multiples of these. */
const [MATCH_SEGMENT, LOOKAROUND_SEGMENT] = [2 ** 12, 2 ** 6];
const NO_WINNER = -1;

interface Segment {
  readonly state: State;
  readonly at: number;
}

/** By place and by thread, the slots that it fills from there on if it wins; or null if it fails. */
type Outcomes = Map<number, Map<number, Int32Array | null>>;

/** The log of one segment: the steps, and where each was taken. Nothing that a trace calls traces, so all share it. */
const steps: Step[] = [];
const places = new Int32Array(MATCH_SEGMENT + 1);
let logLength = 0;

export class Tracer {
  private readonly runner: Runner;
  private readonly dfas: Dfas;
  private readonly slots: Int32Array;
  /** The lookarounds with groups that the winner has passed, whose own groups are still to be found. */
  private readonly passed: Lookaround[] = [];
  private readonly outcomes = new Map<Lookaround, Outcomes>();
  private text = '';
  private suitsKernel: boolean | undefined;
  /** Where the last match that was traced ended. */
  end = NO_MATCH;

  constructor(runner: Runner, dfas: Dfas, slotCount: number) {
    this.runner = runner;
    this.dfas = dfas;
    this.slots = new Int32Array(slotCount);
  }

  /** The slots of the match that begins at `from`, and ends at `to` or before; null if there is none. The next call reuses them. */
  slotsOf(entry: Entry, from: number, to: number): Int32Array | null {
    const quick = entry.snapshot.prepare() ? this.traceInKernel(entry, from, to) : null;
    if (quick !== null) return this.end === NO_MATCH ? null : quick;
    const { slots } = this;
    slots.fill(UNSET);
    this.end = this.trace(entry, from, to, slots, null);
    entry.snapshot.noteMissed(Math.min(to - from, LONGEST_TRACE) + SHORTEST_COPIED);
    if (this.end === NO_MATCH) return null;
    if (this.passed.length > 0) this.traceLookarounds();
    return slots;
  }

  /** The slots, or null if the kernel cannot tell. It has no part in the groups of lookarounds. */
  private traceInKernel({ dfa, snapshot }: Entry, from: number, to: number): Int32Array | null {
    const { text } = this.runner;
    this.suitsKernel ??=
      this.slots.length <= MOST_SLOTS &&
      dfa.code.tests.every(({ lookaround }) => lookaround.slot === undefined);
    const resident = snapshot.resident as Resident;
    const first = Math.max(from - 1, 0);
    const past = Math.min(to + 1, text.length);
    if (!this.suitsKernel || to - from > LONGEST_TRACE) return null;
    if (to - from >= SHORTEST_COPIED) resident.cover(this.runner.key, text, first, past);
    else if (!resident.covers(this.runner.key, first, past)) return null;
    this.end = resident.kernels.trace(snapshot.pointer, from, to, resident.slots, this.slots.length);
    return this.end === STUCK ? null : resident.views.slots;
  }

  private traceLookarounds(): void {
    const { slots, passed, outcomes } = this;
    const { text } = this.runner;
    if (text !== this.text) outcomes.clear();
    this.text = text;
    for (let lookaround = passed.pop(); lookaround !== undefined; lookaround = passed.pop()) {
      const entry = this.dfas.entryOf(lookaround, 'trace');
      const own = new Int32Array(slots.length).fill(UNSET);
      if (!outcomes.has(lookaround)) outcomes.set(lookaround, new Map());
      this.trace(
        entry,
        slots[lookaround.slot as number],
        lookaround.ahead ? text.length : 0,
        own,
        outcomes.get(lookaround) ?? null,
      );
      own.forEach((place, slot) => place !== UNSET && (slots[slot] = place));
    }
  }

  /** Fills those of `slots` that the winner writes. Returns where its match ends, unless `outcomes` cut the run short. */
  private trace(
    entry: Entry,
    from: number,
    to: number,
    slots: Int32Array,
    outcomes: Outcomes | null,
  ): number {
    const { dfa } = entry;
    const length = outcomes === null ? MATCH_SEGMENT : LOOKAROUND_SEGMENT;
    /** All but the first. */
    const segments: Segment[] = [];
    let [winner, end] = [NO_WINNER, NO_MATCH];

    for (let next = this.log(dfa, this.runner.startAt(entry, from), from, to, length); next !== null;) {
      const known = outcomes?.get(next.at);
      const first = next.state.threads.findIndex((thread) => known?.get(thread) !== null);
      const outcome = known?.get(next.state.threads[first]);
      if (outcome) slots.set(outcome);
      if (outcome) winner = first;
      if (outcome || first < 0) break;
      segments.push(next);
      next = this.log(dfa, dfa.resume(next.state), next.at, to, length);
    }

    for (;;) {
      for (let index = logLength - 1; index >= 0; index--) {
        const origin = winner === NO_WINNER ? steps[index].match : steps[index].origins[winner];
        if (origin === null) continue;
        if (winner === NO_WINNER) end = places[index];
        winner = origin.parent;
        if (origin.path !== null) write(origin.path, places[index], slots);
      }
      const done = segments.pop();
      if (done === undefined) break;
      if (outcomes !== null) note(outcomes, done, winner, slots);
      const earlier = segments.at(-1);
      this.log(
        dfa,
        earlier ? dfa.resume(earlier.state) : this.runner.startAt(entry, from),
        earlier?.at ?? from,
        to,
        length,
      );
    }

    const { tests } = dfa.code;
    for (let number = 0; number < tests.length; number++) {
      const { lookaround } = tests[number];
      if (lookaround.slot !== undefined && slots[lookaround.slot + 1] === number)
        this.passed.push(lookaround);
    }
    return end;
  }

  /** Logs one segment. Returns the next, or null if the run is over. */
  private log(dfa: LazyDfa, state: number, at: number, to: number, length: number): Segment | null {
    const { runner } = this;
    const { text } = runner;
    const step = dfa.code.isBackward ? -1 : 1;
    const offset = dfa.code.isBackward ? -1 : 0;
    const limit = step > 0 ? Math.min((at & -length) + length, to) : Math.max((at - 1) & -length, to);
    let count = 0;
    for (;;) {
      const { rows, columns, notes, steps: noted } = dfa;
      for (; at !== limit; at += step) {
        const unit = text.charCodeAt(at + offset);
        const cell = state + (unit < columns.length ? columns[unit] : NO_COLUMN);
        const target = rows[cell];
        if (target <= 0 || (rows[target + FLAGS] & (ASKS | ENDS)) !== 0) break;
        state = target;
        if (notes[cell] === 0) continue;
        steps[count] = noted[notes[cell]] as Step;
        places[count++] = at;
      }
      if (at === limit && at !== to) break;

      const character = runner.characterAt(dfa, at);
      state = runner.read(dfa, state, character, at);
      if (dfa.lastStep !== null) {
        steps[count] = dfa.lastStep;
        places[count++] = at;
      }
      if (state < 0 || at === to || (dfa.rows[state + FLAGS] & ENDS) !== 0) {
        logLength = count;
        return null;
      }
      at += isAstral(character) ? 2 * step : step;
      if ((at - limit) * step > 0) break;
    }
    logLength = count;
    return { state: dfa.hold(state), at };
  }
}

/** The walk goes backwards, so the first that it writes to a slot is what counts. */
function write(last: Path, at: number, slots: Int32Array): void {
  for (let path = last; path !== null; path = path.rest) {
    const { mark } = path;
    if ('lookaround' in mark) {
      const slot = mark.lookaround.slot as number;
      if (slots[slot] === UNSET) slots.set([at, mark.number], slot);
    } else {
      for (let slot = mark.first; slot < mark.past; slot++)
        if (slots[slot] === UNSET) slots[slot] = mark.empties ? EMPTIED : at;
    }
  }
}

/** The threads before the winner have failed, or it would have been cut off. */
function note(
  outcomes: Outcomes,
  { state: { threads }, at }: Segment,
  winner: number,
  slots: Int32Array,
): void {
  const known = outcomes.get(at) ?? new Map<number, Int32Array | null>();
  for (const thread of winner === NO_WINNER ? threads : threads.slice(0, winner)) known.set(thread, null);
  if (winner !== NO_WINNER) known.set(threads[winner], slots.slice());
  outcomes.set(at, known);
}
