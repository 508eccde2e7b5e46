// Minimizes a DFA whose arcs all lead to later states, as those of a trie do. It passes through the engine once, from
// its last state to its first, and only the result is ever held there and put in order.
import type { Dfa } from '../../automata/dfa.js';
import type { Arrays } from '../../automata/rows.js';
import { Job, type ProgressListener, runJob } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { inSmallerForm, readGraph } from '../structures/graph.js';
import { rangesOf, windowsOf } from '../structures/windows.js';
import { reachableCopy } from './breadth-first.js';
import type { MethodStats } from './refinement.js';

/** Nearly every other automaton gives itself away at the end. */
function mayPointForward({ stateCount, alphabet, storage: { offsets, targets } }: Dfa): boolean {
  return targets
    .subarray(offsets?.[stateCount - 1] ?? (stateCount - 1) * alphabet.size)
    .every((target) => target < 0);
}

/** The breadth-first graph of the states of `rows` that `start` reaches. If that is -1, there are none. */
export function readRegistered(
  job: Job,
  rows: Pointer<'RowBuffer'>,
  start: number,
  hasByteLabels: boolean,
): Arrays {
  const copy = reachableCopy(job, job.kernels.takeRows(rows), start, hasByteLabels);
  return readGraph(job, inSmallerForm(job, copy));
}

/** The minimal trim automaton, or null if some arc does not point forward. */
export function mergeForward(
  dfa: Dfa,
  onProgress?: ProgressListener,
): (Arrays & { methods: MethodStats[] }) | null {
  if (!mayPointForward(dfa)) return null;
  return runJob((job) => {
    const { kernels } = job;
    job.phase = 'revuz';
    const rows = kernels.newRowBuffer(dfa.alphabet.size, dfa.stateCount, dfa.arcCount + 1);
    const start = job.scoped(() => {
      const blockOf = kernels.newInts(dfa.stateCount);
      const register = kernels.newRegister(rows, dfa.stateCount);
      for (const { window, base } of windowsOf(job, dfa, [...rangesOf(dfa)].reverse()))
        if (!kernels.mergeWindow(register, window, base, blockOf)) return null;
      return job.view(blockOf, dfa.stateCount)[dfa.start];
    });
    if (start === null) return null;
    const minimal = readRegistered(job, rows, start, dfa.labels instanceof Uint8Array);
    const splits = Math.max(0, minimal.labels.length - 1);
    return { ...minimal, methods: [{ method: 'revuz', rounds: 1, splits, arcsVisited: dfa.arcCount }] };
  }, onProgress);
}
