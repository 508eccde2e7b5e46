// A call of every public function, on an input of any size.
import * as nerode from 'nerode';
import * as worker from 'nerode/async';
import { applyMask, compileGuide, compileJsonSchema, Vocabulary } from 'nerode/decoding';
import { Dictionary } from 'nerode/dictionary';
import { draw, type Format, parse, serialize, serializeChunks, writeSymbolTable } from 'nerode/formats';
import { compileLexer, findOverlaps, findPriorityDifference } from 'nerode/lexer';
import { LinearRegExp, RegExpSet } from 'nerode/match';
import moo from 'nerode/moo';
import { compileRegex, compileRegexNfa, findSlowInput, toRegex, toUtf8 } from 'nerode/regex';
import * as theory from 'nerode/theory';
import jsonRules from '../examples/json-rules.js';
import { jsonText } from './inputs/texts.js';
import { randomSource, shuffled, uniform } from './inputs/workloads.js';

const { Alphabet, CodePointSet, Dfa, Nfa } = nerode;
type Dfa = nerode.Dfa;

export interface Call {
  /** A usual size. */
  readonly size: number;
  /** The power of the size with which the algorithm's work, or its result, grows. */
  readonly power: number;
  readonly prepare: (size: number) => () => unknown;
}

const random = randomSource(1);
const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const letters = (length: number): string =>
  range(length)
    .map(() => String.fromCharCode(97 + random(26)))
    .join('');
const wordsOf = (count: number): string[] => range(count).map(() => letters(8));
const dictionaryOf = (count: number): Dictionary => Dictionary.from(wordsOf(count));
const dfaOf = (size: number): Dfa =>
  nerode.trim(Dfa.fromTable({ ...uniform(size, 2, random).toTable(), alphabet: ['a', 'b'] }));
const namedOf = (size: number): Dfa => {
  const table = dfaOf(size).toTable();
  return Dfa.fromTable({ ...table, stateNames: Array.from(table.labels, (_, state) => `s${state}`) });
};
const cycleOf = (size: number): Dfa =>
  Dfa.explore({ alphabet: ['a'], start: 0, step: (n) => (n + 1) % size, label: (n) => n === 0 });
const nfaOf = (size: number): nerode.Nfa => nerode.reduce(dfaOf(size));
const twiceOf = (size: number): [Dfa, Dfa] =>
  ((dfa): [Dfa, Dfa] => [dfa, shuffled(dfa, random)])(dfaOf(size));
const definitionOf = (size: number): nerode.DfaDefinition => ({
  start: 's0',
  accepting: ['s1'],
  transitions: Object.fromEntries(
    range(size).map((state) => [`s${state}`, { a: `s${random(size)}`, b: `s${(state + 1) % size}` }]),
  ),
});
const keywordsOf = (size: number): { type: string; match: string }[] =>
  wordsOf(size).map((word) => ({ type: word, match: word }));
const formulasOf = (size: number): Dfa =>
  Dfa.fromTable({
    alphabet: {
      formulas: range(size).map((i) =>
        range(12)
          .map((bit) => `${(i >> bit) & 1 ? '' : '!'}a${bit}`)
          .join('&'),
      ),
    },
    transitions: new Int32Array(size),
    labels: [1],
  });
const tokenizerOf = (size: number): object => ({
  model: { type: 'BPE', vocab: Object.fromEntries(range(size).map((id) => [`Ġ${id}`, id])) },
  decoder: { type: 'ByteLevel' },
});
const schemaOf = (size: number): object => {
  const names = wordsOf(size);
  const properties = Object.fromEntries(names.map((name) => [name, { type: 'integer' }]));
  return { type: 'object', properties, required: names, additionalProperties: false };
};
const SMALL = compileRegex(/(?:[ab]{3})*/);
const JSON_LEXER = compileLexer(jsonRules);

function call<Input>(
  size: number,
  make: (size: number) => Input,
  run: (input: Input) => unknown,
  power = 1,
): Call {
  return { size, power, prepare: (count) => run.bind(null, make(count)) };
}

const onDfa = (run: (dfa: Dfa) => unknown): Call => call(3e4, dfaOf, run);
const onPair = (run: (a: Dfa, b: Dfa) => unknown): Call => call(3e4, twiceOf, ([a, b]) => run(a, b));
const onText = (run: (text: string) => unknown): Call => call(1e5, (size) => 'ab'.repeat(size / 2), run);
const onJson = (run: (text: string) => unknown): Call => call(1e5, (size) => jsonText(size, random), run);

