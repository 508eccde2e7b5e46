// Verifies a certificate in O((n + m) log n). It shares no code with the minimizers, and trusts nothing in the
// evidence: a test that passes only on a true comparison fails on undefined and NaN as well.
import { checkDfa } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';

/** A minimal DFA, with the evidence that it is one for some other DFA. */
export interface Certificate {
  readonly dfa: Dfa;
  /** By state of the other DFA, the state with its language; -1 if that is empty or the state is unreachable. */
  readonly stateMap: Int32Array;
  /** Unless `dfa` is complete: by state, how far it is from accepting, which shows that it is not dead. */
  readonly distances: Int32Array;
  /** The states in a row. A cut between two places of the row claims that no state left of it equals one right of it. */
  readonly order: Int32Array;
  /**
   * The reasons for the cuts that labels do not give, six numbers each: `first, cut, past, symbol, low, high`. On
   * `symbol`, all of the places `first..cut-1` lead into `low..high-1`, and none of `cut..past-1` does.
   * All the bounds but `cut` are earlier cuts.
   */
  readonly splits: Int32Array;
}

/** Whether the map takes start to start and respects labels and arcs, so that both give every word one label. */
function hasSameLanguage(original: Dfa, { dfa, stateMap }: Certificate): boolean {
  const [given, own] = [original.rows(), dfa.rows()];
  const targetsOf = (state: number): Int32Array =>
    own.targets.subarray(own.offsets[state], own.offsets[state + 1]);
  const sink = dfa.labels.findIndex(
    (label, state) => label === 0 && targetsOf(state).every((target) => target === state),
  );
  const live = (state: number): number => (state === sink ? -1 : state);
  const [seen, pending] = [
    new Uint8Array(original.stateCount).fill(1, original.start, original.start + 1),
    [original.start],
  ];
  for (const state of pending) {
    const image = live(stateMap[state]);
    const [label, theirs] = [original.labels[state], image === -1 ? 0 : dfa.labels[image]];
    if (label !== theirs || original.labelNameOf(label) !== dfa.labelNameOf(label)) return false;
    let unmatched = 0;
    for (let arc = own.offsets[image]; arc < own.offsets[image + 1]; arc++)
      if (own.targets[arc] !== sink) unmatched++;
    for (let arc = given.offsets[state]; arc < given.offsets[state + 1]; arc++) {
      const target = given.targets[arc];
      const expected = image === -1 ? -1 : live(dfa.step(image, given.symbols[arc]));
      if (live(stateMap[target]) !== expected) return false;
      if (expected !== -1) unmatched--;
      if (!seen[target]) pending.push(target);
      seen[target] = 1;
    }
    if (unmatched !== 0) return false;
  }
  return live(stateMap[original.start]) === live(dfa.start);
}

/** Whether every state is reached from an earlier one and, if arcs are missing, leads on to accepting. */
function hasNoUselessState({ dfa, distances }: Certificate): boolean {
  const { sources, targets } = dfa.toArcs();
  const [reached, leadsOn] = [new Uint8Array(dfa.stateCount).fill(1, 0, 1), new Int32Array(dfa.labels)];
  for (let arc = 0; arc < sources.length; arc++) {
    if (sources[arc] < targets[arc]) reached[targets[arc]] = 1;
    if (distances[targets[arc]] < distances[sources[arc]]) leadsOn[sources[arc]] = 1;
  }
  return (
    dfa.start === 0 &&
    !reached.includes(0) &&
    (dfa.isComplete || sources.length === 0 || !leadsOn.includes(0))
  );
}

/** Whether each split rests on earlier cuts, and all together cut the row between every two states. */
function cutsEverywhere({ dfa, order, splits }: Certificate): boolean {
  const isCut = new Uint8Array(dfa.stateCount + 1).fill(1, dfa.stateCount);
  const labels = new Set<number>();
  for (const [place, state] of order.entries()) {
    if (dfa.labels[state] === dfa.labels[order[place - 1]]) continue;
    if (labels.has(dfa.labels[state])) return false;
    labels.add(dfa.labels[state]);
    isCut[place] = 1;
  }
  for (let at = 0; at < splits.length; at += 6) {
    const [first, cut, past, symbol, low, high] = splits.subarray(at, at + 6);
    const isFounded = isCut[first] && isCut[past] && isCut[low] && isCut[high] && isCut[cut] === 0;
    if (!(isFounded && first < cut && cut < past && low < high && symbol >= 0 && symbol < dfa.alphabet.size))
      return false;
    isCut[cut] = 1;
  }
  return !isCut.includes(0);
}

