// With the flag u or v, the specification never tries a match between the two halves of an astral character,
// but V8 does: there /\B/u finds a match in "a😀b". Nothing can be read from such a place, so only an empty
// match succeeds. A search follows the host, since that is what its users' programs run on.
import { ASTRAL } from './code-units.js';
import { characters, choice, hasPathOf, type Term } from '../pattern/term.js';

function matchesMidPair(term: Term): boolean {
  switch (term.type) {
    case 'characters':
      return false;
    case 'sequence':
      return term.terms.every(matchesMidPair);
    case 'choice':
      return term.terms.some(matchesMidPair);
    case 'words':
      return hasPathOf(term, matchesMidPair);
    case 'repeat':
      return term.min === 0 || matchesMidPair(term.term);
    case 'assertion':
      return (term.lookaround.isAnchor === true || matchesMidPair(term.lookaround.term)) === term.holds;
  }
}

/** What an unanchored search for `term` under the flag u or v finds on this host. */
export const asHostSearches = (term: Term): Term =>
  matchesMidPair(term) && /\B/u.test('a😀b') ? choice([term, characters(ASTRAL)]) : term;
