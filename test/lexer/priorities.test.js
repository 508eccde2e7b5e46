import { compileLexer, findPriorityDifference } from 'nerode/lexer';
import { expect, test } from 'vitest';
import { naiveTokens, randomModes, rulesOf } from '../helpers/lexers.js';
import { forSeeds, range } from '../helpers/random.js';

test('findPriorityDifference gives a shortest text', () => {
  expect(findPriorityDifference(rulesOf('<', '<=', '<<='))).toEqual({
    mode: 'main',
    text: '<=',
    offset: 0,
    first: { type: 'r0', text: '<' },
    longest: { type: 'r1', text: '<=' },
  });
  expect(findPriorityDifference(rulesOf('<=', '<', /\d+/))).toBeNull();
  expect(findPriorityDifference(rulesOf(/(?<=x)a/, 'ab'))).toMatchObject({ text: 'xab', offset: 1 });
});

test('the priorities differ on that text, and on no shorter one', () => {
  const shortTexts = range(30).map((n) =>
    (n + 2).toString(2).slice(1).replaceAll('0', 'a').replaceAll('1', 'b'),
  );
  let differing = 0;
  forSeeds(100, (random) => {
    const main = randomModes(random, { plain: false }).outer.map(({ type, match }) => ({ type, match }));
    const differsOn = (text) =>
      new Set(
        ['first', 'longest'].map((priority) =>
          JSON.stringify(naiveTokens({ main }, text, { priority, errorType: 'error' })),
        ),
      ).size > 1;
    const found = findPriorityDifference(main);
    expect(
      shortTexts.filter((text) => (!found || text.length < Array.from(found.text).length) && differsOn(text)),
    ).toEqual([]);
    if (found?.offset !== 0) return;
    expect(differsOn(found.text)).toBe(true);
    differing++;
  });
  expect(differing).toBeGreaterThan(10);
});

test('the warnings follow the priority', () => {
  const warningsOf = (rules, priority) => {
    const warnings = [];
    compileLexer(rules, { priority, onWarning: (message) => warnings.push(message) });
    return warnings;
  };
  expect(warningsOf(rulesOf('<', '<='), 'longest')).toEqual([]);
  expect(warningsOf(rulesOf('<', '<='), 'first')).toEqual([
    'rule "r1" can never win: on "<=", for one, the earlier rule "r0" beats it',
  ]);
  expect(warningsOf(rulesOf(['<', '<=']), 'first')).toEqual([
    expect.stringContaining('can never match "<="'),
  ]);
  expect(warningsOf(rulesOf(/a\bb/), 'longest')).toEqual(['rule "r0" can never win: it matches no text']);
});
