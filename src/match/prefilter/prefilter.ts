// Skips the text in which no match can begin, by searching for literals that every match must have. It only proposes; a DFA
// decides. The search is a kernel's, in the window that the DFA then reads.
import {
  type Fingerprint,
  type Haystack,
  type MatchKernel,
  matchKernel,
  SMALLEST_WINDOW,
} from '../../engine/match/kernel.js';
import { LARGEST_WINDOW, LONGEST_LITERAL, NOWHERE } from '../../engine/match/layout.js';
import type { CharacterSet } from '../../pattern/character-set.js';
import { ASTRAL } from '../../pattern/surrogates.js';
import { isMidPair } from '../../support/utf16.js';
import { collectSets, lengthsOf, sequence, type Hir } from '../../pattern/hir.js';
import { countAtMost } from '../../support/binary-search.js';
import { fingerprintOf } from './fingerprint.js';
import { type Clause, findClauses, type Lead } from './literals.js';

const [MOST_LITERALS, LARGEST_SET] = [64, 64];
/** Literals that occur more often than this gain less than they cost. */
const MOST_CHANCE = 0.02;
/** A skip costs about as much as reading so many code units. The prefilter pauses when it has lost the next number of them. */
const [SKIP_COST, MOST_LOSS] = [24, 2 ** 10];
const FIRST_PAUSE = 2 ** 11;
/** No text is longer, and V8 is faster with this than with Infinity. */
const FAR = 2 ** 29;
const NO_HITS = new Int32Array(0);

/** At most so many code units, each of which is marked in `units`. Its last item stands for all the higher ones. */
interface Stretch {
  readonly most: number;
  readonly units: Uint8Array;
}

export interface Prefilter {
  readonly kernel: MatchKernel;
  readonly fingerprint: Fingerprint;
  /** Bounds on how far a literal lies from the start of its match. */
  readonly least: number;
  readonly most: number;
  /** The parts of the lead, from the last to the first; null if its length is all that is known, or all that there is to know. */
  readonly stretches: readonly Stretch[] | null;
  readonly unicode: boolean;
}

const HIGHER_UNITS = 0x100;
/** The nodes of a lead before the last so many make one stretch. */
const MOST_STRETCHES = 8;

/** The most code units that a character of `set` takes. */
export const widthIn =
  (unicode: boolean) =>
  (set: CharacterSet): number =>
    unicode && (!set.isCheapToList || set.list.overlaps(ASTRAL)) ? 2 : 1;

function stretchOf(hir: Hir, unicode: boolean): Stretch {
  const units = new Uint8Array(HIGHER_UNITS + 1);
  for (const set of collectSets(hir, new Set())) {
    if (set.sole >= 0) units[Math.min(set.sole, HIGHER_UNITS)] = 1;
    else for (let unit = 0; unit < HIGHER_UNITS; unit++) if (set.has(unit)) units[unit] = 1;
    if (!set.isCheapToList || (set.list.bounds.at(-1) ?? 0) > HIGHER_UNITS) units[HIGHER_UNITS] = 1;
  }
  return { most: Math.min(lengthsOf(hir, widthIn(unicode))[1], FAR) | 0, units };
}

function stretchesOf({ least, most, nodes }: Lead, unicode: boolean): Stretch[] | null {
  if (nodes === null || least === most) return null;
  const all = nodes();
  const parts = [sequence(all.slice(0, -MOST_STRETCHES)), ...all.slice(-MOST_STRETCHES)];
  return parts
    .map((part) => stretchOf(part, unicode))
    .filter((stretch) => stretch.most > 0)
    .reverse();
}

/** Null if `hir` has no literals that are worth a search, or the platform cannot run the kernel. */
export function prefilterOf(hir: Hir, unicode: boolean): Prefilter | null {
  const admits = (set: CharacterSet): boolean =>
    set.isCheapToList && set.list.size <= LARGEST_SET && !set.list.overlaps(ASTRAL);
  const costOf = ({ chance, lead }: Clause): number =>
    (chance + 1e-6) * Math.min(1 + lead.most - lead.least, 4);
  const [best] = findClauses(hir, {
    mostLiterals: MOST_LITERALS,
    longestLiteral: LONGEST_LITERAL,
    admits,
    widthOf: widthIn(unicode),
  })
    .filter(
      ({ literals, chance, lead }) =>
        literals.length <= MOST_LITERALS && chance <= MOST_CHANCE && lead.least > -SMALLEST_WINDOW,
    )
    .sort((a, b) => costOf(a) - costOf(b));
  const kernel = best === undefined ? null : matchKernel();
  return kernel === null
    ? null
    : {
        kernel,
        fingerprint: fingerprintOf(best.literals),
        least: Math.min(best.lead.least, FAR) | 0,
        most: Math.min(best.lead.most, FAR) | 0,
        stretches: stretchesOf(best.lead, unicode),
        unicode,
      };
}

