// Reads the patterns of moo's rules. Rules are often compiled again for each text, so the latest patterns are kept.
import { checkLength } from '../lexer/lazy-machine.js';
import { sharingBeginnings } from '../pattern/alternatives.js';
import { parseWith, type Pattern } from '../pattern/syntax.js';
import type { Term } from '../pattern/term.js';
import { NerodeError } from '../support/errors.js';
import { Recent } from '../support/recent.js';

/** What moo asks about a pattern before it takes it. */
export interface Traits {
  readonly matchesEmpty: boolean;
  readonly matchesLineFeed: boolean;
  readonly hasGroups: boolean;
}

const patterns = new Recent<Pattern>(512);
const traits = new Recent<Traits>(512);

/** moo keeps only the source of a pattern, so the flag s is lost. */
export const patternOf = (source: string, unicode: boolean): Pattern =>
  patterns.get(`${unicode} ${source}`, () => {
    const pattern = parseWith({}, source, unicode ? 'mu' : 'm', {
      keepsOrder: true,
      join: sharingBeginnings,
      savesGroups: true,
    });
    checkLength(pattern.term);
    return pattern;
  });

/** A set of places in a text of at most one character, which is a line feed. */
const [START, END] = [1, 2];

/** Where `term` can end if it begins at `place`, without the flag m. */
function endsOf(term: Term, place: number, hasLineFeed: boolean, known: Map<Term, number[]>): number {
  const memo = known.get(term) ?? [];
  if (memo[place] !== undefined) return memo[place];
  const after = (places: number, part: Term): number =>
    (places & START && endsOf(part, START, hasLineFeed, known)) |
    (places & END && endsOf(part, END, hasLineFeed, known));
  let ends = place;
  if (term.type === 'characters') ends = place === START && hasLineFeed && term.set.has(0x0a) ? END : 0;
  else if (term.type === 'sequence') ends = term.terms.reduce(after, place);
  else if (term.type === 'choice') ends = term.terms.reduce((all, part) => all | after(place, part), 0);
  else if (term.type === 'repeat') {
    for (let turn = 0; turn < Math.min(term.min, 2); turn++) ends = after(ends, term.term);
    if (term.max > term.min) ends |= after(ends, term.term);
  } else if (term.type === 'assertion') {
    const { ahead, isAnchor, term: asked } = term.lookaround;
    const isFound = isAnchor
      ? hasLineFeed && (place === START) === ahead
      : ahead
        ? after(place, asked)
        : after(START | (END & (hasLineFeed ? END : 0)), asked) & place;
    if (Boolean(isFound) !== term.holds) ends = 0;
  }
  memo[place] = ends;
  known.set(term, memo);
  return ends;
}

/** moo tries a pattern on two tiny texts, without any flags. The same is asked here, to refuse the same rules. */
export const traitsOf = (source: string): Traits =>
  traits.get(source, () => {
    try {
      const { term, groups } = patternOf(source, false);
      const known = new Map<Term, number[]>();
      return {
        matchesEmpty: endsOf(term, START, false, new Map()) !== 0,
        matchesLineFeed: (endsOf(term, START, true, known) | endsOf(term, END, true, known)) !== 0,
        hasGroups: groups.length > 0,
      };
    } catch (error) {
      if (!(error instanceof NerodeError)) throw error;
      // If it is a fault under the pattern's own flags too, it shows when the rule is compiled.
      return { matchesEmpty: false, matchesLineFeed: false, hasGroups: false };
    }
  });
