// From arcs that read sets of characters to a trim NFA over symbols, in time linear in its arcs.
//
// A set is cut into some ten symbols, so the dead states are dropped before that. The arcs are then put in order by a radix
// sort: they are grouped by target for the search, dealt out by symbol, and dealt out again by source.
import type { Alphabet } from '../../alphabet/alphabet.js';
import { type ArcList, sortRows } from '../../automata/arc-list.js';
import { Nfa } from '../../automata/nfa.js';
import { EPSILON, type Rows } from '../../automata/rows.js';
import { markTrim } from '../known-trim.js';
import { BYTES_PER_ARC, type Meter } from './meter.js';

/** Where the texts begin and end. In the arcs, `symbols` holds guards. */
export const [START, END] = [0, 1];
type Arcs = ArcList<Int32Array>;

/** By state, the first of a chain of arcs; and by arc, the next. A chain ends in -1. */
type Chains = readonly [firsts: Int32Array, nexts: Int32Array];

function chainsBy(states: Int32Array, stateCount: number): Chains {
  const [firsts, nexts] = [new Int32Array(stateCount).fill(-1), new Int32Array(states.length)];
  for (let arc = 0; arc < states.length; arc++) {
    nexts[arc] = firsts[states[arc]];
    firsts[states[arc]] = arc;
  }
  return [firsts, nexts];
}

/** 1 for each state that the chains lead to from `root`, where `ends` has the far end of each arc. */
function reach(root: number, [firsts, nexts]: Chains, ends: Int32Array): Uint8Array {
  const [reached, stack] = [new Uint8Array(firsts.length), [root]];
  reached[root] = 1;
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    for (let arc = firsts[state]; arc >= 0; arc = nexts[arc]) {
      if (reached[ends[arc]] === 0) stack.push(ends[arc]);
      reached[ends[arc]] = 1;
    }
  }
  return reached;
}

/** The arcs between states that lie on a way from the start to the end, in order of their targets. Those two keep their numbers. */
function usefulPart({ sources, symbols, targets }: Arcs, stateCount: number): [Arcs, stateCount: number] {
  const incoming = chainsBy(targets, stateCount);
  const [reachable, live] = [
    reach(START, chainsBy(sources, stateCount), targets),
    reach(END, incoming, sources),
  ];
  const numbers = new Int32Array(stateCount);
  let [kept, arcCount] = [0, 0];
  for (let state = 0; state < stateCount; state++)
    numbers[state] = reachable[state] & live[state] ? kept++ : -1;
  const [from, guards, to] = [0, 1, 2].map(() => new Int32Array(sources.length));
  const [firsts, nexts] = incoming;
  for (let state = 0; state < stateCount; state++) {
    for (let arc = numbers[state] < 0 ? -1 : firsts[state]; arc >= 0; arc = nexts[arc]) {
      if (numbers[sources[arc]] < 0) continue;
      from[arcCount] = numbers[sources[arc]];
      guards[arcCount] = symbols[arc];
      to[arcCount++] = numbers[state];
    }
  }
  return [
    {
      sources: from.subarray(0, arcCount),
      symbols: guards.subarray(0, arcCount),
      targets: to.subarray(0, arcCount),
    },
    kept,
  ];
}

/** Where each state's row will begin; and where the arcs of each symbol will, from epsilon on. */
function countArcs(
  { sources, symbols: guards }: Arcs,
  members: readonly number[][],
  stateCount: number,
  symbolCount: number,
): Int32Array[] {
  const [offsets, buckets, uses] = [stateCount + 1, symbolCount + 2, members.length].map(
    (length) => new Int32Array(length),
  );
  for (let arc = 0; arc < sources.length; arc++) {
    offsets[sources[arc] + 1] += members[guards[arc]].length;
    uses[guards[arc]]++;
  }
  members.forEach((symbols, guard) =>
    symbols.forEach((symbol) => (buckets[symbol - EPSILON + 1] += uses[guard])),
  );
  for (const counts of [offsets, buckets])
    for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
  return [offsets, buckets];
}

/** The arcs, each once for every symbol of its guard, in order of those symbols. */
function dealBySymbol(guards: Int32Array, members: readonly number[][], buckets: Int32Array): Int32Array {
  const [free, dealt] = [buckets.slice(), new Int32Array(buckets[buckets.length - 1])];
  for (let arc = 0; arc < guards.length; arc++) {
    const symbols = members[guards[arc]];
    for (let at = 0; at < symbols.length; at++) dealt[free[symbols[at] - EPSILON]++] = arc;
  }
  return dealt;
}

function dealBySource(
  { sources, targets: ends }: Arcs,
  dealt: Int32Array,
  buckets: Int32Array,
  offsets: Int32Array,
): Rows {
  const [free, symbols, targets] = [
    offsets.slice(),
    new Int32Array(dealt.length),
    new Int32Array(dealt.length),
  ];
  let hasRepeats = false;
  for (let at = 0, symbol = EPSILON; at < dealt.length; at++) {
    while (at === buckets[symbol - EPSILON + 1]) symbol++;
    const source = sources[dealt[at]];
    const place = free[source]++;
    symbols[place] = symbol;
    targets[place] = ends[dealt[at]];
    hasRepeats ||=
      place > offsets[source] && symbols[place - 1] === symbol && targets[place - 1] === targets[place];
  }
  return hasRepeats ? sortRows({ offsets, symbols, targets }) : { offsets, symbols, targets };
}

/** `members` has the symbols of each guard. */
export function assemble(
  all: Arcs,
  allStates: number,
  alphabet: Alphabet,
  members: readonly number[][],
  meter: Meter,
): Nfa {
  const [arcs, stateCount] = usefulPart(all, allStates);
  meter.spend(BYTES_PER_ARC * arcs.symbols.reduce((more, guard) => more + members[guard].length - 1, 0));
  const [offsets, buckets] = countArcs(arcs, members, stateCount, alphabet.size);
  const rows = dealBySource(arcs, dealBySymbol(arcs.symbols, members, buckets), buckets, offsets);
  const labels = new Uint8Array(stateCount).fill(1, END, END + 1);
  return markTrim(Nfa.adopt({ alphabet, labels }, stateCount > 0 ? [START] : [], rows));
}
