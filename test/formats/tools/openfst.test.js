// A result must be able to take its input's place, and OpenFst knows a symbol only by its number.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { intersect, minimize, reduce, union, words } from 'nerode';
import { minimize as minimizeOnWorker } from 'nerode/async';
import { parse, serialize, writeSymbolTable } from 'nerode/formats';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { COMMAND, lacks, run, scratch } from '../../helpers/environment.js';
import { forSeeds, pick, quickOrFull, range, shuffle } from '../../helpers/random.js';

function shell(script, cwd) {
  const { status, stdout, stderr } = run('sh', ['-ec', script.replaceAll('nerode', `node ${COMMAND}`)], {
    cwd,
  });
  expect(status, `${script}\n${stderr}`).toBe(0);
  return stdout;
}

/** Writes a table with scattered numbers, and one acceptor over some of them, with numbers and with names. */
function writeAcceptor(random, cwd) {
  const names = shuffle(random, ['yes', 'no', 'ε', 'μ', '1', 'z', '<eps>', '#0']);
  const entries = shuffle(
    random,
    names.map((name, i) => [name, 1 + i * 1000 + random(1000)]),
  );
  const count = 2 + random(8);
  const arcs = range(count).flatMap((source) =>
    entries
      .slice(0, 4)
      .flatMap((entry, i) => (source + i === 0 || random(2) ? [[source, random(count), entry]] : [])),
  );
  const finals = range(count)
    .filter((state) => state === 0 || random(2))
    .join('\n');
  writeFileSync(join(cwd, 'syms'), [['-', 0], ...entries].map((entry) => `${entry.join('\t')}\n`).join(''));
  for (const [side, name] of ['names', 'numbers'].entries())
    writeFileSync(
      join(cwd, name),
      `${arcs.map(([p, q, entry]) => `${p} ${q} ${entry[side]}\n`).join('')}${finals}\n`,
    );
}

const TABLES = ['', '--keep_isymbols', '--keep_isymbols --keep_osymbols --osymbols=syms'];
const describe = (file) => `fstinfo ${file} | grep -E 'arc type|symbol table'`;

test.skipIf(lacks('fstcompile'))('random acceptors keep their labels, tables and arc type', () => {
  const cwd = scratch();
  forSeeds(quickOrFull(20, 100), (random) => {
    writeAcceptor(random, cwd);
    const tables = pick(random, TABLES);
    shell(
      `fstcompile --acceptor --isymbols=syms ${tables} --arc_type=${pick(random, ['standard', 'log'])} names a.fst`,
      cwd,
    );
    const step = pick(random, [minimize, reduce, (same) => same]);
    const read = (name, options) => parse(readFileSync(join(cwd, name)), options);
    const write = (name, automaton) => writeFileSync(join(cwd, name), serialize(step(automaton), 'openfst'));
    const symbols = readFileSync(join(cwd, 'syms'), 'utf8');
    write('b.fst', read('a.fst', { project: pick(random, [undefined, 'output']) }));
    write('c.fst', read('numbers'));
    write('d.fst', read(pick(random, ['names', 'numbers']), { symbols }));
    expect(shell(`fstequivalent a.fst b.fst; ${describe('b.fst')}`, cwd)).toBe(shell(describe('a.fst'), cwd));
    const script = `fstcompile --acceptor --isymbols=syms ${tables} names a.fst; fstequivalent a.fst c.fst; fstequivalent a.fst d.fst
      fstprint --save_isymbols=saved d.fst >/dev/null; cat saved`;
    expect(shell(script, cwd)).toBe(symbols);
  });
});

test.skipIf(lacks('fstcompile'))('so they do through the command, in binary and in text', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'syms'), '<eps>\t0\nyes\t7\nunused\t8\nno\t3\n');
  const script = `printf '0 1 7\\n1 2 3\\n2\\n' | fstcompile --acceptor > a.fst
    nerode minimize a.fst -o b.fst; fstequivalent a.fst b.fst
    nerode reduce a.fst --to att | fstcompile | fstequivalent - a.fst
    nerode convert a.fst --symbols syms -o b.att --write-symbols out; cmp out syms
    fstcompile --isymbols=syms --osymbols=syms b.att | fstequivalent - a.fst; cat b.att`;
  expect(shell(script, cwd)).toBe('0\t1\tyes\tyes\n1\t2\tno\tno\n2\n');
});

