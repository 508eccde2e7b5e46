// AT&T text, as OpenFst, foma and hfst write it: arcs `source target input [output] [weight]` and final
// states `state [weight]`. The first line begins with the start state.
import { Alphabet } from '../../alphabet/alphabet.js';
import type { Automaton } from '../../automata/automaton.js';
import { EPSILON } from '../../automata/rows.js';
import { runJob } from '../../engine/runtime/job.js';
import { adoptArcs } from '../../engine/text/arc-list.js';
import { emptyLanguage } from '../../operations/dead-state.js';
import { show } from '../../support/errors.js';
import type { Chunks, ParseOptions } from '../options.js';
import { isAttEpsilon } from '../shared/arc-labels.js';
import { chooseStarts, type Guards, isDecimal, sortNames } from '../shared/builder.js';
import { malformed, unsupported, warn } from '../shared/diagnostics.js';
import { checkWeight, isNumber } from '../shared/weights.js';
import { Columns } from './scan.js';
import { IDENTITY, nameOfField, otherCharacters, readSymbolTable } from './symbols.js';

/** Where the numbers of states have gaps, they become the states' names, up to this many. */
const MOST_NAMED_STATES = 2 ** 16;

/** Decides what the fourth column is, and leaves the column that holds the symbols in the arcs. */
function settleFourthColumn(columns: Columns, options: ParseOptions): void {
  const { arcs, texts, firstLines, differences } = columns;
  const fourths = [...columns.fourths].sort((a, b) => a - b);
  const [hasThree, hasFour, hasFive] = [3, 4, 5].map((count) => firstLines[count] > 0);
  if (!hasFour && !hasFive) return;
  if (options.fourthColumn === 'weight' && hasFive)
    throw malformed('this arc has five fields, so its fourth is no weight', firstLines[5]);
  const mayBeWeights = !hasFive && fourths.every((text) => isNumber(texts.names[text]));
  // An acceptor leaves out its zero weights, while a transducer never leaves out an output.
  if (options.fourthColumn === 'weight' || (options.fourthColumn === undefined && mayBeWeights && hasThree)) {
    for (const text of fourths) checkWeight(texts.names[text], texts.lines[text], options);
    return;
  }
  if (differences.line === 0 || options.project === 'input') return;

  const [inputs, outputs] = [differences.inputs.view(), differences.outputs.view()];
  if (options.project === 'output')
    return differences.arcs.view().forEach((arc, i) => arcs.setGuard(arc, outputs[i]));
  const [input, output] = [inputs, outputs].map(([text]) => show(texts.names[text]));
  if (options.fourthColumn === undefined && mayBeWeights) {
    throw malformed(
      `the fourth column, ${output}, may be a weight or a transducer's output; say which with ` +
        "`fourthColumn: 'weight'`, or read one side of a transducer with `project: 'input'`",
      differences.line,
    );
  }
  if ([inputs, outputs].every((column) => column.every((text) => isAttEpsilon(texts.names[text])))) return;
  throw unsupported(
    `this is a transducer, which maps ${input} to ${output}; read one side with \`project: 'input'\` or \`project: 'output'\``,
    differences.line,
  );
}

/** Whether `0` is epsilon. hfst, where it is not, shows itself by names, or by writing out zero weights. */
function zeroIsEpsilon(
  { texts, hasOnlyZeroWeights, firstLines }: Columns,
  fields: readonly string[],
  options: ParseOptions,
): boolean {
  if (options.zero !== undefined) return options.zero === 'epsilon';
  if (
    !fields.includes('0') ||
    !fields.every(isDecimal) ||
    (firstLines[5] > 0 && firstLines[4] === 0 && hasOnlyZeroWeights)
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

/** The symbols that the texts on the arcs stand for. */
function readSymbols(columns: Columns, options: ParseOptions): Guards {
  const { texts } = columns;
  const tallies = columns.arcs.tally(texts.names.length);
  const used = [...tallies.keys()].filter((text) => tallies[text] > 0);
  const fields = used.map((text) => texts.names[text]);
  const hasTable = options.symbols !== undefined;
  const epsilon = !hasTable && zeroIsEpsilon(columns, fields, options) ? '0' : '';
  const nameOf = hasTable ? readSymbolTable(options, fields) : nameOfField;
  // Only in an acceptor does the wildcard stand for a set of symbols.
  const wildcard = columns.differences.line === 0 ? fields.indexOf(IDENTITY) : -1;
  const names = fields.map((field, i) =>
    field === epsilon || field === '' || i === wildcard ? '' : nameOf(field, texts.lines[used[i]]),
  );
  const listed = sortNames([...new Set(names)].filter((name) => name !== ''));
  const alphabet = Alphabet.from(
    wildcard < 0 ? listed : [...listed, otherCharacters(listed, options, texts.lines[used[wildcard]])],
  );
  const members = texts.names.map((): number[] => []);
  names.forEach((name, i) =>
    members[used[i]].push(i === wildcard ? listed.length : name === '' ? EPSILON : alphabet.indexOf(name)),
  );
  return { alphabet, members };
}

/** `listed` has the states of the finals, and then those of the idle ones. */
function labelsOf({ finals, finalsBeforeIdle }: Columns, listed: Int32Array, stateCount: number): Uint8Array {
  const labels = new Uint8Array(stateCount);
  let final = 0;
  finalsBeforeIdle.view().forEach((before, idle) => {
    while (final < before) labels[listed[final++]] = 1;
    labels[listed[finals.length + idle]] = 0;
  });
  while (final < finals.length) labels[listed[final++]] = 1;
  return labels;
}

export function readAtt(chunks: Chunks, options: ParseOptions): Automaton {
  return runJob((job) => {
    const columns = new Columns(job, chunks, options);
    const { arcs, finals, idle, start } = columns;
    if (start < 0) {
      chooseStarts([0], options, () => -1);
      return emptyLanguage({ alphabet: Alphabet.from([]) }, false);
    }
    if (columns.emptyLine > 0) warn(options, 'an empty field is read as epsilon', columns.emptyLine);
    settleFourthColumn(columns, options);
    const { alphabet, members } = readSymbols(columns, options);
    const listed = new Int32Array(finals.length + idle.length);
    listed.set(finals);
    listed.set(idle.view(), finals.length);
    const old = arcs.closeGaps(listed);
    const hasGaps = typeof old !== 'number';
    const stateCount = hasGaps ? old.length : old;
    const stateOf = (number: number): number =>
      hasGaps ? old.indexOf(number) : number < stateCount ? number : -1;
    if (start !== 0 && stateOf(0) >= 0 && options.start === undefined)
      warn(
        options,
        `the start is read as ${start}, the first state of the file, as in OpenFst; for foma's start, use \`start: "0"\``,
      );
    const starts = chooseStarts([stateOf(start)], options, (name) =>
      isDecimal(name) ? stateOf(Number(name)) : -1,
    );
    const stateNames = hasGaps && stateCount <= MOST_NAMED_STATES ? Array.from(old, String) : undefined;
    const stored = arcs.store(stateCount, alphabet.size, members);
    return adoptArcs({ alphabet, labels: labelsOf(columns, listed, stateCount), stateNames }, starts, stored);
  });
}
