import { alignSymbols } from '../automata/align.js';
import { checkDfa } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import { checkItems } from '../support/heap.js';
import { labelAt, stepFrom } from './completed.js';
import { SearchTree } from './search-tree.js';

/** A map of states that respects the start and the arcs, or why there is none. */
export type Morphism =
  | {
      readonly exists: true;
      /** By state, its image: -1 is where missing arcs lead, and null stands for an unreachable state. */
      readonly map: (number | null)[];
      /** Every state of the second automaton is an image. */
      readonly onto: boolean;
      /** Accepting states go to accepting ones, so the first language is within the second. */
      readonly fMap: boolean;
      /** Only accepting states go to accepting ones, so the second language is within the first. */
      readonly bMap: boolean;
    }
  | {
      readonly exists: false;
      /** They lead to one state of the first automaton, but to two of the second. */
      readonly words: [string[], string[]];
    };

/** The symbols that have arcs, and the first that has none: the others lead where that one does. */
function tellingSymbols(withArcs: readonly number[], symbolCount: number): number[] {
  const symbols = new Set(withArcs);
  let missing = 0;
  while (symbols.has(missing)) missing++;
  if (missing < symbolCount) symbols.add(missing);
  return [...symbols].sort((a, b) => a - b);
}

/** The one morphism from the reachable part of `a` to `b`. Both are read as if a dead state completed them. */
export function morphism(a: Dfa, b: Dfa): Morphism {
  checkDfa(a, 'the first automaton');
  checkDfa(b, 'the second automaton');
  const [from, to] = alignSymbols(a, b);
  const { alphabet } = from;
  checkItems(from.stateCount, 140, 'the morphism');
  const rows = [from.rows(), to.rows()];
  const symbolsOf = (side: number, state: number): Iterable<number> =>
    state < 0 ? [] : rows[side].symbols.subarray(rows[side].offsets[state], rows[side].offsets[state + 1]);
  const tree = new SearchTree();
  const pairs = [[from.start, to.start]];
  // By state, shifted by one for the dead state: its node in the tree.
  const nodes = new Int32Array(from.stateCount + 1).fill(-1).fill(0, from.start + 1, from.start + 2);
  for (const [node, [state, image]] of pairs.entries()) {
    for (const symbol of tellingSymbols([...symbolsOf(0, state), ...symbolsOf(1, image)], alphabet.size)) {
      const next = [stepFrom(from, state, symbol), stepFrom(to, image, symbol)];
      const known = nodes[next[0] + 1];
      if (known < 0) pairs[(nodes[next[0] + 1] = tree.add(node, symbol))] = next;
      else if (pairs[known][1] !== next[1]) {
        return {
          exists: false,
          words: [tree.wordTo(known, alphabet), alphabet.decode([...tree.symbolsTo(node), symbol])],
        };
      }
    }
  }
  const isImage = new Uint8Array(to.stateCount + 1);
  for (const [, image] of pairs) isImage[image + 1] = 1;
  const accepts = (dfa: Dfa, state: number): boolean => labelAt(dfa, state) > 0;
  return {
    exists: true,
    map: Array.from(nodes.subarray(1), (node) => (node < 0 ? null : pairs[node][1])),
    onto: !isImage.includes(0, 1),
    fMap: pairs.every(([state, image]) => !accepts(from, state) || accepts(to, image)),
    bMap: pairs.every(([state, image]) => accepts(from, state) || !accepts(to, image)),
  };
}
