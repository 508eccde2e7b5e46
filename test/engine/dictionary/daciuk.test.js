import { Dfa } from 'nerode';
import { Dictionary } from 'nerode/dictionary';
import { parse } from 'nerode/formats';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import { readMinimalWords } from '../../../src/formats/words/read.js';
import { arrays, expectError } from '../../helpers/expect.js';
import { randomWords } from '../../helpers/languages.js';
import { forSeeds, range } from '../../helpers/random.js';

const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const spelled = (dfa) => [arrays(dfa), [...dfa.alphabet]];

test('it builds what the reference makes of the trie, from words in any order', () => {
  forSeeds(150, (random) => {
    const words = randomWords(random, random(4) ? random(20) : 200);
    const expected = spelled(reference.minimize(Dfa.fromWords(words), { complete: false }));
    const sorted = words.toSorted(byBytes);
    for (const list of [words, sorted]) expect(spelled(Dictionary.from(list).dfa)).toEqual(expected);
  });
});

test('it reads a word list as the trie does, from chunks that are cut anywhere and overwritten', () => {
  forSeeds(100, (random) => {
    const words = randomWords(random, random(40), [
      'a',
      'b',
      ...(random(2) ? [' ', '\t'] : []),
      'é',
      '€',
      '😀',
    ]);
    // Any number of them come in order, before the others.
    const inOrder = words.splice(0, random(50)).sort(byBytes);
    const bytes = Buffer.from([...inOrder, ...words].join('\n'));
    function* chunks() {
      const buffer = new Uint8Array(1 + random(9));
      for (let at = 0; at < bytes.length; at += buffer.length)
        yield buffer.subarray(0, bytes.copy(buffer, 0, at));
    }
    const trie = parse(bytes, { format: 'words' });
    const { dfa, trieStateCount } = readMinimalWords(chunks(), {});
    expect([spelled(dfa), trieStateCount]).toEqual([
      spelled(reference.minimize(trie, { complete: false })),
      trie.stateCount,
    ]);
  });
  expectError(
    () => readMinimalWords([Buffer.from('a\nb\n'), Buffer.from('c\n\xe9\n', 'latin1')], {}),
    'PARSE',
    /line 4: .*not UTF-8/,
  );
});

test('it outgrows its first arrays, on one huge word and on thousands of characters', () => {
  const long = 'a'.repeat(2_200_000);
  const { dfa } = Dictionary.from([`${long}b`, long]);
  expect([dfa.stateCount, dfa.accepts(long), dfa.accepts(long.slice(1))]).toEqual([
    long.length + 2,
    true,
    false,
  ]);
  const words = range(20_000).map((i) => String.fromCodePoint(0x20000 - i, 0x4e00 + (i % 7)));
  expect(Dictionary.from(words).dfa).toMatchObject({ stateCount: 9, arcCount: 20_007 });
});
