// All the classes of characters that a lexer tells apart. Whole tables need them listed, as a lazy DFA does not.
import { classesOf } from '../../alphabet/code-point-classes.js';
import { type CodePointSet, SURROGATES } from '../../alphabet/code-point-set.js';
import { type CharacterSet, EVERYTHING } from '../../pattern/character-set.js';
import { ASTRAL, CODE_UNITS, HIGH_SURROGATES, LOW_SURROGATES, pairsOf } from '../../pattern/surrogates.js';
import { collectSets } from '../../pattern/hir.js';
import type { LazyMachine } from '../lazy-machine.js';

export interface ListedClasses {
  readonly classes: readonly CodePointSet[];
  /** By set, the classes of which it can read a character, or half of one. */
  readonly members: ReadonlyMap<CharacterSet, readonly number[]>;
}

/** The characters that `set` takes whole; and if it may take halves, those whose first half it takes, and whose second. */
function partsOf({ list }: CharacterSet, takesHalves: boolean): CodePointSet[] {
  if (!list.overlaps(SURROGATES)) return [list];
  const whole = list.difference(SURROGATES);
  if (!takesHalves) return [whole];
  return [
    whole,
    pairsOf(list.intersect(HIGH_SURROGATES), LOW_SURROGATES),
    pairsOf(HIGH_SURROGATES, list.intersect(LOW_SURROGATES)),
  ];
}

export function listClasses(
  { patterns, readsUnits }: LazyMachine,
  spend: (work: number) => void,
): ListedClasses {
  const [all, split] = [new Set([EVERYTHING]), new Set<CharacterSet>()];
  for (const { hir, splitsPairs } of patterns) {
    collectSets(hir, all);
    if (splitsPairs) collectSets(hir, split);
  }
  const parts = Array.from(all, (set) =>
    readsUnits ? [set.list.intersect(CODE_UNITS)] : partsOf(set, split.has(set)),
  );
  const { classes, members } = classesOf([...parts.flat(), ...(split.size > 0 ? [ASTRAL] : [])], (work) =>
    spend(work / 16),
  );
  let first = 0;
  return {
    classes,
    members: new Map(
      Array.from(all, (set, index) => [set, members.slice(first, (first += parts[index].length)).flat()]),
    ),
  };
}
