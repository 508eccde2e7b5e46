// The lazy DFAs of one pattern: one for each direction, with groups and without. Each is made when it is first wanted.
import type { Pattern } from '../../pattern/parse.js';
import { ANY_TEXT, type Lookaround, type Term } from '../../pattern/term.js';
import type { Cache } from './cache.js';
import type { Contender } from './code.js';
import { LazyDfa, type Opening } from './lazy-dfa.js';
import { Snapshot } from './snapshot.js';

/** What a run is to find. */
export interface Goal {
  readonly prefers: Contender['prefers'];
  readonly isBackward?: boolean;
  /** Whether the match may begin later than the run. */
  readonly anywhere?: boolean;
  readonly savesGroups?: boolean;
}

/** Where runs with one goal begin. */
export interface Entry {
  readonly dfa: LazyDfa;
  readonly opening: Opening;
  readonly prefers: Goal['prefers'];
  readonly snapshot: Snapshot;
  /** How much of the latest texts its runs have read, as a fading sum. */
  recentLengths: number;
}

/** To ask a lookaround about one place; to find all the places at which it holds; and to find its groups. */
type Use = 'ask' | 'survey' | 'trace';

export class Dfas {
  private readonly pattern: Pattern;
  private readonly cache: Cache;
  private readonly dfas: LazyDfa[] = [];
  private readonly lookarounds = new Map<Lookaround, Partial<Record<Use, Entry>>>();

  constructor(pattern: Pattern, cache: Cache) {
    this.pattern = pattern;
    this.cache = cache;
  }

  /** Compiles the pattern, or a part of it. */
  add(
    { prefers, isBackward = false, anywhere, savesGroups = false }: Goal,
    term: Term = this.pattern.term,
  ): Entry {
    const manner = { readsUnits: !this.pattern.unicode, isBackward, savesGroups };
    const dfa = (this.dfas[2 * Number(savesGroups) + Number(isBackward)] ??= new LazyDfa(
      [this.pattern.term, ANY_TEXT],
      manner,
      this.cache,
    ));
    const opening = dfa.open(dfa.code.add({ term, rule: 0, prefers }, anywhere));
    return { dfa, opening, prefers, snapshot: new Snapshot(dfa, opening), recentLengths: 0 };
  }

  entryOf(lookaround: Lookaround, use: Use): Entry {
    let entries = this.lookarounds.get(lookaround);
    if (entries === undefined) this.lookarounds.set(lookaround, (entries = {}));
    const { ahead, term } = lookaround;
    if (use === 'ask') return (entries.ask ??= this.add({ prefers: 'shortest', isBackward: !ahead }, term));
    if (use === 'survey')
      return (entries.survey ??= this.add({ prefers: 'longest', isBackward: ahead, anywhere: true }, term));
    return (entries.trace ??= this.add({ prefers: 'first', isBackward: !ahead, savesGroups: true }, term));
  }
}
