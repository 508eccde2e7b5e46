// Has a kernel find the matches in a long text, a window at a time. With a prefilter, it looks only where that proposes.
//
// Where the kernel is stuck, the lazy DFA takes over, and so learns what was missing. After a sweep that was not worth its cost,
// that goes on for at least as long as the cost, which keeps the time linear.
import { LONGEST_SWEEP, type Resident } from '../../engine/match/resident.js';
import type { Entry } from './dfas.js';
import { type Skipper, SMALLEST_WINDOW } from '../prefilter/prefilter.js';
import { NO_MATCH, type Runner, type Skipping } from './runner.js';

/** Costs are in code units read without the kernel: that of calling it, of a match or a candidate without it, and of a copy. */
const [CALL_COST, MATCH_COST, COPY_COST] = [24, 32, 1 / 16];
const LONGEST_PAUSE = 2 ** 16;
/** Where a prefilter's proposals lie further apart than this, they are too few to pay for copying the text again. */
const LONGEST_MEAN_SKIP = 2 ** 8;
const NO_SPANS = new Int32Array(0);

export class Sweeper implements Skipping {
  resumeAt = 0;
  /** The match that `take` gave. */
  start = 0;
  end = 0;
  private readonly runner: Runner;
  private readonly forward: Entry;
  /** What finds the start of a match; or null, if all are `matchLength` long. */
  private readonly backward: Entry | null;
  private readonly matchLength: number;
  private readonly skipper: Skipper | null;
  private text = '';
  /** The matches of the last sweep. The next to give is at `cursor`, and none begins between `clearFrom` and it, or else `stop`. */
  private spans: Int32Array = NO_SPANS;
  private cursor = 0;
  private clearFrom = 0;
  private stop = 0;
  private hasEndedRun = false;
  private windowLength = SMALLEST_WINDOW;
  /** No sweep begins before `pauseEnd`. */
  private pauseEnd = 0;
  private pauseLength = 0;
  /** How far the skipper has lately got at a time. */
  private meanSkip: number;

  constructor(runner: Runner, forward: Entry, backward: Entry | number, skipper: Skipper | null) {
    this.runner = runner;
    this.forward = forward;
    [this.backward, this.matchLength] = typeof backward === 'number' ? [null, backward] : [backward, -1];
    this.skipper = skipper;
    this.meanSkip = skipper === null ? 0 : 2 * LONGEST_MEAN_SKIP;
  }

  /** Gives the first match from `from` on, if the last sweep found it. */
  take(text: string, from: number): boolean {
    const { spans, cursor } = this;
    if (cursor === spans.length || from < this.clearFrom || from > spans[cursor] || text !== this.text)
      return false;
    this.text = text;
    this.start = spans[cursor];
    this.end = this.clearFrom = spans[cursor + 1];
    this.cursor = cursor + 2;
    return true;
  }

  /** Gives the match for which `skip` has just ended a run, if it did. */
  takeFirst(): boolean {
    const { hasEndedRun } = this;
    this.hasEndedRun = false;
    return hasEndedRun && this.take(this.text, this.clearFrom);
  }

  /** It also ends the run if a sweep finds matches. */
  skip(text: string, at: number): number {
    const { skipper } = this;
    if (text !== this.text || at < this.clearFrom) {
      this.forget(at);
      this.pauseEnd = 0;
      this.windowLength = SMALLEST_WINDOW;
    }
    this.text = text;
    let from = this.cursor === this.spans.length ? Math.max(at, this.stop) : at;
    for (
      ;
      from >= this.pauseEnd && from < text.length && this.meanSkip < LONGEST_MEAN_SKIP;
      from = this.stop
    ) {
      this.sweep(from);
      this.hasEndedRun = this.spans.length > 0;
      if (this.hasEndedRun) return NO_MATCH;
    }
    const start = skipper === null ? from : skipper.skip(text, from);
    this.resumeAt = skipper === null ? Math.max(this.pauseEnd, from + 1) : skipper.resumeAt;
    this.meanSkip += (Math.min(Math.max(start - from, 0), 4 * LONGEST_MEAN_SKIP) - this.meanSkip) >> 4;
    if (this.meanSkip >= LONGEST_MEAN_SKIP) return start;
    const missed = skipper === null ? this.resumeAt - from : MATCH_COST;
    this.forward.snapshot.noteMissed(missed);
    this.backward?.snapshot.noteMissed(missed);
    return start;
  }

  private forget(at: number): void {
    this.spans = NO_SPANS;
    this.cursor = 0;
    this.clearFrom = this.stop = at;
  }

  private sweep(from: number): void {
    const { forward, backward, text } = this;
    this.forget(from);
    const hasBackward = backward?.snapshot.prepare() === true;
    // The kernel needs the character before its first.
    const resident = from > 0 && forward.snapshot.prepare() ? forward.snapshot.resident : null;
    if (resident === null) {
      this.pauseEnd = from + SMALLEST_WINDOW;
      return;
    }

    const { kernels, views } = resident;
    const rangeCount = this.listRanges(from, resident);
    if (rangeCount === 0) return;
    const first = views.ranges[0] - 1;
    const past = Math.min(
      views.ranges[2 * rangeCount - 1] + SMALLEST_WINDOW / 2,
      first + LONGEST_SWEEP,
      text.length,
    );
    resident.cover(this.runner.key, text, first, past);
    const back = hasBackward && backward.snapshot.isGood ? backward.snapshot.pointer : 0;
    const count = kernels.sweep(forward.snapshot.pointer, back, this.matchLength, rangeCount);
    this.spans = count > 0 ? views.spans.slice(0, count) : NO_SPANS;
    this.stop = kernels.sweepStop();

    const isStuck = this.stop < views.ranges[2 * rangeCount - 1];
    this.windowLength = isStuck
      ? SMALLEST_WINDOW
      : Math.min(2 * this.windowLength, LONGEST_SWEEP - SMALLEST_WINDOW);
    const cost = Math.ceil(CALL_COST + COPY_COST * (past - first) + kernels.sweepWaste());
    const gain =
      (MATCH_COST * count) / 2 +
      (this.skipper === null ? this.stop - from : isStuck ? 0 : MATCH_COST * rangeCount);
    this.pauseLength = gain >= cost ? 0 : Math.min(2 * this.pauseLength, LONGEST_PAUSE) + cost;
    this.pauseEnd = this.stop + this.pauseLength + Number(isStuck);
  }

  /** Writes the ranges of one window in which a match may begin, and returns how many there are. With none, the text has no more. */
  private listRanges(from: number, { views: { ranges } }: Resident): number {
    const { skipper, text, windowLength } = this;
    if (skipper === null) {
      ranges.set([from, Math.min(from + windowLength, text.length)]);
      return 1;
    }
    let count = 0;
    for (let at = from, past = text.length; at < past; count += 2) {
      const start = skipper.skip(text, at);
      if (start === NO_MATCH || start >= past) break;
      if (count === 0) past = Math.min(start + windowLength, past);
      ranges[count] = start;
      ranges[count + 1] = at = Math.min(skipper.resumeAt, past);
    }
    if (count === 0) this.stop = text.length;
    return count / 2;
  }
}
