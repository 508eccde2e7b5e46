import { Dfa, minimize, minimizeWithMap } from 'nerode';
import * as reference from 'nerode/reference';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { host } from '../../../src/engine/embedded.js';
import { runSharedJob, sharing } from '../../../src/engine/runtime/shared-job.js';
import { arrays, expectError } from '../../helpers/expect.js';
import { forSeeds, pick, quickOrFull, randomDfa, randomSource, tabulate } from '../../helpers/random.js';

const { getBuiltinModule } = process;
const { Worker } = getBuiltinModule('node:worker_threads');
const usual = { ...sharing };
beforeEach(() => {
  Object.assign(sharing, { sizePerThread: 1, batch: 16 });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
});
afterEach(() => {
  // An idle pool is closed by a timer, so each test begins without one.
  vi.runAllTimers();
  vi.useRealTimers();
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

/** Has new workers run `edit` of their program, and returns the list of what each was given. */
function spyOnWorkers(edit = (source) => source) {
  const started = [];
  class Spy extends Worker {
    constructor(source, options) {
      super(edit(source), options);
      started.push(options.workerData);
    }
  }
  vi.spyOn(process, 'getBuiltinModule').mockImplementation((name) =>
    name === 'node:worker_threads' ? { Worker: Spy } : getBuiltinModule(name),
  );
  return started;
}

/** Blocks this thread until `isMet`. Only a test that is failing comes to the bound. */
function blockUntil(isMet) {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  for (let looks = 0; !isMet(); looks++) {
    if (looks === 60_000) throw new Error('no worker came');
    Atomics.wait(cell, 0, 0, 1);
  }
}

const LENGTH = 2 ** 12;

/** Fills an array by a shared sweep, in which the caller stops after its first batch until the workers have done the last. */
function fillWithWorker(threads) {
  let ints;
  const countFilled = () => ints.filter((value) => value === 7).length;
  return runSharedJob(
    (job) => {
      const pointer = job.copyIn(new Int32Array(LENGTH));
      ints = job.view(pointer, LENGTH);
      job.share([0, LENGTH], 1, 'fillInts', pointer, 7);
      return { threadCount: job.threadCount, filled: countFilled() };
    },
    { threads, size: 100 },
    () => ints.buffer instanceof SharedArrayBuffer && blockUntil(() => ints[LENGTH - 1] === 7),
  );
}

test.each([2, 3, 8])('%i threads agree with the reference, and with one thread', (threads) => {
  expect(fillWithWorker(threads)).toEqual({ threadCount: threads, filled: LENGTH });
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

test('a small job starts no worker, and later jobs use those that there are', () => {
  const started = spyOnWorkers();
  sharing.sizePerThread = large.arcCount / 3;
  minimize(Dfa.from({ start: 's', accepting: ['s'], transitions: { s: { a: 's' } } }), { threads: 8 });
  expect(started.length).toBe(0);
  for (const threads of [2, 2, 8, 8]) minimize(large, { threads });
  expect(started.length).toBe(3);
});

test('one shared memory serves, whatever the count of threads and however long the pauses', () => {
  const started = spyOnWorkers();
  for (const threads of [3, 2, 4, 2, 3])
    expect(fillWithWorker(threads)).toEqual({ threadCount: threads, filled: LENGTH });
  expect(started.length).toBe(3);
  vi.runAllTimers();
  fillWithWorker(2);
  expect([started.length, new Set(started.map(({ memory }) => memory)).size]).toEqual([4, 1]);
});

test('a job for which the memory runs out is done again by one thread', () => {
  const work = ({ threadCount }) => (threadCount > 1 ? host.outOfMemory(2 ** 32) : 'done');
  expect(runSharedJob(work, { threads: 2, size: 100 })).toBe('done');
  expectError(
    () => runSharedJob(() => host.outOfMemory(2 ** 32), { threads: 2, size: 100 }),
    'LIMIT',
    /4 GiB/,
  );
});

test('one thread does a job that a container has little room for', () => {
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(process.memoryUsage.rss() + 2 ** 30);
  const threadsFor = (size) => runSharedJob((job) => job.threadCount, { threads: 2, size });
  expect([threadsFor(1e6), threadsFor(1e8)]).toEqual([2, 1]);
});

test('a callback that throws, or calls nerode again, corrupts nothing', () => {
  fillWithWorker(3);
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
])('a worker that %s leaves the work to the caller', (_, edit) => {
  spyOnWorkers(edit);
  expect(arrays(minimize(large, { threads: 2 })) === expected).toBe(true);
});

test.each([
  ['fails in', 'throw new Error("trap");'],
  ['dies in', 'process.exit(1);'],
])('a job whose worker %s a batch is done again without it, and the next has a new memory', (_, fault) => {
  // The fault comes at the end of the last batch, for which the caller waits.
  const started = spyOnWorkers((source) =>
    source.replace('} catch {', `if (from === ${LENGTH - sharing.batch}) { ${fault} } } catch {`),
  );
  expect(fillWithWorker(2)).toEqual({ threadCount: 1, filled: LENGTH });
  runSharedJob(() => {}, { threads: 2, size: 100 });
  expect(new Set(started.map(({ memory }) => memory)).size).toBe(2);
});

test('threads is a positive whole number', () => {
  for (const threads of [0, 1.5, '2', -1])
    expectError(() => minimize(large, { threads }), 'INVALID_ARGUMENT', /threads/);
});
