// AT&T text, as OpenFst, foma and hfst write it: arcs `source target input [output] [weight]` and final
// states `state [weight]`. The first line begins with the start state.
import { Alphabet } from '../../alphabet/alphabet.js';
import { type Automaton, narrowed } from '../../automata/automaton.js';
import { EPSILON } from '../../automata/rows.js';
import { emptyLanguage } from '../../operations/dead-state.js';
import { countAtMost } from '../../support/binary-search.js';
import { show } from '../../support/errors.js';
import type { Chunks, ParseOptions } from '../options.js';
import { isAttEpsilon } from '../shared/arc-labels.js';
import { isDecimal, sortNames } from '../shared/builder.js';
import { malformed, unsupported, warn } from '../shared/diagnostics.js';
import { checkWeight, Columns, isNumber } from './scan.js';
import { nameOfField, readSymbolTable } from './symbols.js';

/** Where the numbers of states have gaps, they become the states' names, up to this many. */
const MOST_NAMED_STATES = 2 ** 16;

/** Which texts occur in a column. */
function textsIn(column: Int32Array, { names }: Columns['texts']): number[] {
  const used = new Uint8Array(names.length + 1);
  for (let arc = 0; arc < column.length; arc++) used[column[arc] + 1] = 1;
  return [...names.keys()].filter((text) => used[text + 1]);
}

/** Decides what the fourth column is, and leaves the column that holds the symbols in the arcs. */
function settleFourthColumn(columns: Columns, options: ParseOptions): void {
  const { arcs, texts, firstLines, difference } = columns;
  const [inputs, outputs] = [arcs.symbols.view(), columns.fourthColumn()];
  const [hasThree, hasFour, hasFive] = [3, 4, 5].map((count) => firstLines[count] > 0);
  if (!hasFour && !hasFive) return;
  if (options.fourthColumn === 'weight' && hasFive)
    throw malformed('this arc has five fields, so its fourth is no weight', firstLines[5]);
  const mayBeWeights = !hasFive && textsIn(outputs, texts).every((text) => isNumber(texts.names[text]));
  // An acceptor leaves out its zero weights, while a transducer never leaves out an output.
  if (options.fourthColumn === 'weight' || (options.fourthColumn === undefined && mayBeWeights && hasThree)) {
    for (const text of textsIn(outputs, texts)) checkWeight(texts.names[text], texts.lines[text], options);
    return;
  }
  if (difference === null || options.project === 'input') return;

  const [input, output] = [inputs, outputs].map((column) => show(texts.names[column[difference.arc]]));
  if (options.project === 'output')
    return inputs.set(outputs.map((text, arc) => (text < 0 ? inputs[arc] : text)));
  if (options.fourthColumn === undefined && mayBeWeights) {
    throw malformed(
      `the fourth column, ${output}, may be a weight or a transducer's output; say which with ` +
        "`fourthColumn: 'weight'`, or read one side of a transducer with `project: 'input'`",
      difference.line,
    );
  }
  const isSame = (text: number, arc: number): boolean =>
    text < 0 ||
    text === inputs[arc] ||
    (isAttEpsilon(texts.names[text]) && isAttEpsilon(texts.names[inputs[arc]]));
  if (outputs.every(isSame)) return;
  throw unsupported(
    `this is a transducer, which maps ${input} to ${output}; read one side with \`project: 'input'\` or \`project: 'output'\``,
    difference.line,
  );
}

/** Whether `0` is epsilon. hfst, where it is not, shows itself by names, or by writing out zero weights. */
function zeroIsEpsilon(
  { texts, weights, firstLines }: Columns,
  fields: readonly string[],
  options: ParseOptions,
): boolean {
  if (options.zero !== undefined) return options.zero === 'epsilon';
  if (
    !fields.includes('0') ||
    !fields.every(isDecimal) ||
    (firstLines[5] > 0 && firstLines[4] === 0 && weights.names.every((weight) => Number(weight) === 0))
  )
    return false;
  const line = texts.lines[texts.names.indexOf('0')];
  warn(
    options,
    "all labels are numbers, so 0 is read as epsilon, as in OpenFst; if it is a symbol, use `zero: 'symbol'`",
    line,
  );
  return true;
}

/** Replaces the texts in `column` by symbols, and returns their alphabet. */
function readSymbols(columns: Columns, column: Int32Array, options: ParseOptions): Alphabet {
  const { texts } = columns;
  const used = textsIn(column, texts);
  const fields = used.map((text) => texts.names[text]);
  const hasTable = options.symbols !== undefined;
  const epsilon = !hasTable && zeroIsEpsilon(columns, fields, options) ? '0' : '';
  const nameOf = hasTable ? readSymbolTable(options, fields) : nameOfField;
  const names = fields.map((field, i) => (field === epsilon ? '' : nameOf(field, texts.lines[used[i]])));
  const alphabet = Alphabet.from(sortNames([...new Set(names)].filter((name) => name !== '')));
  const symbolOf = new Int32Array(texts.names.length);
  names.forEach((name, i) => (symbolOf[used[i]] = name === '' ? EPSILON : alphabet.indexOf(name)));
  for (let arc = 0; arc < column.length; arc++) column[arc] = symbolOf[column[arc]];
  return alphabet;
}

/** Renumbers the states in `columns` from 0 without gaps, keeping their order. Returns their old numbers. */
function closeGaps(columns: readonly Int32Array[]): Int32Array {
  const total = columns.reduce((sum, column) => sum + column.length, 0);
  let highest = 0;
  for (const column of columns)
    for (let i = 0; i < column.length; i++) highest = Math.max(highest, column[i]);
  let old: Int32Array;
  if (highest < total) {
    const used = new Uint8Array(highest + 1);
    for (const column of columns) for (let i = 0; i < column.length; i++) used[column[i]] = 1;
    old = new Int32Array(highest + 1);
    let count = 0;
    for (let state = 0; state <= highest; state++) if (used[state]) old[count++] = state;
    if (count === old.length) return old;
    old = old.subarray(0, count);
  } else {
    const all = new Int32Array(total);
    columns.reduce((offset, column) => (all.set(column, offset), offset + column.length), 0);
    old = all.sort().filter((state, i) => i === 0 || state !== all[i - 1]);
  }
  for (const column of columns)
    for (let i = 0; i < column.length; i++) column[i] = countAtMost(old, column[i]) - 1;
  return old;
}

export function readAtt(chunks: Chunks, options: ParseOptions): Automaton {
  const columns = new Columns(chunks, options);
  if (columns.start < 0) return emptyLanguage({ alphabet: Alphabet.from([]) }, false);
  settleFourthColumn(columns, options);
  const { sources, symbols, targets } = columns.arcs.view();
  const alphabet = readSymbols(columns, symbols, options);
  const finals = columns.finals.view();
  const old = closeGaps([sources, targets, finals, columns.idle.view()]);
  const labels = new Int32Array(old.length);
  for (let i = 0; i < finals.length; i++) labels[finals[i]] = 1;
  const keepsNames = old.at(-1) !== old.length - 1 && old.length <= MOST_NAMED_STATES;
  const stateNames = keepsNames ? Array.from(old, String) : undefined;
  const starts = [old.indexOf(columns.start)];
  return narrowed(columns.arcs.toNfa({ alphabet, labels, stateNames }, starts));
}
