// Finds the literals that a text must have for a pattern to match, and where they lie from the start of the match.
// Each sequence is tried from a bounded number of places, for a bounded number of short needles.
import { type CharacterSet, single } from '../../pattern/character-set.js';
import { highOf, isAstral, lowOf } from '../../support/utf16.js';
import { lengthsOf, type Term } from '../../pattern/term.js';
import { frequencyOf } from './frequency.js';

const MOST_STARTS = 24;
/** A needle is followed over so many parts of a sequence at most, for some may add nothing to it. */
const MOST_PARTS = 64;

/** A run of code units, each from a small set. It is a list that begins at its end. */
export interface Needle {
  readonly last: CharacterSet | null;
  readonly rest: Needle | null;
  readonly length: number;
  /** That it occurs at a given place. */
  readonly chance: number;
}

/** What a match reads before a needle: between `least` and `most` code units, all by `terms`, unless that is null. */
export interface Lead {
  readonly least: number;
  readonly most: number;
  /** Few leads are ever used, so each is listed only then. */
  readonly terms: (() => readonly Term[]) | null;
}

/** One of the needles must occur. */
export interface Clause {
  readonly needles: readonly Needle[];
  readonly chance: number;
  readonly lead: Lead;
}

/** What a prefilter can look for. */
export interface Appetite {
  readonly mostNeedles: number;
  readonly longestNeedle: number;
  /** It need not admit a sole astral character, which is taken as two code units. */
  readonly admits: (set: CharacterSet) => boolean;
  /** The most code units that a character of the set takes. Without this, no lead is worked out. */
  readonly widthOf?: (set: CharacterSet) => number;
}

/** The needles with which all matches of a term begin. The open ones are whole matches, so what follows can extend them. */
interface Beginnings {
  readonly open: readonly Needle[];
  readonly closed: readonly Needle[];
}

const EMPTY: Needle = { last: null, rest: null, length: 0, chance: 1 };
const NO_LEAD: Lead = { least: 0, most: 0, terms: () => [] };

export function setsOf(needle: Needle): CharacterSet[] {
  const sets: CharacterSet[] = [];
  for (let part: Needle | null = needle; part?.last; part = part.rest) sets.push(part.last);
  return sets.reverse();
}

const clauseOf = (needles: readonly Needle[], lead: Lead): Clause => ({
  needles,
  chance: needles.reduce((sum, { chance }) => sum + chance, 0),
  lead,
});

const flatten = (term: Term): Term[] =>
  term.type === 'sequence' ? term.terms.flatMap(flatten) : term.type === 'save' ? [] : [term];

class Finder {
  private readonly appetite: Appetite;

  constructor(appetite: Appetite) {
    this.appetite = appetite;
  }

  clausesOf(term: Term, before: Lead): Clause[] {
    const { widthOf } = this.appetite;
    const items = flatten(term);
    const earlier = widthOf === undefined ? null : before.terms;
    const clauses: Clause[] = [];
    let [{ least, most }, starts] = [before, 0];
    for (let index = 0; index < items.length && starts < MOST_STARTS; index++) {
      const item = items[index];
      if (
        this.isLiteral(item) ? index === 0 || !this.isLiteral(items[index - 1]) : item.type !== 'characters'
      ) {
        const lead = {
          least,
          most,
          terms: earlier && ((): Term[] => [...earlier(), ...items.slice(0, index)]),
        };
        const { open, closed } = this.extendAll([EMPTY], items, index);
        const found = [clauseOf([...open, ...closed], lead), ...this.clausesInside(item, lead)].filter(
          ({ chance }) => chance < 1,
        );
        clauses.push(...found);
        starts += Math.sign(found.length);
      }
      if (widthOf === undefined) continue;
      const lengths = lengthsOf(item, widthOf);
      least += lengths[0];
      most += lengths[1];
    }
    return clauses.sort((a, b) => a.chance - b.chance).slice(0, MOST_STARTS);
  }

  private isLiteral(term: Term): boolean {
    return term.type === 'characters' && (isAstral(term.set.sole) || this.appetite.admits(term.set));
  }

