import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { COMMAND, DICTIONARY, fixture, lacks, nerode, run, scratch } from '../helpers/environment.js';

const ABB = fixture('abb.table');
const chain = (length) =>
  `${Array.from({ length }, (_, state) => `${state} ${state + 1} a\n`).join('')}${length}\n`;

test('minimize writes the result in the format of its input, and a summary apart', () => {
  const { status, stdout, stderr } = nerode(['minimize', ABB]);
  expect([status, stderr]).toEqual([0, '5 states, 10 arcs → 4 states, 8 arcs\n']);
  expect(stdout).toMatch(/^→\{A,C\} +B +\{A,C\}$/m);
});

test('commands read standard input, and choose formats by name', () => {
  const cwd = scratch();
  nerode(['minimize', '-', '--from', 'words', '--complete', '--algorithm', 'revuz', '-o', 'out.nerode'], {
    cwd,
    input: 'ab\nabcb\n',
  });
  const facts = JSON.parse(nerode(['info', 'out.nerode', '--json'], { cwd }).stdout);
  expect(facts).toMatchObject({ format: 'binary', states: 6, arcs: 18, symbols: 3, deterministic: true });
  expect(nerode(['convert', 'out.nerode', '--to', 'words'], { cwd }).stdout).toBe('ab\nabcb\n');
});

test('equiv, subset and accepts answer by their status, and show a word', () => {
  const input = '@NFA\n%Initial 0\n%Final 2\n0 a 0\n0 b 0\n0 b 1\n1 b 2\n';
  expect(nerode(['equiv', ABB, ABB])).toEqual({ status: 0, stdout: 'equivalent\n', stderr: '' });
  expect(nerode(['equiv', '-', ABB], { input })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"bb"\n  standard input accepts it'),
  });
  expect(nerode(['subset', ABB, '-'], { input }).status).toBe(0);
  expect(JSON.parse(nerode(['subset', '-', ABB, '--json'], { input }).stdout)).toEqual({
    subset: false,
    word: ['b', 'b'],
  });
  expect(nerode(['accepts', ABB, 'abb', '', 'x'])).toMatchObject({
    status: 1,
    stdout: 'accepts "abb"\nrejects the empty word\nrejects "x" ("x" is not in the alphabet)\n',
  });
  expect(nerode(['accepts', '-', 'SYN ACK'], { input: '0 1 SYN\n1 2 ACK\n2' }).status).toBe(0);
});

test('accepts takes ε for the empty word in textbook syntax, and escapes what cannot be seen', () => {
  expect(nerode(['accepts', 're:/(a+b)*/', 'ε', 'a\u00a0b', '--syntax', 'textbook']).stdout).toMatch(
    /^accepts the empty word\nrejects "a\\u00a0b"/,
  );
});

test('reduce keeps an NFA nondeterministic, and draw gives SVG', () => {
  expect(nerode(['reduce', '-'], { input: '0 1 a\n0 2 a\n0 0 a\n1\n2' }).stdout).toBe(
    '0\t0\ta\ta\n0\t1\ta\ta\n1\n',
  );
  expect(nerode(['draw', ABB, '--color']).stdout).toMatch(/<svg.*fill="#f7d488"/s);
});

test.skipIf(lacks(DICTIONARY))('a real dictionary minimizes to its known size', () => {
  const output = join(scratch(), 'words.att');
  const { stderr } = nerode(['minimize', DICTIONARY, '--from', 'words', '-o', output]);
  expect(stderr).toBe('1,651,080 states, 1,651,079 arcs → 224,376 states, 536,957 arcs\n');
  expect(nerode(['equiv', DICTIONARY, output, '--from', 'words']).stdout).toBe('equivalent\n');
});

