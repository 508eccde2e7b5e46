// A count bounds the steps, but the bound may be of no use: `(a|a){1,100}b` takes 2¹⁰⁰ at each position.
//
// Texts are proposed by the ambiguities of the pattern with its counts taken for loops, and tried on the pattern itself.
import type { Pattern } from '../../pattern/parse.js';
import {
  choice,
  collectSets,
  mapParts,
  partsOf,
  repeat,
  type Repeat,
  sequence,
  type Span,
  type Hir,
  visitNodes,
} from '../../pattern/hir.js';
import { isOverLimit } from '../../support/errors.js';
import { EXPONENTIAL } from './ambiguity.js';
import { StepCounter } from './count-steps.js';
import { type Attack, findGrowth, GrowthSearch, NONE, type None } from './growth.js';
import { type Matches, samplesOf, SearchNfa } from './search-nfa.js';
import type { WorkBudget } from './work-budget.js';

/** A text is slow if it is no longer than this, and takes more steps than that. */
const [SHORT_TEXT, MANY_STEPS] = [1000, 1e7];
/** Up to this length, texts are tried on a smaller NFA. */
const TINY_TEXT = 99;
/** Quadratic growth up to this count comes to many steps. */
const HUGE_COUNT = 5000;
/** Steps that double with each pump are many after 24. With more, a count may be reached and the pattern match. */
const FEW_PUMPS = [32, 24, 16, 12, 8];
/** What a loop is taken to multiply the ways by, on a text of few pumps. */
const WAYS_OF_LOOP = 8;
/** With fewer ways through it, a pattern is not worth a trial. */
const FEWEST_WAYS = 2500;
/** The share of the budget for a step that the search can do without. */
const OPTIONAL_SHARE = 1 / 4;

/** `hir` with each repetition changed. */
function mapRepeats(hir: Hir, change: (part: Repeat) => Hir): Hir {
  const mapped = mapParts(hir, (part) => mapRepeats(part, change));
  return mapped.type === 'repeat' ? change(mapped) : mapped;
}

function hasRepeat(hir: Hir, test: (part: Repeat) => boolean): boolean {
  let isFound = false;
  visitNodes(hir, (part) => (isFound ||= part.type === 'repeat' && test(part)));
  return isFound;
}

const loopOf = ({ body, isLazy, span }: Repeat, min: number): Hir =>
  repeat(body, min, Infinity, isLazy, span);

const pumpsWithin = (length: number, { prefix, pump, suffix }: Attack): number =>
  Math.max(0, Math.floor((length - prefix.length - suffix.length) / pump.length));

/** About how many ways there are through `hir`, if every character fits. */
function waysOf(hir: Hir, waysOfLoop: number): number {
  const parts = partsOf(hir).map((part) => waysOf(part, waysOfLoop));
  if (hir.type === 'choice') return parts.reduce((sum, ways) => sum + ways, 0);
  if (hir.type !== 'repeat') return parts.reduce((product, ways) => product * ways, 1);
  const { min, max } = hir;
  return max === Infinity ? waysOfLoop * parts[0] ** (min + 1) : (max - min + 1) * parts[0] ** max;
}

/** Whether a repetition has a count that no text shorter than `length` reaches. */
const isBeyond = ({ min, max, hasEmptyIteration }: Repeat, length: number): boolean =>
  min >= length ? !hasEmptyIteration : max >= length && max < Infinity;

/** A pattern without such counts, which takes the same steps on texts shorter than `length`. */
function below(length: number, pattern: Pattern): Pattern {
  const hir = mapRepeats(pattern.hir, (part) => {
    if (!isBeyond(part, length)) return part;
    return part.min < length ? loopOf(part, part.min) : sequence([loopOf(part, 0), choice([])]);
  });
  return { ...pattern, hir };
}

/** The growth on texts that are too short to reach a huge count. */
export function findGrowthBelowCounts(pattern: Pattern, matches: Matches, budget: WorkBudget): Attack | None {
  if (!hasRepeat(pattern.hir, (part) => isBeyond(part, HUGE_COUNT))) return NONE;
  const attack = findGrowth(below(HUGE_COUNT, pattern), matches, budget);
  if (attack === NONE) return NONE;
  let longest = Infinity;
  visitNodes(pattern.hir, (part) => {
    if (part.type === 'repeat' && part.min >= HUGE_COUNT) longest = Math.min(longest, part.min - 1);
  });
  return { ...attack, maxPumps: pumpsWithin(longest, attack) };
}

/** Tries texts on one pattern. */
class Trial {
  /** One of each class. */
  readonly characters: readonly string[];
  private readonly pattern: Pattern;
  private readonly matches: Matches;
  private readonly budget: WorkBudget;
  /** The character that the fewest parts of the pattern read, and so the likeliest to spoil a match. */
  private readonly spoiler: string;
  /** By the length of the longest text that each serves. */
  private readonly counters = new Map<number, StepCounter>();
  private readonly verdicts = new Map<string, boolean>();

