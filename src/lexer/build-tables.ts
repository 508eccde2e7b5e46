// Lays the DFAs of a lexer's modes out as its tables.
import { codePointsOf } from '../alphabet/alphabet.js';
import { CodePointSet } from '../alphabet/code-point-set.js';
import { Dfa } from '../automata/dfa.js';
import { overLimit } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import type { Mode } from './rules.js';
import type { LexerTables } from './runtime/types.js';

/** A scan reports rules and types in 16 bits. */
const MOST_RULES = 2 ** 16 - 1;
/** The tables are plain arrays, which V8 keeps dense up to about this length. */
const MOST_TRANSITIONS = 2 ** 25;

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
  const cellCount = dfas.reduce((cells, dfa) => cells + dfa.stateCount * alphabet.size, 0);
  if (cellCount > MOST_TRANSITIONS) {
    throw overLimit('the table of the lexer would have more than 33,554,432 entries');
  }
  checkItems(cellCount, 20, 'the table of the lexer');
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
  const modeNumbers = new Map<string | undefined, number>(modes.map(({ name }, index) => [name, index]));
  const typeNumbers = new Map(types.map((type, index) => [type, index]));
  const modeOf = (name: string | undefined): number => modeNumbers.get(name) ?? -1;
  return {
    version: 1,
    types,
    errorType: errorType === undefined ? -1 : types.indexOf(errorType),
    rules: rules.map(({ type, skip, pop, push, next }) => ({
      type: typeNumbers.get(type) ?? 0,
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