/**
 * Whether the arcs are as each split says. Arcs are lined up by symbol and then by the place of their source, so a
 * split speaks of two stretches of the line. One pass along it, with a Fenwick tree of the places of the targets so
 * far, counts the arcs of every stretch that lead into its range.
 */
function splitsHold({ dfa, order, splits }: Certificate, placeOf: Int32Array): boolean {
  const { offsets, symbols, targets } = dfa.rows();
  const ends = new Int32Array(dfa.alphabet.size + 1);
  for (const symbol of symbols) ends[symbol + 1]++;
  for (let symbol = 1; symbol < ends.length; symbol++) ends[symbol] += ends[symbol - 1];
  const [sourcePlaces, targetPlaces] = [new Int32Array(symbols.length), new Int32Array(symbols.length)];
  order.forEach((state, place) => {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      sourcePlaces[ends[symbols[arc]]] = place;
      targetPlaces[ends[symbols[arc]]++] = placeOf[targets[arc]];
    }
  });

  // A question is the index in `splits` of a first, a cut or a past. Each waits in a list at its point of the line.
  const [heads, links] = [new Int32Array(symbols.length + 1).fill(-1), new Int32Array(splits.length)];
  for (let question = 0; question < splits.length; question += question % 6 === 2 ? 4 : 1) {
    const symbol = splits[question - (question % 6) + 3];
    let point = symbol === 0 ? 0 : ends[symbol - 1];
    for (let bound = ends[symbol]; point < bound;) {
      const middle = (point + bound) >>> 1;
      if (sourcePlaces[middle] < splits[question]) point = middle + 1;
      else bound = middle;
    }
    links[question] = heads[point];
    heads[point] = question;
  }
  const [tree, counts] = [new Int32Array(order.length + 1), new Int32Array(splits.length)];
  const countBelow = (place: number): number =>
    place === 0 ? 0 : tree[place] + countBelow(place & (place - 1));
  for (let point = 0; point < heads.length; point++) {
    for (let question = heads[point]; question >= 0; question = links[question]) {
      const split = question - (question % 6);
      counts[question] = countBelow(splits[split + 5]) - countBelow(splits[split + 4]);
    }
    for (let node = (targetPlaces[point] ?? Infinity) + 1; node < tree.length; node += node & -node)
      tree[node]++;
  }
  for (let at = 0; at < splits.length; at += 6) {
    if (counts[at + 1] - counts[at] !== splits[at + 1] - splits[at] || counts[at + 2] !== counts[at + 1])
      return false;
  }
  return true;
}

/** Whether the constructors, which check every number, would have built `dfa`. Kernels' results bypass them. */
function isValid(dfa: Dfa): boolean {
  try {
    const rebuilt = dfa.storage.offsets === null ? Dfa.fromTable(dfa.toTable()) : Dfa.fromArcs(dfa.toArcs());
    return (
      rebuilt.arcCount === dfa.arcCount &&
      rebuilt.storage.targets.every((target, arc) => target === dfa.storage.targets[arc])
    );
  } catch {
    return false;
  }
}

/** Whether the certificate proves that its DFA has the language of `original` and that no DFA of its form is smaller. */
export function checkCertificate(original: Dfa, certificate: Certificate): boolean {
  checkDfa(original);
  const { dfa, stateMap, distances, order, splits } = certificate ?? {};
  if (!(
    dfa instanceof Dfa && [stateMap, distances, order, splits].every((part) => part instanceof Int32Array)
  ))
    return false;
  const placeOf = new Int32Array(dfa.stateCount).fill(-1);
  order.forEach((state, place) => (placeOf[state] = place));
  const isWellFormed =
    isValid(dfa) &&
    stateMap.length === original.stateCount &&
    stateMap.every((state) => state >= -1 && state < dfa.stateCount) &&
    dfa.alphabet.equals(original.alphabet) &&
    order.length === dfa.stateCount &&
    !placeOf.includes(-1);
  return (
    isWellFormed &&
    hasSameLanguage(original, certificate) &&
    hasNoUselessState(certificate) &&
    cutsEverywhere(certificate) &&
    splitsHold(certificate, placeOf)
  );
}
