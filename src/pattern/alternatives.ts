// Ways to make one HIR of the alternatives of a group, each of which is a list of nodes.
import type { CharacterSet } from './character-set.js';
import { choice, sequence, type Hir } from './hir.js';

export type Join = (alternatives: readonly (readonly Hir[])[]) => Hir;

/** With fewer alternatives, sharing gains less than it costs. */
export const FEWEST_SHARED = 16;
/** The rests of alternatives are shared in turn, this deep. */
const DEEPEST_SHARING = 12;

/** The alternatives as they stand. */
export const inOrder: Join = (alternatives) => choice(alternatives.map(sequence));

/** The least member of a set that is one character, or one ASCII letter in both cases; or else -1. */
function letterOf(set: CharacterSet): number {
  if (set.sole >= 0 || !set.isCheapToList) return set.sole;
  const { bounds } = set.list;
  return bounds.length === 4 && set.list.size === 2 && bounds[2] === bounds[0] + 0x20 && bounds[2] < 0x80
    ? bounds[0]
    : -1;
}

function share(alternatives: readonly (readonly Hir[])[], depth: number): Hir {
  if (alternatives.length < 2 || depth === DEEPEST_SHARING) return inOrder(alternatives);
  const groups: (readonly Hir[])[][] = [];
  /** The groups that a later alternative may still join, by each character that they begin with. */
  const open = new Map<number, (readonly Hir[])[]>();
  const letterAt = (nodes: readonly Hir[]): CharacterSet | null =>
    nodes[0]?.type === 'characters' && letterOf(nodes[0].set) >= 0 ? nodes[0].set : null;
  for (const nodes of alternatives) {
    const letter = letterAt(nodes);
    const members = letter?.list.bounds.filter((_, index) => index % 2 === 0) ?? [];
    const known = open.get(members[0]);
    if (known !== undefined && letter !== null && letterAt(known[0])?.list.equals(letter.list))
      known.push(nodes);
    else {
      if (letter === null || members.some((member) => open.has(member))) open.clear();
      groups.push([nodes]);
      for (const member of members) open.set(member, groups[groups.length - 1]);
    }
  }
  const joined = (group: readonly (readonly Hir[])[]): Hir =>
    sequence(
      group.length === 1
        ? group[0]
        : [
            group[0][0],
            share(
              group.map((nodes) => nodes.slice(1)),
              depth + 1,
            ),
          ],
    );
  return choice(groups.map(joined));
}

/**
 * Many alternatives share their beginnings, so that a thread need not be started for each. The order of trying stays the
 * same, for an alternative only moves past those that begin with other characters.
 */
export const sharingBeginnings: Join = (alternatives) =>
  alternatives.length < FEWEST_SHARED ? inOrder(alternatives) : share(alternatives, 0);
