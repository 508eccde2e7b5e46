// Moore's rounds with hashes for blocks: a state's signature is a hash of its own and its targets' last
// signatures. No table is needed, so a round is one streaming pass, O(n + m).
//
// Equivalent states always get equal signatures. The converse can fail, through too few rounds or through a
// collision, so signatures only give a partition for an exact algorithm to finish.
import { Ints } from '../../memory/arrays';
import { Graph } from '../../structures/graph';
import { mix, mixFour } from '../../structures/hash';

const SEED = 0x2545f491;

/** The signature of the dead state. */
const DEAD = 0x68e31da4;

/**
 * Signs each state with its label, or with the block that `signatures` holds for it. In sorted rows the symbols count
 * too, so no later round reads them.
 */
export function signStates(graph: Graph, byBlock: bool, signatures: Ints, from: i32, to: i32): void {
  signatures[-1] = DEAD;
  for (let state = from; state < to; state++) {
    let signature = mix(SEED, byBlock ? signatures[state] : graph.labels[state]);
    if (!graph.dense) {
      for (let arc = graph.offsets[state]; arc < graph.offsets[state + 1]; arc++) {
        signature = mix(signature, graph.symbols[arc]);
      }
    }
    signatures[state] = mix(signature, 0);
  }
}

/** One round, from `signatures` to `refined`. */
export function signRows(graph: Graph, signatures: Ints, refined: Ints, from: i32, to: i32): void {
  const targets = graph.targets;
  let state = from;
  refined[-1] = DEAD;
  if (graph.dense) {
    // The rows of a table are equally long, so four of them go through the SIMD lanes in step.
    const width = graph.symbolCount;
    for (; state + 4 <= to; state += 4) {
      let four = signatures.getFour(state);
      for (let arc = state * width, past = arc + width; arc < past; arc++) {
        const successors = signatures.gather(
          targets[arc],
          targets[arc + width],
          targets[arc + 2 * width],
          targets[arc + 3 * width],
        );
        four = mixFour(four, successors);
      }
      refined.setFour(state, four);
    }
  }
  for (; state < to; state++) {
    let signature = signatures[state];
    for (let arc = graph.first(state), past = graph.first(state + 1); arc < past; arc++) {
      signature = mix(signature, signatures[targets[arc]]);
    }
    refined[state] = signature;
  }
}
