// Joins the DFAs of the rules into one minimal DFA for each mode, whose labels are the winning rules.
import { Alphabet, codePointsOf } from '../automata/alphabet.js';
import { ArcCollector } from '../automata/arc-collector.js';
import { classesOf } from '../automata/code-point-classes.js';
import { CodePointSet, SURROGATES } from '../automata/code-point-set.js';
import type { Dfa } from '../automata/dfa.js';
import { overLimit } from '../automata/errors.js';
import { IntList } from '../automata/int-list.js';
import { minimize } from '../operations/minimize.js';
import type { LimitOptions } from '../operations/options.js';
import type { Mode } from './rules.js';
import type { LexerTables } from './runtime/tables.js';

/** A scan reports rules and types in 16 bits. */
const MOST_RULES = 2 ** 16 - 1;
/** The tables are plain arrays, which V8 keeps dense up to about this length. */
const MOST_TRANSITIONS = 2 ** 25;

/** By mode, its DFA. All have one alphabet, which covers Unicode. Rule `i` of a mode has label `i + 1`. */
export function combineRules(modes: readonly Mode[], limits: LimitOptions): Dfa[] {
  const sets = modes.flatMap(({ rules }) =>
    rules.flatMap(({ dfa }) => Array.from(dfa.alphabet).flatMap((symbol) => codePointsOf(symbol) ?? [])),
  );
  const { classes, members } = classesOf([...sets, SURROGATES.complement()]);
  const alphabet = Alphabet.adopt(classes);
  let firstSet = 0;
  return modes.map(({ rules }) => {
    const [arcs, labels] = [new ArcCollector(), new IntList()];
    const starts = rules.map(({ dfa }, index) => {
      const base = labels.length;
      const { sources, symbols, targets } = dfa.toArcs();
      sources.forEach((source, arc) => {
        for (const symbol of members[firstSet + symbols[arc]])
          arcs.add(base + source, symbol, base + targets[arc]);
      });
      for (const label of dfa.labels) labels.push(label > 0 ? index + 1 : 0);
      firstSet += dfa.alphabet.size;
      return base + dfa.start;
    });
    return minimize(arcs.toNfa({ alphabet, labels: labels.view() }, starts), { complete: false, ...limits });
  });
}

export function tablesOf(
  modes: readonly Mode[],
  dfas: readonly Dfa[],
  errorType: string | undefined,
): LexerTables {
  const rules = modes.flatMap((mode) => mode.rules);
  const types = [
    ...new Set([...rules.map(({ type }) => type), ...(errorType === undefined ? [] : [errorType])]),
  ];
  if (rules.length > MOST_RULES) throw overLimit('a lexer has at most 65,535 rules');
  const { alphabet } = dfas[0];
  if (dfas.reduce((cells, dfa) => cells + dfa.stateCount * alphabet.size, 0) > MOST_TRANSITIONS) {
    throw overLimit('the table of the lexer would have more than 33,554,432 entries');
  }
  const runs = Array.from(alphabet)
    .flatMap((symbol, index) =>
      (codePointsOf(symbol) ?? CodePointSet.fromBounds([])).ranges.map(([first]) => [first, index]),
    )
    .sort((a, b) => a[0] - b[0]);

  const transitions: number[] = [];
  const accepts: number[] = [];
  let firstRule = 0;
  const starts = dfas.map((dfa, mode) => {
    const start = accepts.length;
    for (const target of dfa.toTable().transitions) transitions.push(target < 0 ? -1 : start + target);
    for (const label of dfa.labels) accepts.push(label > 0 ? firstRule + label - 1 : -1);
    firstRule += modes[mode].rules.length;
    return { name: modes[mode].name, start };
  });
  const modeOf = (name: string | undefined): number => modes.findIndex((mode) => mode.name === name);
  return {
    version: 1,
    types,
    errorType: errorType === undefined ? -1 : types.indexOf(errorType),
    rules: rules.map(({ type, skip, pop, push, next }) => ({
      type: types.indexOf(type),
      skip: Boolean(skip),
      pop: Boolean(pop),
      push: modeOf(push),
      next: modeOf(next),
    })),
    modes: starts,
    cuts: runs.map(([first]) => first),
    classes: runs.map(([, index]) => index),
    classCount: alphabet.size,
    transitions,
    accepts,
  };
}
