// Finds the groups of a match. O(match), and for all the lookarounds of all the matches of a text, O(text).
//
// A DFA whose transitions know where each thread came from runs over the match, and logs the transitions that reorder threads or pass a
// group's bound. Walking the log backwards then follows the one thread that won, after D. Dubé and M. Feeley, "Efficiently
// building a parse tree from a regular expression" (2000). A long match is logged a segment at a time, and read twice.
//
// The groups in a lookaround are found afterwards, by a run from where the winner last passed it. Such runs can overlap. Once
// they have read twice the text, each notes what became of its threads at the start of each segment, and a later run stops
// where it knows the outcome.
import type { MatchKernel } from '../../../engine/match/kernel.js';
import { EMPTIED, LARGEST_WINDOW, MOST_SLOTS, STAYS, STUCK, UNSET } from '../../../engine/match/layout.js';
import type { Lookaround } from '../../../pattern/hir.js';
import { type HeapMeter, heapMeter } from '../../../support/heap.js';
import { isAstral } from '../../../support/utf16.js';
import { ASKS, ENDS, FLAGS, NO_COLUMN, NONE, UNKNOWN } from '../dfa/rows.js';
import type { State } from '../dfa/states.js';
import type { Path, Step } from '../nfa/threads.js';
import type { Plan, SearchDfa } from './plan.js';
import { NOTES, NOWHERE, type Runner } from './runner.js';

/** Segments end at the multiples of these, and sooner if their steps take the last: the log keeps those when the cache does not. */
const [MATCH_SEGMENT, LOOKAROUND_SEGMENT, SEGMENT_BYTES] = [2 ** 12, 2 ** 6, 2 ** 23];
/** About what these take of the heap. */
const [STATE_BYTES, THREAD_BYTES, ENTRY_BYTES, OUTCOME_BYTES] = [280, 10, 56, 500];
const NO_WINNER = -1;
/** A shorter match is read in less time than a copy for the kernel takes. */
const SHORTEST_COPIED = 12;

interface Segment {
  readonly state: State;
  readonly at: number;
}

/** By place and by thread, the slots that it fills from there on if it wins; or null if it fails. */
type Outcomes = Map<number, Map<number, Int32Array | null>>;

/** What the runs for lookarounds have learnt of one text. */
interface Notes {
  readonly runner: Runner;
  readonly meter: HeapMeter;
  readonly byLookaround: Map<Lookaround, { read: number; readonly outcomes: Outcomes }>;
}

/** The log of one segment: the steps, and where each was taken. Nothing that a run for captures calls is one, so all share it. */
const steps: Step[] = [];
const places = new Int32Array(MATCH_SEGMENT + 1);
let logLength = 0;

export class Captures {
  /** Where the last match ended. */
  end = NOWHERE;
  private readonly plan: Plan;
  private readonly slots: Int32Array;
  /** The lookarounds with groups that the winner has passed, whose own groups are still to be found. */
  private readonly passed: Lookaround[] = [];
  private notes: Notes | null = null;
  private suitsKernel: boolean | undefined = undefined;
  /** The furthest place that the last run read. */
  private stop = 0;

  constructor(plan: Plan) {
    this.plan = plan;
    this.slots = new Int32Array(plan.pattern.slotCount);
  }

  /** The slots of the match that begins at `from`, and ends at `to` or before; null if there is none. The next search of any pattern reuses them. */
  slotsOf(runner: Runner, from: number, to: number): Int32Array | null {
    const { slots } = this;
    const dfa = this.plan.captures;
    const { kernel } = dfa.table;
    if (kernel !== null && (this.end = this.runInKernel(kernel, runner, dfa, from, to)) !== STUCK)
      return this.end === NOWHERE ? null : kernel.slots;
    this.end = this.run(runner, dfa, from, to, slots.fill(UNSET), null);
    if (this.end === NOWHERE) return null;
    if (this.passed.length > 0) this.fillLookarounds(runner);
    return slots;
  }

  /** The kernel has no part in the groups of lookarounds, or in a match that is longer than its window. */
  private runInKernel(kernel: MatchKernel, runner: Runner, dfa: SearchDfa, from: number, to: number): number {
    const slotCount = this.slots.length;
    this.suitsKernel ??=
      slotCount <= MOST_SLOTS && dfa.nfa.assertions.every(({ lookaround }) => lookaround.slot === undefined);
    if (!this.suitsKernel || to - from > LARGEST_WINDOW) return STUCK;
    if (!kernel.shows(runner, from) || to > kernel.end) {
      if (to - from < SHORTEST_COPIED) return STUCK;
      kernel.moveTo(runner, from, to - from);
    }
    const state = runner.startAt(dfa, from);
    const lastColumn = dfa.columnOf(runner.characterAt(dfa, to));
    const { width, columnsAddress, lastUnit } = dfa;
    if (lastColumn >= width || lastUnit === 0) return STUCK;
    const { start, kernels } = kernel;
    return kernels.findCaptures(
      state,
      start,
      from - start,
      to - start,
      lastColumn,
      width,
      columnsAddress,
      lastUnit,
      slotCount,
    );
  }

