import { Dfa, minimize, minimizeWithMap } from 'nerode';
import * as reference from 'nerode/reference';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { runSharedJob, sharing } from '../../../src/engine/runtime/shared-job.js';
import { arrays, expectError } from '../../helpers/expect.js';
import { forSeeds, pick, quickOrFull, randomDfa, randomSource, tabulate } from '../../helpers/random.js';

const { Worker } = process.getBuiltinModule('node:worker_threads');
const usual = { ...sharing };
beforeEach(() => void Object.assign(sharing, { sizePerThread: 1, batch: 16 }));
afterEach(() => {
  Object.assign(sharing, usual);
  vi.restoreAllMocks();
});

const random = randomSource(1);
const large = tabulate(
  60_000,
  3,
  () => random(60_000),
  () => random(2),
);
const expected = arrays(minimize(large));
const summary = ({ dfa, stateMap }) => `${arrays(dfa)} | map ${stateMap}`;

/** Has new workers run `edit` of their program, and returns the list of them. */
function spyOnWorkers(edit = (source) => source) {
  const started = [];
  class Spy extends Worker {
    constructor(source, options) {
      super(edit(source), options);
      started.push(this);
    }
  }
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue({ Worker: Spy });
  return started;
}

/** An idle pool is dropped after a second. */
const dropPool = () => new Promise((resolve) => setTimeout(resolve, 1100));

/** Shares sweeps until a worker has taken part in one. */
function awaitWorker(threads) {
  runSharedJob(
    (job) => {
      const ints = job.kernels.newInts(2 ** 16);
      const own = vi.spyOn(job, 'report');
      do {
        own.mockClear();
        job.share([0, 2 ** 16], 1, 'fillInts', ints, 7);
      } while (own.mock.calls.length === 2 ** 16 / sharing.batch);
      expect(job.view(ints, 2 ** 16).every((value) => value === 7)).toBe(true);
    },
    { threads, size: Infinity },
  );
}

test.each([2, 3, 8])('%i threads agree with the reference, and with one thread', (threads) => {
  awaitWorker(threads);
  forSeeds(quickOrFull(20, 60), (random) => {
    const dfa = randomDfa(random, { states: 300 });
    const algorithm = pick(random, ['auto', 'auto', 'hopcroft']);
    const right = reference.minimizeWithMap(dfa);
    expect(summary(minimizeWithMap(dfa, { threads, algorithm }))).toBe(summary(right));
    expect(arrays(minimize(dfa, { threads, algorithm }))).toBe(arrays(right.dfa));
  });
  forSeeds(quickOrFull(2, 6), (random) => {
    const table = randomDfa(random, { states: 40_000 });
    const dfa = random(2) ? table : Dfa.fromArcs({ ...table.toArcs(), alphabet: 1000 });
    expect(summary(minimizeWithMap(dfa, { threads })) === summary(minimizeWithMap(dfa))).toBe(true);
  });
  const rows = Dfa.fromArcs({ ...large.toArcs(), alphabet: 1000 });
  for (const dfa of [large, rows])
    expect(arrays(minimize(dfa, { threads })) === arrays(minimize(dfa))).toBe(true);
});

test('a small job starts no worker, and later jobs use those that there are', async () => {
  await dropPool();
  const started = spyOnWorkers();
  sharing.sizePerThread = large.arcCount / 3;
  minimize(Dfa.from({ start: 's', accepting: ['s'], transitions: { s: { a: 's' } } }), { threads: 8 });
  expect(started.length).toBe(0);
  for (const threads of [2, 2, 8, 8]) minimize(large, { threads });
  expect(started.length).toBe(3);
});

test('a callback that throws, or calls nerode again, corrupts nothing', () => {
  awaitWorker(3);
  for (const limit of [1, 50, 700, 5000]) {
    let calls = 0;
    const onProgress = () => {
      if (++calls === limit) throw new Error('enough');
    };
    expect(() => minimize(large, { threads: 3, onProgress })).toThrow('enough');
  }
  let inner;
  const outer = minimize(large, {
    threads: 3,
    onProgress: () => (inner ??= minimize(large, { threads: 2 })),
  });
  expect([arrays(outer) === expected, arrays(inner) === expected]).toEqual([true, true]);
});

test.each([
  [
    'cannot be made',
    () => {
      throw new Error('no threads');
    },
  ],
  ['fails at its start', () => 'throw new Error("no memory")'],
])('a worker that %s leaves the work to the caller', async (_, edit) => {
  await dropPool();
  spyOnWorkers(edit);
  expect(arrays(minimize(large, { threads: 2 })) === expected).toBe(true);
});

test.each([
  ['fails in', 'throw new Error("trap");'],
  ['dies in', 'process.exit(1);'],
])('a job whose worker %s a batch is done again without it', async (_, fault) => {
  await dropPool();
  const started = spyOnWorkers((source) => source.replace('try {', `try { ${fault}`));
  // A second worker is started once the first has been lost.
  while (started.length < 2) expect(arrays(minimize(large, { threads: 2 })) === expected).toBe(true);
  vi.restoreAllMocks();
  await dropPool();
  expect(arrays(minimize(large, { threads: 2 })) === expected).toBe(true);
});

test('threads is a positive whole number', () => {
  for (const threads of [0, 1.5, '2', -1])
    expectError(() => minimize(large, { threads }), 'INVALID_ARGUMENT', /threads/);
});
