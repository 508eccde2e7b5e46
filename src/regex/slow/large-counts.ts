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
import { countSteps } from './count-steps.js';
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

/** About how many ways there are through `term`, if every character fits. */
function waysOf(term: Term, waysOfLoop: number): number {
  const parts = partsOf(term).map((part) => waysOf(part, waysOfLoop));
  if (term.type === 'choice') return parts.reduce((sum, ways) => sum + ways, 0);
  if (term.type !== 'repeat') return parts.reduce((product, ways) => product * ways, 1);
  const { min, max } = term;
  return max === Infinity ? waysOfLoop * parts[0] ** (min + 1) : (max - min + 1) * parts[0] ** max;
}

/** The growth on texts that are too short to reach a huge count, where that count is as good as none. */
export function findGrowthBelowCounts(pattern: Pattern, limits: LimitOptions): Attack | null {
  const isHuge = ({ min, max, hasEmptyTurn }: Repeat): boolean =>
    min >= HUGE_COUNT ? !hasEmptyTurn : max >= HUGE_COUNT && max < Infinity;
  if (!hasRepeat(pattern.term, isHuge)) return null;
  let mostPumps = Infinity;
  const term = mapRepeats(pattern.term, (part) => {
    if (!isHuge(part)) return part;
    if (part.min < HUGE_COUNT) return loopOf(part, part.min);
    mostPumps = Math.min(mostPumps, part.min - 1);
    return sequence([loopOf(part, 0), choice([])]);
  });
  const attack = withinLimits(() => findGrowth({ ...pattern, term }, limits)) ?? null;
  if (attack === null) return null;
  const { prefix, pump, suffix } = attack;
  return { ...attack, mostPumps: Math.floor((mostPumps - prefix.length - suffix.length) / pump.length) };
}

/** Tries texts on one pattern. */
class Trial {
  readonly program: SearchProgram;
  private readonly limits: LimitOptions;
  /** The character that the fewest parts of the pattern read, and so the likeliest to spoil a match. */
  private readonly spoiler: string;
  private readonly verdicts = new Map<string, boolean>();

  constructor(pattern: Pattern, limits: LimitOptions) {
    this.program = new SearchProgram(pattern, new Meter(limits));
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
  private isSlow({ prefix, pump, suffix }: Attack, pumps: number): boolean {
    const room = Math.floor((SHORT_TEXT - prefix.length - suffix.length) / pump.length);
    const text = prefix + pump.repeat(Math.max(0, Math.min(pumps, room))) + suffix;
    if (!this.verdicts.has(text))
      this.verdicts.set(text, countSteps(this.program, text, new Meter(this.limits)) > MANY_STEPS);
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
    const relaxed = { ...pattern, term: mapRepeats(pattern.term, relax) };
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
  if (waysOf(pattern.term, WAYS_OF_LOOP) * SHORT_TEXT * 4 < MANY_STEPS) return null;
  let trial: Trial | undefined;
  const confirm = (attack: Attack, pumps: readonly number[]): Attack | null =>
    (trial ??= new Trial(pattern, limits)).confirm(attack, pumps);
  const attacks = [...proposals(pattern, limits)];
  for (const attack of attacks) {
    const found = attack.growth === 'exponential' ? confirm(attack, FEW_PUMPS) : null;
    if (found !== null) return found;
  }
  // A count may have been written out, as in `a?a?a?…aaa`.
  if (waysOf(pattern.term, 1) * SHORT_TEXT > MANY_STEPS) {
    trial ??= new Trial(pattern, limits);
    for (const character of trial.program.characters) {
      const pump = String.fromCodePoint(character);
      const found = confirm(
        { growth: 'exponential', spans: [whole], prefix: '', pump, suffix: '' },
        [32, 24],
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
