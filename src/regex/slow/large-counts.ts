// A count bounds the steps, but the bound may be of no use: `(a|a){1,100}b` takes 2¹⁰⁰ at each position.
//
// Texts are proposed by the ambiguities of the pattern with its counts taken for loops, and tried on the pattern itself.
import type { LimitOptions } from '../../operations/options.js';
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
  type Term,
  visitTerms,
} from '../../pattern/term.js';
import { StepCounter } from './count-steps.js';
import { type Attack, attackOf, findGrowth, suspectsOf, withinLimits } from './growth.js';
import { Meter } from './meter.js';
import { SearchProgram } from './search-program.js';

/** A text is slow if it is no longer than this, and takes more steps than that. */
const [SHORT_TEXT, MANY_STEPS] = [1000, 1e7];
/** Quadratic growth up to this count comes to many steps. */
const HUGE_COUNT = 5000;
/** Steps that double with each pump are many after 24. With more, a count may be reached and the pattern match. */
const FEW_PUMPS = [32, 24, 16, 12, 8];
/** What a loop is taken to multiply the ways by, on a text of few pumps. */
const WAYS_OF_LOOP = 8;
/** With fewer ways through it, a pattern is not worth a trial. */
const FEWEST_WAYS = 2500;

/** `term` with each repetition changed. */
function mapRepeats(term: Term, change: (part: Repeat) => Term): Term {
  const mapped = mapParts(term, (part) => mapRepeats(part, change));
  return mapped.type === 'repeat' ? change(mapped) : mapped;
}

function hasRepeat(term: Term, test: (part: Repeat) => boolean): boolean {
  let isFound = false;
  visitTerms(term, (part) => (isFound ||= part.type === 'repeat' && test(part)));
  return isFound;
}

const loopOf = ({ term, isLazy, span }: Repeat, min: number): Term =>
  repeat(term, min, Infinity, isLazy, span);

const pumpsWithin = (length: number, { prefix, pump, suffix }: Attack): number =>
  Math.max(0, Math.floor((length - prefix.length - suffix.length) / pump.length));

/** About how many ways there are through `term`, if every character fits. */
function waysOf(term: Term, waysOfLoop: number): number {
  const parts = partsOf(term).map((part) => waysOf(part, waysOfLoop));
  if (term.type === 'choice') return parts.reduce((sum, ways) => sum + ways, 0);
  if (term.type !== 'repeat') return parts.reduce((product, ways) => product * ways, 1);
  const { min, max } = term;
  return max === Infinity ? waysOfLoop * parts[0] ** (min + 1) : (max - min + 1) * parts[0] ** max;
}

/** Whether a repetition has a count that no text shorter than `length` reaches. */
const isBeyond = ({ min, max, hasEmptyTurn }: Repeat, length: number): boolean =>
  min >= length ? !hasEmptyTurn : max >= length && max < Infinity;

/** A pattern without such counts, which takes the same steps on texts shorter than `length`. */
function below(length: number, pattern: Pattern): Pattern {
  const term = mapRepeats(pattern.term, (part) => {
    if (!isBeyond(part, length)) return part;
    return part.min < length ? loopOf(part, part.min) : sequence([loopOf(part, 0), choice([])]);
  });
  return { ...pattern, term };
}

/** The growth on texts that are too short to reach a huge count. */
export function findGrowthBelowCounts(pattern: Pattern, limits: LimitOptions): Attack | null {
  if (!hasRepeat(pattern.term, (part) => isBeyond(part, HUGE_COUNT))) return null;
  const attack = findGrowth(below(HUGE_COUNT, pattern), limits);
  if (attack === null) return null;
  let longest = Infinity;
  visitTerms(pattern.term, (part) => {
    if (part.type === 'repeat' && part.min >= HUGE_COUNT) longest = Math.min(longest, part.min - 1);
  });
  return { ...attack, mostPumps: pumpsWithin(longest, attack) };
}

/** Tries texts on one pattern. */
class Trial {
  readonly program: SearchProgram;
  private readonly counter: StepCounter;
  private readonly limits: LimitOptions;
  /** The character that the fewest parts of the pattern read, and so the likeliest to spoil a match. */
  private readonly spoiler: string;
  private readonly verdicts = new Map<string, boolean>();