  private clausesInside(item: Term, lead: Lead): Clause[] {
    if (item.type === 'repeat')
      return item.min > 0 && item.term.type !== 'characters' ? this.clausesOf(item.term, lead) : [];
    if (item.type === 'assertion') {
      const { ahead, term } = item.lookaround;
      if (!item.holds || term.type === 'characters') return [];
      const [least, most] = lengthsOf(term, this.appetite.widthOf);
      return this.clausesOf(
        term,
        ahead ? lead : { least: lead.least - most, most: lead.most - least, terms: null },
      );
    }
    if (item.type !== 'choice' || item.terms.length === 0) return [];

    const bests: Clause[] = [];
    for (const alternative of item.terms) {
      const [best] = this.clausesOf(alternative, NO_LEAD);
      if (best === undefined) return [];
      bests.push(best);
    }
    const leads = bests.map((best) => best.lead);
    const isKnown = lead.terms !== null && leads.every(({ terms }) => terms !== null);
    const joined = {
      least: lead.least + leads.reduce((all, { least }) => Math.min(all, least), Infinity),
      most: lead.most + leads.reduce((all, { most }) => Math.max(all, most), -Infinity),
      terms: isKnown ? (): Term[] => [lead, ...leads].flatMap(({ terms }) => terms?.() ?? []) : null,
    };
    return [
      clauseOf(
        bests.flatMap(({ needles }) => needles),
        joined,
      ),
    ];
  }

  private extendAll(needles: readonly Needle[], terms: readonly Term[], first: number): Beginnings {
    let open = needles;
    const closed: Needle[] = [];
    for (let index = first; index < terms.length && open.length > 0; index++) {
      if (index === first + MOST_PARTS) return { open: [], closed: [...closed, ...open] };
      const longer = this.extend(open, terms[index]);
      if (closed.length + longer.closed.length + longer.open.length > this.appetite.mostNeedles)
        return { open: [], closed: [...closed, ...open] };
      open = longer.open;
      if (longer.closed.length > 0) closed.push(...longer.closed);
    }
    return { open, closed };
  }

  private extend(needles: readonly Needle[], term: Term): Beginnings {
    const stopped = { open: [], closed: needles };
    switch (term.type) {
      case 'characters': {
        const { set } = term;
        if (isAstral(set.sole))
          return this.extendAll(
            needles,
            [highOf, lowOf].map((half) => ({ type: 'characters', set: single(half(set.sole)) })),
            0,
          );
        if (
          !this.appetite.admits(set) ||
          needles.some(({ length }) => length === this.appetite.longestNeedle)
        )
          return stopped;
        const frequency = frequencyOf(set);
        return {
          open: needles.map((rest) => ({
            last: set,
            rest,
            length: rest.length + 1,
            chance: rest.chance * frequency,
          })),
          closed: [],
        };
      }
      case 'sequence':
        return this.extendAll(needles, term.terms, 0);
      case 'choice': {
        const [open, closed]: Needle[][] = [[], []];
        for (const alternative of term.terms) {
          const own = this.extend(needles, alternative);
          // A needle that has not grown stands for all the longer ones too.
          if (
            own.closed.includes(needles[0]) ||
            open.push(...own.open) + closed.push(...own.closed) > this.appetite.mostNeedles
          )
            return stopped;
        }
        return { open: [...new Set(open)], closed };
      }
      case 'repeat': {
        const { min, max } = term;
        if (max === 0) return { open: needles, closed: [] };
        if (min === 0 && max === 1)
          return this.extend(needles, {
            type: 'choice',
            terms: [term.term, { type: 'sequence', terms: [] }],
          });
        const turnCount =
          term.term.type === 'characters' ? Math.min(min, this.appetite.longestNeedle) : Math.min(min, 1);
        const turns = this.extendAll(needles, Array<Term>(turnCount).fill(term.term), 0);
        return turnCount === max ? turns : { open: [], closed: [...turns.open, ...turns.closed] };
      }
      default:
        return term.type === 'words' ? stopped : { open: needles, closed: [] };
    }
  }
}

/** Clauses that all hold where `term` matches, the least likely first. */
export const findClauses = (term: Term, appetite: Appetite): Clause[] =>
  new Finder(appetite).clausesOf(term, NO_LEAD);
