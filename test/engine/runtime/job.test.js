import { Dfa, equivalent, minimize } from 'nerode';
import { expect, test } from 'vitest';
import { runJob } from '../../../src/engine/runtime/job.js';
import { arrays, expectError } from '../../helpers/expect.js';
import { randomSource, tabulate } from '../../helpers/random.js';

const random = randomSource(1);
const large = tabulate(
  50_000,
  2,
  () => random(50_000),
  () => random(2),
);
const small = Dfa.fromWords(['ab', 'abcb']);

test('a job too large for 4 GiB is a LIMIT error, and the engine works afterwards', () => {
  expectError(() => runJob(({ kernels }) => kernels.newGraph(2 ** 28, 8, 0, 1, 1)), 'LIMIT', /4 GiB/);
  expectError(() => runJob(({ kernels }) => kernels.newInts(2 ** 30)), 'LIMIT', /needs at least 4,09\d MiB/);
  expect(minimize(small).stateCount).toBe(5);
});

test('kernels work above 2 GiB, where pointers are negative', () => {
  const expected = arrays(minimize(large));
  const top = runJob(({ kernels }) => kernels.arenaTop());
  const kernels = runJob((job) => job.kernels);
  kernels.newInts(2 ** 29);
  try {
    expect(kernels.arenaTop()).toBeLessThan(0);
    for (const algorithm of ['auto', 'hopcroft', 'valmari', 'moore']) {
      expect(arrays(minimize(large, { algorithm })) === expected).toBe(true);
    }
    expect(equivalent(large, minimize(large))).toBe(true);
  } finally {
    kernels.rewind(top);
  }
});

test('progress comes in bounded batches', () => {
  const reports = [];
  minimize(large, { algorithm: 'hopcroft', onProgress: (progress) => reports.push(progress) });
  expect(reports.filter(({ phase }) => phase === 'hopcroft').length).toBeGreaterThan(10);
  expect(reports.every(({ done, total }) => done >= 0 && done <= total)).toBe(true);
});

test('a callback that throws, or calls nerode again, corrupts nothing', () => {
  const expected = arrays(minimize(large));
  for (const limit of [1, 5, 20]) {
    let calls = 0;
    const onProgress = () => {
      if (++calls === limit) throw new Error('enough');
    };
    expect(() => minimize(large, { onProgress })).toThrow('enough');
  }
  const inner = new Set();
  const outer = minimize(large, { onProgress: () => inner.add(minimize(small).stateCount) });
  expect([arrays(outer) === expected, ...inner]).toEqual([true, 5]);
});

test('small calls leave the arena as they found it', () => {
  const top = () => runJob(({ kernels }) => kernels.arenaTop());
  const before = top();
  for (let i = 0; i < 1000; i++) equivalent(small, minimize(small));
  expect(top()).toBe(before);
});