  constructor(pattern: Pattern, limits: LimitOptions) {
    this.program = new SearchProgram(below(SHORT_TEXT + 1, pattern), new Meter(limits));
    this.counter = new StepCounter(this.program);
    this.limits = limits;
    const sets = [...collectSets(pattern.term, new Set())];
    const readers = this.program.characters.map(
      (character) => sets.filter((set) => set.has(character)).length,
    );
    this.spoiler = this.program.spell([readers.indexOf(readers.reduce((a, b) => Math.min(a, b)))]);
  }

  /** `attack`, with an ending that makes it slow with one of the numbers of `pumps`. */
  confirm(attack: Attack, pumps: readonly number[]): Attack | null {
    for (const suffix of [attack.suffix + this.spoiler, attack.suffix]) {
      const own = { ...attack, suffix };
      const count = pumps.find((some) => this.isSlow(own, some));
      if (count !== undefined) return this.isSlow(own, Infinity) ? own : { ...own, mostPumps: count };
    }
    return null;
  }

  /** With as many of the `pumps` as a short text has room for. */
  private isSlow(attack: Attack, pumps: number): boolean {
    const text =
      attack.prefix + attack.pump.repeat(Math.min(pumps, pumpsWithin(SHORT_TEXT, attack))) + attack.suffix;
    if (text.length > SHORT_TEXT) return false;
    if (!this.verdicts.has(text))
      this.verdicts.set(text, this.counter.exceeds(text, MANY_STEPS, new Meter(this.limits)));
    return this.verdicts.get(text) === true;
  }
}

function* proposals(pattern: Pattern, limits: LimitOptions): Iterable<Attack> {
  const isCount = ({ term, min, max }: Repeat): boolean =>
    max > 1 && (max < Infinity || min > 1) && (min < max || waysOf(term, WAYS_OF_LOOP) > 1);
  if (!hasRepeat(pattern.term, isCount)) return;
  // The turns that must match may be needed to get to the slow part, or they may be that part.
  const lowersMin = hasRepeat(pattern.term, (part) => isCount(part) && part.min > 1);
  for (const mostRequired of lowersMin ? [1, Infinity] : [1]) {
    const relax = (part: Repeat): Term =>
      isCount(part) ? loopOf(part, Math.min(part.min, mostRequired)) : part;
    const relaxed = below(SHORT_TEXT + 1, { ...pattern, term: mapRepeats(pattern.term, relax) });
    const attack = withinLimits(() => findGrowth(relaxed, limits));
    if (attack) yield attack;
    const program = new SearchProgram(relaxed, new Meter(limits));
    for (const suspect of withinLimits(() => suspectsOf(program, limits)) ?? [])
      yield attackOf(suspect, program);
  }
}

/** A short text that takes many steps. With `onlyExponential`, it must do so with few pumps. */
export function findShortSlowText(
  pattern: Pattern,
  whole: Span,
  onlyExponential: boolean,
  limits: LimitOptions,
): Attack | null {
  if (waysOf(pattern.term, WAYS_OF_LOOP) < FEWEST_WAYS) return null;
  let trial: Trial | undefined;
  const confirm = (attack: Attack, pumps: readonly number[]): Attack | null =>
    (trial ??= new Trial(pattern, limits)).confirm(attack, pumps);
  const attacks = [...proposals(pattern, limits)];
  for (const attack of attacks) {
    const found = attack.growth === 'exponential' ? confirm(attack, FEW_PUMPS) : null;
    if (found !== null) return found;
  }
  // A count may have been written out, as in `a?a?a?…aaa`.
  if (waysOf(pattern.term, 1) > MANY_STEPS / SHORT_TEXT) {
    trial ??= new Trial(pattern, limits);
    for (const character of trial.program.characters) {
      const pump = String.fromCodePoint(character);
      const found = confirm(
        { growth: 'exponential', spans: [whole], prefix: '', pump, suffix: '' },
        FEW_PUMPS.slice(0, 2),
      );
      if (found !== null) return found;
    }
  }
  for (const attack of onlyExponential ? [] : attacks) {
    const found = confirm(attack, [Infinity]);
    if (found !== null) return found;
  }
  return null;
}