describe('failure', () => {
  test.each([
    [['minimize', '-'], '0 1 a\n1 x b\n', /^nerode: standard input: line 2: "x" stands where a state should/],
    [['minimize', '-'], '0 1 a 0\n1\n', /--fourth-column weight, or .* --project input$/m],
    [['minimize', 'missing.att'], '', /^nerode: missing.att: no such file or directory/],
    [['minimize', '-', '--max-states', '1'], '0 1 a\n0 0 a\n1', /raise --max-states/],
    [['minimize', 're:/[ab]*a[ab]{9}/', '--max-states', '99'], '', /--max-states to go on, or use accepts, /],
    [['minimize', '-', '--algorithm', 'fast'], '', /^nerode: .*'fast' is invalid/],
    [['convert', '-', '--write-symbols', './out'], '0 1 a\n1', /symbol table would replace the output/],
    [['convert', '-', '--to', 'jflap'], '0 1 SYN\n1', /jflap cannot hold the symbol "SYN"/],
  ])('%j prints one message, exits 2 and leaves the output as it was', (args, input, message) => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'out'), 'precious');
    const { status, stdout, stderr } = nerode([...args, '-o', 'out'], { cwd, input });
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
    expect(stderr).toMatch(message);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'out'), 'utf8')]).toEqual([['out'], 'precious']);
  });
});

describe('as a Unix tool', () => {
  test('has help with examples, and a version', () => {
    expect(nerode(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
    expect(nerode(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(nerode([]).status).toBe(2);
  });

  test.skipIf(lacks('sh'))('is quiet on a closed pipe', () => {
    const { stdout, stderr } = run(
      'sh',
      ['-c', '"$0" "$1" convert - | head -n 1', process.execPath, COMMAND],
      { input: chain(100_000) },
    );
    expect([stdout, stderr]).toEqual(['0\t1\ta\ta\n', '']);
  });

  test.skipIf(lacks('sh'))('leaves no half-written file when the disk takes no more', () => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'out'), 'precious');
    const script = 'trap "" XFSZ; ulimit -f 100; "$0" "$1" convert - -o out';
    const { status, stderr } = run('sh', ['-c', script, process.execPath, COMMAND], {
      cwd,
      input: chain(100_000),
    });
    expect([status, stderr, readdirSync(cwd), statSync(join(cwd, 'out')).size]).toEqual([
      2,
      'nerode: out: file too large\n',
      ['out'],
      8,
    ]);
  });

  test('leaves no half-written file after Ctrl-C', async () => {
    const cwd = scratch();
    const letters = Array.from(
      { length: 27 },
      (_, state) => `${state} ${state + 1} a\n${state} ${state + 1} b\n`,
    );
    writeFileSync(join(cwd, 'in.att'), `${letters.join('')}27\n`);
    const child = spawn(process.execPath, [COMMAND, 'convert', 'in.att', '-o', 'out.words'], { cwd });
    while (readdirSync(cwd).length === 1) await setTimeout(5);
    child.kill('SIGINT');
    expect([await once(child, 'exit'), readdirSync(cwd)]).toEqual([[null, 'SIGINT'], ['in.att']]);
  });

  test.skipIf(lacks('sh'))('appends through /dev/stdout', () => {
    const script = 'echo kept > log; echo 0 | "$0" "$1" convert - -o /dev/stdout >> log; cat log';
    expect(run('sh', ['-c', script, process.execPath, COMMAND], { cwd: scratch() }).stdout).toBe('kept\n0\n');
  });

  test('replaces the file behind a link, and keeps its mode', () => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'real'), '', { mode: 0o600 });
    symlinkSync('real', join(cwd, 'link.att'));
    nerode(['convert', '-', '-o', 'link.att'], { cwd, input: '0' });
    expect([readFileSync(join(cwd, 'real'), 'utf8'), statSync(join(cwd, 'real')).mode & 0o777]).toEqual([
      '0\n',
      0o600,
    ]);
  });

  test('makes the file at the end of several links, and refuses a loop of them', () => {
    const cwd = scratch();
    for (const [link, target] of Object.entries({ first: 'second', second: 'real', loop: 'loop' }))
      symlinkSync(target, join(cwd, link));
    const convertTo = (name) => nerode(['convert', '-', '-o', name], { cwd, input: '0' });
    expect([convertTo('first').status, readFileSync(join(cwd, 'real'), 'utf8')]).toEqual([0, '0\n']);
    expect(convertTo('loop').stderr).toMatch(/^nerode: loop: too many symbolic links/);
  });

  test('keeps the style of a table that was packed', () => {
    const cwd = scratch();
    const text = 'state,a\n→*p,p\n';
    writeFileSync(join(cwd, 'in.csv.gz'), gzipSync(text));
    expect(nerode(['convert', 'in.csv.gz'], { cwd }).stdout).toBe(text);
  });
});

