// The strategy that is linear for every pattern and text: the prefilter and the lazy DFAs of ../automata.
import type { Pattern } from '../../pattern/parse.js';
import { Plan, Searcher } from '../automata/searcher.js';
import type { Settings } from '../options.js';
import { MatchArrays } from '../results/match-array.js';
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
  private readonly settings: Settings;
  private made: Parts | null = null;

  constructor(pattern: Pattern, hasIndices: boolean, settings: Settings) {
    this.pattern = pattern;
    this.hasIndices = hasIndices;
    this.settings = settings;
  }

  nameFor(): 'automata' {
    return 'automata';
  }

  test(text: string, search: Search): boolean {
    return this.searcherFor(text, search).test(text);
  }

  find(text: string, from: number, search: Search): boolean {
    const searcher = this.searcherFor(text, search);
    if (!searcher.find(text, from)) return false;
    search.start = searcher.start;
    search.end = searcher.end;
    return true;
  }

  exec(text: string, from: number, search: Search): RegExpExecArray | null {
    if (this.pattern.groups.length === 0)
      return this.find(text, from, search)
        ? this.parts.arrays.of(text, search.start, search.end, null)
        : null;
    const searcher = this.searcherFor(text, search);
    const slots = searcher.findGroups(text, from);
    if (slots === null) return null;
    search.start = searcher.start;
    search.end = searcher.end;
    return this.parts.arrays.of(text, search.start, search.end, slots);
  }

  private get parts(): Parts {
    if (this.made !== null) return this.made;
    const plan = new Plan(this.pattern, this.settings.cache);
    const arrays = new MatchArrays(this.pattern.groups, this.hasIndices);
    return (this.made = { plan, short: new Searcher(plan), arrays });
  }

  private searcherFor(text: string, search: Search): Searcher {
    return text.length < LONG_TEXT ? this.parts.short : (search.searcher ??= new Searcher(this.parts.plan));
  }
}
