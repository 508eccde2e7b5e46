// Chooses how a pattern is matched. The plain way is a DFA that finds where the first match ends, one that reads back to where
// it begins, and a third for its groups. Every choice here leaves out some of that work.
import { EVERYTHING } from '../../pattern/character-set.js';
import { slotsMidPair } from '../../pattern/mid-pair.js';
import type { Pattern } from '../../pattern/parse.js';
import { isMidPair } from '../../support/utf16.js';
import { lengthsOf, type Term } from '../../pattern/term.js';
import type { Cache } from './cache.js';
import { Dfas, type Entry } from './dfas.js';
import { Tracer } from './groups.js';
import { type Prefilter, prefilterOf, Skipper, SMALLEST_WINDOW, widthIn } from '../prefilter/prefilter.js';
import { NO_MATCH, Runner } from './runner.js';
import { casesOf, findWord, literalOf } from './spelling.js';
import { Sweeper } from './sweeper.js';

/** Whether every match of `term` touches one end of the text or the other, as those of a pattern that trims do. */
const isAtEdges = (term: Term): boolean =>
  isAnchored(term, false) ||
  isAnchored(term, true) ||
  (term.type === 'choice' && term.terms.every(isAtEdges));

/** Whether every match of `term` begins at the start of the text, or with `atEnd` ends at its end. */
function isAnchored(term: Term, atEnd: boolean): boolean {
  if (term.type === 'choice') return term.terms.every((part) => isAnchored(part, atEnd));
  if (term.type === 'repeat') return term.min > 0 && isAnchored(term.term, atEnd);
  if (term.type === 'sequence') return term.terms.some((part) => isAnchored(part, atEnd));
  if (term.type !== 'assertion') return false;
  const { ahead, term: asked } = term.lookaround;
  return !term.holds && ahead === atEnd && asked.type === 'characters' && asked.set === EVERYTHING;
}

/** What all the searches for one pattern share. Each part is compiled when it is first wanted. */
export class Plan {
  readonly pattern: Pattern;
  readonly dfas: Dfas;
  readonly beginsAtStart: boolean;
  /** Whether a match can only begin where the search does. */
  readonly isPinned: boolean;
  /** Whether a match can only begin at the start of the text, or else end at its end; and whether it must end there. */
  readonly isAtEdges: boolean;
  readonly endsAtEnd: boolean;
  readonly literal: string | null;
  /** If the host finds an empty match between the halves of a pair, the slots that it fills. */
  readonly midPairSlots: readonly number[] | null;
  private readonly entries: Record<'tester' | 'finder' | 'reverser' | 'tracer', Entry | null> = {
    tester: null,
    finder: null,
    reverser: null,
    tracer: null,
  };
  private length: number | undefined;
  private spellings: readonly [string, string] | null | undefined;
  private literals: Prefilter | null | undefined;

  constructor(pattern: Pattern, cache: Cache) {
    this.pattern = pattern;
    this.dfas = new Dfas(pattern, cache);
    this.beginsAtStart = isAnchored(pattern.term, false);
    this.isPinned = this.beginsAtStart || pattern.sticky;
    this.endsAtEnd = !this.isPinned && isAnchored(pattern.term, true);
    this.isAtEdges = !this.isPinned && isAtEdges(pattern.term);
    this.literal = this.isPinned ? null : literalOf(pattern.term);
    this.midPairSlots = pattern.unicode ? slotsMidPair(pattern.term) : null;
  }

  /** Any match will do, so its DFA is smaller and stops sooner. */
  get tester(): Entry {
    return (this.entries.tester ??= this.dfas.add({ prefers: 'shortest', anywhere: !this.isPinned }));
  }

  get finder(): Entry {
    return (this.entries.finder ??= this.dfas.add({
      prefers: 'first',
      anywhere: !this.isPinned && !this.isAtEdges,
    }));
  }

  get reverser(): Entry {
    return (this.entries.reverser ??= this.dfas.add({ prefers: 'longest', isBackward: true }));
  }

  get tracer(): Entry {
    return (this.entries.tracer ??= this.dfas.add({ prefers: 'first', savesGroups: true }));
  }

  /** The length that all matches have, or -1. */
  get fixedLength(): number {
    if (this.length !== undefined) return this.length;
    const [least, most] = lengthsOf(this.pattern.term, widthIn(this.pattern.unicode));
    return (this.length = least === most ? least : -1);
  }

  /** If it is a word in any letter case, and has a prefilter, its two spellings. */
  get cases(): readonly [string, string] | null {
    if (this.spellings === undefined) this.spellings = this.prefilter && casesOf(this.pattern.term);
    return this.spellings;
  }

  get prefilter(): Prefilter | null {
    if (this.literals !== undefined) return this.literals;
    return (this.literals = this.isPinned ? null : prefilterOf(this.pattern.term, this.pattern.unicode));
  }
}

/** Gives a searcher for a text. Short texts have one of their own, so that they do not wipe out what is known of a long one. */
export class Searchers {
  readonly plan: Plan;
  private readonly short: Searcher;
  private long: Searcher | null = null;

  /** The DFAs of a set are too many for their snapshots to pay on short texts. */
  constructor(plan: Plan, isInSet = false) {
    this.plan = plan;
    this.short = new Searcher(plan, !isInSet);
  }

  for(text: string): Searcher {
    return text.length < SMALLEST_WINDOW ? this.short : (this.long ??= new Searcher(this.plan));
  }

  /** One that neither keeps a long text, nor can be disturbed in it. */
  forOneJob(text: string): Searcher {
    return text.length < SMALLEST_WINDOW ? this.short : new Searcher(this.plan);
  }
}

