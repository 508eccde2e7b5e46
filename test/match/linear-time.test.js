import { LinearRegExp } from 'nerode/match';
import { describe, expect, test, vi } from 'vitest';
import { matchKernel } from '../../src/engine/match/kernel.js';
import { BATCH_REACH, STOPPED_AT } from '../../src/engine/match/layout.js';
import { Cache } from '../../src/match/automata/dfa/cache.js';
import { AUTOMATA } from '../helpers/matching.js';
import { randomSource, range } from '../helpers/random.js';

/** How many code units are read, copied or scanned while all the matches are found, in TypeScript and in the kernel. */
function readsOf(regex, text, use = () => Array.from(text.matchAll(regex))) {
  const { charCodeAt } = String.prototype;
  const kernel = matchKernel();
  const { kernels, moveTo } = kernel;
  let reads = 0;
  // oxlint-disable no-extend-native
  String.prototype.charCodeAt = function (at) {
    reads++;
    return charCodeAt.call(this, at);
  };
  kernel.moveTo = (...where) => {
    moveTo.apply(kernel, where);
    reads += kernel.end - kernel.start;
  };
  kernel.kernels = {
    ...kernels,
    scan(state, at, ...rest) {
      const target = kernels.scan(state, at, ...rest);
      reads += 1 + kernel.report[STOPPED_AT] - at;
      return target;
    },
    scanBatch(...given) {
      const count = kernels.scanBatch(...given);
      reads += BATCH_REACH * (count + 1);
      return count;
    },
    findCaptures(state, base, at, to, ...rest) {
      reads += to - at;
      return kernels.findCaptures(state, base, at, to, ...rest);
    },
  };
  try {
    use(regex, text);
  } finally {
    String.prototype.charCodeAt = charCodeAt;
    kernel.kernels = kernels;
    delete kernel.moveTo;
  }
  return reads;
}

test('the count of work takes in what the kernel copies and scans', () => {
  expect(readsOf(new LinearRegExp('[a-z]+', 'g', AUTOMATA[0][1]), 'a'.repeat(50_000))).toBeGreaterThan(
    99_000,
  );
});

describe.each(AUTOMATA)('with %s', (_, options) => {
  test.each([
    ['(a+)+$', '!'],
    ['(?=(.*)[^a])a', ''],
    ['(?=(.*)b)a', 'b'],
    ['(?<=^(.*))a', ''],
    ['(?<=b.*)a', ''],
    ['(?=(a)(.*b)?)', ''],
    ['.*[^a]|a', ''],
    ['a(?=.*qqq)', 'qqq'],
    ['(?:a{2})*b|(?:a{3})*b|(?:a{5})*b|(?:a{7})*b|(?:a{11})*b|a', ''],
  ])('all the matches of /%s/ in aaa…%s take linear work', (source, end) => {
    const [small, large] = [1500, 6000].map((length) =>
      readsOf(new LinearRegExp(source, 'g', options), 'a'.repeat(length) + end),
    );
    expect(large / small).toBeLessThan(4.6);
  });
});

test('a DFA of a billion states stays within its cache', () => {
  const random = randomSource(1);
  const text = range(30_000)
    .map(() => 'ab'[random(2)])
    .join('');
  const empty = vi.spyOn(Cache.prototype, 'empty');
  expect(
    new LinearRegExp('[ab]*a[ab]{30}', '', { backtracking: false, maxCacheBytes: 2 ** 20 }).exec(text)[0],
  ).toBe(/[ab]*a[ab]{30}/.exec(text)[0]);
  expect(empty.mock.calls.length).toBeGreaterThan(8);
  empty.mockRestore();
});

test.each([
  ['a function that replaces', (regex, text) => text.replace(regex, (found) => found.replace(regex, 'x'))],
  [
    'a loop of exec',
    (regex, text) => {
      for (let match; (match = regex.exec(text));) match[0].search(regex);
    },
  ],
])('%s stays linear while it uses the regex on each match', (_, use) => {
  const [small, large] = [1500, 6000].map((length) =>
    readsOf(new LinearRegExp('a.*[^a]|a', 'g', { backtracking: false }), 'a'.repeat(length), use),
  );
  expect(large / small).toBeLessThan(4.6);
});
