// The strategy that is linear for every pattern and text: the prefilter and the lazy DFAs of ../automata.
import type { Pattern } from '../../pattern/parse.js';
import type { Cache } from '../automata/dfa/cache.js';
import { Plan } from '../automata/search/plan.js';
import { Searcher } from '../automata/search/searcher.js';
import { MatchArrays } from '../results/match-array.js';
import { guardsOf } from './guards.js';
import type { Search, Strategy } from './strategy.js';

/** Shorter texts share one searcher, so that they do not wipe out what a search has learnt of a long one. */
const LONG_TEXT = 2 ** 9;

/** What is made when the first text comes. Most patterns of most programs never get one. */
interface Parts {
  readonly plan: Plan;
  readonly short: Searcher;
  readonly arrays: MatchArrays;
}

export class AutomataStrategy implements Strategy {
  private readonly pattern: Pattern;
  private readonly hasIndices: boolean;
  private readonly cache: Cache;
  private made: Parts | null = null;
  private guards: readonly RegExp[] | null;
  /** Where one text has matched, the next is likely to, and the guards would only add to its time. */
  private hasJustMatched = false;

  constructor(pattern: Pattern, cache: Cache, hasIndices: boolean, isGuarded: boolean) {
    this.guards = isGuarded ? null : [];
    this.pattern = pattern;
    this.hasIndices = hasIndices;
    this.cache = cache;
  }

  nameFor(): 'automata' {
    return 'automata';
  }

  test(text: string, search: Search): boolean {
    return !this.lacksLiteral(text, 0) && (this.hasJustMatched = this.searcherFor(text, search).test(text));
  }

  find(text: string, from: number, search: Search): boolean {
    if (this.lacksLiteral(text, from)) return false;
    const searcher = this.searcherFor(text, search);
    this.hasJustMatched = searcher.find(text, from);
    if (!this.hasJustMatched) return false;
    search.start = searcher.start;
    search.end = searcher.end;
    return true;
  }

  exec(text: string, from: number, search: Search): RegExpExecArray | null {
    if (this.pattern.groups.length === 0)
      return this.find(text, from, search)
        ? this.parts.arrays.of(text, search.start, search.end, null)
        : null;
    if (this.lacksLiteral(text, from)) return null;
    const searcher = this.searcherFor(text, search);
    const slots = searcher.findGroups(text, from);
    this.hasJustMatched = slots !== null;
    if (slots === null) return null;
    search.start = searcher.start;
    search.end = searcher.end;
    return this.parts.arrays.of(text, search.start, search.end, slots);
  }

  /** Asks only once about a text, and only about a short one. A long one has the prefilter. */
  private lacksLiteral(text: string, from: number): boolean {
    if (from > 0 || text.length >= LONG_TEXT || this.hasJustMatched) return false;
    this.guards ??= guardsOf(this.pattern.hir);
    for (const guard of this.guards) if (!guard.test(text)) return true;
    return false;
  }

  private get parts(): Parts {
    if (this.made !== null) return this.made;
    const plan = new Plan(this.pattern, this.cache);
    const arrays = new MatchArrays(this.pattern.groups, this.hasIndices);
    return (this.made = { plan, short: new Searcher(plan), arrays });
  }

  private searcherFor(text: string, search: Search): Searcher {
    return text.length < LONG_TEXT ? this.parts.short : (search.searcher ??= new Searcher(this.parts.plan));
  }
}
