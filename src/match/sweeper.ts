// Has a kernel find the matches in a long text, a window at a time. Where the kernel is stuck, the lazy DFA takes over until it is
// idle again, and so learns what was missing. After a sweep that was not worth its cost it goes on for as long as that cost.
import { LONGEST_SWEEP, matchResident } from '../engine/match/resident.js';
import type { Entry } from './dfas.js';
import { SMALLEST_WINDOW } from './prefilter.js';
import { NO_MATCH, type Skipping } from './runner.js';

/** A call of the kernel costs about as much as reading so many code units without it; and copying so many costs one. */
const [CALL_COST, COPIED_PER_UNIT] = [24, 16];
const NO_SPANS = new Int32Array(0);

export class Sweeper implements Skipping {
  resumeAt = 0;
  /** The match that `take` gave. */
  start = 0;
  end = 0;
  private readonly forward: Entry;
  /** What finds the start of a match, or else the length that all have. */
  private readonly backward: Entry | number;
  private text = '';
  /** The matches of the last sweep. The next to give is at `cursor`, and none begins between `clearFrom` and it. */
  private spans: Int32Array = NO_SPANS;
  private cursor = 0;
  private clearFrom = 0;
  private hasEndedRun = false;
  /** Where the last sweep stopped, and where the next may begin. */
  private stop = 0;
  private pauseEnd = 0;
  private window = { start: 0, end: 0, nextLength: SMALLEST_WINDOW };

  constructor(forward: Entry, backward: Entry | number) {
    this.forward = forward;
    this.backward = backward;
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

  /** Where the sweep from `at` was stuck; or NO_MATCH, if it found matches. */
  skip(text: string, at: number): number {
    if (text !== this.text || at < this.window.start) {
      this.stop = this.pauseEnd = this.clearFrom = 0;
      this.window = { start: 0, end: 0, nextLength: SMALLEST_WINDOW };
      [this.spans, this.cursor] = [NO_SPANS, 0];
    }
    this.text = text;
    const isSwept = this.cursor === this.spans.length && at >= this.clearFrom && at <= this.stop;
    if (!isSwept && at >= this.pauseEnd) {
      this.sweep(at);
      this.hasEndedRun = this.spans.length > 0;
      if (this.hasEndedRun) return NO_MATCH;
    } else if (!isSwept) {
      this.resumeAt = this.pauseEnd;
      return at;
    }
    this.resumeAt = Math.max(this.pauseEnd, this.stop + 1);
    return this.stop;
  }

  private sweep(at: number): void {
    const { forward, backward, text, window } = this;
    const missed = Math.min(at - this.stop, LONGEST_SWEEP);
    forward.snapshot.noteMissed(missed);
    if (typeof backward !== 'number') backward.snapshot.noteMissed(missed);
    [this.spans, this.cursor, this.clearFrom, this.stop, this.pauseEnd] = [
      NO_SPANS,
      0,
      at,
      at,
      at + SMALLEST_WINDOW,
    ];
    // The kernel needs the character before its first.
    const resident = at > 0 && forward.snapshot.isWorthwhile ? matchResident() : null;
    if (resident === null) return;
    resident.makeRoom();
    const [ahead, back] = [
      forward.snapshot.in(resident),
      typeof backward === 'number' ? (0 as const) : backward.snapshot.in(resident),
    ];
    if (ahead === null || back === null) return;

    const { kernels, views } = resident;
    let cost = CALL_COST;
    if (
      resident.windowOwner !== window ||
      at <= window.start ||
      (window.end < text.length && at > window.end - SMALLEST_WINDOW / 2)
    ) {
      [window.start, window.end] = [at - 1, Math.min(at - 1 + window.nextLength, text.length)];
      window.nextLength = Math.min(2 * window.nextLength, LONGEST_SWEEP);
      views.writeSwept(text.slice(window.start, window.end));
      resident.windowOwner = window;
      cost += (window.end - window.start) / COPIED_PER_UNIT;
    }
    const count = kernels.sweep(
      ahead,
      back,
      typeof backward === 'number' ? backward : 0,
      window.start,
      at - window.start,
      window.end - window.start,
    );
    if (count > 0) this.spans = views.spans.slice(0, count);
    this.stop = window.start + kernels.sweepStop();
    this.pauseEnd = this.stop + Math.max(Math.ceil(2 * (cost + kernels.sweepWaste())) - (this.stop - at), 1);
  }
}