/** Searches one text after another. What it learns of a text it keeps until it is given a different one. */
export class Searcher {
  readonly plan: Plan;
  /** The last match. */
  start = 0;
  end = 0;
  private readonly runner: Runner;
  /** For `find`, and for `test`. */
  private sweeper: Sweeper | null = null;
  private testSweeper: Sweeper | null = null;
  private wordSkipper: Skipper | null = null;
  private tracer: Tracer | undefined;
  /** The first match from `from` on, which a match between the halves of a pair has come before. */
  private postponed: { text: string; from: number; start: number; end: number } | null = null;

  constructor(plan: Plan, copiesShortTexts = true) {
    this.plan = plan;
    this.runner = new Runner(plan.dfas, copiesShortTexts);
  }

  /** Whether a search from the start finds a match. */
  test(text: string): boolean {
    const { plan, runner } = this;
    if (plan.isAtEdges || plan.literal !== null || plan.midPairSlots !== null) return this.find(text, 0);
    const sweeper = this.isLong(text.length) ? (this.testSweeper ??= this.newSweeper(plan.tester, 0)) : null;
    runner.load(text);
    return (
      runner.run(plan.tester, 0, text.length, sweeper) !== NO_MATCH ||
      (sweeper !== null && sweeper.takeFirst())
    );
  }

  /** Whether a search from `from` finds a match, which is then between `start` and `end`. */
  find(text: string, from: number): boolean {
    const { pattern, midPairSlots } = this.plan;
    if (!pattern.unicode) return this.findWhole(text, from);
    // As in V8, a search that would begin inside a character begins before it.
    const first = isMidPair(text, from) ? from - 1 : from;
    return midPairSlots === null
      ? this.findWhole(text, first)
      : this.findAnywhere(text, first, pattern.sticky ? from : text.length);
  }

  /** `find`, and then the slots of the groups, which hold until the next call; or null. */
  findGroups(text: string, from: number): Int32Array | null {
    if (from > 0 || !this.plan.beginsAtStart)
      return this.find(text, from) ? this.groupsOf(text, this.start, this.end) : null;
    // There is just one place to try, so the groups can be found along with the match.
    const slots = this.groupsOf(text, 0, text.length);
    this.start = 0;
    this.end = this.tracer?.end ?? NO_MATCH;
    return slots;
  }

  /** The slots of the match that begins at `start`, and ends at `end` or before. */
  groupsOf(text: string, start: number, end: number): Int32Array | null {
    const { plan, runner } = this;
    const { slotCount } = plan.pattern;
    if (plan.midPairSlots !== null && isMidPair(text, start))
      return Int32Array.from({ length: slotCount }, (_, slot) =>
        plan.midPairSlots?.includes(slot) ? start : -1,
      );
    runner.load(text);
    return (this.tracer ??= new Tracer(runner, plan.dfas, slotCount)).slotsOf(plan.tracer, start, end);
  }

  private findWhole(text: string, from: number): boolean {
    const { plan, runner } = this;
    if (plan.literal !== null) {
      this.start = text.indexOf(plan.literal, from);
      this.end = this.start + plan.literal.length;
      return this.start >= 0;
    }
    if (this.sweeper?.take(text, from) === true) return this.take(this.sweeper);
    const cases = this.isLong(text.length) ? plan.cases : null;
    if (cases !== null) {
      this.start = findWord(
        cases,
        (this.wordSkipper ??= new Skipper(plan.prefilter as Prefilter)),
        text,
        from,
      );
      this.end = this.start + cases[0].length;
      return this.start !== NO_MATCH;
    }
    runner.load(text);
    if (plan.isAtEdges) {
      this.start = 0;
      if (
        from === 0 &&
        !plan.endsAtEnd &&
        (this.end = runner.run(plan.finder, 0, text.length, null)) !== NO_MATCH
      )
        return true;
      this.end = text.length;
      return (this.start = runner.run(plan.reverser, text.length, from, null)) !== NO_MATCH;
    }
    const { fixedLength } = plan;
    const sweeper = this.isLong(text.length - from)
      ? (this.sweeper ??= this.newSweeper(plan.finder, fixedLength < 0 ? plan.reverser : fixedLength))
      : null;
    const end = (this.end = runner.run(plan.finder, from, text.length, sweeper));
    if (end === NO_MATCH) return sweeper !== null && sweeper.takeFirst() && this.take(sweeper);
    if (plan.isPinned) this.start = from;
    else if (fixedLength >= 0) this.start = end - fixedLength;
    else this.start = runner.start === NO_MATCH ? runner.run(plan.reverser, end, from, null) : runner.start;
    return true;
  }

  /** Also finds the empty matches between the halves of pairs, up to `last`. */
  private findAnywhere(text: string, from: number, last: number): boolean {
    let next = this.postponed;
    if (next === null || next.text !== text || from < next.from || from > next.start || this.plan.isPinned) {
      const isFound = this.findWhole(text, from);
      next = this.postponed = { text, from, start: isFound ? this.start : Infinity, end: this.end };
    }
    next.text = text;
    let at = from;
    while (at <= last && at < next.start && !isMidPair(text, at)) at++;
    [this.start, this.end] = at === next.start ? [at, next.end] : [at, at];
    return at <= last;
  }

  private take(sweeper: Sweeper): boolean {
    this.start = sweeper.start;
    this.end = sweeper.end;
    return true;
  }

  /** Whether so much text is worth copying to the kernels. */
  private isLong(length: number): boolean {
    return length >= SMALLEST_WINDOW && !this.plan.isPinned;
  }

  private newSweeper(forward: Entry, backward: Entry | number): Sweeper {
    const { prefilter } = this.plan;
    return new Sweeper(this.runner, forward, backward, prefilter && new Skipper(prefilter));
  }
}