/** A LinearRegExp remembers what it found in its last text, so each call has a new one. */
const onMatches = (run: (text: string, regex: LinearRegExp) => unknown): Call =>
  onJson((text) => run(text, new LinearRegExp(/"(\w+)": (?=\d)/g)));

function formatCalls(format: Format, size: number): Record<string, Call> {
  const make = format === 'words' ? (count: number): Dfa => Dfa.fromWords(wordsOf(count)) : namedOf;
  return {
    [`serialize, ${format}`]: call(size, make, (dfa) => serialize(dfa, format)),
    [`parse, ${format}`]: call(
      size,
      (count) => serialize(make(count), format),
      (text) => parse(text, { format }),
    ),
  };
}

export const CALLS: Readonly<Record<string, Call>> = {
  'Alphabet.from': call(
    1e4,
    (size) => range(size).map((i) => `s${i}`),
    (names) => Alphabet.from(names),
  ),
  'Alphabet encode, decode': onText((text) => SMALL.alphabet.decode(SMALL.alphabet.encode(text))),
  'CodePointSet.fromRanges': call(
    1e4,
    (size) => range(size).map((i) => [2 * i, 2 * i] as const),
    (ranges) => CodePointSet.fromRanges(ranges).complement().toString(),
  ),
  'Dfa.fromTable, toTable': onDfa((dfa) => Dfa.fromTable(dfa.toTable())),
  'Dfa.fromArcs, toArcs': onDfa((dfa) => Dfa.fromArcs(dfa.toArcs())),
  'Dfa.from': call(1e4, definitionOf, (definition) => Dfa.from(definition)),
  'Dfa.fromWords': call(1e4, wordsOf, (words) => Dfa.fromWords(words)),
  'Dfa.explore': call(3e4, Number, cycleOf),
  'Nfa.fromArcs, toArcs': call(3e4, nfaOf, (nfa) => Nfa.fromArcs(nfa.toArcs())),
  'Nfa.from': call(1e4, definitionOf, (definition) => Nfa.from(definition)),
  'Dfa accepts, classify, run': onText((text) => [
    SMALL.accepts(text),
    SMALL.classify(text),
    SMALL.run(text),
  ]),
  'Nfa accepts, classify': onText((text) => nerode.star(SMALL).classify(text)),
  minimize: onDfa(nerode.minimize),
  'minimize, equal names': call(
    8000,
    (size) =>
      Dfa.fromTable({
        ...cycleOf(size).toTable(),
        labels: range(size).map((i) => Number(i % (size / 2) === 0)),
        stateNames: range(size).map(() => 'q'),
      }),
    nerode.minimize,
  ),
  'minimize, an NFA': call(3e4, nfaOf, nerode.minimize),
  minimizeWithMap: call(3e4, namedOf, nerode.minimizeWithMap),
  determinize: call(3e4, nfaOf, nerode.determinize),
  reduce: onDfa(nerode.reduce),
  reduceWithMap: onDfa(nerode.reduceWithMap),
  trim: onDfa(nerode.trim),
  complete: call(3000, (size) => Dfa.fromWords(wordsOf(size)), nerode.complete),
  complement: onDfa(nerode.complement),
  union: onDfa((dfa) => nerode.union(dfa, SMALL)),
  intersect: onDfa((dfa) => nerode.intersect(dfa, SMALL)),
  difference: onDfa((dfa) => nerode.difference(dfa, SMALL)),
  xor: onDfa((dfa) => nerode.xor(dfa, SMALL)),
  product: onDfa((dfa) => nerode.product(dfa, SMALL, (left, right) => left === right)),
  mapLabels: onDfa((dfa) => nerode.mapLabels(dfa, (label) => label === 0)),
  mapSymbols: onDfa((dfa) => nerode.mapSymbols(dfa, () => 'c')),
  leftQuotient: onDfa((dfa) => nerode.leftQuotient(dfa, SMALL)),
  rightQuotient: onDfa((dfa) => nerode.rightQuotient(dfa, SMALL)),
  concat: onPair(nerode.concat),
  star: onDfa(nerode.star),
  reverse: onDfa(nerode.reverse),
  equivalent: onPair(nerode.equivalent),
  'equivalent, NFAs': call(1e4, nfaOf, (nfa) => nerode.equivalent(nfa, nfa)),
  'equivalent, formulas': call(
    100,
    (size) => [formulasOf(size), formulasOf(size + 1)],
    ([a, b]) => nerode.equivalent(a, b),
  ),
  counterexample: onPair(nerode.counterexample),
  isSubset: onPair(nerode.isSubset),
  subsetCounterexample: onPair(nerode.subsetCounterexample),
  bisimilar: onPair(nerode.bisimilar),
  separatingWord: call(3e4, cycleOf, (dfa) => nerode.separatingWord(dfa, 1, 2)),
  statesEquivalent: call(3e4, cycleOf, (dfa) => nerode.statesEquivalent(dfa, 1, 2)),
  isEmpty: call(3e4, (size) => theory.derivative(cycleOf(size), 'a'), nerode.isEmpty),
  shortestWord: call(3e4, (size) => theory.derivative(cycleOf(size), 'a'), nerode.shortestWord),
  isFinite: call(3e4, cycleOf, nerode.isFinite),
  countWords: call(1e4, (size) => Dfa.fromWords(wordsOf(size)), nerode.countWords),
  'countWords, huge': call(5000, (size) => compileRegex(`[ab]{${size}}`), nerode.countWords, 2),
  words: call(
    3000,
    (size) => Dfa.fromWords(wordsOf(size)),
    (dfa) => [...nerode.words(dfa)],
  ),

  ...formatCalls('json', 1e4),
  ...formatCalls('binary', 1e4),
  ...formatCalls('att', 1e4),
  ...formatCalls('words', 1e4),
  ...formatCalls('mata', 1e4),
  ...formatCalls('table', 3000),
  ...formatCalls('jflap', 3000),
  ...formatCalls('dot', 1000),
  serializeChunks: onDfa((dfa) => [...serializeChunks(dfa, 'att')]),
  writeSymbolTable: call(
    3000,
    (size) => Dfa.fromWords(wordsOf(size).map((word) => [word])),
    writeSymbolTable,
  ),
  draw: call(10, cycleOf, draw),

  'compileRegex, a literal': call(3000, letters, compileRegex),
  'compileRegex, a count': call(3000, (size) => `[ab]{${size}}c{0,${size}}`, compileRegex),
  'compileRegex, alternatives': call(3000, (size) => wordsOf(size).join('|'), compileRegex),
  'compileRegex, a search for them': call(
    1000,
    (size) => wordsOf(size).join('|'),
    (source) => compileRegex(source, { match: 'search' }),
  ),
  toRegex: call(
    2000,
    (size) => Dfa.fromWords([letters(size)]),
    (dfa) => toRegex(dfa, { maxLength: 1e6 }),
  ),
  compileLexer: call(200, keywordsOf, compileLexer),
  findOverlaps: call(100, keywordsOf, findOverlaps),
  'compileLexer, first': call(200, keywordsOf, (rules) => compileLexer(rules, { priority: 'first' })),
  findPriorityDifference: call(200, keywordsOf, findPriorityDifference),
  'lexer tables': call(200, keywordsOf, (rules) => compileLexer(rules).tables),
  // nerode/moo keeps its latest rules, so each call adds one that is new.
  'moo compile': call(200, keywordsOf, (rules) => moo.compile([...rules, ...keywordsOf(1)])),
  'lexer tokenize': onJson((text) => JSON_LEXER.tokenize(text)),
  'lexer tokens': onJson((text) => [...JSON_LEXER.tokens(text)]),
  'lexer scan': onJson((text) => JSON_LEXER.scan(text)),
  'lexer reset, next': onJson((text) => [...JSON_LEXER.reset(text)]),
  'lexer stream': onJson((text) => JSON_LEXER.stream().write(text)),

  'new LinearRegExp': call(
    1000,
    (size) => wordsOf(size).join('|'),
    (source) => new LinearRegExp(source).test('a'),
  ),
  'LinearRegExp test, exec': onJson((text) => [
    new LinearRegExp(/\d\w*!/).test(text),
    new LinearRegExp(/^(.)[^]*(.)/).exec(text),
  ]),
  'LinearRegExp spans': onMatches((text, regex) => regex.spans(text)),
  'LinearRegExp match, matchAll': onMatches((text, regex) => [text.match(regex), [...text.matchAll(regex)]]),
  'LinearRegExp replace, split': onMatches((text, regex) => [text.replace(regex, '$1'), text.split(regex)]),
  'LinearRegExp, reading past each match': onText((text) => new LinearRegExp(/a.*c|a/g).spans(text)),
  'new RegExpSet': call(
    300,
    (size) => wordsOf(size).map((word) => ({ source: `${word}\\d+` })),
    (patterns) => new RegExpSet(patterns),
  ),
  'RegExpSet matches, first': onJson((text) => {
    const set = new RegExpSet([/null\d/, /"id": -/, /\d\w*!/]);
    return [set.matches(text), set.first(text)];
  }),
  findSlowInput: call(100, (size) => `(?:${wordsOf(size).join('|')})\\d+\\d+!`, findSlowInput),

  'Dictionary.from': call(1e4, wordsOf, Dictionary.from),
  'dictionary has, indexOf, at': call(1e4, dictionaryOf, (words) =>
    Array.from(words, (word) => words.has(word) && words.at(words.indexOf(word))),
  ),
  'dictionary matching': call(1e4, dictionaryOf, (words) => [...words.matching(words.dfa)]),
  'dictionary near': call(1e4, dictionaryOf, (words) => words.near('automata', 7)),
  'dictionary near, swaps and prefix': call(1e4, dictionaryOf, (words) =>
    words.near('automata', 7, { swaps: true, prefix: true }),
  ),
  'dictionary prefixesOf': call(
    1e4,
    (size) => [Dictionary.from(['a', 'a'.repeat(size)]), 'a'.repeat(size)] as const,
    ([words, text]) => [...words.prefixesOf(text)],
  ),

  'compileRegex, textbook': call(
    1000,
    (size) => wordsOf(size).join(' + '),
    (source) => compileRegex(source, { syntax: 'textbook' }),
  ),
  compileRegexNfa: call(1e3, (size) => `[ab]*a[ab]{${size}}`, compileRegexNfa),
  toUtf8: call(1e4, (size) => dictionaryOf(size).dfa, toUtf8),
  randomWord: call(1e4, Number, (length) => nerode.randomWord(compileRegex(/(?:ab|\d)*/), length)),
  'Vocabulary.from': call(1e4, wordsOf, Vocabulary.from),
  'Vocabulary.fromTokenizer': call(1e4, tokenizerOf, Vocabulary.fromTokenizer),
  compileJsonSchema: call(100, schemaOf, compileJsonSchema),
  'guide forcedText': call(
    1000,
    (size) => compileRegex(letters(size)),
    (dfa) => {
      const guide = compileGuide(dfa, Vocabulary.from(['a']));
      return guide.forcedText(guide.start);
    },
  ),
  'compileGuide, mask': call(
    1e4,
    (size) => Vocabulary.from(wordsOf(size)),
    (tokens) => compileGuide(/[^x]*/, tokens).mask(0),
  ),
  applyMask: call(
    1e5,
    (size) => new Float32Array(size),
    (logits) => applyMask(logits, new Uint32Array(8)),
  ),

  certify: onDfa(theory.certify),
  checkCertificate: call(
    1e4,
    (size) => ((dfa): [Dfa, theory.Certificate] => [dfa, theory.certify(dfa)])(dfaOf(size)),
    (pair) => theory.checkCertificate(...pair),
  ),
  stateClasses: onDfa(theory.stateClasses),
  refinementRounds: call(3000, dfaOf, theory.refinementRounds),
  quotient: call(
    1e4,
    (size) => ((dfa): [Dfa, number[][]] => [dfa, theory.stateClasses(dfa)])(dfaOf(size)),
    (pair) => theory.quotient(...pair),
  ),
  nerodeClasses: call(1e4, dfaOf, theory.nerodeClasses),
  derivative: onText((text) => theory.derivative(SMALL, text)),
  separatingSuffix: call(3e4, cycleOf, (dfa) => theory.separatingSuffix(dfa, 'a', 'aa')),
  wordsEquivalent: call(3e4, cycleOf, (dfa) => theory.wordsEquivalent(dfa, 'a', 'aa')),
  isomorphic: onPair(theory.isomorphic),
  morphism: call(1e4, twiceOf, (pair) => theory.morphism(...pair)),
  pump: call(3e4, cycleOf, (dfa) => theory.pump(dfa, 'a'.repeat(dfa.stateCount))),
  distinguishingTable: call(30, dfaOf, theory.distinguishingTable, 2),
  forwardClosure: call(100, dfaOf, (dfa) => theory.forwardClosure(dfa, 0, 0)),
  'forwardClosure, all merging': call(
    100,
    (size) => Dfa.fromTable({ ...cycleOf(size).toTable(), labels: new Int32Array(size) }),
    (dfa) => theory.forwardClosure(dfa, 0, 1),
    2,
  ),
  transitionMonoid: call(100, cycleOf, theory.transitionMonoid, 2),
  syntacticMonoid: call(100, cycleOf, theory.syntacticMonoid, 2),
  stateLowerBound: call(
    20,
    Number,
    (depth) => theory.stateLowerBound((word) => word.length % 7 === 0, 1, depth),
    3,
  ),

  'async minimize': onDfa(worker.minimize),
  'async determinize': call(3e4, nfaOf, worker.determinize),
  'async equivalent': onPair(worker.equivalent),
};
