// The classes of characters that a lexer tells apart, and what each set of its patterns makes of them.
//
// A pattern without the flag u or v reads an astral character in two steps. So a set has two faces: the characters
// whose first code unit it takes, and those whose last it takes. For any other pattern or character they are the same.
import { classesOf } from '../../alphabet/code-point-classes.js';
import { CodePointSet, SURROGATES } from '../../alphabet/code-point-set.js';
import { EVERYTHING } from '../../pattern/character-set.js';
import { ASTRAL, CODE_UNITS, HIGH_SURROGATES, LOW_SURROGATES, pairsOf } from '../../pattern/surrogates.js';
import { collectSets, type Term } from '../../pattern/term.js';
import { countAtMost } from '../../support/binary-search.js';

/** Some classes, as a list and as a test. */
export interface Members {
  readonly list: readonly number[];
  readonly has: (symbol: number) => boolean;
}

export interface Faces {
  readonly first: Members;
  readonly last: Members;
}

/** A term, and whether it reads an astral character in two steps. */
export interface Source {
  readonly term: Term;
  readonly splitsPairs: boolean;
}

const NO_MEMBERS: Members = { list: [], has: () => false };

/** The one set that a term reads, if that is all it does. */
export function soleSetOf(term: Term): CodePointSet | null {
  return term.type === 'characters' ? term.set.list : null;
}

function facesOf(set: CodePointSet, splitsPairs: boolean): CodePointSet[] {
  if (!set.overlaps(SURROGATES) && !(splitsPairs && set.overlaps(ASTRAL))) return [set, set];
  const plain = set.difference(SURROGATES);
  if (!splitsPairs) return [plain, plain];
  const [highs, lows] = [HIGH_SURROGATES, LOW_SURROGATES].map((half) => set.intersect(half));
  return [pairsOf(highs, LOW_SURROGATES), pairsOf(HIGH_SURROGATES, lows)].map((astral) =>
    plain.intersect(CODE_UNITS).union(astral),
  );
}

/** Visits the sets of the lookbehinds of one character, at any depth. */
function visitLookbehinds(term: Term, visit: (set: CodePointSet) => void): void {
  if (term.type === 'repeat') visitLookbehinds(term.term, visit);
  else if (term.type === 'assertion') {
    const set = soleSetOf(term.lookaround.term);
    if (set !== null && !term.lookaround.ahead) visit(set);
    visitLookbehinds(term.lookaround.term, visit);
  } else if (term.type !== 'characters' && term.type !== 'save')
    for (const part of term.terms) visitLookbehinds(part, visit);
}

export class CharacterClasses {
  readonly classes: CodePointSet[];
  /** The classes of astral characters, if some source reads those in two steps. */
  readonly pairs: readonly number[];
  /** By class, its context: classes that no lookbehind of one character tells apart share one. */
  readonly contexts: number[];
  /** By context, one of its classes. Context 0 is also that of the start of the text, and has -1. */
  readonly examples = [-1];
  /** For the sources that do not split pairs, and for those that do. */
  private readonly faces = [0, 1].map(() => new Map<CodePointSet, Faces>());

  /** With `readsUnits`, the characters are UTF-16 code units. */
  constructor(sources: readonly Source[], readsUnits: boolean, spend: (work: number) => void) {
    const distinct = new Map<
      string,
      { set: CodePointSet; members: { list: readonly number[]; has: Members['has'] } }
    >();
    const membersOf = (set: CodePointSet): Members => {
      const key = set.bounds.join();
      if (!distinct.has(key)) distinct.set(key, { set, members: { ...NO_MEMBERS } });
      return distinct.get(key)?.members ?? NO_MEMBERS;
    };
    const behind = new Set<Members>();
    for (const { term, splitsPairs } of sources) {
      const known = this.faces[Number(splitsPairs)];
      for (const { list: set } of collectSets(term, new Set([EVERYTHING]))) {
        if (known.has(set)) continue;
        const [first, last] = (readsUnits ? [set.intersect(CODE_UNITS)] : facesOf(set, splitsPairs)).map(
          membersOf,
        );
        known.set(set, { first, last: last ?? first });
      }
      visitLookbehinds(term, (set) => behind.add(this.facesOf(set, splitsPairs).last));
    }
    const pairs = sources.some(({ splitsPairs }) => splitsPairs) ? membersOf(ASTRAL) : NO_MEMBERS;
    membersOf(readsUnits ? CODE_UNITS : SURROGATES.complement());

    const entries = [...distinct.values()];
    const { classes, members } = classesOf(
      entries.map(({ set }) => set),
      spend,
    );
    entries.forEach((entry, index) => {
      const list = (entry.members.list = members[index]);
      entry.members.has = (symbol) => list[countAtMost(list, symbol) - 1] === symbol;
    });
    this.classes = classes;
    this.pairs = pairs.list;
    const numbers = new Map([['0'.repeat(behind.size), 0]]);
    this.contexts = classes.map((_, symbol) => {
      const key = Array.from(behind, ({ has }) => Number(has(symbol))).join('');
      if (!numbers.has(key)) numbers.set(key, this.examples.push(symbol) - 1);
      return numbers.get(key) ?? 0;
    });
  }

  facesOf(set: CodePointSet, splitsPairs: boolean): Faces {
    return this.faces[Number(splitsPairs)].get(set) ?? { first: NO_MEMBERS, last: NO_MEMBERS };
  }
}
