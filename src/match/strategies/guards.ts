// Most searches of a short text fail, and most of those for want of a literal. A guard is a RegExp of the host that looks for
// the literals of which every match has one, so that such a search needs no automaton.
import type { CharacterSet } from '../../pattern/character-set.js';
import { ASTRAL } from '../../pattern/surrogates.js';
import type { Hir } from '../../pattern/hir.js';
import { type ExtractionLimits, findClauses, setsOf } from '../prefilter/literals.js';
import { HostRegExp } from './host.js';

/** A guard has no repetition, so it takes at most 256 × (2 × 12 + 1) steps at a place, which is within the promise. */
const LIMITS: ExtractionLimits = {
  mostLiterals: 256,
  longestLiteral: 12,
  admits: (set) => set.isCheapToList && set.list.size <= 10 && !set.list.overlaps(ASTRAL),
};
const MOST_GUARDS = 3;
/** Literals that are likelier than this at each place are in nearly every text. */
const MOST_CHANCE = 0.05;

const escaped = (unit: number): string => `\\u${unit.toString(16).padStart(4, '0')}`;
const spell = ({ sole, list }: CharacterSet): string =>
  sole >= 0 ? escaped(sole) : `[${list.ranges.map((range) => range.map(escaped).join('-')).join('')}]`;

/** `hir` can match only in a text in which each of these does. The least likely comes first. */
export const guardsOf = (hir: Hir): RegExp[] =>
  findClauses(hir, LIMITS)
    .filter(
      ({ literals, chance }) =>
        literals.length > 0 && literals.length <= LIMITS.mostLiterals && chance <= MOST_CHANCE,
    )
    .slice(0, MOST_GUARDS)
    .map(
      ({ literals }) =>
        new HostRegExp(literals.map((literal) => setsOf(literal).map(spell).join('')).join('|')),
    );