  private fillLookarounds(runner: Runner): void {
    const { slots, passed } = this;
    if (this.notes?.runner !== runner)
      this.notes = { runner, meter: heapMeter(NOTES), byLookaround: new Map() };
    const { byLookaround } = this.notes;
    try {
      for (let lookaround = passed.pop(); lookaround !== undefined; lookaround = passed.pop()) {
        const known = byLookaround.get(lookaround) ?? { read: 0, outcomes: new Map() as Outcomes };
        byLookaround.set(lookaround, known);
        const own = new Int32Array(slots.length).fill(UNSET);
        const [from, to] = [slots[lookaround.slot as number], lookaround.ahead ? runner.text.length : 0];
        const outcomes = runner.isTooMuch(known.read) ? known.outcomes : null;
        this.run(runner, this.plan.dfaOf(lookaround, 'captures'), from, to, own, outcomes);
        known.read += Math.abs(this.stop - from);
        own.forEach((place, slot) => place !== UNSET && (slots[slot] = place));
      }
    } finally {
      passed.length = 0;
    }
  }

  /** Fills those of `slots` that the winner writes. Returns where its match ends, unless `outcomes` cut the run short. */
  private run(
    runner: Runner,
    dfa: SearchDfa,
    from: number,
    to: number,
    slots: Int32Array,
    outcomes: Outcomes | null,
  ): number {
    const length = outcomes === null ? MATCH_SEGMENT : LOOKAROUND_SEGMENT;
    /** All but the first. */
    const segments: Segment[] = [];
    let meter: HeapMeter | undefined;
    let winner = NO_WINNER;
    let end = NOWHERE;

    for (let next = this.log(runner, dfa, runner.startAt(dfa, from), from, to, length); next !== null;) {
      const { state, at } = next;
      const known = outcomes?.get(at);
      const first = state.threads.findIndex((thread) => known?.get(thread) !== null);
      const outcome = known?.get(state.threads[first]);
      if (outcome) slots.set(outcome);
      if (outcome) winner = first;
      if (outcome || first < 0) break;
      const isNew = state !== segments.at(-1)?.state;
      (meter ??= heapMeter(NOTES))(
        ENTRY_BYTES + (isNew ? STATE_BYTES + THREAD_BYTES * state.threads.length : 0),
      );
      segments.push(next);
      next = this.log(runner, dfa, dfa.resume(state), at, to, length);
    }
    const { stop } = this;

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
      if (outcomes !== null) note(outcomes, done, winner, slots, (this.notes as Notes).meter);
      const earlier = segments.at(-1);
      const state = earlier ? dfa.resume(earlier.state) : runner.startAt(dfa, from);
      this.log(runner, dfa, state, earlier?.at ?? from, to, length);
    }

    const { assertions } = dfa.nfa;
    for (let number = 0; number < assertions.length; number++) {
      const { lookaround } = assertions[number];
      if (lookaround.slot !== undefined && slots[lookaround.slot + 1] === number)
        this.passed.push(lookaround);
    }
    this.stop = stop;
    return end;
  }

  /** Logs one segment. Returns the next, or null if the run is over. */
  private log(
    runner: Runner,
    dfa: SearchDfa,
    state: number,
    at: number,
    to: number,
    length: number,
  ): Segment | null {
    const { text } = runner;
    const { direction, width } = dfa;
    const offset = direction < 0 ? -1 : 0;
    const limit = direction > 0 ? Math.min((at & -length) + length, to) : Math.max((at - 1) & -length, to);
    let count = 0;
    let bytes = 0;
    let isOver = false;
    // What the last segment left would stay alive.
    if (logLength > LOOKAROUND_SEGMENT) steps.length = 0;
    do {
      const { rows, columns } = dfa;
      for (; at !== limit && bytes < SEGMENT_BYTES; at += direction) {
        const unit = text.charCodeAt(at + offset);
        const cell = state + (unit < columns.length ? columns[unit] : NO_COLUMN);
        const target = rows[cell];
        const own = rows[cell + width];
        if (own === STAYS) continue;
        if ((rows[target + FLAGS] & (UNKNOWN | ASKS | ENDS)) !== 0) break;
        state = target;
        if (own === 0) continue;
        bytes += (steps[count] = dfa.stepAt(own) as Step).bytes;
        places[count++] = at;
      }
      if ((at === limit || bytes >= SEGMENT_BYTES) && at !== to) break;

      const character = runner.characterAt(dfa, at);
      state = runner.read(dfa, state, character, at);
      if (dfa.lastStep !== null) {
        bytes += (steps[count] = dfa.lastStep).bytes;
        places[count++] = at;
      }
      isOver = at === to || (dfa.rows[state + FLAGS] & ENDS) !== 0;
      at += isAstral(character) ? 2 * direction : direction;
    } while (!isOver && (at - limit) * direction <= 0);
    logLength = count;
    this.stop = at;
    return isOver ? null : { state: dfa.hold(state), at };
  }
}

/** The walk goes backwards, so the first that it writes to a slot is what counts. */
function write(last: Path, at: number, slots: Int32Array): void {
  for (let path = last; path !== null; path = path.rest) {
    const { first, past, empties } = path.save;
    if (path.assertion !== NONE && slots[first] === UNSET) slots[first + 1] = path.assertion;
    for (let slot = first; slot < past; slot++)
      if (slots[slot] === UNSET) slots[slot] = empties ? EMPTIED : at;
  }
}

/** The threads before the winner have failed, or it would have been cut off. */
function note(
  outcomes: Outcomes,
  { state: { threads }, at }: Segment,
  winner: number,
  slots: Int32Array,
  meter: HeapMeter,
): void {
  const known = outcomes.get(at) ?? new Map<number, Int32Array | null>();
  const { size } = known;
  for (const thread of winner === NO_WINNER ? threads : threads.slice(0, winner)) known.set(thread, null);
  if (winner !== NO_WINNER) known.set(threads[winner], slots.slice());
  outcomes.set(at, known);
  meter(OUTCOME_BYTES + slots.byteLength + ENTRY_BYTES * (known.size - size));
}
