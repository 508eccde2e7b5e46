// Questions that a search of the arcs answers, for an NFA as cheaply as for a DFA.
import { type Automaton, checkAutomaton, startsOf } from '../automata/automaton.js';
import { EPSILON, type Rows } from '../automata/rows.js';
import { acceptingStates, reverse } from './regular.js';
import { trim } from './trim.js';

/** By state, the length of the shortest word that is accepted from it; -1 for a dead state. */
export function distancesToAccept(automaton: Automaton): Int32Array {
  const { offsets, symbols, targets: sources } = reverse(automaton).rows();
  const distances = new Int32Array(automaton.stateCount).fill(-1);
  const queue = new Int32Array(automaton.stateCount);
  let tail = 0;
  const reach = (state: number, distance: number): void => {
    if (distances[state] >= 0) return;
    distances[state] = distance;
    queue[tail++] = state;
  };
  for (const state of acceptingStates(automaton)) reach(state, 0);
  // Epsilon arcs cost nothing, so a layer is closed under them before the next one begins.
  for (let layer = 0, distance = 0; layer < tail; distance++) {
    for (let i = layer; i < tail; i++) {
      for (let arc = offsets[queue[i]]; arc < offsets[queue[i] + 1] && symbols[arc] === EPSILON; arc++) {
        reach(sources[arc], distance);
      }
    }
    for (const past = tail; layer < past; layer++) {
      for (let arc = offsets[queue[layer]]; arc < offsets[queue[layer] + 1]; arc++)
        reach(sources[arc], distance + 1);
    }
  }
  return distances;
}

/** The first of the shortest words that the automaton accepts, in alphabet order; null if it accepts none. */
export function shortestWord(automaton: Automaton): string[] | null {
  checkAutomaton(automaton);
  const { offsets, symbols, targets } = automaton.rows();
  const distances = distancesToAccept(automaton);
  const starts = startsOf(automaton).filter((start) => distances[start] >= 0);
  if (starts.length === 0) return null;
  let left = starts.reduce((least, start) => Math.min(least, distances[start]), Infinity);
  let states = new Set(starts.filter((start) => distances[start] === left));
  const word: number[] = [];
  for (; left > 0; left--) {
    let [best, next] = [Infinity, new Set<number>()];
    for (const state of states) {
      for (let arc = offsets[state]; arc < offsets[state + 1] && symbols[arc] <= best; arc++) {
        if (symbols[arc] === EPSILON) {
          if (distances[targets[arc]] === left) states.add(targets[arc]);
        } else if (distances[targets[arc]] === left - 1) {
          if (symbols[arc] < best) [best, next] = [symbols[arc], new Set()];
          next.add(targets[arc]);
        }
      }
    }
    word.push(best);
    states = next;
  }
  return automaton.alphabet.decode(word);
}

/** Whether the automaton accepts no word. */
export function isEmpty(automaton: Automaton): boolean {
  return trim(automaton).labels.every((label) => label === 0);
}

/** Searches depth first from each root in turn, calling `finish` as it leaves a state for good. */
export function searchDepthFirst(
  { offsets, targets }: Rows,
  roots: Iterable<number>,
  finish: (state: number, root: number) => void,
): void {
  const nextArc = new Int32Array(offsets.length - 1).fill(-1);
  const path = new Int32Array(nextArc.length);
  let depth = 0;
  const enter = (state: number): void => {
    if (nextArc[state] >= 0) return;
    nextArc[state] = offsets[state];
    path[depth++] = state;
  };
  for (const root of roots) {
    enter(root);
    while (depth > 0) {
      const state = path[depth - 1];
      if (nextArc[state] < offsets[state + 1]) enter(targets[nextArc[state]++]);
      else finish(path[--depth], root);
    }
  }
}

/** Whether the automaton accepts only finitely many words: whether no useful cycle reads a symbol. */
export function isFinite(automaton: Automaton): boolean {
  const useful = trim(automaton);
  const rows = useful.rows();
  // Strongly connected components, by the two searches of Kosaraju and Sharir.
  const order = new Int32Array(useful.stateCount);
  let unlisted = order.length;
  searchDepthFirst(rows, startsOf(useful), (state) => (order[--unlisted] = state));
  const components = new Int32Array(useful.stateCount);
  searchDepthFirst(reverse(useful).rows(), order, (state, root) => (components[state] = root));
  return components.every((component, state) => {
    for (let arc = rows.offsets[state]; arc < rows.offsets[state + 1]; arc++) {
      if (rows.symbols[arc] !== EPSILON && components[rows.targets[arc]] === component) return false;
    }
    return true;
  });
}
