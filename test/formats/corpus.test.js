import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { equivalent, minimize, subsetCounterexample } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { describe, expect, test } from 'vitest';
import { CORPUS, corpusFile, lacks } from '../helpers/environment.js';

const open = (path, options) => parse(corpusFile(path), { name: path, ...options });
const rowsOf = (path) =>
  corpusFile(path)
    .toString()
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));

/** Every other automaton is read. Each entry has the reason, and the options that settle it if any can. */
const REFUSED = {
  'att/hfst-cat2dog.att': [/transducer/, { project: 'input' }],
  'att/hfst-cat_weight_final.att': [/weighted/, { ignoreWeights: true }],
  'att/hfst-negate_net_1.att': [/several automata/],
  'att/hfst-unification_flags.att': [/flag diacritic/],
  'att/hotword-any.fst.txt': [/fourth column/, { fourthColumn: 'weight' }],
  'att/hotword-prefix.fst.txt': [/weighted/, { ignoreWeights: true, project: 'input' }],
  'att/openfst-compile-fst.txt': [/weighted/, { ignoreWeights: true, project: 'output' }],
  'dot/automatalib-nfa2.dot': [/no start state/, { start: ['s0', 's1', 's2'] }],
  'dot/hybridads-distinguishable.dot': [/no start state/, { start: 's1' }],
  'jflap/notfa-pda.jff': [/pushdown/],
  'jflap/notfa-re.jff': [/regular expression/],
  'jflap/notfa-turing.jff': [/Turing/],
  'jflap/v7-no-initial.jff': [/no start state/, { start: 'P' }],
  'jflap/v7-no-states.jff': [/no start state/],
  'mata-explicit/complbig-instance08074.mata': [/several automata/, { section: 2 }],
  'mata-explicit/twosections-instance10092.mata': [/several automata/, { section: 1 }],
};

describe.skipIf(lacks(CORPUS))('the corpus', () => {
  test('is read, and written back, but for the files that are refused for a named reason', () => {
    const paths = readdirSync(CORPUS)
      .filter((folder) => /^(att|dot|jflap|mata)/.test(folder))
      .flatMap((folder) => readdirSync(join(CORPUS, folder)).map((name) => `${folder}/${name}`))
      .filter((path) => !/\.(syms|map)$/.test(path));
    expect(paths).toEqual(expect.arrayContaining(Object.keys(REFUSED)));
    for (const path of paths) {
      const [reason, options] = REFUSED[path] ?? [null, {}];
      if (reason) expect(() => open(path), path).toThrow(reason);
      if (options === undefined) continue;
      const automaton = open(path, options);
      // The wildcard is read as a class, which att cannot hold.
      const format = path.includes('a_or_id') ? 'json' : /att|dot|jflap|mata/.exec(path)[0];
      if (automaton.arcCount < 5000)
        expect(equivalent(parse(serialize(automaton, format), { format }), automaton), path).toBe(true);
    }
  });

  test('has the recorded minimal sizes', () => {
    const rows = rowsOf('minimal-sizes.tsv');
    expect(
      rows.map(([path]) => [path, String(minimize(open(path), { complete: false }).stateCount)]),
    ).toEqual(rows);
  });

  test('has the recorded inclusions', () => {
    for (const [left, right, included, length] of rowsOf('inclusion.tsv')) {
      const [a, b] = [open(left), open(right)];
      const word = subsetCounterexample(a, b, { shortest: true });
      const found = word && [word.length, a.accepts(word), b.accepts(word)];
      expect(found, left).toEqual(included === 'true' ? null : [Number(length), true, false]);
    }
  });

  test('holds files that say the same in different ways', () => {
    const [dfa, lambda, minimal] = ['dfa', 'lambda', 'mindfa'].map((kind) =>
      open(`jflap/v7-abstar-or-c-${kind}.jff`),
    );
    expect([equivalent(dfa, lambda), equivalent(lambda, minimal), dfa.accepts('abb')]).toEqual([
      true,
      true,
      true,
    ]);
    const numbered = open('att/openfst-print-p1-nosyms.txt', { symbols: '<eps> 0\na 1\nb 2\nc 3\nd 4\ne 5' });
    expect(equivalent(numbered, open('att/openfst-print-p1-syms.txt'))).toBe(true);
    const path = 'att-mlregtest/16.04.TSL.2.1.3.att';
    expect(equivalent(open(path, { symbols: corpusFile('att-mlregtest/ins.syms') }), open(path))).toBe(true);
  });
});
