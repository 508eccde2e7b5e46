// D. Revuz, "Minimisation of acyclic deterministic automata in linear time" (1992). Taken leaves first, a
// state's targets already have their final blocks, so its row decides its own. Revuz sorts the rows of each
// height; this looks them up in a register, as Daciuk, Mihov, Watson and Watson do (2000). Expected O(n + m).
import { Ints } from '../memory/arrays';
import { Register } from './register';

/** Gives states their blocks, counting from the end of a topological `order`. */
export function mergeLeavesFirst(register: Register, order: Ints, from: i32, to: i32): void {
  const last = register.graph.stateCount - 1;
  for (let i = from; i < to; i++) {
    const state = order[last - i];
    register.blockOf[state] = register.representative(state, register.hashOf(state));
  }
}
