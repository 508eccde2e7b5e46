import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { counterexample, Dfa, isEmpty, minimize, Nfa } from 'nerode';
import { parse, serialize, writeSymbolTable } from 'nerode/formats';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { checkDialects } from '../../helpers/dialects.js';
import { lacks, run, scratch } from '../../helpers/environment.js';
import { expectError } from '../../helpers/expect.js';
import { forSeeds, pick, randomDfa, randomNfa } from '../../helpers/random.js';

checkDialects(
  'att',
  [
    ['', []],
    ['5\n5 2000000000 a\n2000000000', ['', 'a']],
    ...['@0@', '<eps>', '<epsilon>', '<EPS>'].map((epsilon) => [
      `0 1 ${epsilon} ${epsilon}\n1 2 a a\n2`,
      ['a'],
    ]),
    ['0 1 0\n1 2 1\n2', ['1'], {}, /line 1: .*0 is read as epsilon.*zero: 'symbol'/],
    ['0 1 0\n1 2 1\n2', ['0 1'], { zero: 'symbol' }],
    ['0 1 ε ε\n1 2 a a\n2', ['a'], {}, /line 1: "ε" is read as epsilon.*epsilon: 'none'/],
    ['0 1 ε ε\n1 2 a a\n2', ['ε a'], { epsilon: 'none' }],
    ['0 1 ε ε\n1 2 μ μ\n2', ['ε μ'], {}, /"ε" is read as a letter.*epsilon: 'ε'/],
    ['0 1 ε ε\n1 2 μ μ\n2', ['μ'], { epsilon: 'ε' }],
    ['0 1 ε ε\n1 2 @0@ @0@\n2', ['ε']],
    ['0 1 ε\n1 2 <eps>\n2', ['<eps>'], { symbols: 'ε 0\n<eps> 1' }],
    ['0 1 0 0\n1 2 a a\n2', ['0 a']],
    ['0 1 0\n1 2 7\n2', ['x'], { symbols: '<e> 0\nx 7\n' }],
    ['0\t1\t \t \n1\t2\t@_SPACE_@\t@_SPACE_@\n2\t0.0\n', ['   ']],
    ['0 1 a\n0 2 b 0\n1\n2 Infinity', ['a']],
    ['0\t1\t \ta\n1\t2\t \n2', ['   '], { project: 'input' }],
    ['0 1 0 0 0.0\n1', ['0'], { ignoreWeights: true }],
    ['0 1 1\n1', ['1'], { symbols: '<eps> 0\n0 1\n1 2' }, /both a name and a number/],
    ['0 1 a 0\n1', ['a'], { fourthColumn: 'weight' }],
    ['0 1 a b 3\n1', ['b'], { project: 'output', ignoreWeights: true }],
    ['0 1 a a\n1 2 b c\n2 3 d d\n3 4 e\n4', ['a c d e'], { project: 'output' }],
    ['0 1 a a\n1 2 b b\n2', ['a b'], { project: 'output' }],
    ['0\t1\tNew York\tNew York\n1\t2\ta\ta  \n1\t2\t\tb\tb\n2\t0\t\t', ['New York a', 'New York b']],
    ['1 2 b\n0 1 a\n2', ['b'], {}, /the start is read as 1.*start: "0"/],
    ['0 1 a\n1 Infinity\n1\n0\n0 Infinity', ['a']],
    ['0 1 a\n1\n--\n0 1 b\n1\n--\n', ['b'], { section: 2 }],
  ],
  [
    ['0 1 a 0\n1', 'PARSE', /line 1: the fourth column.*fourthColumn/],
    ['0 1 a a\n1 2 a b', 'UNSUPPORTED', /line 2: this is a transducer.*project/],
    ['0 1 a\n1 0.5', 'UNSUPPORTED', /line 2: .*weighted.*ignoreWeights/],
    ['0 1 @P.CASE.NOM@', 'UNSUPPORTED', /line 1: .*flag diacritic/],
    ['0\n--\n0', 'UNSUPPORTED', /line 2: .*several automata.*section/],
    ['0 1 a\nq1 2 b', 'PARSE', /line 2: "q1" stands where a state should/],
    ['0\t1\ta\t \n1', 'UNSUPPORTED', /transducer, which maps "a" to " "/],
    ['0 1.5 a', 'PARSE', /line 1: "1.5"/],
    ['0 1 a a 0 0', 'PARSE', /at most five fields/],
  ],
);

function acceptor(random) {
  const alphabet = pick(random, [2, ['a', 'SYN', 'é'], ['"', '<C-v>', ' ']]);
  for (;;) {
    const init = (
      random(2) ? randomDfa(random, { states: 30, alphabet }) : randomNfa(random, { alphabet })
    ).toArcs();
    const automaton = Nfa.fromArcs({ starts: [init.start], ...init, labels: init.labels.map(Math.sign) });
    if (!isEmpty(automaton)) return automaton;
  }
}

