// With the flag u or v, the specification never tries a match between the two halves of an astral character,
// but V8 does: there /\B/u finds a match in "a😀b". Nothing can be read from such a place, so only an empty
// match succeeds. A search follows the host, since that is what its users' programs run on.
import { hasPathOf, type Hir } from './hir.js';

/** Whether `hir` matches there. If so, the slots of the groups that take part have been added to `slots`. */
function matchesEmpty(hir: Hir, slots: number[]): boolean {
  const count = slots.length;
  const matches = (part: Hir): boolean => matchesEmpty(part, slots);
  let holds: boolean;
  if (hir.type === 'characters') holds = false;
  else if (hir.type === 'sequence') holds = hir.nodes.every(matches);
  else if (hir.type === 'choice') holds = hir.nodes.some(matches);
  else if (hir.type === 'words') holds = hasPathOf(hir, matches);
  else if (hir.type === 'repeat') holds = hir.min === 0 || matches(hir.body);
  else if (hir.type === 'save') holds = hir.empties || slots.push(hir.first) > 0;
  else holds = (hir.lookaround.isAnchor === true || matches(hir.lookaround.hir)) === hir.holds;
  if (!holds) slots.length = count;
  return holds;
}

/** If this host matches `hir` between the halves of a pair, under the flag u or v: the slots that it fills. Or null. */
export function slotsMidPair(hir: Hir): number[] | null {
  const slots: number[] = [];
  return matchesEmpty(hir, slots) && /\B/u.test('a😀b') ? slots : null;
}
