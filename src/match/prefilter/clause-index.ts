// Says which of many patterns can match a text, after RE2's FilteredRE2: those for which the text has a literal of every clause.
//
// A literal that many patterns have is likely to be in the texts that they are meant for. So each pattern is listed under its
// least popular clause, and its others are looked at only when a text satisfies that one.
import type { CharacterSet } from '../../pattern/character-set.js';
import { ASTRAL } from '../../pattern/surrogates.js';
import type { Hir } from '../../pattern/hir.js';
import { membersOf } from '../../pattern/unicode.js';
import { AhoCorasick, fold } from './aho-corasick.js';
import { type ExtractionLimits, findClauses, setsOf } from './literals.js';

const MOST_CLAUSES = 6;
/** A clause that is likelier than the first of these rules out too few texts. One likelier than the second counts as popular. */
const [MOST_CHANCE, RARE] = [0.05, 0.002];
/** No more characters than the digits fold to one. */
const MOST_FOLDED = 10;

const oneLetterSets = new WeakMap<CharacterSet, boolean>();

function isOneLetter(set: CharacterSet): boolean {
  if (set.sole >= 0) return true;
  if (!set.isCheapToList || set.list.size > MOST_FOLDED || set.list.overlaps(ASTRAL)) return false;
  if (!oneLetterSets.has(set)) oneLetterSets.set(set, new Set(membersOf(set.list).map(fold)).size === 1);
  return oneLetterSets.get(set) === true;
}

/** Where a literal lies does not matter here. */
const EXTRACTION_LIMITS: ExtractionLimits = { mostLiterals: 16, longestLiteral: 10, admits: isOneLetter };

interface Clause {
  readonly words: readonly string[];
  /** Theirs, among the literals. */
  nodes: readonly number[];
  popularity: number;
  /** The patterns that are listed under it. */
  readonly patterns: number[];
  /** The latest search that satisfied it. */
  stamp: number;
}

export class ClauseIndex {
  /** By pattern. */
  private readonly clauses: (readonly Clause[])[];
  private readonly unfiltered: number[] = [];
  private readonly literals: AhoCorasick;
  /** By node of the literals, the clauses that it satisfies and that have patterns listed. */
  private readonly clausesAt = new Map<number, Clause[]>();
  private stamp = 0;

  constructor(hirs: readonly Hir[], maxBytes: number) {
    const distinct = new Map<string, Clause>();
    this.clauses = hirs.map((hir) => {
      const own = new Set<Clause>();
      for (const { literals, chance } of findClauses(hir, EXTRACTION_LIMITS)) {
        if (chance > MOST_CHANCE || own.size === MOST_CLAUSES) break;
        const words = [
          ...new Set(
            literals.map((literal) =>
              String.fromCharCode(...setsOf(literal).map(({ list }) => fold(list.bounds[0]))),
            ),
          ),
        ];
        const key = JSON.stringify(words);
        const clause = distinct.get(key) ?? {
          words,
          nodes: [],
          popularity: chance > RARE ? hirs.length : 0,
          patterns: [],
          stamp: 0,
        };
        distinct.set(key, clause);
        clause.popularity++;
        own.add(clause);
      }
      return [...own];
    });
    this.clauses.forEach((own, pattern) =>
      (own.toSorted((a, b) => a.popularity - b.popularity)[0]?.patterns ?? this.unfiltered).push(pattern),
    );

    this.literals = new AhoCorasick(
      [...distinct.values()].flatMap(({ words }) => words),
      maxBytes,
    );
    let first = 0;
    for (const clause of distinct.values()) {
      clause.nodes = this.literals.ends.slice(first, (first += clause.words.length));
      for (const node of clause.patterns.length > 0 ? clause.nodes : [])
        if (this.clausesAt.get(node)?.push(clause) === undefined) this.clausesAt.set(node, [clause]);
    }
  }

  /** In ascending order. */
  candidatesFor(text: string): Int32Array {
    const stamp = ++this.stamp;
    const candidates = this.unfiltered.slice();
    for (const node of this.literals.search(text)) {
      const clauses = this.clausesAt.get(node);
      if (clauses === undefined) continue;
      for (const clause of clauses) {
        if (clause.stamp === stamp) continue;
        clause.stamp = stamp;
        for (const pattern of clause.patterns)
          if (this.areSatisfied(this.clauses[pattern], clause)) candidates.push(pattern);
      }
    }
    return new Int32Array(candidates).sort();
  }

  private areSatisfied(clauses: readonly Clause[], known: Clause): boolean {
    for (const clause of clauses) {
      if (clause === known) continue;
      const { nodes } = clause;
      let index = 0;
      while (index < nodes.length && !this.literals.hasFound(nodes[index])) index++;
      if (index === nodes.length) return false;
    }
    return true;
  }
}
