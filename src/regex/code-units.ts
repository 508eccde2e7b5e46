// Without the flag u or v, a pattern reads an astral character as two surrogates. This joins such pairs of
// arcs, so that the automaton reads code points like every other.
import { Alphabet } from '../alphabet/alphabet.js';
import { ClassMap, NO_CLASS } from '../alphabet/class-map.js';
import type { Classification } from '../alphabet/code-point-classes.js';
import type { Labels } from '../automata/labels.js';
import { Nfa } from '../automata/nfa.js';
import { type Rows, seekArc } from '../automata/rows.js';
import { pairsOf } from '../pattern/surrogates.js';
import { RowCollector } from './row-collector.js';

const [FIRST_HIGH, FIRST_LOW, PAST_LOW, FIRST_ASTRAL, PAST_ASTRAL] = [
  0xd800, 0xdc00, 0xe000, 0x10000, 0x110000,
];

/** How many classes begin below `bound`, given that they are numbered in order of their first members. */
function countBelow({ cuts, owners }: ClassMap, bound: number): number {
  let count = 0;
  for (let run = 0; cuts[run] < bound; run++) count = Math.max(count, owners[run] + 1);
  return count;
}

/** The classes of astral characters, one for each class of high surrogates with each class of low ones. */
function pairClasses(units: ClassMap, firstHigh: number, firstLow: number, pastLow: number): ClassMap {
  const classes = units.toSets(countBelow(units, FIRST_ASTRAL));
  const lows = classes.slice(firstLow, pastLow);
  return ClassMap.of(
    classes.slice(firstHigh, firstLow).flatMap((high) => lows.map((low) => pairsOf(high, low))),
  );
}

/** What `pairClasses` gives for most patterns, which tell no two surrogates of a kind apart. */
const ONE_PAIR_CLASS = { cuts: [FIRST_ASTRAL, PAST_ASTRAL], owners: [0, NO_CLASS] };

/**
 * The `rows` read classes of all code units, which are in order and of which none mixes high surrogates, low
 * ones and others. The result has the same states, and its alphabet has classes of code points.
 */
export function overCodePoints(
  labels: Labels,
  rows: Rows,
  { map: units, classCount }: Classification,
  spend: (work: number) => void,
): Nfa {
  const firstHigh = countBelow(units, FIRST_HIGH);
  const firstLow = countBelow(units, FIRST_LOW);
  const pastLow = countBelow(units, PAST_LOW);
  const plainCount = classCount - (pastLow - firstHigh);
  const lowCount = pastLow - firstLow;
  const pairCount = (firstLow - firstHigh) * lowCount;
  spend(16 * pairCount);

  const points = new ClassMap();
  for (let run = 0; units.cuts[run] < FIRST_ASTRAL; run++) {
    const owner = units.owners[run];
    points.append(
      units.cuts[run],
      owner < firstHigh ? owner : owner < pastLow ? NO_CLASS : owner - pastLow + firstHigh,
    );
  }
  const { cuts, owners } =
    pairCount === 1 ? ONE_PAIR_CLASS : pairClasses(units, firstHigh, firstLow, pastLow);
  for (let run = 0; run < cuts.length; run++)
    points.append(cuts[run], owners[run] < 0 ? NO_CLASS : plainCount + owners[run]);

  const { offsets, symbols, targets } = rows;
  const arcs = new RowCollector();
  for (let state = 0; state < labels.length; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const symbol = symbols[arc];
      const target = targets[arc];
      if (symbol < firstHigh) arcs.add(symbol, target);
      else if (symbol >= pastLow) arcs.add(symbol - pastLow + firstHigh, target);
      else if (symbol < firstLow) {
        const base = plainCount + (symbol - firstHigh) * lowCount - firstLow;
        for (
          let low = seekArc(rows, target, firstLow);
          low < offsets[target + 1] && symbols[low] < pastLow;
          low++
        ) {
          spend(1);
          arcs.add(base + symbols[low], targets[low]);
        }
      }
    }
    arcs.endRow();
  }
  const alphabet = Alphabet.ofClasses(plainCount + pairCount, points);
  return Nfa.adopt({ alphabet, labels }, [0], arcs.finish());
}
