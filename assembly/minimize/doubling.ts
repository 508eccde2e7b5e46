// Pointer doubling (J. Wyllie, 1979) on signatures. Along a chain or a cycle a Moore round sees one state
// further; here each round sees twice as far as the last, so log n rounds of O(n) see the whole of it.
//
// Each state follows one arc, chosen by its symbols alone. Equivalent states therefore follow arcs to
// equivalent states, and keep equal signatures.
import { Ints } from '../memory/arrays';
import { Graph } from '../structures/graph';
import { mix, mixFour } from '../structures/hash';
import { Sample } from './sample';

/** In a breadth-first numbering, an arc that goes at most this far ahead lies in a thin part. */
const THIN = 64;

/** The symbol on which most of the thin parts run, or -1 if few sampled states lie in one. */
export function chainSymbol(graph: Graph, sample: Sample): i32 {
  const votes = Ints.filled(graph.symbolCount, 0);
  let winner = -1;
  let total = 0;
  for (let i = 0; i < sample.size; i++) {
    const state = sample.states[i];
    const first = graph.first(state);
    for (let arc = first; arc < graph.first(state + 1); arc++) {
      const ahead = graph.targets[arc] - state;
      if (ahead <= 0 || ahead > THIN) continue;
      const symbol = graph.symbolOf(arc, first);
      if (votes.increment(symbol) >= votes[winner]) winner = symbol;
      total++;
    }
  }
  return 8 * total >= sample.size ? winner : -1;
}

/** Each state jumps along its arc on `symbol`, or else its first arc, or else to the dead state. */
export function chooseJumps(graph: Graph, symbol: i32, jumps: Ints, from: i32, to: i32): void {
  jumps[-1] = -1;
  for (let state = from; state < to; state++) {
    const first = graph.first(state);
    let jump = -1;
    for (let arc = first, past = graph.first(state + 1); arc < past; arc++) {
      const target = graph.targets[arc];
      if (jump < 0 || (target >= 0 && graph.symbolOf(arc, first) == symbol)) jump = target;
    }
    jumps[state] = jump;
  }
}

/** One round, from `signatures` and `jumps` to `refined` and `doubled`. */
export function doubleJumps(
  signatures: Ints,
  refined: Ints,
  jumps: Ints,
  doubled: Ints,
  from: i32,
  to: i32,
): void {
  refined[-1] = signatures[-1];
  doubled[-1] = -1;
  let state = from;
  for (; state + 4 <= to; state += 4) {
    const a = jumps[state];
    const b = jumps[state + 1];
    const c = jumps[state + 2];
    const d = jumps[state + 3];
    const own = mixFour(signatures.getFour(state), i32x4.splat(0));
    refined.setFour(state, mixFour(own, signatures.gather(a, b, c, d)));
    doubled.setFour(state, jumps.gather(a, b, c, d));
  }
  for (; state < to; state++) {
    refined[state] = mix(mix(signatures[state], 0), signatures[jumps[state]]);
    doubled[state] = jumps[jumps[state]];
  }
}