test.skipIf(lacks('fstcompile'))('OpenFst reads what we write, and minimizes it as we do', () => {
  const cwd = scratch();
  forSeeds(15, (random) => {
    const automaton = acceptor(random);
    const minimal = minimize(automaton);
    const tables = '--isymbols=symbols --osymbols=symbols';
    writeFileSync(join(cwd, 'symbols'), writeSymbolTable(automaton, { spaces: 'escaped' }));
    writeFileSync(join(cwd, 'given'), serialize(automaton, 'att', { spaces: 'escaped' }));
    writeFileSync(join(cwd, 'ours'), serialize(minimal, 'att', { spaces: 'escaped' }));
    const script = `fstcompile ${tables} given | fstrmepsilon | fstdeterminize | fstminimize > theirs &&
      fstcompile ${tables} ours | fstequivalent - theirs && fstprint ${tables} theirs`;
    const { status, stdout } = run('sh', ['-c', script], { cwd });
    const theirs = parse(stdout, { format: 'att', zero: 'symbol' });
    expect([status, theirs.stateCount, counterexample(theirs, minimal)]).toEqual([
      0,
      minimal.stateCount,
      null,
    ]);
  });
});

test.skipIf(lacks('foma'))('foma reads what we write, and writes the same language back', () => {
  const cwd = scratch();
  forSeeds(15, (random) => {
    const automaton = acceptor(random);
    writeFileSync(join(cwd, 'given'), serialize(automaton, 'att'));
    run('foma', ['-q', '-e', 'read att given', '-e', 'minimize net', '-e', 'write att theirs', '-s'], {
      cwd,
    });
    const theirs = parse(readFileSync(join(cwd, 'theirs')), { format: 'att', zero: 'symbol' });
    expect(counterexample(theirs, automaton)).toBeNull();
  });
});

test.skipIf(lacks('foma'))(
  'foma looks up a word with spaces in what we write, and we read its drawings',
  () => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'given'), serialize(Dfa.fromWords(['New York']), 'att'));
    const script = [
      'read att given',
      'down New York',
      'regex (a) [b | c]* ?;',
      'print dot > drawn',
      'write att written',
    ];
    expect(run('foma', ['-q', ...script.flatMap((line) => ['-e', line]), '-s'], { cwd }).stdout).toContain(
      '\nNew York\n',
    );
    for (const name of ['drawn', 'written'])
      expect(counterexample(parse(readFileSync(join(cwd, name))), compileRegex(/a?[bc]*[^]/u))).toBeNull();
  },
);

test.skipIf(lacks('fstcompile'))("OpenFst's binary files and drawings agree with ours", () => {
  const cwd = scratch();
  forSeeds(10, (random) => {
    const automaton = acceptor(random);
    writeFileSync(join(cwd, 'given'), serialize(automaton, 'openfst'));
    const script = `fstrmepsilon given | fstdeterminize | fstminimize > vector && fstconvert --fst_type=const vector const &&
      fstconvert --fst_type=const --fst_align vector aligned && fstdraw vector drawn`;
    expect(run('sh', ['-c', script], { cwd }).stderr).toBe('');
    for (const name of ['vector', 'const', 'aligned', 'drawn'])
      expect(
        counterexample(
          parse(readFileSync(join(cwd, name)), name === 'drawn' ? { zero: 'symbol' } : {}),
          automaton,
        ),
        name,
      ).toBeNull();
  });
});

test.each(['att', 'openfst'])('%s refuses a reserved symbol in its own name', (format) => {
  const dfa = Dfa.from({ start: 'p', accepting: ['p'], transitions: { p: { '@0@': 'p' } } });
  expectError(() => serialize(dfa, format), 'UNSUPPORTED', new RegExp(`^${format} cannot hold the symbol`));
});

test('a wrong argument is named', () => {
  const dfa = Dfa.fromWords(['0']);
  for (const [call, message] of [
    [() => parse('0 1 a', { symbols: 1 }), /symbols must be/],
    [() => serialize(dfa, 'att', { onWarning: true }), /onWarning must be a function/],
    [() => writeSymbolTable('0 1 a'), /must be a Dfa/],
    [() => writeSymbolTable(dfa, { spaces: 'escape' }), /spaces must be one of/],
  ])
    expectError(call, 'INVALID_ARGUMENT', message);
  expect([dfa].map(writeSymbolTable)).toEqual([writeSymbolTable(dfa)]);
});

test.each(['att', 'openfst', 'arcs', 'table', 'dot', 'mata', 'timbuk'])('%s holds Greek words', (format) => {
  const dfa = Dfa.fromWords(['με', 'ε', 'λέξη', '#']);
  const warnings = [];
  const read = parse(serialize(dfa, format), { onWarning: (message) => warnings.push(message) });
  expect([counterexample(read, dfa), warnings]).toEqual([null, []]);
});
