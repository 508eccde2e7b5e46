// AT&T text, as OpenFst, foma and hfst write it: arcs `source target input [output] [weight]` and final
// states `state [weight]`. The first line begins with the start state.
import { Alphabet } from '../../alphabet/alphabet.js';
import type { Numbering } from '../../alphabet/numbering.js';
import type { Automaton } from '../../automata/automaton.js';
import { EPSILON } from '../../automata/rows.js';
import { runJob } from '../../engine/runtime/job.js';
import { adoptArcs } from '../../engine/text/arc-list.js';
import { emptyLanguage } from '../../operations/dead-state.js';
import { show } from '../../support/errors.js';
import type { Chunks, ParseOptions } from '../options.js';
import { type Guards, isDecimal, sortNames } from '../shared/reading/builder.js';
import { chooseAccepting, chooseStarts } from '../shared/reading/chosen-states.js';
import { malformed, unsupported, warn } from '../shared/diagnostics.js';
import { epsilonOfAtt, type EpsilonTest, isEpsilonMark, statedEpsilon } from '../shared/reading/epsilon.js';
import { NumberedStates } from '../shared/reading/numbered-states.js';
import { checkWeight, isNumber } from '../shared/reading/weights.js';
import { isLabelNumber } from './labels.js';
import { Columns } from './scan.js';
import { type Namer, namerOfFields, readSymbolTable } from './symbol-table.js';
import { IDENTITY, nameOfField, otherCharacters } from './symbols.js';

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
  if ([inputs, outputs].every((column) => column.every((text) => isEpsilonMark(texts.names[text])))) return;
  throw unsupported(
    `this is a transducer, which maps ${input} to ${output}; read one side with \`project: 'input'\` or \`project: 'output'\``,
    differences.line,
  );
}

/** Which of the `fields` is epsilon, where no table says. hfst, in which `0` and `ε` are symbols, writes out zero weights. */
function epsilonAmong(fields: readonly string[], columns: Columns, options: ParseOptions): EpsilonTest {
  const { texts, hasOnlyZeroWeights, firstLines } = columns;
  const lineOf = (text: string): number => texts.lines[texts.names.indexOf(text)];
  const stated = statedEpsilon(options);
  const isHfst = firstLines[5] > 0 && firstLines[4] === 0 && hasOnlyZeroWeights;
  const isDoubtful = !stated && !options.zero && !isHfst && fields.includes('0') && fields.every(isDecimal);
  if (isDoubtful)
    warn(
      options,
      "all labels are numbers, so 0 is read as epsilon, as in OpenFst; if it is a symbol, use `zero: 'symbol'`",
      lineOf('0'),
    );
  if (isDoubtful || options.zero === 'epsilon')
    return (text) => text === '0' || (stated ?? isEpsilonMark)(text);
  // The side that `project` leaves out spells epsilon too.
  return isHfst ? (stated ?? isEpsilonMark) : epsilonOfAtt(texts.names, options, lineOf('ε'));
}

function readLabels(
  fields: readonly string[],
  columns: Columns,
  options: ParseOptions,
): [nameOf: Namer, numbering?: Numbering] {
  if (options.symbols !== undefined) {
    const entries = readSymbolTable(options);
    const epsilon = entries.find(([label]) => label === 0)?.[1];
    return [namerOfFields(entries, fields, options), { entries, epsilon }];
  }
  const isEpsilon = epsilonAmong(fields, columns, options);
  const nameOf: Namer = (text, line) => (isEpsilon(text) ? '' : nameOfField(text, line));
  if (!fields.every((text) => isLabelNumber(text) || isEpsilon(text))) return [nameOf];
  return [nameOf, { entries: null, epsilon: fields.includes('0') ? '0' : undefined }];
}

/** The symbols that the texts on the arcs stand for. */
function readSymbols(columns: Columns, options: ParseOptions): Guards {
  const { texts } = columns;
  const tallies = columns.arcs.tally(texts.names.length);
  const used = [...tallies.keys()].filter((text) => tallies[text] > 0);
  const fields = used.map((text) => texts.names[text]);
  const [nameOf, numbering] = readLabels(
    fields.filter((field) => field !== ''),
    columns,
    options,
  );
  // Only in an acceptor does the wildcard stand for a set of symbols.
  const wildcard = columns.differences.line === 0 ? fields.indexOf(IDENTITY) : -1;
  const names = fields.map((field, i) =>
    field === '' || i === wildcard ? '' : nameOf(field, texts.lines[used[i]]),
  );
  const listed = sortNames([...new Set(names)].filter((name) => name !== ''));
  const alphabet = Alphabet.from(
    wildcard < 0 ? listed : [...listed, otherCharacters(listed, options, texts.lines[used[wildcard]])],
  ).withNumbering(numbering);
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
      chooseAccepting(new Uint8Array(1), options, () => -1);
      return emptyLanguage(readSymbols(columns, options), false);
    }
    if (columns.emptyLine > 0) warn(options, 'an empty field is read as epsilon', columns.emptyLine);
    settleFourthColumn(columns, options);
    const { alphabet, members } = readSymbols(columns, options);
    const listed = new Int32Array(finals.length + idle.length);
    listed.set(finals);
    listed.set(idle.view(), finals.length);
    const states = new NumberedStates(arcs, listed);
    if (start !== 0 && states.stateOf(0) >= 0 && options.start === undefined)
      warn(
        options,
        `the start is read as ${start}, the first state of the file, as in OpenFst; for foma's start, use \`start: "0"\``,
      );
    const find = (name: string): number => (isDecimal(name) ? states.stateOf(Number(name)) : -1);
    const starts = chooseStarts([states.stateOf(start)], options, find);
    const labels = chooseAccepting(labelsOf(columns, listed, states.count), options, find);
    const stored = arcs.store(states.count, alphabet.size, members);
    return adoptArcs({ alphabet, labels, stateNames: states.names }, starts, stored);
  });
}
