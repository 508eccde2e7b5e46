import { expect, test } from 'vitest';
import { ROOT, run } from '../helpers/environment.js';

const inFreshProcess = (script) =>
  JSON.parse(
    run(process.execPath, ['--input-type=module'], {
      cwd: ROOT,
      input: `import { Dfa, equivalent, minimize } from 'nerode';\n${script}`,
    }).stdout,
  );

test('the engine does not grow over 100,000 small calls', () => {
  const growths = inFreshProcess(`
    const { Instance } = WebAssembly;
    const memories = [];
    WebAssembly.Instance = function (...args) {
      const instance = new Instance(...args);
      memories.push(instance.exports.memory);
      return instance;
    };
    const dfa = Dfa.fromWords(['tap', 'taps', 'top']);
    const call = () => equivalent(dfa, minimize(dfa));
    call();
    const before = memories[0].buffer.byteLength;
    for (let i = 0; i < 50_000; i++) call();
    console.log(memories.map((memory) => memory.buffer.byteLength - before));`);
  expect(growths).toEqual([0]);
});

test("a large job's memory is given back once the engine is idle, unasked", () => {
  const [busy, idle] = inFreshProcess(`
    const count = 3_000_000;
    const dfa = Dfa.fromTable({ alphabet: 1, transitions: new Int32Array(count).map((_, s) => (s + 1) % count), labels: new Int32Array(count).fill(1) });
    const resting = process.memoryUsage.rss();
    const extra = () => process.memoryUsage.rss() - resting;
    minimize(dfa, { algorithm: 'valmari' });
    const busy = extra();
    for (let waits = 0; waits < 300 && extra() > busy / 4; waits++) await new Promise((resolve) => setTimeout(resolve, 100));
    console.log([busy, extra(), dfa.stateCount]);`);
  expect(busy).toBeGreaterThan(1e8);
  expect(idle).toBeLessThanOrEqual(busy / 4);
});
