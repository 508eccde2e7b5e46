import { RegExpSet } from 'nerode/match';
import { describe, expect, test } from 'vitest';
import { CORPUS, corpusFile, lacks, ROOT } from '../helpers/environment.js';
import { allMatches, bothKinds, AUTOMATA, expectSame } from '../helpers/matching.js';
import { quickOrFull } from '../helpers/random.js';
import { readFileSync } from 'node:fs';

const patternsOf = (name) => JSON.parse(corpusFile(`regex/${name}.json`));
const every = (count) => (_, index) => index % count === 0;
const agentsOf = (count) => String(corpusFile('match/user-agents.txt')).split('\n').filter(every(count));
const source = () =>
  ['README.md', 'bench/native/harness.h', 'src/match/compile.ts', 'playground/index.html']
    .map((path) => readFileSync(`${ROOT}/${path}`, 'utf8').slice(0, 900))
    .join('');

describe.skipIf(lacks(CORPUS)).each([['the strategies that are chosen', {}], ...AUTOMATA])(
  'with %s',
  (_, options) => {
    test.each([
      ['prism', source],
      ['uap-core', () => agentsOf(options.maxCacheBytes ? 150 : 20).join('\n')],
    ])('the patterns of %s find on real text what the host finds', (name, textOf) => {
      const text = textOf();
      const patterns = patternsOf(name).filter(every(quickOrFull(35, 1)));
      let compared = 0;
      for (const { source: own, flags } of patterns) {
        let both;
        try {
          both = bothKinds(own, `dg${flags.replace('g', '')}`, options);
        } catch (error) {
          expect(error.message).toMatch(/backreference/);
          continue;
        }
        expectSame(both, text, allMatches);
        compared++;
      }
      expect(compared).toBeGreaterThan(0.95 * patterns.length);
    });

    test('the set of uap-core agrees with a loop', () => {
      const regexes = patternsOf('uap-core').map(({ source: own, flags }) => new RegExp(own, flags));
      const set = new RegExpSet(regexes, options);
      for (const agent of agentsOf(quickOrFull(50, 1)))
        expect(set.matches(agent)).toEqual([...regexes.keys()].filter((index) => regexes[index].test(agent)));
    });
  },
);
