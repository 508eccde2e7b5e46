// No input ends the process: under a small heap, each job gives its answer or an error that names the cause.
import { expect, test } from 'vitest';
import { underHeap } from '../helpers/processes.js';
import { quickOrFull } from '../helpers/random.js';

const HEAP = /^LIMIT: .* JavaScript heap/;
/** The slow jobs have this many times the items and the heap in the longer run. */
const [TWICE, FOURFOLD] = [quickOrFull(1, 2), quickOrFull(1, 4)];
const halfDead = (count) => `const half = ${count / 2};
  const dfa = minimize(Dfa.fromTable({
    alphabet: ['a', 'b'],
    transitions: ints(4 * half, (cell) => (cell % 2 ? half + ((cell >> 1) % half) : cell < 2 * half ? ((cell >> 1) + 1) % half : half)),
    labels: ints(2 * half, (state) => +(state === 0)),
    stateNames: range(2 * half).map((state) => 'q' + state),
  }));`;

test.each([
  [
    'a text of 120 million characters',
    256,
    `() => [compileRegex(/a*/), reduce(compileRegex(/a*b/))].map((a, i) => a.accepts('a'.repeat(i ? 1e7 : 12e7)))`,
    [true, false],
  ],
  [
    'a merged name on every arc',
    128,
    `() => { ${halfDead(60_000)}
      return ['mata', 'table'].map((format) => {
        const text = serialize(dfa, format);
        return [text.length < 4e6, equivalent(parse(text), dfa), dfa.stateNames.some((name) => name.length > 1e5)];
      }) }`,
    [
      [true, true, true],
      [true, true, true],
    ],
  ],
  [
    'listing 2³⁰⁰⁰⁰⁰ words',
    512,
    `() => serialize(compileRegex(/[ab]{300000}/), 'words')`,
    /^UNSUPPORTED: words cannot hold more than/,
  ],
  ['counting 2¹⁰⁰⁰⁰⁰ words', 128, `() => countWords(compileRegex(/[ab]{100000}/)) === 2n ** 100000n`, true],
  [
    'exploring balanced parentheses',
    128,
    `() => Dfa.explore({ alphabet: ['(', ')'], start: '', step: (stack, i) => (i ? (stack ? stack.slice(1) : null) : '(' + stack), label: (stack) => !stack })`,
    /^LIMIT: the states that step reaches/,
  ],
  [
    'exploring the numbers',
    64 * TWICE,
    `() => Dfa.explore({ alphabet: 2, start: [1], step: ([n], bit) => [2 * n + bit], label: () => true })`,
    HEAP,
  ],
  [
    'a complete bipartite graph in DOT',
    512,
    `() => parse('digraph { {' + wordsOf(8000).join(' ') + '} -> {' + range(8000).join(' ') + '} }')`,
    /^LIMIT: the nodes and edges/,
  ],
  [
    'a long list of nodes with many attributes',
    128,
    `() => parse('digraph { ' + wordsOf(9000) + ' [' + 'a=b '.repeat(9000) + '] }')`,
    HEAP,
  ],
  ['a large DOT file', 64 * TWICE, `() => parse(serialize(cycle(${25_000 * TWICE}), 'dot'))`, HEAP],
  [
    'a product with one wide state',
    128,
    `() => {
      const wide = Nfa.fromArcs({ alphabet: 1, sources: ints(20000, () => 0), symbols: ints(20000, () => 0), targets: range(20000), labels: ints(20000, () => 1), starts: [0] });
      try { intersect(wide, wide); } catch (error) { return [error.message, process.resourceUsage().maxRSS < 2 ** 20]; }
    }`,
    ['the product needs more than 1,073,741,824 bytes of memory; raise maxMemory to go on', true],
  ],
  [
    'many literal alternatives',
    256 * FOURFOLD,
    `() => String(countWords(compileRegex(wordsOf(${68_000 * FOURFOLD}).join('|'))))`,
    String(68_000 * FOURFOLD),
  ],
  [
    '272,000 of them in a small heap',
    128,
    `() => compileRegex(wordsOf(272000).join('|'))`,
    /^LIMIT: the syntax tree of the pattern/,
  ],
  [
    'a definition with many states',
    100 * FOURFOLD,
    `() => {
      const [transitions, count] = [{}, ${250_000 * FOURFOLD}];
      for (let i = 0; i < count; i++) transitions['q' + i] = { a: 'q' + ((i + 1) % count), b: 'q0' };
      return Dfa.from({ start: 'q0', accepting: ['q7'], transitions }).arcCount;
    }`,
    500_000 * FOURFOLD,
  ],
  [
    'JFLAP with many states',
    100 * FOURFOLD,
    `() => parse(serializeChunks(cycle(${50_000 * FOURFOLD}), 'jflap')).stateCount`,
    50_000 * FOURFOLD,
  ],
  ['a table of empty cells', 128, `() => parse(',a\\n->p' + ','.repeat(3e7), { format: 'table' })`, HEAP],
  ['JSON of empty lists', 128, `() => parse('{"alphabet":[' + '[],'.repeat(5e6) + '[]]}')`, HEAP],
  ['a Mata line of operators', 128, `() => parse('@NFA\\n%Final ' + '!q1&'.repeat(5e6) + '!q')`, HEAP],
  [
    'spelling out sixteen million symbols',
    128,
    `() => serialize(Dfa.fromArcs({ alphabet: 2 ** 24, sources: [], symbols: [], targets: [], labels: [1] }), 'mata')`,
    HEAP,
  ],
  [
    'classes that nest',
    128,
    `() => compileRegex(range(8000).map((i) => '[\\u0100-' + String.fromCharCode(300 + i) + ']').join(''), { maxMemory: Infinity })`,
    HEAP,
  ],
  ['a long shortest word', 64, `() => shortestWord(derivative(cycle(8e6), 'a'))`, HEAP],
  ['the names of many states', 64, `() => serialize(cycle(3e6), 'dot')`, HEAP],
  ...[
    'stateClasses',
    'nerodeClasses',
    'refinementRounds',
    'transitionMonoid',
    '((a) => morphism(a, a))',
    '((a) => forwardClosure(a, 0, 0))',
  ].map((name) => [name, 64, `() => ${name}(cycle(1e6))`, HEAP]),
  [
    'the tokens of a long text',
    128,
    `() => compileLexer([{ type: 'a', match: 'a' }]).tokenize('a'.repeat(1e7))`,
    HEAP,
  ],
  [
    'the log of captures with thousands of threads',
    128,
    `() => new LinearRegExp('^(a*)a{2000}', '', { backtracking: false, maxCacheBytes: 2 ** 20 }).exec('a'.repeat(2048))[1].length`,
    48,
  ],
  [
    'the answers to thousands of lookaheads',
    128,
    `() => new LinearRegExp('^' + range(3000).map((i) => '(?!.*w' + i + ';)').join(''), '', { backtracking: false }).test('hello')`,
    true,
  ],
  [
    'the captures of overlapping lookaheads',
    64,
    `() => { for (const _ of 'a'.repeat(1e7).matchAll(new LinearRegExp('(?=(.*))a', 'g', { backtracking: false }))); }`,
    HEAP,
  ],
  [
    'the NFAs of many patterns',
    160,
    `() => new RegExpSet(range(60).map((i) => 'a|.{' + (50000 + i) + '}'), { backtracking: false }).matches('a').length`,
    60,
  ],
  [
    'a token that is never closed',
    128,
    `() => compileLexer([{ type: 's', match: /"[^"]*"/ }, { type: 'q', match: '"' }, { type: 'a', match: /a+/ }]).scan('"' + 'a'.repeat(6e7)).ends.length`,
    2,
  ],
])('%s', (_, megabytes, job, expected) => {
  expect(underHeap(megabytes, job)).toEqual(
    expected instanceof RegExp ? expect.stringMatching(expected) : expected,
  );
});