test('a regex compares with a table, and the answer names the side that accepts', () => {
  expect(nerode(['equiv', 're:/(a|b)*abb/', ABB]).status).toBe(0);
  const { status, stdout } = nerode(['equiv', 're:/(a|b)*abb/i', ABB]);
  expect([status, stdout]).toEqual([
    1,
    `not equivalent: they differ on "ABB"\n  re:/(a|b)*abb/i accepts it\n  ${ABB} rejects it\n`,
  ]);
  expect([[], ['--search']].map((flags) => nerode(['accepts', 're:/b/', 'abc', ...flags]).status)).toEqual([
    1, 0,
  ]);
});

test('minimize --verify checks its result', () => {
  expect(nerode(['minimize', ABB, '--verify']).stderr).toBe(
    '5 states, 10 arcs → 4 states, 8 arcs, verified\n',
  );
});

test('explain shows the rounds, the pairs and the classes, or a closure', () => {
  const { stdout } = nerode(['explain', '-'], { input: `${readFileSync(ABB, 'utf8')}   F  A  A\n` });
  for (const part of [
    /No word reaches \{F\}/,
    /2 +\{A, C\} \{B\} \{D\} \{E\}/,
    /C +≡ +bb/,
    /\{E\} +abb +accepted/,
  ])
    expect(stdout).toMatch(part);
  expect(nerode(['explain', ABB, 'A', 'B']).stdout).toMatch(/not equivalent: bb leads them to \(C, E\)/);
});

test('with two inputs, a flag that would matter must suit one of them', () => {
  const equiv = (input, ...args) => nerode(['equiv', '-', ...args], { input });
  const [att, dot] = ['0 1 a,b\n1', 'digraph { "" -> p; q [shape=doublecircle]; p -> q [label="a,b"] }'];
  expect(equiv(att, ABB, '--kind', 'moore')).toEqual({
    status: 2,
    stdout: '',
    stderr: 'nerode: --kind does not apply to att or table, but only to dot, walnut\n',
  });
  expect(equiv(att, 're:/a|b/', '--lists').stderr).toMatch(/--lists does not apply to att,/);
  expect(equiv(dot, 're:/a|b/', '--lists').status).toBe(0);
  expect(equiv(att, ABB, '--lists', '--kind', 'acceptor').status).toBe(1);
});

test('explain says why a round of a partial DFA looks like the one before', () => {
  const { stdout } = nerode(['explain', '-'], { input: '    a b\n->p f q\n  q f -\n *f - -\n' });
  expect(stdout).toMatch(
    /0 +\{p, q\} \{f\}\n +1 +\{p, q\} \{f\} \(only the dead state.*\)\n +2 +\{p\} \{q\} \{f\}\n/,
  );
});

test('explain says which set each state of the DFA of an NFA stands for', () => {
  const input = '@NFA\n%Initial p\n%Final r\np a p\np a q\nq b r\n';
  expect(nerode(['explain', '-'], { input }).stdout).toMatch(/^ *0 +\{p\}\n *1 +\{p, q\}\n *2 +\{r\}$/m);
  expect(nerode(['explain', '-', 'p', 'q'], { input }).stderr).toContain(
    `the states of the NFA's DFA are "0"`,
  );
});

test('a pattern in place of a path gets a hint, and another missing file none', () => {
  expect(nerode(['equiv', 'c.*', ABB]).stderr).toContain('is written re:/PATTERN/FLAGS');
  expect(nerode(['info', 'missing.att']).stderr).toBe('nerode: missing.att: no such file or directory\n');
});
