// What users do before and after minimizing. Each call is prepared, and then timed once, in a process of its own.
// Usage: paths.js NAME STATES SEED
import { fileURLToPath } from 'node:url';
import * as nerode from 'nerode';
import { type Format, parse, serialize, serializeChunks } from 'nerode/formats';
import { compileRegex } from 'nerode/regex';
import { isomorphic } from 'nerode/theory';
import { kotlinText } from './inputs/texts.js';
import { timeOnce } from '#measure';
import { type Random, randomSource, shuffled, uniform } from './inputs/workloads.js';

const { Dfa } = nerode;

/** Prepares a call, which says whether its answer is plausible. `a` is a uniform DFA over `a` and `b`. */
type Path = (a: nerode.Dfa, random: Random) => () => boolean;

function reading(format: Format): Path {
  return (a) => {
    const bytes = Buffer.from(serialize(a, format));
    return () => parse(bytes, { format }).arcCount === a.arcCount;
  };
}

const writing =
  (format: Format): Path =>
  (a) =>
  () =>
    [...serializeChunks(a, format)].length > 0;

/** A text of twenty characters for each state, and a search that has to read all of it. */
function searching(run: (dfa: nerode.Dfa, text: string) => () => boolean): Path {
  return (a, random) => {
    const text = Buffer.from(kotlinText(20 * a.stateCount, random)).toString();
    return run(compileRegex(/[\w.+-]+@[\w-]+\.zzz/, { match: 'search' }), text);
  };
}

export const PATHS: Readonly<Record<string, Path>> = {
  minimize: (a) => () => nerode.minimize(a).stateCount > 1,
  isSubset(a, random) {
    const b = shuffled(a, random);
    return () => nerode.isSubset(a, b);
  },
  isEmpty: (a) => () => !nerode.isEmpty(a),
  shortestWord: (a) => () => nerode.shortestWord(a) !== null,
  isFinite: (a) => () => !nerode.isFinite(a),
  reverse: (a) => () => nerode.reverse(a).arcCount === a.arcCount,
  concat: (a) => () => nerode.concat(a, a).stateCount > a.stateCount,
  'union with 12 states'(a) {
    const b = compileRegex(/(?:[ab]{12})*/);
    return () => nerode.union(a, b).stateCount > a.stateCount;
  },
  'product with 12 states'(a) {
    const b = compileRegex(/(?:[ab]{12})*/);
    return () => nerode.product(a, b, (left, right) => left === right).stateCount > a.stateCount;
  },
  mapLabels: (a) => () => nerode.mapLabels(a, (label) => 2 * label).stateCount === a.stateCount,
  mapSymbols: (a) => () => nerode.mapSymbols(a, () => 'c').stateCount === a.stateCount,
  rightQuotient: (a) => () => nerode.rightQuotient(a, Dfa.fromWords(['a'])).stateCount === a.stateCount,
  isomorphic(a, random) {
    const [left, right] = [0, 1].map(() => shuffled(nerode.trim(a), random));
    return () => isomorphic(left, right);
  },
  'read att': reading('att'),
  'read mata': reading('mata'),
  'read arcs': reading('arcs'),
  'read timbuk': reading('timbuk'),
  'write att': writing('att'),
  'write mata': writing('mata'),
  'table loop': searching((dfa, text) => {
    const { transitions, labels, alphabet } = dfa.toTable();
    const columns = new Int32Array(0x10000).map((_, unit) => alphabet.indexOf(String.fromCharCode(unit)));
    return () => {
      let state = 0;
      for (let at = 0, { size } = alphabet; at < text.length; at++)
        state = transitions[state * size + columns[text.charCodeAt(at)]];
      return labels[state] === 0;
    };
  }),
  'accepts a string': searching((dfa, text) => () => !dfa.accepts(text)),
  'accepts bytes': searching((dfa, text) => {
    const bytes = Buffer.from(text);
    return () => !dfa.accepts(bytes);
  }),
};

export const PATHS_PROGRAM = fileURLToPath(import.meta.url);

if (process.argv[1] === PATHS_PROGRAM) {
  const [name, size, seed] = process.argv.slice(2);
  const random = randomSource(Number(seed));
  const a = Dfa.fromTable({ ...uniform(Number(size), 2, random).toTable(), alphabet: ['a', 'b'] });
  const { ms, result } = timeOnce(PATHS[name](a, random));
  if (!result) throw new Error(`${name} gave a wrong answer`);
  console.log(ms);
}
