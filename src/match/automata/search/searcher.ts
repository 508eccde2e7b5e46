// Finds matches. The plain way is a forward search for where the first match ends, a reverse search for where it begins, and a
// third run for its captures. Every choice here leaves out some of that work.
import { isMidPair } from '../../../support/utf16.js';
import { Captures } from './captures.js';
import type { Plan } from './plan.js';
import { NOWHERE, Runner } from './runner.js';

/** Searches one text after another. What it learns of a text it keeps until it is given a different one. */
export class Searcher {
  readonly plan: Plan;
  /** The last match. */
  start = 0;
  end = 0;
  private runner: Runner | null = null;
  private captures: Captures | null = null;
  /** The first match from `from` on, which a match between the halves of a pair has come before. */
  private postponed: { runner: Runner; from: number; start: number; end: number } | null = null;

  constructor(plan: Plan) {
    this.plan = plan;
  }

  /** Whether a search from the start finds a match. */
  test(text: string): boolean {
    const { endsAtEnd, midPairSlots } = this.plan;
    return endsAtEnd || midPairSlots !== null ? this.find(text, 0) : this.runnerOf(text).hasMatch();
  }

  /** Whether a search from `from` finds a match, which is then between `start` and `end`. */
  find(text: string, from: number): boolean {
    const { pattern, midPairSlots } = this.plan;
    const runner = this.runnerOf(text);
    if (!pattern.unicode) return this.findWhole(runner, from);
    // As in V8, a search that would begin inside a character begins before it.
    const first = isMidPair(text, from) ? from - 1 : from;
    return midPairSlots === null
      ? this.findWhole(runner, first)
      : this.findAnywhere(runner, first, pattern.sticky ? from : text.length);
  }

  /** `find`, and then the slots of the groups, which hold until the next search of any pattern; or null. */
  findGroups(text: string, from: number): Int32Array | null {
    if (from > 0 || !this.plan.beginsAtStart)
      return this.find(text, from) ? this.groupsOf(text, this.start, this.end) : null;
    // There is just one place to try, so the groups can be found along with the match.
    const slots = this.groupsOf(text, 0, text.length);
    this.start = 0;
    this.end = this.captures?.end ?? NOWHERE;
    return slots;
  }

  /** The slots of the match that begins at `start`, and ends at `end` or before. */
  groupsOf(text: string, start: number, end: number): Int32Array | null {
    const { plan } = this;
    if (plan.midPairSlots !== null && isMidPair(text, start))
      return Int32Array.from({ length: plan.pattern.slotCount }, (_, slot) =>
        plan.midPairSlots?.includes(slot) ? start : -1,
      );
    return (this.captures ??= new Captures(plan)).slotsOf(this.runnerOf(text), start, end);
  }

  private runnerOf(text: string): Runner {
    if (this.runner === null || this.runner.text !== text) return (this.runner = new Runner(this.plan, text));
    // Equal strings are compared letter by letter, unless they are the same object.
    this.runner.text = text;
    return this.runner;
  }

  private findWhole(runner: Runner, from: number): boolean {
    const { endsAtEnd, isPinned, fixedLength } = this.plan;
    const end = (this.end = endsAtEnd ? runner.text.length : runner.findEnd(from));
    if (end === NOWHERE) return false;
    if (endsAtEnd) this.start = runner.findStart(end, from);
    else if (isPinned) this.start = from;
    else if (fixedLength >= 0) this.start = end - fixedLength;
    else this.start = runner.start === NOWHERE ? runner.findStart(end, from) : runner.start;
    return this.start !== NOWHERE;
  }

  /** Also finds the empty matches between the halves of pairs, up to `last`. */
  private findAnywhere(runner: Runner, from: number, last: number): boolean {
    let next = this.postponed;
    if (next?.runner !== runner || from < next.from || from > next.start || this.plan.isPinned) {
      const isFound = this.findWhole(runner, from);
      next = this.postponed = { runner, from, start: isFound ? this.start : Infinity, end: this.end };
    }
    let at = from;
    while (at <= last && at < next.start && !isMidPair(runner.text, at)) at++;
    [this.start, this.end] = at === next.start ? [at, next.end] : [at, at];
    return at <= last;
  }
}
