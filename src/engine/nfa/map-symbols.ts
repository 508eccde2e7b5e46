// Drives the kernel that puts arcs on other symbols.
import type { Automaton } from '../../automata/automaton.js';
import { type Arrays, EPSILON } from '../../automata/rows.js';
import { runJob } from '../runtime/job.js';
import { ResultWriter } from '../structures/result-writer.js';
import { windowsOf } from '../structures/windows.js';

/**
 * The rows in which each arc on symbol `s` lies on all of `images[s]` instead. `hasChoice` says whether they have an
 * epsilon arc, or two arcs of a state on one symbol.
 */
export function mapArcs(
  automaton: Automaton,
  images: readonly (readonly number[])[],
  symbolCount: number,
): Arrays & { hasChoice: boolean } {
  const lists = [[EPSILON], ...images];
  const offsets = new Int32Array(lists.length + 1);
  lists.forEach((list, entry) => (offsets[entry + 1] = offsets[entry] + list.length));
  const all = lists.flat();
  const longest = lists.reduce((most, list) => Math.max(most, list.length), 0);
  const { stateCount, arcCount, labels } = automaton;
  // Only a table can be trusted to stay one: if no two symbols share an image, and none becomes epsilon.
  const isDeterministic = automaton.storage.offsets === null && new Set(all).size === all.length;
  return runJob((job) => {
    const { kernels } = job;
    const map = kernels.newSymbolMap(job.copyIn(offsets), job.copyIn(all), symbolCount);
    const writer = new ResultWriter(job, {
      stateCount,
      symbolCount,
      arcCount: arcCount * longest,
      isDeterministic,
      hasByteLabels: labels instanceof Uint8Array,
    });
    for (const { window, count } of windowsOf(job, automaton)) {
      for (let done = 0; done < count; writer.flush())
        done = kernels.appendMappedRows(map, writer.rows, window, done);
    }
    return { ...writer.finish(), hasChoice: kernels.madeChoice(map) === 1 };
  });
}