/** A prefilter at work on a text. */
export class PrefilterSearch {
  /** After a skip, the first place from which another could get further. */
  resumeAt = 0;
  private readonly prefilter: Prefilter;
  readonly haystack: Haystack;
  /** The hits of the last window, which has them all from `windowStart` up to `windowEnd`; and the index of the latest given. */
  private hits: Int32Array = NO_HITS;
  private windowStart = 0;
  private windowEnd = 0;
  private cursor = 0;
  /** The last walk back went from this hit to this place, and could have gone no further. */
  private walked = { hit: NOWHERE, start: 0, from: 0 };
  /** What skipping has gained lately, and where the pause that a loss caused ends. */
  private gain = 0;
  private pauseEnd = 0;
  private pauseLength = FIRST_PAUSE;

  constructor(prefilter: Prefilter, haystack: Haystack) {
    this.haystack = haystack;
    this.prefilter = prefilter;
  }

  /** The first place from `at` on where a match may begin, or NOWHERE. */
  skip(at: number): number {
    if (at < this.pauseEnd) {
      this.resumeAt = this.pauseEnd;
      return at;
    }
    const { least } = this.prefilter;
    const hit = this.firstHit(Math.max(at + least, 0));
    if (hit === NOWHERE) return NOWHERE;
    const start = this.walkBack(hit, at);
    this.resumeAt = Math.max(hit - least, start) + 1;
    this.gain = Math.min(this.gain + start - at - SKIP_COST, MOST_LOSS);
    if (this.gain < -MOST_LOSS) {
      this.gain = 0;
      this.pauseEnd = start + this.pauseLength;
      this.pauseLength = Math.min(2 * this.pauseLength, 2 * LARGEST_WINDOW);
    }
    return start;
  }

  /** The earliest start, from `from` on, of a match that has its literal at `hit` or later. */
  private walkBack(hit: number, from: number): number {
    const { walked } = this;
    const { text } = this.haystack;
    const { stretches, unicode } = this.prefilter;
    let start = Math.min(Math.max(hit - this.prefilter.most, from), text.length);
    if (hit === walked.hit && from >= walked.from) start = Math.max(walked.start, from);
    else if (stretches !== null) {
      const earliest = start;
      start = hit;
      for (const { most, units } of stretches) {
        const bound = Math.max(start - most, earliest);
        while (start > bound && units[Math.min(text.charCodeAt(start - 1), HIGHER_UNITS)] === 1) start--;
      }
      walked.hit = hit;
      walked.start = start;
      walked.from = from;
    }
    return unicode && start > from && isMidPair(text, start) ? start - 1 : start;
  }

  private firstHit(from: number): number {
    const { haystack } = this;
    if (from < this.windowStart || from >= this.windowEnd)
      [this.windowStart, this.windowEnd, this.hits, this.cursor] = [from, from, NO_HITS, 0];
    else if (this.cursor > 0 && this.hits[this.cursor - 1] >= from)
      this.cursor = countAtMost(this.hits, from - 1);

    for (;;) {
      const { hits } = this;
      for (; this.cursor < hits.length; this.cursor++)
        if (hits[this.cursor] >= from) return hits[this.cursor];
      if (this.windowEnd >= haystack.text.length) return NOWHERE;
      // The new window takes in the stretch before it that has no hits.
      if (hits.length > 0) this.windowStart = hits[hits.length - 1] + 1;
      const { kernel, fingerprint } = this.prefilter;
      ({ hits: this.hits, past: this.windowEnd } = kernel.findHits(fingerprint, haystack, this.windowEnd));
      this.cursor = 0;
    }
  }
}
