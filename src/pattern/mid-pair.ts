// With the flag u or v, the specification never tries a match between the two halves of an astral character,
// but V8 does: there /\B/u finds a match in "a😀b". Nothing can be read from such a place, so only an empty
// match succeeds. A search follows the host, since that is what its users' programs run on.
import { hasPathOf, type Term } from './term.js';

/** Whether `term` matches there. If so, the slots of the groups that take part have been added to `slots`. */
function matchesEmpty(term: Term, slots: number[]): boolean {
  const count = slots.length;
  const matches = (part: Term): boolean => matchesEmpty(part, slots);
  let holds: boolean;
  if (term.type === 'characters') holds = false;
  else if (term.type === 'sequence') holds = term.terms.every(matches);
  else if (term.type === 'choice') holds = term.terms.some(matches);
  else if (term.type === 'words') holds = hasPathOf(term, matches);
  else if (term.type === 'repeat') holds = term.min === 0 || matches(term.term);
  else if (term.type === 'save') holds = term.empties || slots.push(term.first) > 0;
  else holds = (term.lookaround.isAnchor === true || matches(term.lookaround.term)) === term.holds;
  if (!holds) slots.length = count;
  return holds;
}

/** If this host matches `term` between the halves of a pair, under the flag u or v: the slots that it fills. Or null. */
export function slotsMidPair(term: Term): number[] | null {
  const slots: number[] = [];
  return matchesEmpty(term, slots) && /\B/u.test('a😀b') ? slots : null;
}