  constructor(pattern: Pattern, matches: Matches, budget: WorkBudget) {
    const sets = [...collectSets(pattern.hir, new Set())];
    const samples = samplesOf(pattern, budget);
    budget.spend((samples.length * sets.length) >> 3);
    const readers = samples.map((character) => sets.filter((set) => set.has(character)).length);
    this.characters = samples.map((character) => String.fromCodePoint(character));
    this.pattern = pattern;
    this.matches = matches;
    this.budget = budget;
    this.spoiler = this.characters[readers.indexOf(readers.reduce((a, b) => Math.min(a, b)))];
  }

  /** `attack`, with an ending that makes it slow with one of the numbers of `pumps`. */
  confirm(attack: Attack, pumps: readonly number[]): Attack | None {
    for (const suffix of [attack.suffix + this.spoiler, attack.suffix]) {
      const own = { ...attack, suffix };
      const count = pumps.find((some) => this.isSlow(own, some));
      if (count === undefined) continue;
      const staysSlow = this.budget.attempt(OPTIONAL_SHARE, () => this.isSlow(own, Infinity)) === true;
      return staysSlow ? own : { ...own, maxPumps: count };
    }
    return NONE;
  }

  /** With as many of the `pumps` as a short text has room for. */
  private isSlow(attack: Attack, pumps: number): boolean {
    const text =
      attack.prefix + attack.pump.repeat(Math.min(pumps, pumpsWithin(SHORT_TEXT, attack))) + attack.suffix;
    if (text.length > SHORT_TEXT) return false;
    if (!this.verdicts.has(text)) this.verdicts.set(text, this.counterFor(text).exceeds(text, MANY_STEPS));
    return this.verdicts.get(text) === true;
  }

  private counterFor({ length }: string): StepCounter {
    const longest = length <= TINY_TEXT ? TINY_TEXT : SHORT_TEXT;
    let counter = this.counters.get(longest);
    if (counter === undefined) {
      counter = new StepCounter(
        new SearchNfa(below(longest + 1, this.pattern), this.matches, this.budget),
        this.budget,
      );
      this.counters.set(longest, counter);
    }
    return counter;
  }
}

function* proposals(pattern: Pattern, matches: Matches, budget: WorkBudget): Iterable<Attack> {
  const isCount = ({ body, min, max }: Repeat): boolean =>
    max > 1 && (max < Infinity || min > 1) && (min < max || waysOf(body, WAYS_OF_LOOP) > 1);
  if (!hasRepeat(pattern.hir, isCount)) return;
  // The iterations that must match may be needed to get to the slow part, or they may be that part.
  const lowersMin = hasRepeat(
    pattern.hir,
    (part) => isCount(part) && part.min > 1 && !part.hasEmptyIteration,
  );
  for (const mostRequired of lowersMin ? [1, Infinity] : [1]) {
    const relax = (part: Repeat): Hir =>
      isCount(part) ? loopOf(part, Math.min(part.min, part.hasEmptyIteration ? 1 : mostRequired)) : part;
    const relaxed = below(SHORT_TEXT + 1, { ...pattern, hir: mapRepeats(pattern.hir, relax) });
    const search = new GrowthSearch(relaxed, matches, budget);
    const attack = budget.attempt(OPTIONAL_SHARE, () => search.findHighest());
    if (attack !== NONE && !isOverLimit(attack)) yield attack;
    yield* search.suspectTexts();
  }
}

/** A short text that takes many steps. With `onlyExponential`, it must do so with few pumps. */
export function findShortSlowText(
  pattern: Pattern,
  matches: Matches,
  budget: WorkBudget,
  { whole, onlyExponential }: { readonly whole: Span; readonly onlyExponential: boolean },
): Attack | None {
  if (waysOf(pattern.hir, WAYS_OF_LOOP) < FEWEST_WAYS) return NONE;
  let trial: Trial | undefined;
  const getTrial = (): Trial => (trial ??= new Trial(pattern, matches, budget));
  const attacks = [...proposals(pattern, matches, budget)];
  function* candidates(): Iterable<[attack: Attack, pumps: readonly number[]]> {
    for (const attack of attacks) if (attack.degree === EXPONENTIAL) yield [attack, FEW_PUMPS];
    // A count may have been written out, as in `a?a?a?…aaa`.
    if (waysOf(pattern.hir, 1) > MANY_STEPS / SHORT_TEXT) {
      const run = {
        degree: EXPONENTIAL,
        spans: [whole],
        prefix: '',
        suffix: '',
        maxPumps: Infinity,
        isHighest: true,
      };
      for (const pump of getTrial().characters) yield [{ ...run, pump }, FEW_PUMPS.slice(0, 2)];
    }
    if (!onlyExponential) for (const attack of attacks) yield [attack, [Infinity]];
  }
  for (const [attack, pumps] of candidates()) {
    const found = getTrial().confirm(attack, pumps);
    if (found !== NONE) return found;
  }
  return NONE;
}
