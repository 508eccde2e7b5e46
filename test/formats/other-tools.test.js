import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { counterexample, Dfa, isEmpty, minimize, minimizeWithMap, Nfa } from 'nerode';
import { draw, parse, serialize, writeSymbolTable } from 'nerode/formats';
import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, test } from 'vitest';
import { lacks, run, scratch } from '../support/environment.js';
import { forSeeds, pick, randomDfa, randomNfa } from '../support/random.js';
import { endsInAbb } from '../support/textbook.js';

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
    writeFileSync(join(cwd, 'symbols'), writeSymbolTable(automaton));
    writeFileSync(join(cwd, 'given'), serialize(automaton, 'att'));
    writeFileSync(join(cwd, 'ours'), serialize(minimal, 'att'));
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

const NAMES = ['<script>', 'a"b\\', '&amp;', '{x|y}', '\\N', '😀'];
const awkward = (kind) =>
  Dfa.fromTable({
    alphabet: NAMES,
    transitions: NAMES.flatMap((_, state) => NAMES.map((__, symbol) => (symbol === state ? 0 : -1))),
    labels: NAMES.map(() => 1),
    stateNames: NAMES,
    kind,
  });

function textsOf(svg) {
  const walk = (node) => (node.name === 'text' ? node.text : (node.children ?? []).flatMap(walk));
  return walk(parseXml(svg));
}

test.skipIf(lacks('dot')).each(['acceptor', 'moore'])(
  'Graphviz shows the names of an %s as they are',
  (kind) => {
    const { status, stdout, stderr } = run('dot', ['-Tsvg'], { input: serialize(awkward(kind), 'dot') });
    expect([status, stderr]).toEqual([0, '']);
    expect(
      textsOf(stdout)
        .filter((text) => text !== '1')
        .sort(),
    ).toEqual([...NAMES, ...NAMES].sort());
  },
);

describe('draw', () => {
  test('keeps names as text', async () => {
    expect(textsOf(await draw(awkward('acceptor'))).sort()).toEqual([...NAMES, ...NAMES].sort());
  });

  test('joins parallel arcs, into a class where there are many', async () => {
    const dfa = minimize(Dfa.fromWords([...'abcdefg'].flatMap((letter) => [`${letter}0`, `${letter}1`])));
    expect(textsOf(await draw(dfa))).toEqual(expect.arrayContaining(['[a-g]', '0, 1']));
  });

  test('colours the states that would merge', async () => {
    const svg = await draw(endsInAbb, { groups: minimizeWithMap(endsInAbb).stateMap });
    expect(svg.match(/fill="#\w+"/g)).toEqual(['fill="#f7d488"', 'fill="#f7d488"']);
  });

  test('declines what is too large to read', async () => {
    await expect(draw(Dfa.fromWords(['a'.repeat(200)]))).rejects.toThrow(
      /201 states would be too large.*minimize first/,
    );
  });
});
