// Minimizes the tables of a lexer, all its modes and lookarounds as one DFA.
import { Dfa } from '../../automata/dfa.js';
import type { Rows } from '../../automata/rows.js';
import { classesOfRows } from '../../automata/symbol-classes/find.js';
import { NONE } from '../../match/automata/dfa/rows.js';
import { minimize } from '../../operations/minimize.js';
import type { ProgressOptions } from '../../operations/options.js';
import { countAtMost } from '../../support/binary-search.js';
import type { FullTables } from '../runtime/types.js';

/** `tables` with the classes that it treats alike joined. */
function withCoarsestClasses(tables: FullTables, rows: Rows): FullTables {
  const { classCount, contexts, cuts, offsets, symbols, targets } = tables;
  const alike = classesOfRows(rows, classCount + 3)?.classOf;
  const numbers = new Map<string, number>();
  /** By new symbol, the first of its old ones. */
  const firsts: number[] = [];
  const renamed = [...contexts, 'end', 'yes', 'no'].map((context, symbol) => {
    const key = `${alike?.[symbol] ?? symbol} ${context}`;
    if (!numbers.has(key)) numbers.set(key, firsts.push(symbol) - 1);
    return numbers.get(key) ?? 0;
  });
  const arcs = [...symbols.keys()].filter((arc) => firsts[renamed[symbols[arc]]] === symbols[arc]);
  const classes = tables.classes.map((symbol) => renamed[symbol]);
  // No class has the surrogates, so a run begins after them.
  const runs = [...cuts.keys()].filter((run) => classes[run] !== classes[run - 1] || cuts[run] === 0xe000);
  return {
    ...tables,
    cuts: runs.map((run) => cuts[run]),
    classes: runs.map((run) => classes[run]),
    classCount: firsts.length - 3,
    offsets: offsets.map((offset) => countAtMost(arcs, offset - 1)),
    symbols: arcs.map((arc) => renamed[symbols[arc]]),
    targets: arcs.map((arc) => targets[arc]),
    contexts: firsts.slice(0, -3).map((symbol) => contexts[symbol]),
  };
}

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
  const all = dfa.rows();
  const firstArc = all.offsets[1];
  const rows = {
    offsets: all.offsets.subarray(1).map((offset) => offset - firstArc),
    symbols: all.symbols.subarray(firstArc),
    targets: all.targets.subarray(firstArc).map((target) => target - 1),
  };
  let symbol = firstStart;
  const renumbered = (list: readonly number[]): number[] =>
    list.map(() => Math.max(dfa.step(0, symbol++) - 1, NONE));
  const byState = (values: readonly number[]): number[] =>
    Array.from(dfa.labels.subarray(1), (label) => values[examples[label]] ?? NONE);
  const modeStarts = tables.starts.map(renumbered);
  const minimal = {
    ...tables,
    modes: tables.modes.map(({ name }, mode) => ({ name, start: modeStarts[mode][0] })),
    accepts: byState(accepts),
    offsets: Array.from(rows.offsets),
    symbols: Array.from(rows.symbols),
    targets: Array.from(rows.targets),
    acceptsBefore: byState(acceptsBefore),
    tests: byState(tests),
    starts: modeStarts,
    lookarounds: tables.lookarounds.map(({ ahead, starts: own }) => ({ ahead, starts: renumbered(own) })),
  };
  return withCoarsestClasses(minimal, rows);
}