test.skipIf(lacks('fstcompile'))(
  'a table inside the file is read in its encoding, and written as it was',
  () => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'syms'), '- 0\né 5\n', 'latin1');
    writeFileSync(join(cwd, 'text'), '0 1 é\n1\n', 'latin1');
    shell('fstcompile --acceptor --isymbols=syms --keep_isymbols text a.fst', cwd);
    const bytes = readFileSync(join(cwd, 'a.fst'));
    expect(() => parse(bytes)).toThrow(/encoding: 'windows-1252'/);
    const read = parse(bytes, { encoding: 'windows-1252' });
    writeFileSync(join(cwd, 'b.fst'), serialize(read, 'openfst'));
    expect([read.accepts('é'), shell('fstequivalent a.fst b.fst', cwd)]).toEqual([true, '']);
  },
);

test('the numbers pass through a worker and a product, and a new symbol gets a free one', async () => {
  const symbols = '<eps>\t0\nb\t1\na\t9\n';
  const read = parse('0 1 a\n1\n', { symbols });
  expect(writeSymbolTable(await minimizeOnWorker(read))).toBe(symbols);
  expect(writeSymbolTable(intersect(compileRegex(/[a-z]/), read))).toBe(symbols);
  for (const first of [compileRegex(/a/), parse('0 1 a\n1\n')])
    expect(writeSymbolTable(union(first, read))).toBe(symbols);
  expect(writeSymbolTable(union(read, compileRegex(/c/)))).toBe(`${symbols}c\t2\n`);
});

test('numeric text keeps 0 for epsilon', () => {
  expect(serialize(parse('0 1 0\n1 2 97\n2'), 'att')).toBe('0\t1\t0\t0\n1\t2\t97\t97\n2\n');
});

test.skipIf(lacks('fstcompile'))(
  'arcs are sorted by number, so OpenFst can intersect what nerode writes',
  () => {
    const cwd = scratch();
    const read = parse('0 1 a\n0 1 b\n0 0 <eps>\n0 1 c\n1\n', { symbols: '<eps> 0\na 3\nb 1\nc 2\n' });
    writeFileSync(join(cwd, 'a.fst'), serialize(read, 'openfst'));
    const script = `fstintersect a.fst a.fst >/dev/null; fstinfo --test_properties=false a.fst | grep -c 'label sorted *y'
    fstprint --fst_verify_properties --numeric --acceptor a.fst | cut -f3`;
    expect(shell(script, cwd)).toBe('2\n0\n1\n2\n3\n1\n');
    expect(serialize(read, 'att').match(/\b[a-c]$/gm)).toEqual(['b', 'c', 'a']);
  },
);

test('two names of one number are one symbol', () => {
  const read = parse('0 1 a\n0 2 b\n1 3 c\n2\n3\n', { symbols: '<eps> 0\na 1\nb 1\nc 2\n' });
  expect([[...read.alphabet], minimize(read).stateCount]).toEqual([['b', 'c'], 3]);
});

test('two numbers never merge', () => {
  const symbols = '<eps>\t0\n:\t1\n@_COLON_@\t2\n@_SPACE_@\t3\n';
  const read = parse('0 1 1\n1 2 2\n2 3 3\n3\n', { symbols });
  const text = serialize(read, 'att', { spaces: 'escaped' });
  for (const again of [read, parse(serialize(read, 'openfst')), parse(text, { symbols })])
    expect([...words(again)]).toEqual([[':', '@_COLON_@', ' ']]);
  expect(writeSymbolTable(read, { spaces: 'escaped' })).toBe(symbols);
});

test('a negative label is kept', () => {
  const bytes = Buffer.from(serialize(parse('0 1 -5\n1\n'), 'openfst'));
  // The last arc is two labels, a weight and a target, and the last state takes 12 bytes.
  expect(bytes.readInt32LE(bytes.length - 28)).toBe(-5);
  expect(Buffer.from(serialize(parse(bytes), 'openfst'))).toEqual(bytes);
});
