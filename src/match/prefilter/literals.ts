// Finds the literals that a text must have for a pattern to match, and where they lie from the start of the match.
// Each sequence is tried from a bounded number of places, for a bounded number of short literals.
import { type CharacterSet, single } from '../../pattern/character-set.js';
import { highOf, isAstral, lowOf } from '../../support/utf16.js';
import { lengthsOf, type Hir } from '../../pattern/hir.js';
import { frequencyOf } from './frequency.js';

const MOST_STARTS = 24;
/** A literal is followed over so many parts of a sequence at most, for some may add nothing to it. */
const MOST_PARTS = 64;

/** A run of code units, each from a small set. It is a list that begins at its end. */
export interface Literal {
  readonly last: CharacterSet | null;
  readonly rest: Literal | null;
  readonly length: number;
  /** That it occurs at a given place. */
  readonly chance: number;
}

/** What a match reads before a literal: between `least` and `most` code units, all by `nodes`, unless that is null. */
export interface Lead {
  readonly least: number;
  readonly most: number;
  /** Few leads are ever used, so each is listed only then. */
  readonly nodes: (() => readonly Hir[]) | null;
}

/** One of the literals must occur. */
export interface Clause {
  readonly literals: readonly Literal[];
  readonly chance: number;
  readonly lead: Lead;
}

/** What a prefilter can look for. */
export interface ExtractionLimits {
  readonly mostLiterals: number;
  readonly longestLiteral: number;
  /** It need not admit a sole astral character, which is taken as two code units. */
  readonly admits: (set: CharacterSet) => boolean;
  /** The most code units that a character of the set takes. Without this, no lead is worked out. */
  readonly widthOf?: (set: CharacterSet) => number;
}

/** The literals with which all matches of an HIR begin. The open ones are whole matches, so what follows can extend them. */
interface Beginnings {
  readonly open: readonly Literal[];
  readonly closed: readonly Literal[];
}

const EMPTY: Literal = { last: null, rest: null, length: 0, chance: 1 };
const NO_LEAD: Lead = { least: 0, most: 0, nodes: () => [] };

export function setsOf(literal: Literal): CharacterSet[] {
  const sets: CharacterSet[] = [];
  for (let part: Literal | null = literal; part?.last; part = part.rest) sets.push(part.last);
  return sets.reverse();
}

const clauseOf = (literals: readonly Literal[], lead: Lead): Clause => ({
  literals,
  chance: literals.reduce((sum, { chance }) => sum + chance, 0),
  lead,
});

const flatten = (hir: Hir): Hir[] =>
  hir.type === 'sequence' ? hir.nodes.flatMap(flatten) : hir.type === 'save' ? [] : [hir];

class Extractor {
  private readonly limits: ExtractionLimits;

  constructor(limits: ExtractionLimits) {
    this.limits = limits;
  }

  clausesOf(hir: Hir, before: Lead): Clause[] {
    const { widthOf } = this.limits;
    const items = flatten(hir);
    const earlier = widthOf === undefined ? null : before.nodes;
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
          nodes: earlier && ((): Hir[] => [...earlier(), ...items.slice(0, index)]),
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

  private isLiteral(hir: Hir): boolean {
    return hir.type === 'characters' && (isAstral(hir.set.sole) || this.limits.admits(hir.set));
  }

  private clausesInside(item: Hir, lead: Lead): Clause[] {
    if (item.type === 'repeat')
      return item.min > 0 && item.body.type !== 'characters' ? this.clausesOf(item.body, lead) : [];
    if (item.type === 'assertion') {
      const { ahead, hir } = item.lookaround;
      if (!item.holds || hir.type === 'characters') return [];
      const [least, most] = lengthsOf(hir, this.limits.widthOf);
      return this.clausesOf(
        hir,
        ahead ? lead : { least: lead.least - most, most: lead.most - least, nodes: null },
      );
    }
    if (item.type !== 'choice' || item.nodes.length === 0) return [];

    const bests: Clause[] = [];
    for (const alternative of item.nodes) {
      const [best] = this.clausesOf(alternative, NO_LEAD);
      if (best === undefined) return [];
      bests.push(best);
    }
    const leads = bests.map((best) => best.lead);
    const isKnown = lead.nodes !== null && leads.every(({ nodes }) => nodes !== null);
    const joined = {
      least: lead.least + leads.reduce((all, { least }) => Math.min(all, least), Infinity),
      most: lead.most + leads.reduce((all, { most }) => Math.max(all, most), -Infinity),
      nodes: isKnown ? (): Hir[] => [lead, ...leads].flatMap(({ nodes }) => nodes?.() ?? []) : null,
    };
    return [
      clauseOf(
        bests.flatMap(({ literals }) => literals),
        joined,
      ),
    ];
  }

  private extendAll(literals: readonly Literal[], nodes: readonly Hir[], first: number): Beginnings {
    let open = literals;
    const closed: Literal[] = [];
    for (let index = first; index < nodes.length && open.length > 0; index++) {
      if (index === first + MOST_PARTS) return { open: [], closed: [...closed, ...open] };
      const longer = this.extend(open, nodes[index]);
      if (closed.length + longer.closed.length + longer.open.length > this.limits.mostLiterals)
        return { open: [], closed: [...closed, ...open] };
      open = longer.open;
      if (longer.closed.length > 0) closed.push(...longer.closed);
    }
    return { open, closed };
  }

  private extend(literals: readonly Literal[], hir: Hir): Beginnings {
    const stopped = { open: [], closed: literals };
    switch (hir.type) {
      case 'characters': {
        const { set } = hir;
        if (isAstral(set.sole))
          return this.extendAll(
            literals,
            [highOf, lowOf].map((half) => ({ type: 'characters', set: single(half(set.sole)) })),
            0,
          );
        if (!this.limits.admits(set) || literals.some(({ length }) => length === this.limits.longestLiteral))
          return stopped;
        const frequency = frequencyOf(set);
        return {
          open: literals.map((rest) => ({
            last: set,
            rest,
            length: rest.length + 1,
            chance: rest.chance * frequency,
          })),
          closed: [],
        };
      }
      case 'sequence':
        return this.extendAll(literals, hir.nodes, 0);
      case 'choice': {
        const [open, closed]: Literal[][] = [[], []];
        for (const alternative of hir.nodes) {
          const own = this.extend(literals, alternative);
          // A literal that has not grown stands for all the longer ones too.
          if (
            own.closed.includes(literals[0]) ||
            open.push(...own.open) + closed.push(...own.closed) > this.limits.mostLiterals
          )
            return stopped;
        }
        return { open: [...new Set(open)], closed };
      }
      case 'repeat': {
        const { min, max } = hir;
        if (max === 0) return { open: literals, closed: [] };
        if (min === 0 && max === 1)
          return this.extend(literals, {
            type: 'choice',
            nodes: [hir.body, { type: 'sequence', nodes: [] }],
          });
        const iterationCount =
          hir.body.type === 'characters' ? Math.min(min, this.limits.longestLiteral) : Math.min(min, 1);
        const iterations = this.extendAll(literals, Array<Hir>(iterationCount).fill(hir.body), 0);
        return iterationCount === max
          ? iterations
          : { open: [], closed: [...iterations.open, ...iterations.closed] };
      }
      default:
        return hir.type === 'words' ? stopped : { open: literals, closed: [] };
    }
  }
}

/** Clauses that all hold where `hir` matches, the least likely first. */
export const findClauses = (hir: Hir, limits: ExtractionLimits): Clause[] =>
  new Extractor(limits).clausesOf(hir, NO_LEAD);
