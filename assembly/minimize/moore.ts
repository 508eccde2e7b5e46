// E. F. Moore, "Gedanken-experiments on sequential machines" (1956). After round i, two states share a
// block if no word of up to i symbols separates them. A round is O(n + m), and there can be n of them.
import { Ints, prefetched } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { Register } from './register';

/** Writes to `refined` the blocks that follow from those of the register. */
export function mooreRound(register: Register, refined: Ints, from: i32, to: i32): void {
  for (let first = from; first < to; first += CHUNK) {
    const past = min(first + CHUNK, to);
    let sum = 0;
    for (let state = first; state < past; state++) refined[state] = register.hashOf(state);
    for (let state = first; state < past; state++) sum += register.table.peek(refined[state]);
    prefetched(sum);
    for (let state = first; state < past; state++) refined[state] = register.representative(state, refined[state]);
  }
}

/** Makes `refined` the blocks that the next round starts from. */
export function endMooreRound(register: Register, refined: Ints): void {
  register.blockOf.copyFrom(refined, 0, register.graph.stateCount, 0);
  register.table.clear();
}
