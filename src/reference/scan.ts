// The tokens of a text by a lexer's tables, one character at a time. It backs up naively, so it can be quadratic.
import { NerodeError } from '../support/errors.js';

/** What it reads of version 2 of the tables, which src/lexer/runtime/types.ts documents. */
export interface ScanTables {
  readonly errorType: number;
  readonly rules: readonly { type: number; skip: boolean; pop: boolean; push: number; next: number }[];
  readonly cuts: readonly number[];
  readonly classes: readonly number[];
  readonly classCount: number;
  readonly contexts: readonly number[];
  readonly starts: readonly (readonly number[])[];
  readonly offsets: readonly number[];
  readonly symbols: readonly number[];
  readonly targets: readonly number[];
  readonly accepts: readonly number[];
  readonly acceptsBefore: readonly number[];
  readonly tests: readonly number[];
}

/** The rule of the token that begins at the character `first`, and the character after its last. Without a match, the rule is -1. */
function longestMatch(
  tables: ScanTables,
  symbols: readonly number[],
  mode: number,
  first: number,
): [rule: number, past: number] {
  let match: [number, number] = [-1, first + 1];
  let state = tables.starts[mode][first === 0 ? 0 : tables.contexts[symbols[first - 1]]];
  for (let at = first; state >= 0 && at <= symbols.length; at++) {
    const [symbol, past] = [symbols[at] ?? tables.classCount, tables.offsets[state + 1]];
    let arc = tables.offsets[state];
    while (arc < past && tables.symbols[arc] !== symbol) arc++;
    state = arc < past ? tables.targets[arc] : -1;
    if (state < 0) break;
    if (tables.tests[state] >= 0)
      throw new NerodeError('UNSUPPORTED', 'like the scan kernel, this asks no lookarounds');
    if (tables.acceptsBefore[state] >= 0) match = [tables.acceptsBefore[state], at];
    if (tables.accepts[state] >= 0) match = [tables.accepts[state], at + 1];
  }
  return match;
}

/** Ends at the first character that no rule matches, unless there is a type for errors, and at a pop with no mode to return to. */
export function* scanByTables(
  tables: ScanTables,
  text: string,
): Generator<[type: number, start: number, end: number], void> {
  const characters = Array.from(text);
  const symbols = characters.map((character) => {
    const point = /\p{Surrogate}/u.test(character) ? 0xfffd : (character.codePointAt(0) ?? 0);
    return tables.classes[tables.cuts.findLastIndex((cut) => cut <= point)];
  });
  const modes = [0];
  for (let [first, start] = [0, 0]; first < characters.length;) {
    const [rule, past] = longestMatch(tables, symbols, modes[modes.length - 1], first);
    const { type, skip, pop, push, next } = tables.rules[rule] ?? {
      type: tables.errorType,
      push: -1,
      next: -1,
    };
    if (type < 0 || (pop && modes.length === 1)) return;
    if (pop || next >= 0) modes.pop();
    if (push >= 0 || next >= 0) modes.push(Math.max(push, next));
    const end = start + characters.slice(first, past).join('').length;
    if (!skip) yield [type, start, end];
    [first, start] = [past, end];
  }
}
