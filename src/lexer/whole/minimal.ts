// Minimizes the tables of a lexer, all its modes and lookarounds as one DFA.
import { Dfa } from '../../automata/dfa.js';
import { NONE } from '../../match/rows.js';
import { minimize } from '../../operations/minimize.js';
import type { ProgressOptions } from '../../operations/options.js';
import type { FullTables } from '../runtime/types.js';

export function minimalTables(tables: FullTables, { onProgress }: ProgressOptions): FullTables {
  const { classCount, accepts, acceptsBefore, tests, offsets } = tables;
  /** By label, one of its states. Label 0 is that of the states which say nothing. */
  const examples = [NONE, NONE];
  const numbers = new Map([[[NONE, NONE, NONE].join(), 0]]);
  const labels = accepts.map((rule, state) => {
    const key = [rule, acceptsBefore[state], tests[state]].join();
    if (!numbers.has(key)) numbers.set(key, examples.push(state) - 1);
    return numbers.get(key) ?? 0;
  });

  // A root, with a label of its own, leads to each start on a symbol of its own.
  const [root, firstStart] = [labels.push(1) - 1, classCount + 3];
  const starts = [...tables.starts, ...tables.lookarounds.map((lookaround) => lookaround.starts)].flat();
  const sources = new Int32Array(tables.symbols.length + starts.length).fill(root);
  accepts.forEach((_, state) => sources.fill(state, offsets[state], offsets[state + 1]));
  const arcs = {
    sources,
    symbols: tables.symbols.concat(starts.map((_, index) => firstStart + index)),
    targets: tables.targets.concat(starts),
  };
  const dfa = minimize(Dfa.fromArcs({ alphabet: firstStart + starts.length, ...arcs, labels, start: root }), {
    complete: false,
    onProgress,
  });

  // The root is now state 0, and is left out.
  const rows = dfa.rows();
  const firstArc = rows.offsets[1];
  let symbol = firstStart;
  const renumbered = (list: readonly number[]): number[] =>
    list.map(() => Math.max(dfa.step(0, symbol++) - 1, NONE));
  const byState = (values: readonly number[]): number[] =>
    Array.from(dfa.labels.subarray(1), (label) => values[examples[label]] ?? NONE);
  const modeStarts = tables.starts.map(renumbered);
  return {
    ...tables,
    modes: tables.modes.map(({ name }, mode) => ({ name, start: modeStarts[mode][0] })),
    accepts: byState(accepts),
    offsets: Array.from(rows.offsets.subarray(1), (offset) => offset - firstArc),
    symbols: Array.from(rows.symbols.subarray(firstArc)),
    targets: Array.from(rows.targets.subarray(firstArc), (target) => target - 1),
    acceptsBefore: byState(acceptsBefore),
    tests: byState(tests),
    starts: modeStarts,
    lookarounds: tables.lookarounds.map(({ ahead, starts: own }) => ({ ahead, starts: renumbered(own) })),
  };
}
